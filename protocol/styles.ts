import { z } from 'zod';
import { id } from './check.js';
import { checkedType } from './value-type.js';

export const styleSchema = z
  .strictObject({
    css: z.string().describe('GTK CSS, applied to a node named `widget`'),
    classes: z.array(z.string()).optional(),
    state: z.array(z.string()).optional(),
  })
  .meta({ id: 'Style' });

export type Style = z.input<typeof styleSchema>;
export type ParsedStyle = z.output<typeof styleSchema>;
export const style = checkedType('Style | string', z.union([styleSchema, id]));
