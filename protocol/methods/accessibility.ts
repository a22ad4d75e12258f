import { z } from 'zod';
import { id } from '../values/check.js';
import { accessibleStateSchema } from '../values/regions.js';
import { method, rectSchema } from './method.js';

export type AccessibleState = z.output<typeof accessibleStateSchema>;

/** What a screen reader would be told of one part of a surface. */
export interface AccessibleNode {
  role: string;
  name: string;
  description?: string;
  value?: string | number;
  range?: readonly [number, number];
  states: AccessibleState[];
  rect: readonly [number, number, number, number];
  widget?: string;
  tag?: string;
  children: AccessibleNode[];
}

const nodeSchema: z.ZodType<AccessibleNode> = z
  .object({
    role: z.string().describe("One of ARIA's. A label is a `paragraph`, and the root an `application`"),
    name: z.string(),
    description: z.string().optional(),
    value: z.union([z.string(), z.number()]).optional().describe('A password has none, and the state `protected`'),
    range: z.tuple([z.number(), z.number()]).optional().describe('The least and the most that a number can be'),
    states: z.array(accessibleStateSchema),
    rect: rectSchema.describe("In the surface's logical pixels"),
    widget: z.string().optional().describe('Its id in the tree'),
    tag: z.string().optional().describe('That of a hit region'),
    get children() {
      return z.array(nodeSchema);
    },
  })
  .meta({ id: 'AccessibleNode' });

export const accessibilityMethods = {
  readAccessibility: method(
    "Gives what a screen reader would be told: a live surface's controls, dialogs and popups, and hit regions that have a role.",
    z.strictObject({ surface: id }),
    nodeSchema,
  ),
};
