// What the server asks of the host for a page that takes copies.
import { z } from 'zod';
import { rectSchema } from '../methods/method.js';
import { surfaceMethods } from '../methods/surfaces.js';
import { binary, id } from '../values/check.js';

export const viewerFrameMethods = {
  /** As `readSurface` with copies, but each rect has the encoding that suits it: a PNG, or, if `lossy`, a JPEG. */
  readViewerFrame: {
    parameter: z.strictObject({
      surface: id,
      since: z.int().min(0),
      /** Past this many bytes, rects of many colours may be lossy. */
      budget: z.number().positive().optional(),
      /** Rects to send again, changed or not. */
      refresh: z.array(rectSchema),
    }),
    result: surfaceMethods.readSurface.result.extend({
      damage: z.array(z.object({ rect: rectSchema, data: binary, lossy: z.literal(true).optional() })),
    }),
  },
};
