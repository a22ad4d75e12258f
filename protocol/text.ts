import { z } from 'zod';
import { float, id } from './check.js';
import { checkedType } from './value-type.js';

export const textSchema = z
  .strictObject({
    text: z.string().optional(),
    markup: z.string().optional(),
    font: z.string().optional(),
    width: float.min(0).optional(),
    wrap: z.enum(['word', 'char', 'word-char']).optional(),
    ellipsize: z.enum(['none', 'start', 'middle', 'end']).optional(),
    alignment: z.enum(['left', 'center', 'right']).optional(),
  })
  .meta({ id: 'Text' });

export type Text = z.input<typeof textSchema>;
export type ParsedText = z.output<typeof textSchema>;
export const text = checkedType('Text | string', z.union([textSchema, id]));

const glyph = z.tuple([
  z.int().min(0).max(0xffffffff).describe('The index of the glyph in the font'),
  float.nullish().describe("The advance; without it, the font's own"),
  float.optional().describe('The offset in x'),
  float.optional().describe('The offset in y'),
  z.array(z.enum(['same-cluster', 'color'])).optional(),
]);

export const glyphRunSchema = z
  .strictObject({
    font: z.string().describe('A Pango font description'),
    glyphs: z.array(z.union([glyph, z.string().describe("Characters, each as the font's own glyph, not shaped")])),
    hintStyle: z.enum(['none', 'slight', 'full']).default('none'),
    antialias: z.enum(['none', 'gray']).default('gray'),
    hintMetrics: z.enum(['off', 'on']).default('off'),
  })
  .meta({ id: 'GlyphRun' });

export type GlyphRun = z.input<typeof glyphRunSchema>;
export type ParsedGlyphRun = z.output<typeof glyphRunSchema>;
export const glyphRun = checkedType('GlyphRun', glyphRunSchema);
