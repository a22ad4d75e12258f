/** Along one axis: a visible interval, and the interval of the content that fills it. */
export interface Span {
  readonly start: number;
  readonly size: number;
  readonly from: number;
  /** Less than `size` where it repeats. */
  readonly period: number;
}

/** Where less than a tile is visible, only that part of it is drawn, so a huge tile costs no more than the picture. */
export function spans(start: number, size: number, tileStart: number, tileSize: number): Span[] {
  if (size > tileSize) return [{ start, size, from: tileStart, period: tileSize }];
  const into = start - tileStart - Math.floor((start - tileStart) / tileSize) * tileSize;
  const first = Math.min(size, tileSize - into);
  return [
    { start, size: first, from: tileStart + into, period: first },
    { start: start + first, size: size - first, from: tileStart, period: size - first },
  ].filter((span) => span.size > 0);
}
