import { z } from 'zod';
import { float, id, readonly } from '../values/check.js';
import { resourcesSchema } from '../files/scenes.js';
import { textShape } from '../values/text.js';
import { method, rectSchema } from './method.js';

const MAX_QUESTIONS = 100_000;
const offset = z.int().min(0);

const queryShape = {
  ...textShape,
  id: id.optional().describe('A text resource, in place of `text` or `markup`; properties beside it override its own'),
  points: z
    .array(z.tuple([float, float]).apply(readonly))
    .max(MAX_QUESTIONS)
    .optional()
    .describe('To map to `hits`'),
  offsets: z.array(offset).max(MAX_QUESTIONS).optional().describe('To map to `carets`'),
  ranges: z
    .array(z.tuple([offset, offset]).apply(readonly))
    .max(MAX_QUESTIONS)
    .optional()
    .describe('To map to `selections`'),
};

const isOne = (...values: unknown[]): boolean => values.filter((value) => value !== undefined).length === 1;

const querySchema = z
  .strictObject(queryShape)
  .refine((given) => isOne(given.text, given.markup, given.id), 'Give one of `text`, `markup` and `id`')
  .meta({ id: 'TextQuery' });

const parameterSchema = z
  .strictObject({
    ...queryShape,
    texts: z.array(querySchema).optional().describe('A batch. Properties beside it are the defaults of each text'),
    resources: resourcesSchema.optional().describe('Fonts or texts that last for this request'),
  })
  .refine(
    (given) => isOne(given.text, given.markup, given.id, given.texts),
    'Give one of `text`, `markup`, `id` and `texts`',
  );

const lineSchema = z.object({
  start: offset,
  end: offset.describe("Before the paragraph's line end, if there is one"),
  rect: rectSchema.describe('Its logical box'),
  baseline: z.number().describe('From the top of the text'),
  direction: z.enum(['ltr', 'rtl']),
});

const hitSchema = z.object({
  offset: offset.describe('Of the nearest place for a caret'),
  character: offset.describe('Of the start of the character under the point, or of the nearest'),
  line: z.int(),
  inside: z.boolean().describe('Whether the point is on the text'),
});

const caretSchema = z.object({
  rect: rectSchema.describe("Of no width: where text in the paragraph's direction would go in"),
  weak: rectSchema.describe('Where text in the other direction would go in'),
  line: z.int(),
  previous: offset.describe('The place for a caret before this one, a whole grapheme away'),
  next: offset.describe('The place for a caret after this one'),
});

const metricsSchema = z
  .object({
    width: z.number(),
    height: z.number(),
    baseline: z.number().describe('Of the first line'),
    logical: rectSchema.describe('The box of `width` and `height`, which alignment can move'),
    ink: rectSchema.describe('What is painted'),
    lines: z.array(lineSchema),
    wrapped: z.boolean(),
    ellipsized: z.boolean().describe('Whether any of the text is left out'),
    fonts: z.array(z.string()).describe('The families that draw it'),
    substitutedFonts: z
      .array(z.object({ requested: z.string(), used: z.string() }))
      .describe('Families that were asked for and are not there'),
    missingGlyphs: z
      .array(z.object({ character: z.string(), offset }))
      .describe('Characters that no font has, each at its first offset'),
    hits: z.array(hitSchema).optional(),
    carets: z.array(caretSchema).optional(),
    selections: z.array(z.array(rectSchema)).optional().describe('The rects that cover each range'),
  })
  .meta({ id: 'TextMetrics' });

export type TextQuery = z.input<typeof querySchema>;
export type TextMetrics = z.output<typeof metricsSchema>;
export type TextLine = z.output<typeof lineSchema>;
export type TextHit = z.output<typeof hitSchema>;
export type Caret = z.output<typeof caretSchema>;

export const textMethods = {
  measureText: method(
    'Measures a text or a batch, in logical pixels and not rounded, and maps between its points and its offsets.',
    parameterSchema,
    z.union([metricsSchema, z.object({ texts: z.array(metricsSchema) })]),
  ),
};
