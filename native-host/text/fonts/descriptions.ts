import { LRUCache } from 'lru-cache';
import { SnapwireError } from '../../../protocol/errors.js';
import type { Pointer } from '../../bindings/bind.js';
import { takeString } from '../../bindings/glib.js';
import { PANGO_SCALE, pango } from '../../bindings/pango.js';

export const DPI = 96;
/** In pixels. */
export const DEFAULT_FONT_SIZE = 16;
const DEFAULT_FONT = `Sans ${DEFAULT_FONT_SIZE}px`;
const MIN_FONT_SIZE = 0.01;
const MAX_FONT_SIZE = 10_000;

/** A complete PangoFontDescription. The pointer is the cache's, so use it at once. */
export interface Description {
  readonly pointer: Pointer;
  /** A list with commas. */
  readonly family: string;
  /** In pixels. */
  readonly size: number;
}

export const pointsToPixels = (points: number): number => (points * DPI) / 72;

/** In pixels, or 0 if it has none. */
export function sizeOf(description: Pointer): number {
  const size = pango.pango_font_description_get_size(description) / PANGO_SCALE;
  return pango.pango_font_description_get_size_is_absolute(description) ? size : pointsToPixels(size);
}

export function checkFontSize(size: number, path: string): void {
  // Pango has rounded the size to its units.
  if (size >= MIN_FONT_SIZE - 1 / PANGO_SCALE && size <= MAX_FONT_SIZE) return;
  const message = `A font's size is from ${MIN_FONT_SIZE} to ${MAX_FONT_SIZE} pixels, not ${Number(size.toPrecision(6))}.`;
  throw new SnapwireError(size > MAX_FONT_SIZE ? 'limit-exceeded' : 'invalid-argument', message, path);
}

const descriptions = new LRUCache<string, Description>({
  max: 256,
  dispose: ({ pointer }) => pango.pango_font_description_free(pointer),
});

/** Pango takes a size that is out of its own range for a part of the family's name. */
const STRAY_SIZE = /(?:^|[ ,])(-[\d.]+|[\d.]{7,}|[\d.]+e[+-]?\d+)(?:px)?$/i;

export function describeFont(font: string, variations?: string): Description {
  const key = variations === undefined ? font : `${font}\0${variations}`;
  let description = descriptions.get(key);
  if (description !== undefined) return description;

  const pointer = pango.pango_font_description_from_string(font);
  const defaults = pango.pango_font_description_from_string(DEFAULT_FONT);
  pango.pango_font_description_merge(pointer, defaults, 0);
  pango.pango_font_description_free(defaults);
  if (variations !== undefined) pango.pango_font_description_set_variations(pointer, variations.replaceAll(' ', ''));
  description = { pointer, family: pango.pango_font_description_get_family(pointer) ?? '', size: sizeOf(pointer) };
  try {
    checkFontSize(Number(STRAY_SIZE.exec(description.family)?.[1] ?? description.size), 'font');
  } catch (error) {
    pango.pango_font_description_free(pointer);
    throw error;
  }
  descriptions.set(key, description);
  return description;
}

/** A description with the family and the size of `inherited`, where `own` leaves those out. */
export function mergeFonts(own: string | undefined, inherited: string | undefined): string | undefined {
  if (own === undefined || inherited === undefined) return own ?? inherited;
  // Its own faults are named as they were written.
  describeFont(own);
  const [merged, below] = [inherited, own].map((font) => pango.pango_font_description_from_string(font));
  pango.pango_font_description_merge(merged, below, 1);
  const font = takeString(pango.pango_font_description_to_string(merged));
  for (const description of [merged, below]) pango.pango_font_description_free(description);
  return font;
}

/** The same font at a size in pixels. */
export function atSize(font: string, size: number): string {
  const description = pango.pango_font_description_from_string(font);
  pango.pango_font_description_set_absolute_size(description, size * PANGO_SCALE);
  const sized = takeString(pango.pango_font_description_to_string(description));
  pango.pango_font_description_free(description);
  return sized;
}
