import { z } from 'zod';
import { id } from '../values/check.js';
import { method, rectSchema } from './method.js';

// prettier-ignore
const stateSchema = z.enum([
  'focused', 'disabled', 'checked', 'mixed', 'pressed', 'selected', 'expanded', 'collapsed', 'invalid', 'busy', 'readonly',
  'multiline', 'haspopup', 'modal', 'protected', 'offscreen',
]);

export type AccessibleState = z.output<typeof stateSchema>;

/** What a screen reader would be told of one part of a live surface. */
export interface AccessibleNode {
  role: string;
  name: string;
  description?: string;
  value?: string | number;
  range?: readonly [number, number];
  states: AccessibleState[];
  rect: readonly [number, number, number, number];
  widget?: string;
  children: AccessibleNode[];
}

const nodeSchema: z.ZodType<AccessibleNode> = z
  .object({
    role: z.string().describe("One of ARIA's. A label is a `paragraph`, and the root an `application`"),
    name: z.string(),
    description: z.string().optional(),
    value: z.union([z.string(), z.number()]).optional().describe('A password has none, and the state `protected`'),
    range: z.tuple([z.number(), z.number()]).optional().describe('The least and the most that a number can be'),
    states: z.array(stateSchema),
    rect: rectSchema.describe("In the surface's logical pixels"),
    widget: z.string().optional().describe('Its id in the tree'),
    get children() {
      return z.array(nodeSchema);
    },
  })
  .meta({ id: 'AccessibleNode' });

export const accessibilityMethods = {
  readAccessibility: method(
    'Gives what a live surface shows, as a screen reader would be told it, with its dialogs and popups.',
    z.strictObject({ surface: id }),
    nodeSchema,
  ),
};
