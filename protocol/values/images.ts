import { z } from 'zod';
import { binary } from './check.js';

/** Every output format, with its media type and the endings of files that hold it. */
export const formatTable = {
  png: { mediaType: 'image/png', extensions: ['png'] },
  jpeg: { mediaType: 'image/jpeg', extensions: ['jpg', 'jpeg'] },
  webp: { mediaType: 'image/webp', extensions: ['webp'] },
  svg: { mediaType: 'image/svg+xml', extensions: ['svg'] },
  pdf: { mediaType: 'application/pdf', extensions: ['pdf'] },
  node: { mediaType: 'application/x-gtk-render-node', extensions: ['node'] },
  rgba: { mediaType: 'application/octet-stream', extensions: ['rgba'] },
  'bgra-premultiplied': { mediaType: 'application/octet-stream', extensions: ['bgra'] },
} as const;

export type Format = keyof typeof formatTable;
export const formatSchema = z.enum(Object.keys(formatTable) as [Format, ...Format[]]);

export const rasterFormatSchema = formatSchema.exclude(['svg', 'pdf', 'node']);
export type RasterFormat = z.output<typeof rasterFormatSchema>;

export const qualitySchema = z
  .int()
  .min(1)
  .max(100)
  .describe('For `jpeg` and `webp`; 90 by default, and 100 is lossless in `webp`');

/** The bytes of a texture or a font. */
export const dataSchema = z.union([z.string().describe('A `data:` URL'), binary]);

/** The fields of a resource of type `texture`. */
export const textureShape = {
  data: dataSchema,
  format: z.enum(['rgba', 'bgra-premultiplied']).optional().describe('For raw pixels, with `width` and `height`'),
  width: z.int().min(1).optional().describe('Of raw pixels, or the width to draw an SVG at'),
  height: z.int().min(1).optional().describe('Of raw pixels, or the height to draw an SVG at'),
};

export type TextureFields = z.output<z.ZodObject<typeof textureShape>>;
