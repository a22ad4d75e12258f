// The ARIA mirror of a surface: what the server asks of the host for it, and passes on to a page.
import { z } from 'zod';
import { id } from '../values/check.js';
import { inputPurposeSchema } from '../values/input.js';

const key = z.int().min(1);
/** In code points. An end of -1 is the end of the text. */
const offset = z.int32().min(-1);

/** An AccessibleNode whose key lasts as long as its widget is shown. */
const nodeSchema = z.object({
  key,
  role: z.string(),
  name: z.string(),
  description: z.string().optional(),
  value: z.union([z.string(), z.number()]).optional(),
  range: z.tuple([z.number(), z.number()]).readonly().optional(),
  selection: z.tuple([offset, offset]).optional(),
  inputPurpose: inputPurposeSchema.optional(),
  states: z.array(z.string()),
  rect: z.tuple([z.number(), z.number(), z.number(), z.number()]).readonly(),
  children: z.array(key),
});

export const controlActionSchema = z.object({
  type: z.literal('control'),
  key,
  verb: z.enum(['focus', 'activate', 'select']),
  selection: z.tuple([offset, offset]).optional(),
});

export const mirrorMethods = {
  /** The root comes first. */
  readMirror: { parameter: z.strictObject({ surface: id }), result: z.array(nodeSchema) },
  workControl: { parameter: z.strictObject({ surface: id, source: z.int(), action: controlActionSchema }) },
};

export type MirrorNode = z.output<typeof nodeSchema>;
export type ControlAction = z.output<typeof controlActionSchema>;

/** The nodes that are new or have changed, and the keys of those that have gone. */
export interface MirrorUpdate {
  type: 'mirror';
  root: number;
  nodes: MirrorNode[];
  removed: number[];
}
