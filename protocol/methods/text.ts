import { z } from 'zod';
import { textSchema } from '../text.js';
import { method, rectSchema } from './method.js';

export const textMethods = {
  measureText: method(
    'Measures a text.',
    textSchema,
    z.object({ width: z.number(), height: z.number(), baseline: z.number(), ink: rectSchema }),
  ),
};
