// What a client may give a property of a plain type. GObject's ranges are narrowed to what GTK's arithmetic survives.
import { z } from 'zod';
import { choicesOf, type PropertySpec } from '../gobject/types.js';

/** GTK keeps margins and spacings in 16 bits, and Pango's lengths overflow at two million pixels. */
export const SHORT_MAX = 32_767;
const REAL_MAX = 1e15;

/** C ends a string at its first NUL, and GLib takes only valid UTF-8. */
export function textOf(most: number): z.ZodType<string, string> {
  return z
    .string()
    .refine((text) => text.length <= most, `This text can have at most ${most.toLocaleString('en-US')} characters`)
    .refine((text) => !text.includes('\0'), 'A text cannot hold the character U+0000')
    .transform((text) => text.toWellFormed());
}

export const shortText = textOf(SHORT_MAX);
export const iconName = z
  .string()
  .regex(/^[\w.+-]{0,128}$/, 'Expected the name of an icon in the theme, such as "go-next-symbolic"');

/** By the name of the property, in any class. The first that matches counts. */
const RANGES: readonly (readonly [RegExp, number, number])[] = [
  [/^selected$/, 0, 2 ** 32 - 1],
  [/^(width|height)-request$/, -1, 1_000_000],
  [/^pixel-size$/, -1, 2048],
  [/^size$/, 2, 2048],
  [/-chars$|lines$|-children-per-line$/, -1, 1000],
  [/^m(in|ax)-columns$/, 1, 32],
  [/^digits$/, -1, 20],
  [/^round-digits$/, -1, 9],
  [/^ratio$/, 0.01, 100],
  [/^day$/, 1, 31],
  [/^year$/, 1, 9999],
  [/-sidebar-width$/, 0, SHORT_MAX],
  [/^(max-length|badge-number)$/, 0, 65_535],
];

/** Undefined for a type that has no plain form. */
export function scalarSchema({ name, type, fundamental, range }: PropertySpec): z.ZodType | undefined {
  if (range) {
    const isWhole = fundamental === 'gint' || fundamental === 'guint';
    const most = isWhole ? SHORT_MAX : REAL_MAX;
    const [, low, high] = RANGES.find(([names]) => names.test(name)) ?? [name, -most, most];
    return (isWhole ? z.int() : z.number()).min(Math.max(low, range.minimum)).max(Math.min(high, range.maximum));
  }
  switch (fundamental) {
    case 'gboolean':
      return z.boolean();
    case 'gchararray':
      return name.endsWith('icon-name') ? iconName : shortText;
    case 'GEnum':
      return z.enum([...choicesOf(type).keys()]);
    case 'GFlags':
      return z.array(z.enum([...choicesOf(type).keys()]));
    default:
      return undefined;
  }
}
