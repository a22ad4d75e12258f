import { SnapwireError, quote } from '../errors.js';
import { suggest } from '../suggestions.js';

/** The short cuts of the `cpu` back end, which docs/pipeline.md describes. `SNAPWIRE_CPU_DISABLE` switches them off by these names. */
export const shortCutNames = [
  'pixel-rects',
  'solid-sweep',
  'clip-as-shape',
  'glyph-cache',
  'nine-patch',
  'shadow-cache',
  'image-rows',
  'unscaled-images',
  'opaque-backdrop',
] as const;
export type ShortCut = (typeof shortCutNames)[number];

/** The names in a list such as "nine-patch,glyph-cache", or "all". */
export function parseShortCuts(list = ''): ShortCut[] {
  const names = list.split(/[\s,]+/).filter((name) => name !== '');
  const unknown = names.find((name) => name !== 'all' && !shortCutNames.includes(name as ShortCut));
  if (unknown === undefined) return shortCutNames.filter((name) => names.includes(name) || names.includes('all'));
  const message = `SNAPWIRE_CPU_DISABLE names no short cut ${quote(unknown)}.${suggest(unknown, shortCutNames)}`;
  throw new SnapwireError('invalid-argument', message);
}
