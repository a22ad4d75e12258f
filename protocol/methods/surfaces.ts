import { z } from 'zod';
import { binary, float, id } from '../values/check.js';
import { qualitySchema, rasterFormatSchema } from '../values/images.js';
import { resourcesSchema, sizeSchema } from '../files/scenes.js';
import { streamSchema } from '../commands/streams.js';
import { method, nothing, rectSchema, statsSchema, timingsSchema, warningsSchema } from './method.js';

const frameSchema = z.object({
  frame: z.int().describe('Counts from 1'),
  width: z.int().describe('Of the surface, in device pixels'),
  height: z.int().describe('Of the surface, in device pixels'),
  scale: z.number(),
  damage: z.array(z.object({ rect: rectSchema.describe('In device pixels'), data: binary })),
  timings: timingsSchema,
  stats: statsSchema,
});

export const MOST_COPIES = 8;

const copySchema = z.object({
  rect: rectSchema.describe('Where the pixels go, in device pixels'),
  from: z.tuple([z.int(), z.int()]).describe('The top left corner of where they are. The two may overlap'),
});
export type Copy = z.output<typeof copySchema>;

const hitSchema = z.object({ tag: z.string(), x: z.number(), y: z.number() }).describe("In the region's coordinates");
export type Hit = z.output<typeof hitSchema>;

const colorSchemeSchema = z.enum(['light', 'dark']);
export type ColorScheme = z.output<typeof colorSchemeSchema>;

const styleSchema = z.strictObject({
  css: z.string().optional().describe("For a live surface: a style sheet over libadwaita's"),
  colorScheme: colorSchemeSchema.optional().describe('For a live surface. It starts as `light`'),
});
export type SurfaceStyle = z.output<typeof styleSchema>;

export const surfaceMethods = {
  createSurface: method(
    'Makes a surface, which keeps its stream and its pixels between frames. One with a `root` is live: it draws itself.',
    z.strictObject({
      id,
      width: sizeSchema,
      height: sizeSchema,
      scale: sizeSchema.default(1),
      root: id.optional().describe('The id of a retained tree, which no other surface shows'),
      ...styleSchema.shape,
    }),
    nothing,
  ),
  styleSurface: method(
    "Changes a live surface's style sheet or colour scheme. What is left out stays.",
    z.strictObject({ id, ...styleSchema.shape }),
    nothing,
  ),
  resizeSurface: method(
    "Changes a surface's size or scale. The next frame's damage is all of it.",
    z.strictObject({
      id: id.optional(),
      surface: id.optional().describe('In place of `id`, as `present` has it'),
      width: sizeSchema.optional(),
      height: sizeSchema.optional(),
      scale: sizeSchema.optional(),
    }),
    nothing,
  ),
  destroySurface: method('Frees a surface, and closes its links and its window.', z.strictObject({ id }), nothing),
  present: method(
    'Defines resources and draws a frame, together or not at all. Without `commands` it redraws the last stream.',
    z.strictObject({
      surface: id,
      commands: streamSchema.optional(),
      resources: resourcesSchema.optional(),
      format: z
        .enum([...rasterFormatSchema.options, 'none'])
        .default('png')
        .describe('With `none`, each `data` is empty: for a surface that only viewers look at'),
      quality: qualitySchema.optional(),
    }),
    frameSchema.extend({ warnings: warningsSchema }),
  ),
  readSurface: method(
    'Gives the pixels of a surface that have changed since a frame, or all of them.',
    z.strictObject({
      surface: id,
      since: z.int().min(0).default(0),
      format: rasterFormatSchema.default('png'),
      quality: qualitySchema.optional(),
      copies: z.boolean().optional().describe('Allows `copies` of what has moved since a frame that was read this way'),
    }),
    frameSchema.extend({
      copies: z.array(copySchema).max(MOST_COPIES).optional().describe('To make in order, before the damage is drawn'),
    }),
  ),
  hitTest: method(
    "Lists the tagged regions under a point of a surface's last frame, topmost first.",
    z.strictObject({ surface: id, x: float, y: float }),
    z.object({ hits: z.array(hitSchema) }),
  ),
};
