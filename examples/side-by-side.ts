// Draws widget trees in a row, each at a width of its own, for the examples that show how a layout adapts.
import { Snapshot, type Client, type Color, type Widget } from '../index.js';

const GAP = 40;

export interface Row {
  widths: number[];
  treeFor(width: number): Widget;
  /** The two ends of the gradient behind the trees. */
  backdrop: [Color, Color];
  /** Whether each tree is made as tall as the tallest. */
  level?: boolean;
}

/** Gives a PNG. */
export async function sideBySide(client: Client, { widths, treeFor, backdrop, level }: Row): Promise<Uint8Array> {
  const trees = widths.map((width) => ({ root: treeFor(width), width }));
  const allocations = await Promise.all(trees.map((tree) => client.layout(tree)));
  const tallest = Math.max(...allocations.map(({ height }) => height));
  const [width, height] = [widths.reduce((sum, each) => sum + each + GAP, GAP), tallest + 2 * GAP];

  const stops = backdrop.map((color, offset) => [offset, color] as const);
  const snapshot = new Snapshot().appendLinearGradient([0, 0, width, height], [0, 0], [width, height], stops);
  snapshot.translate([GAP, GAP]);
  for (const tree of trees) {
    snapshot.appendWidget(tree.root, tree.width, level ? tallest : null).translate([tree.width + GAP, 0]);
  }
  return (await client.render({ width, height, commands: snapshot })).data;
}
