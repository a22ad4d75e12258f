import { z } from 'zod';
import { check, float, id } from './check.js';
import { isMap, withoutNilKeys } from './nil-keys.js';
import { checkedType, valueType } from './value-type.js';

export const shaderSchema = z
  .strictObject({ source: z.string().describe("GLSL with GSK's `mainImage`") })
  .meta({ id: 'Shader' });

const uniformsSchema = z.record(z.string(), z.union([float, z.boolean(), z.array(float)])).meta({ id: 'Uniforms' });

export type Shader = z.input<typeof shaderSchema>;
export type Uniforms = z.input<typeof uniformsSchema>;
export const shader = checkedType('Shader | string', z.union([shaderSchema, id]));
export const uniforms = valueType('Uniforms', uniformsSchema, (value) =>
  check(uniformsSchema, isMap(value) ? withoutNilKeys(value) : value),
);
