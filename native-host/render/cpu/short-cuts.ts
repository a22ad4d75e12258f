import { shortCutNames, type ShortCut } from '../../../protocol/internal/short-cuts.js';
import { emit } from './encoder.js';
import { Op } from './pipeline/program.js';

/** Which short cuts are on. Each gives the pixels that the pipeline gives without it. */
export const shortCuts = Object.fromEntries(shortCutNames.map((name) => [name, true])) as Record<ShortCut, boolean>;

/** Switches these off, and the others on. */
export function disableShortCuts(names: readonly ShortCut[]): void {
  for (const name of shortCutNames) shortCuts[name] = !names.includes(name);
  emit(
    Op.ShortCuts,
    Number(shortCuts['pixel-rects']),
    Number(shortCuts['solid-sweep']),
    Number(shortCuts['image-rows']),
  );
}
