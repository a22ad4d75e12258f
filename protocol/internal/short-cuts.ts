import { SnapwireError, quote } from '../errors.js';
import { suggest } from '../suggestions.js';

/** The short cuts of the `cpu` back end. `SNAPWIRE_CPU_DISABLE` switches them off by these names. */
export const shortCutTable = {
  'pixel-rects': 'A rect on whole pixels is filled, or clipped to, with no coverage.',
  'solid-sweep': 'A colour with no clip is blended as its coverage is summed.',
  'clip-as-shape': 'A clip that holds only a colour or a gradient is filled with it, and makes no mask.',
  'glyph-cache': "A small glyph's coverage is kept.",
  'nine-patch': 'The straight sides of a box shadow are blurred once, and stretched.',
  'image-rows': 'An image that is not rotated is filtered across once for each row of texels.',
  'unscaled-images': "An image that lies on the device's pixels is not filtered.",
  'opaque-backdrop': 'A frame that starts with an opaque colour is not cleared first.',
} as const;

export type ShortCut = keyof typeof shortCutTable;
export const shortCutNames = Object.keys(shortCutTable) as ShortCut[];

/** The names in a list such as "nine-patch,glyph-cache", or "all". */
export function parseShortCuts(list = ''): ShortCut[] {
  const names = list.split(/[\s,]+/).filter((name) => name !== '');
  const unknown = names.find((name) => name !== 'all' && !Object.hasOwn(shortCutTable, name));
  if (unknown === undefined) return shortCutNames.filter((name) => names.includes(name) || names.includes('all'));
  const message = `SNAPWIRE_CPU_DISABLE names no short cut ${quote(unknown)}.${suggest(unknown, shortCutNames)}`;
  throw new SnapwireError('invalid-argument', message);
}
