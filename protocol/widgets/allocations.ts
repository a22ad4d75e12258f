import { z } from 'zod';
import { id, readonly } from '../values/check.js';
import { requestModeSchema } from './managers.js';
import type { Warning } from '../warnings.js';

export const widgetRefSchema = z
  .union([id, z.array(z.int().min(0)).apply(readonly)])
  .meta({ id: 'WidgetRef', description: "A widget's id, or the child indices that lead to it; `[]` is the root" });

export const measurementSchema = z
  .object({
    minimum: z.int(),
    natural: z.int(),
    minimumBaseline: z.int().describe('-1 if there is none'),
    naturalBaseline: z.int().describe('-1 if there is none'),
    requestMode: requestModeSchema,
  })
  .meta({ id: 'Measurement', description: 'Margins included' });

export const boxSchema = z.object({
  id: z.string().optional(),
  x: z.number(),
  y: z.number(),
  width: z.int(),
  height: z.int(),
  baseline: z.int().describe('From its top; -1 if it was given none'),
  transform: z
    .array(z.number())
    .apply(readonly)
    .optional()
    .describe("Only where a `fixed` parent does more than move it: the matrix from its coordinates to the parent's"),
});

export type Box = z.output<typeof boxSchema>;

export interface Allocation extends Box {
  children: Allocation[];
  /** Only at the root. */
  warnings?: Warning[];
}

export const allocationSchema: z.ZodType<Allocation> = boxSchema
  .extend({ children: z.array(z.lazy(() => allocationSchema)) })
  .meta({ id: 'Allocation', description: "Inside the widget's margins, and relative to its parent" });

export const layoutChangesSchema = z.object({
  moved: z
    .array(boxSchema.extend({ path: z.array(z.int()).optional().describe('Child indices, for a widget with no id') }))
    .describe('Each allocation that is new or different since the last reply about this tree, parents first'),
  removed: z.array(z.string()).describe('The ids of widgets that have since been removed or hidden'),
});

export type WidgetRef = z.input<typeof widgetRefSchema>;
export type Measurement = z.output<typeof measurementSchema>;
export type LayoutChanges = z.output<typeof layoutChangesSchema>;
