import type { Extents, Span, Table } from './extents.js';
import { SpanIndex } from './span-index.js';

/** The part of a tree that one page shows. */
export interface Slice extends Span {
  /** Where the page before ended. It is below `top` if lines that it had no room for start above that. */
  readonly after: number;
  /** How far it could have reached. */
  readonly limit: number;
  /** The tables whose headers are repeated above it, outermost first. */
  readonly tables: readonly Table[];
}

/** Lines of text meet, and their fractions may overlap by this. */
const SLACK = 1 / 64;

const heightOf = ({ top, bottom }: Span): number => bottom - top;

/** Divides `whole` among pages that each have `room` for it. What no page has room for is cut. */
export function* slices(extents: Extents, whole: Span, room: number): Generator<Slice> {
  const fits = (span: Span): boolean => heightOf(span) <= room;
  const keeps = new SpanIndex(extents.keeps.filter(fits));
  const lines = new SpanIndex(extents.lines.filter(fits));
  const bodies = new SpanIndex(
    extents.tables.map((table) => ({ top: table.header.bottom - SLACK, bottom: table.bottom, table })),
  );
  const forced = extents.forcedBreaks.filter((y) => y > whole.top && y < whole.bottom).sort((a, b) => b - a);

  let top = Math.min(0, whole.top);
  let after = -Infinity;
  do {
    const headed = bodies.between(top, top).map(({ table }) => table).reverse(); // prettier-ignore
    const headers = headed.reduce((sum, { header }) => sum + heightOf(header), 0);
    const tables = headers <= room / 2 ? headed : [];
    const limit = top + room - (tables.length > 0 ? headers : 0);
    const shown = Math.max(top, after);

    while (forced.length > 0 && forced.at(-1)! <= shown) forced.pop();
    let bottom = Math.min(limit, forced.at(-1) ?? Infinity);
    if (bottom === limit && limit < whole.bottom) {
      // What starts at the top of a page and is too tall for it would be so on the next.
      const movable = keeps.between(shown, limit).filter((keep) => keep.top > Math.max(shown, whole.top));
      bottom = breakAbove(limit, movable, room);
    }
    const slice: Slice = { top, bottom, after, limit, tables };
    yield slice;
    const waiting = lines.between(bottom + SLACK, bottom).filter((line) => !isCut(line, slice, room));
    [top, after] = [waiting.reduce((start, line) => Math.min(start, line.top), bottom), bottom];
  } while (after < whole.bottom);
}

/** The lowest height, up to `limit`, that breaks none of `keeps`, which come with the lowest start first. */
function breakAbove(limit: number, keeps: readonly Span[], room: number): number {
  let [direct, chained] = [limit, limit];
  for (const { top, bottom } of keeps) {
    if (bottom > limit + SLACK) direct = top;
    if (top < chained && bottom > chained + SLACK) chained = top;
  }
  // Columns whose rows never line up would push each other's breaks up the whole page.
  return direct - chained > room / 4 ? direct : chained;
}

function isCut(line: Span, { top, limit }: Slice, room: number): boolean {
  return heightOf(line) > room || (line.top <= top && line.bottom > limit);
}

/** The lines that a page shows: those that end on it, and its share of any that it must cut. */
export function linesOn(slice: Slice, lines: readonly Span[], room: number): Span | undefined {
  const { bottom, after } = slice;
  const shown = lines.filter((line) => {
    return (
      line.bottom > after + SLACK && (isCut(line, slice, room) ? line.top < bottom : line.bottom <= bottom + SLACK)
    );
  });
  return shown.length === 0 ? undefined : { top: shown[0].top, bottom: shown.at(-1)!.bottom };
}
