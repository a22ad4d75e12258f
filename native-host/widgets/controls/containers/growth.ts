// Upper bounds on what a control adds to its children's sizes, which keep GTK's 32-bit sums from overflowing.
import type { Peer } from '../../layout/peer.js';
import type { Growth } from '../../layout/size-bound.js';
import type { Control } from '../control.js';
import { layoutValuesOf } from './children.js';

/** More than the theme's padding and least size of any class. */
const THEME_SIZE = 500;
/** More than the advance or the line height of the theme's fonts. */
const CHARACTER_SIZE = 40;
/** The most by which a GtkFixed scales a child along an axis. */
const FIXED_SCALE = 32;

export function ownSize({ declared }: Control): number {
  let size = THEME_SIZE;
  for (const [key, value] of Object.entries(declared)) {
    if (typeof value === 'string' && key !== 'text') size += value.length * CHARACTER_SIZE;
    else if (typeof value !== 'number') continue;
    else if (/Chars$|ines$/.test(key)) size += Math.abs(value) * CHARACTER_SIZE;
    else if (/margin|width|height|size$|position/i.test(key) && key !== 'pageSize') size += 3 * Math.abs(value);
  }
  return size;
}

/** How many rows and columns a GtkGrid keeps for its children, spans included. */
export function gridLinesOf(children: readonly Peer[]): number {
  let lines = 0;
  for (const axis of ['column', 'row']) {
    let [first, last] = [0, 0];
    for (const child of children) {
      const { [axis]: start = 0, [`${axis}Span`]: span = 1 } = layoutValuesOf(child) as Record<
        string,
        number | undefined
      >;
      [first, last] = [Math.min(first, start), Math.max(last, start + span)];
      lines += span - 1;
    }
    lines += last - first;
  }
  return lines;
}

export function growthOf({ class: type, declared, children, gridLines }: Control): Growth {
  const count = Math.max(
    children.length,
    gridLines,
    Number(declared.minChildrenPerLine ?? 0),
    Number(declared.maxChildrenPerLine ?? 0),
  );
  const entries = Object.entries(declared);
  const spacing = entries.reduce((sum, [key, value]) => sum + (/spacing$/i.test(key) ? Number(value) : 0), 0);
  const repeats = entries.some(([key, value]) => /homogeneous$/i.test(key) && value) ? count : 0;
  if (type.name !== 'GtkFixed') return { extra: spacing * count, repeats };
  const scales = (child: Peer): boolean => /scale|matrix|skew|rotate/i.test(String(layoutValuesOf(child).transform));
  return { extra: 2 ** 16, repeats, weights: children.map((child) => (scales(child) ? FIXED_SCALE : 1)) };
}
