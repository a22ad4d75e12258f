// A scene of many pages.
import { SnapwireError, at, locate } from '../../protocol/errors.js';
import type { Metadata, ParsedPage } from '../../protocol/files/pages.js';
import { enforce } from '../../protocol/limits.js';
import { parseSteps } from '../../protocol/commands/streams.js';
import type { Rect } from '../../protocol/values/geometry.js';
import { NOWHERE, union } from '../geometry/rects.js';
import { writeDocument } from '../render/vector/documents.js';
import { viewport } from '../render/viewport.js';
import type { Resources } from '../resources/resources.js';
import { borrowed, type Item } from '../scene/items.js';
import { flow, type Flow } from '../widgets/pages/flow.js';
import { warningsIn, warningsOnPage } from '../scene/warnings.js';
import { distinct, warningsAt, type Warning } from '../../protocol/warnings.js';

export interface Pages {
  /** Of the first page, in device pixels. */
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
  readonly bounds: Rect;
  readonly pages: number;
  readonly warnings: Warning[];
}

/** Makes a PDF. Only one page's display tree exists at a time. */
export function renderPages(
  given: readonly ParsedPage[],
  scale: number,
  metadata: Metadata,
  resources: Resources,
): Pages {
  const { scope } = resources;
  const { limits } = scope;
  const each = <Result>(work: (page: ParsedPage, index: number) => Result): Result[] =>
    given.map((page, index) => at(['pages', index], () => work(page, index)));
  const views = each((page) => {
    checkKind(page);
    return at([page.width >= page.height ? 'width' : 'height'], () =>
      viewport([0, 0, page.width, page.height], scale, limits),
    );
  });
  const flowOf = (page: ParsedPage): Flow => {
    const { root } = page;
    return flow(typeof root === 'string' ? at(['root'], () => scope.tree(root)) : root!, page, scope);
  };

  const flows = new Map<ParsedPage, Flow>();
  try {
    const counts = each((page) => {
      if (page.root === undefined) return 1;
      flows.set(page, flowOf(page));
      return flows.get(page)!.count;
    });
    const pages = counts.reduce((sum, count) => sum + count);
    at(['pages'], () => enforce(limits, 'pages', pages));
    let [number, bounds] = [0, NOWHERE];
    let warnings: Warning[] = [];
    const data = writeDocument('pdf', metadata, (addPage) => {
      each((page, index) => {
        const add = (tree: Item): void => {
          const ofFlow = warningsAt(['pages', index], flows.get(page)?.warnings ?? []);
          const drawn =
            page.root === undefined
              ? warningsOnPage(tree, [page.width, page.height], ['pages', index, 'commands'])
              : warningsIn(borrowed(tree), ['pages', index, 'root']);
          warnings = distinct([...warnings, ...ofFlow, ...drawn]);
          bounds = union(bounds, tree.bounds);
          addPage(tree, views[index], [page.width * scale, page.height * scale]);
        };
        if (page.root === undefined) {
          number++;
          return add(at(['commands'], () => resources.treeOnce(parseSteps(page.commands ?? [], limits))));
        }
        // Another page may since have laid a retained tree out at its own size.
        if (typeof page.root === 'string' && given.some((other) => other !== page && other.root === page.root))
          flows.set(page, flowOf(page));
        for (let slice = 0; slice < counts[index]; slice++) {
          const steps = flows.get(page)!.steps(slice, ++number, pages);
          add(asRoot(() => resources.treeOnce(steps)));
        }
      });
    });
    return { width: views[0].box[2], height: views[0].box[3], data, bounds, pages, warnings };
  } finally {
    for (const made of flows.values()) made.dispose();
  }
}

function checkKind(page: ParsedPage): void {
  const stray = page.root === undefined ? (['margin', 'header', 'footer'] as const) : (['commands'] as const);
  const name = stray.find((key) => page[key] !== undefined);
  if (name === undefined) return;
  const message = 'A page has either "commands", or a "root" with its "margin", "header" and "footer".';
  throw new SnapwireError('invalid-argument', message, name);
}

/** The client never saw the commands of a tree, so a fault in one is the tree's. */
function asRoot(record: () => Item): Item {
  try {
    return record();
  } catch (error) {
    if (error instanceof SnapwireError) error.path = undefined;
    throw locate(error, 'root');
  }
}
