import { lastAtOrBelow } from '../../text/layout/offsets.js';
import type { Span } from './extents.js';

/** Finds the spans that meet a page without looking at them all, so that a long document takes linear time. */
export class SpanIndex<Value extends Span> {
  private readonly sorted: Value[];
  /** For each span, the greatest bottom of it and those before it. */
  private readonly reach: number[] = [];

  constructor(spans: readonly Value[]) {
    this.sorted = spans.toSorted((a, b) => a.top - b.top);
    for (const { bottom } of this.sorted) this.reach.push(Math.max(bottom, this.reach.at(-1) ?? -Infinity));
  }

  /** Those that start above `bottom` and end below `top`, the lowest start first. */
  between(top: number, bottom: number): Value[] {
    const { sorted, reach } = this;
    const found: Value[] = [];
    if (sorted.length === 0) return found;
    for (
      let at = lastAtOrBelow(sorted.length, (index) => sorted[index].top, bottom);
      at >= 0 && reach[at] > top;
      at--
    ) {
      if (sorted[at].top < bottom && sorted[at].bottom > top) found.push(sorted[at]);
    }
    return found;
  }
}
