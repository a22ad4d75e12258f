import { z } from 'zod';
import { float, id } from './check.js';
import { checkedType } from './value-type.js';

export const shaderSchema = z
  .strictObject({ source: z.string().describe("GLSL with GSK's `mainImage`") })
  .meta({ id: 'Shader' });

const uniformsSchema = z.record(z.string(), z.union([float, z.boolean(), z.array(float)])).meta({ id: 'Uniforms' });

export type Shader = z.input<typeof shaderSchema>;
export type Uniforms = z.input<typeof uniformsSchema>;
export const shader = checkedType('Shader | string', z.union([shaderSchema, id]));
export const uniforms = checkedType('Uniforms', uniformsSchema);
