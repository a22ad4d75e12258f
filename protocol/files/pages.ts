import { z } from 'zod';
import { streamSchema } from '../commands/streams.js';
import { float, readonly } from '../values/check.js';
import { nestedWidgetSchema, rootSchema } from '../widgets/schema.js';

const margin = float.min(0);

const pageSchema = z
  .strictObject({
    width: float.positive().describe('In logical pixels, each of which is a point at scale 1'),
    height: float.positive(),
    commands: streamSchema.optional(),
    root: rootSchema.optional().describe('In place of `commands`: a tree that flows over as many pages as it needs'),
    margin: z
      .union([margin, z.tuple([margin, margin, margin, margin]).apply(readonly)])
      .optional()
      .describe('Around the header, the root and the footer: one length, or the top, right, bottom and left'),
    header: nestedWidgetSchema
      .optional()
      .describe('Above the root on each page. `{page}` and `{pages}` in its text are filled in'),
    footer: nestedWidgetSchema.optional().describe('The same, below the root'),
  })
  .meta({ id: 'Page' });

export const pagesSchema = z.array(pageSchema).min(1).apply(readonly);

const metadataText = z.string().max(10_000);
export const metadataSchema = z
  .strictObject({ title: metadataText, author: metadataText, subject: metadataText })
  .partial();

export type ParsedPage = z.output<typeof pageSchema>;
export type Metadata = z.output<typeof metadataSchema>;
