import { z } from 'zod';
import { id } from './check.js';
import { cString } from './text.js';
import { checkedType } from './value-type.js';

/** The nicks of GtkStateFlags. */
// prettier-ignore
const stateNames = [
  'normal', 'active', 'prelight', 'selected', 'insensitive', 'inconsistent', 'focused', 'backdrop', 'dir-ltr', 'dir-rtl',
  'link', 'visited', 'checked', 'drop-active', 'focus-visible', 'focus-within',
] as const;

/** The pseudo-classes that GTK spells otherwise than their flags. */
export const stateAliases = {
  hover: 'prelight',
  disabled: 'insensitive',
  indeterminate: 'inconsistent',
  focus: 'focused',
} as const;

const state = z.enum([...stateNames, ...(Object.keys(stateAliases) as (keyof typeof stateAliases)[])]);

export const styleSchema = z
  .strictObject({
    css: cString.describe('GTK CSS, applied to a node named `widget`'),
    classes: z
      .array(cString.max(256).regex(/^[^.\s]\S*$/, 'Expected the name of one class, with no dot in front'))
      .max(256)
      .optional()
      .describe("The node's style classes"),
    state: z
      .union([z.array(state).max(32), state])
      .optional()
      .describe('One or more GtkStateFlags, by nick or by pseudo-class'),
  })
  .meta({ id: 'Style' });

export type Style = z.input<typeof styleSchema>;
export type ParsedStyle = z.output<typeof styleSchema>;
export const style = checkedType('Style | string', z.union([styleSchema, id]));
