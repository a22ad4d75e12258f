// A tree that flows over pages, between a header and a footer.
import { SnapwireError, at } from '../../../protocol/errors.js';
import type { ParsedPage } from '../../../protocol/files/pages.js';
import { enforce } from '../../../protocol/limits.js';
import { isMap } from '../../../protocol/values/nil-keys.js';
import type { Widget } from '../../../protocol/widgets/schema.js';
import { orientations, widgets } from '../../bindings/widgets.js';
import { throughGtk } from '../layout/delegates.js';
import { widgetCommands } from '../layout/draw.js';
import { sizeIn } from '../layout/measuring.js';
import type { Step } from '../layout/peer.js';
import type { LayoutScope } from '../layout/scope.js';
import { loadTree, withTree, type Tree } from '../layout/trees.js';
import { slices, type Slice } from './breaks.js';
import { Extents } from './extents.js';
import { SlicePainter } from './slice-steps.js';
import { isNews, type Warning } from '../../../protocol/warnings.js';

/** In logical pixels. With less, no line of text could be read. */
const LEAST_ROOM = 8;

export interface Flow {
  readonly count: number;
  /** Those of the pages that `steps` has made so far. Their paths start at a key of the page. */
  readonly warnings: readonly Warning[];
  /** What the flow's page `index` shows, as page `page` of `pages` in the document. */
  steps(index: number, page: number, pages: number): Step[];
  dispose(): void;
}

/** Lays `root` out and breaks it into pages. A retained tree must not be laid out again while the flow is in use. */
export function flow(root: Widget | Tree, page: ParsedPage, scope: LayoutScope): Flow {
  const { margin = 0 } = page;
  const [top, right, bottom, left] = typeof margin === 'number' ? [margin, margin, margin, margin] : margin;
  const width = Math.floor(page.width - left - right);
  if (width < LEAST_ROOM)
    throw new SnapwireError('invalid-argument', 'The margins leave no width for content.', 'margin');
  // Each has the height that it needs for the widest numbers, so that it is the same on every page.
  const widest = 10 ** String(scope.limits.pages).length - 1;
  const [header, footer] = (['header', 'footer'] as const).map((name) => {
    const given = page[name];
    if (given === undefined) return 0;
    return asPart(name, () => {
      withTree(given, scope, () => {});
      return withTree(numbered(given, widest, widest), scope, (tree) => heightIn(tree, width));
    });
  });
  const room = Math.floor(page.height - top - bottom - header - footer);
  if (room < LEAST_ROOM) {
    const message = `The margins, a header of ${header} and a footer of ${footer} leave no height for content.`;
    throw new SnapwireError('invalid-argument', message, 'height');
  }

  const tree = 'allocate' in root ? root : loadTree(root, scope);
  const dispose = (): void => (tree === root ? undefined : tree.dispose());
  try {
    tree.refresh(scope);
    const natural = heightIn(tree, width);
    const expands = widgets.gtk_widget_compute_expand(tree.root.handle, orientations.vertical) === 1;
    tree.allocate({ width, height: expands ? Math.max(room, natural) : natural });
    const extents = new Extents(tree.root, scope);
    const found: Slice[] = [];
    for (const slice of slices(extents, extents.of.get(tree.root) ?? { top: 0, bottom: 0 }, room)) {
      at(['root'], () => enforce(scope.limits, 'pages', found.push(slice)));
    }
    const painter = new SlicePainter(tree.root, extents, room, scope);
    const warnings = tree.warnings.list();
    const steps: Flow['steps'] = (index, number, pages) => {
      const part = (name: 'header' | 'footer', y: number, height: number): Step[] => {
        const given = page[name];
        if (given === undefined) return [];
        const { commands, warnings: own } = at([name], () =>
          widgetCommands(numbered(given, number, pages), width, height, scope),
        );
        for (const warning of own)
          if (isNews(warning, warnings)) warnings.push({ ...warning, path: warning.path.replace('root', name) });
        return [['save'], ['translate', [left, y]], ...commands, ['restore']];
      };
      const body = painter.steps(found[index], [left, top + header], index === found.length - 1);
      return part('header', top, header).concat(body, part('footer', page.height - bottom - footer, footer));
    };
    return { count: found.length, warnings, steps, dispose };
  } catch (error) {
    dispose();
    throw error;
  }
}

function heightIn(tree: Tree, width: number): number {
  const [needed, height] = throughGtk(() => sizeIn(tree.root.handle, { width }));
  if (needed <= width) return height;
  const message = `This tree needs a width of ${needed}, and the page has ${width} inside its margins.`;
  throw new SnapwireError('invalid-argument', `${message} Let its text wrap, or widen the page.`, 'root');
}

/** A tree's errors start at `root`. */
function asPart<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof SnapwireError) error.path = error.path?.replace(/^root\b/, name);
    throw error;
  }
}

/** A valid tree, with `{page}` and `{pages}` filled in. */
function numbered(widget: Widget, page: number, pages: number): Widget {
  const fill = (text: string): string => text.replaceAll('{page}', `${page}`).replaceAll('{pages}', `${pages}`);
  const filled = { ...widget, children: widget.children?.map((child) => numbered(child, page, pages)) };
  const { text } = widget;
  if (isMap(text)) {
    const { markup, text: plain } = text as { markup?: string; text?: string };
    filled.text = { ...text, ...(markup ? { markup: fill(markup) } : { text: plain && fill(plain) }) };
  }
  return filled;
}
