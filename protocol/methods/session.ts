import { z } from 'zod';
import { binary, id } from '../values/check.js';
import { formatSchema, qualitySchema } from '../values/images.js';
import { limitTable, type LimitName } from '../limits.js';
import { resourcesSchema, sceneSchema } from '../files/scenes.js';
import { method, nothing, rectSchema, statsSchema, timingsSchema, warningsSchema } from './method.js';

export const PROTOCOL_VERSION = 1;

const offsetUnitSchema = z.enum(['utf-16', 'utf-8', 'code-points']);
export type OffsetUnit = z.output<typeof offsetUnitSchema>;

const resourceInfoSchema = z.object({
  width: z.number().optional(),
  height: z.number().optional(),
  bounds: rectSchema.optional().describe('Of a node or a paintable'),
  families: z.array(z.string()).optional().describe('Of a font'),
});
export type ResourceInfo = z.output<typeof resourceInfoSchema>;

export const sessionMethods = {
  hello: method(
    'Tells what this server is, and chooses how offsets into text are counted. It is optional.',
    z.strictObject({ offsets: offsetUnitSchema.optional() }),
    z.object({
      protocol: z.int(),
      gtk: z.string(),
      renderer: z.enum(['cairo', 'gl', 'vulkan']),
      rendererReason: z.string(),
      sandbox: z.enum(['bubblewrap', 'landlock', 'none']),
      limits: z.record(z.enum(Object.keys(limitTable) as LimitName[]), z.number()),
      offsets: offsetUnitSchema,
    }),
  ),
  render: method(
    'Draws a scene.',
    sceneSchema.extend({ format: formatSchema.default('png'), quality: qualitySchema.optional() }),
    z.object({
      width: z.int().describe('In device pixels'),
      height: z.int().describe('In device pixels'),
      format: formatSchema,
      data: binary,
      bounds: rectSchema.describe('Of the content, in logical pixels'),
      pages: z.int().optional().describe('How many a PDF has. `width` and `height` are those of the first'),
      timings: timingsSchema,
      stats: statsSchema,
      warnings: warningsSchema,
    }),
  ),
  define: method(
    'Defines resources for the rest of the session, all or none. The result describes each, by id.',
    z.strictObject({ resources: resourcesSchema }),
    z.record(z.string(), resourceInfoSchema),
  ),
  release: method(
    'Frees resources, all or none. Whatever still refers to one is refused when it is next drawn.',
    z.strictObject({ ids: z.array(id) }),
    nothing,
  ),
};
