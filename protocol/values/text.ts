import { z } from 'zod';
import { check, id } from './check.js';
import { checkedType, valueType } from './value-type.js';

/** The furthest that a text reaches, in pixels. Pango counts 1024ths of a pixel in 32 bits, and adds such counts. */
export const MAX_TEXT_EXTENT = 1_000_000;

const distance = z.number().min(-MAX_TEXT_EXTENT).max(MAX_TEXT_EXTENT);
const gap = z.number().min(-10_000).max(10_000);
const factor = z.number().positive().max(100);

/** A string that C can hold whole. */
export const cString = z
  .string()
  .refine(
    (value) => !value.includes('\0'),
    'This holds a NUL character, which Pango and GTK take for the end. Remove it',
  );

const MAX_FONT_LENGTH = 1000;
export const fontDescription = cString.max(MAX_FONT_LENGTH);

const listOf = (item: string, most: number): RegExp => new RegExp(`^ *${item}(?: *, *${item}){0,${most - 1}} *$`);
const FEATURES = listOf(`[+-]?["']?\\w{4}["']?(?:(?: *= *| +)(?:\\d{1,5}|on|off))?`, 32);
const VARIATIONS = listOf('\\w{4}=-?\\d{1,6}(?:\\.\\d{1,20})?', 64);

const tabPosition = z.number().min(1).max(100_000);
const tab = z.union([
  tabPosition,
  z.strictObject({
    position: tabPosition,
    alignment: z.enum(['left', 'right', 'center', 'decimal']).optional(),
    decimalPoint: cString.length(1).optional(),
  }),
]);
export type Tab = z.output<typeof tab>;
export const positionOf = (stop: Tab): number => (typeof stop === 'number' ? stop : stop.position);

export const textShape = {
  text: cString.optional().describe('Plain text. Give this or `markup`'),
  markup: cString.optional().describe('Pango markup. Offsets count the text that is left without its tags'),
  font: fontDescription
    .optional()
    .describe('A Pango font description, or a font as in CSS; what it leaves out is from "Sans 16px"'),
  width: distance.min(0).optional().describe('The width to wrap, ellipsize and align to, in pixels'),
  wrap: z.enum(['word', 'char', 'word-char']).optional().describe('Where lines may break; "word" by default'),
  ellipsize: z.enum(['none', 'start', 'middle', 'end']).optional().describe('Where "…" stands for what does not fit'),
  lines: z.int().min(1).max(1_000_000).optional().describe('The most lines to show, over all paragraphs'),
  alignment: z.enum(['left', 'center', 'right']).optional(),
  shrinkTo: z
    .number()
    .min(1)
    .max(10_000)
    .optional()
    .describe('The least font size, in pixels, to which it shrinks to fit its width and `lines`'),
  justify: z.boolean().optional().describe('Stretches wrapped lines to the width'),
  justifyLastLine: z.boolean().optional(),
  indent: distance.optional().describe("Of each paragraph's first line, in pixels; if negative, of its other lines"),
  spacing: gap.optional().describe('Pixels between lines'),
  lineSpacing: factor.optional().describe('The distance between baselines, in line heights; it replaces `spacing`'),
  lineHeight: factor.optional().describe("Scales each line's box, half above and half below"),
  letterSpacing: gap.optional().describe('Pixels between letters'),
  tabs: z
    .array(tab)
    .min(1)
    .max(1000)
    .refine(
      (stops) => stops.every((stop, index) => index === 0 || positionOf(stop) >= positionOf(stops[index - 1]) + 1),
      'Each tab stop must lie at least a pixel beyond the one before it',
    )
    .optional()
    .describe('Tab stops, in pixels; the last gap repeats'),
  direction: z
    .enum(['ltr', 'rtl'])
    .optional()
    .describe("Of every paragraph; without it, each one's own letters decide"),
  language: z
    .string()
    .regex(/^[a-zA-Z]{2,8}(?:[-_][a-zA-Z0-9]{1,8}){0,5}$/, 'Expected a language tag, such as "ja" or "sr-Latn"')
    .optional()
    .describe('Chooses fonts and letter forms; "en" by default'),
  features: z
    .string()
    .regex(FEATURES, 'Expected up to 32 OpenType features, such as "tnum, liga=0"')
    .optional()
    .describe('OpenType features, such as "tnum, liga=0"'),
  variations: z
    .string()
    .regex(VARIATIONS, 'Expected axes and their values, such as "wght=650, wdth=80"')
    .optional()
    .describe('The axes of a variable font, such as "wght=650"'),
  insertHyphens: z.boolean().optional().describe('Whether a break inside a word shows a hyphen; true by default'),
  singleParagraphMode: z.boolean().optional().describe('Shows line ends as glyphs, on one line'),
};

export const textSchema = z
  .strictObject(textShape)
  .refine((given) => (given.text === undefined) !== (given.markup === undefined), 'Give one of `text` and `markup`')
  .meta({ id: 'Text' });

export type Text = z.input<typeof textSchema>;
export type ParsedText = z.output<typeof textSchema>;

const textOrId = z.union([textSchema, id]);

/** Whether a value is a valid `{text, font?}`, as most in a stream are. Zod takes longer over one than shaping does. */
function isLabel(value: unknown): value is ParsedText {
  if (typeof value !== 'object' || value === null) return false;
  for (const key in value) if (key !== 'text' && key !== 'font') return false;
  const { text, font = '' } = value as Record<string, unknown>;
  if (typeof text !== 'string' || typeof font !== 'string') return false;
  return font.length <= MAX_FONT_LENGTH && !text.includes('\0') && !font.includes('\0');
}

export const text = valueType<Text | string, ParsedText | string>('Text | string', textOrId, (value) =>
  isLabel(value) ? value : check(textOrId, value),
);

const glyph = z.tuple([
  z.int().min(0).max(0xffffffff).describe('The index of the glyph in the font'),
  distance.nullish().describe("The advance; without it, the font's own"),
  distance.optional().describe('The offset in x'),
  distance.optional().describe('The offset in y'),
  z.array(z.enum(['same-cluster', 'color'])).optional(),
]);

export const glyphRunSchema = z
  .strictObject({
    font: fontDescription.describe('A Pango font description, or a font as in CSS'),
    glyphs: z.array(z.union([glyph, cString.describe("Characters, each as the font's own glyph, not shaped")])),
    hintStyle: z.enum(['none', 'slight', 'full']).default('none'),
    antialias: z.enum(['none', 'gray']).default('gray'),
    hintMetrics: z.enum(['off', 'on']).default('off'),
  })
  .meta({ id: 'GlyphRun' });

export type GlyphRun = z.input<typeof glyphRunSchema>;
export type ParsedGlyphRun = z.output<typeof glyphRunSchema>;
export const glyphRun = checkedType('GlyphRun', glyphRunSchema);
