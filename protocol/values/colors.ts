import { parse as parseCss, rgb } from 'culori';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { SnapwireError, at, formatPath, locate, quote } from '../errors.js';
import { length } from './geometry.js';
import { expected, parseEach, parseNumber, parseNumbers, valueType } from './value-type.js';

/** Red, green, blue and alpha in sRGB, each from 0 to 1, not premultiplied. */
export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];
/** Four channels from 0 to 1, or a CSS colour. */
export type Color = Rgba | string;
export type ColorStops<C = Color> = readonly (readonly [offset: number, color: C])[];
export type Shadows<C = Color> = readonly (readonly [color: C, dx: number, dy: number, radius: number])[];
export type BorderColors<C = Color> = readonly [top: C, right: C, bottom: C, left: C];

const COLOR_FORM = 'a colour, [red, green, blue, alpha] from 0 to 1 or a CSS colour';
const parsedColors = new LRUCache<string, Rgba>({ max: 4096 });

/** NaN, or a missing channel, is 0. */
export function clamp01(value: number): number {
  return Math.min(1, Math.max(0, value || 0));
}

/** A CSS colour in sRGB, or undefined if the text is not one. */
export function parseCssColor(text: string): Rgba | undefined {
  if (text.length > 200) return undefined;
  let parsed = parsedColors.get(text);
  if (parsed === undefined) {
    let converted;
    try {
      converted = rgb(parseCss(text.trim().toLowerCase()));
    } catch {
      // Culori throws on some malformed functions, where it returns nothing for others.
    }
    if (converted === undefined) return undefined;
    parsed = [clamp01(converted.r), clamp01(converted.g), clamp01(converted.b), clamp01(converted.alpha ?? 1)];
    parsedColors.set(text, parsed);
  }
  return parsed;
}

function parseColor(value: unknown): Rgba {
  if (typeof value === 'string') {
    const parsed = parseCssColor(value);
    if (parsed !== undefined) return parsed;
    throw new SnapwireError('invalid-argument', `${quote(value)} is not a CSS colour. Try "#1c71d8" or "white".`);
  }
  const channels = parseNumbers(value, 4, COLOR_FORM);
  for (let index = 0; index < 4; index++) {
    if (channels[index] < 0 || channels[index] > 1) {
      throw locate(expected("a colour's channel, from 0 to 1", channels[index]), index);
    }
  }
  return channels as unknown as Rgba;
}

const channel = z.number().min(0).max(1);
const colorSchema: z.ZodType<Color, Color> = z
  .union([z.tuple([channel, channel, channel, channel]), z.string()])
  .meta({ id: 'Color', description: COLOR_FORM });

export const color = valueType('Color', colorSchema, parseColor);

export const borderColors = valueType<BorderColors, BorderColors<Rgba>>(
  'BorderColors',
  z.tuple([colorSchema, colorSchema, colorSchema, colorSchema]),
  (value) => {
    const form = 'four colours: top, right, bottom and left';
    if (!Array.isArray(value) || value.length !== 4) throw expected(form, value);
    return parseEach(value, form, parseColor) as unknown as BorderColors<Rgba>;
  },
);

export const colorStops = valueType<ColorStops, ColorStops<Rgba>>(
  'ColorStops',
  z.array(z.tuple([channel, colorSchema])).min(2),
  (value) => {
    let previous = 0;
    const stops = parseEach(value, 'stops, [[offset, color], …]', (stop) => {
      if (!Array.isArray(stop) || stop.length !== 2) throw expected('a stop, [offset, color]', stop);
      const offset = at([0], () => parseNumber(stop[0]));
      if (offset < previous || offset > 1) {
        const message = `Offsets run from 0 to 1 and never decrease, so this one must be from ${previous} to 1, not ${offset}.`;
        throw new SnapwireError('invalid-gradient', message, formatPath([0]));
      }
      previous = offset;
      return [offset, at([1], () => parseColor(stop[1]))] as const;
    });
    if (stops.length >= 2) return stops;
    throw new SnapwireError('invalid-gradient', `A gradient needs two stops or more, and this has ${stops.length}.`);
  },
);

export const shadows = valueType<Shadows, Shadows<Rgba>>(
  'Shadows',
  z.array(z.tuple([colorSchema, z.number(), z.number(), z.number().min(0)])),
  (value) =>
    parseEach(value, 'shadows, [[color, dx, dy, radius], …]', (shadow) => {
      if (!Array.isArray(shadow) || shadow.length !== 4) throw expected('a shadow, [color, dx, dy, radius]', shadow);
      const parsers = [parseColor, parseNumber, parseNumber, length.parse];
      return parsers.map((parse, index) => at([index], () => parse(shadow[index]))) as unknown as Shadows<Rgba>[number];
    }),
);
