import { z } from 'zod';
import { float, id } from '../values/check.js';
import { dataSchema, textureShape } from '../values/images.js';
import { shaderSchema } from '../values/shaders.js';
import { streamSchema } from '../commands/streams.js';
import { styleSchema } from '../values/styles.js';
import { textSchema } from '../values/text.js';
import { treeShape } from '../widgets/schema.js';
import { metadataSchema, pagesSchema } from './pages.js';

export const sizeSchema = float.positive();

const resourceSchema = z
  .discriminatedUnion('type', [
    z.strictObject({ type: z.literal('texture'), ...textureShape }),
    z.strictObject({ type: z.literal('font'), data: dataSchema }),
    z.strictObject({ type: z.literal('node'), commands: streamSchema }),
    z.strictObject({
      type: z.literal('paintable'),
      commands: streamSchema,
      width: sizeSchema.optional().describe('Its intrinsic width; without one, that of its content'),
      height: sizeSchema.optional().describe('Its intrinsic height; without one, that of its content'),
    }),
    textSchema.safeExtend({ type: z.literal('text') }),
    styleSchema.safeExtend({ type: z.literal('style') }),
    shaderSchema.safeExtend({ type: z.literal('shader') }),
    z.strictObject({ type: z.literal('tree'), ...treeShape }),
  ])
  .meta({ id: 'Resource' });

export const resourcesSchema = z.record(id, resourceSchema);

export const sceneSchema = z.strictObject({
  $schema: z.string().optional().describe('For editors; it has no effect'),
  width: sizeSchema.optional().describe('In logical pixels; without it, the width of the content'),
  height: sizeSchema.optional().describe('In logical pixels; without it, the height of the content'),
  scale: sizeSchema.default(1).describe('Device pixels for each logical pixel'),
  resources: resourcesSchema.optional().describe("They last for this request, and hide the session's"),
  commands: streamSchema.default([]),
  pages: pagesSchema.optional().describe('For `pdf`, in place of a size and `commands`'),
  metadata: metadataSchema.optional().describe('For `pdf`; other formats leave it out'),
});

export type Resource = z.input<typeof resourceSchema>;
export type ParsedResource = z.output<typeof resourceSchema>;
export type Resources = Record<string, Resource>;
export type Scene = z.input<typeof sceneSchema>;
