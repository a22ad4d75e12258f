import Yoga, { Edge, FlexDirection, Gutter, type Node } from 'yoga-layout';
import { SPACING, WIDTH, type Cell } from './tree.js';

/** The benchmark's tree as flexbox, where a natural width is a basis that may shrink to the minimum. */
export function yogaTree(rows: Cell[][]): Node {
  const page = Yoga.Node.create();
  page.setGap(Gutter.Row, SPACING);
  rows.forEach((cells, index) => {
    const row = Yoga.Node.create();
    row.setFlexDirection(FlexDirection.Row);
    row.setGap(Gutter.Column, SPACING);
    cells.forEach(({ width: [minimum, natural], height, margin, expands }, column) => {
      const cell = Yoga.Node.create();
      cell.setMinWidth(minimum);
      cell.setFlexBasis(natural);
      cell.setFlexShrink(1);
      cell.setFlexGrow(expands ? 1 : 0);
      cell.setHeight(height);
      cell.setMargin(Edge.Start, margin);
      row.insertChild(cell, column);
    });
    page.insertChild(row, index);
  });
  return page;
}

/** Lays a tree out, and reads the boxes that Yoga marks as new. */
export function layOutWithYoga(page: Node): object[] {
  page.calculateLayout(WIDTH, undefined);
  const boxes: object[] = [];
  const read = (node: Node): void => {
    if (!node.hasNewLayout()) return;
    node.markLayoutSeen();
    boxes.push(node.getComputedLayout());
    for (let index = 0; index < node.getChildCount(); index++) read(node.getChild(index));
  };
  read(page);
  return boxes;
}
