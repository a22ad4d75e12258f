import { z } from 'zod';
import { readonly } from '../values/check.js';
import { MOST_WARNINGS_OF_A_CODE, warningCatalogue, type Warning, type WarningCode } from '../warnings.js';

/** A method's name is its key in a table of these. */
export interface MethodRow<Parameter extends z.ZodType = z.ZodType, Result extends z.ZodType = z.ZodType> {
  readonly summary: string;
  readonly parameter: Parameter;
  readonly result: Result;
  /** The protocol version that added it. */
  readonly since: number;
}

export function method<Parameter extends z.ZodType, Result extends z.ZodType>(
  summary: string,
  parameter: Parameter,
  result: Result,
  since = 1,
): MethodRow<Parameter, Result> {
  return { summary, parameter, result, since };
}

export const nothing = z.object({});
export const rectSchema = z.tuple([z.number(), z.number(), z.number(), z.number()]).apply(readonly);

export const timingsSchema = z
  .object({
    decode: z.number().describe('Unpacking and validating the request, and loading its resources'),
    build: z.number().describe('Shaping text, laying out widgets, building the tree and finding its damage'),
    draw: z.number().describe('Building render nodes and drawing them'),
    encode: z.number().describe('Turning pixels into the format'),
  })
  .meta({ id: 'Timings', description: 'Milliseconds that the host spent on each stage' });

export type Timings = z.output<typeof timingsSchema>;

export const statsSchema = z
  .object({
    nodesBuilt: z.number().optional().describe('Render nodes that were built, and not kept from an earlier frame'),
    texturesUploaded: z.number().optional().describe('Textures that were handed to GSK for the first time'),
    fallbacks: z.number().optional().describe('Parts that were drawn on the CPU'),
  })
  .meta({ id: 'Stats', description: 'The work that this frame took. Only `gl` and `vulkan` have these counts' });

export type Stats = z.output<typeof statsSchema>;

const warningCodes = Object.keys(warningCatalogue) as WarningCode[];
const warningSchema: z.ZodType<Warning> = z
  .object({
    code: z.enum(warningCodes),
    message: z.string().describe('The cause and the remedy. Its wording may change'),
    path: z.string().describe('The first place in the request that has it'),
  })
  .meta({ id: 'Warning', description: 'Something that was drawn, but probably not as it was meant' });

export const warningsSchema = z.array(warningSchema).max(warningCodes.length * MOST_WARNINGS_OF_A_CODE);
