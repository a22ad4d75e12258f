import { z } from 'zod';
import { float, id } from './check.js';
import { SnapwireError, quote } from './errors.js';
import { checkedType } from './value-type.js';

export const shaderSchema = z
  .strictObject({ source: z.string().describe("GLSL with GSK's `mainImage`") })
  .meta({ id: 'Shader' });

const uniformsSchema = z.record(z.string(), z.union([float, z.boolean(), z.array(float)])).meta({ id: 'Uniforms' });

export type Shader = z.input<typeof shaderSchema>;
export type Uniforms = z.input<typeof uniformsSchema>;
export const shader = checkedType('Shader | string', z.union([shaderSchema, id]));
export const uniforms = checkedType('Uniforms', uniformsSchema);

/** The types that GSK allows a uniform, with the number of values in each. */
export const uniformSizes = { float: 1, int: 1, uint: 1, bool: 1, vec2: 2, vec3: 3, vec4: 4 } as const;
export type UniformType = keyof typeof uniformSizes;

/** What a shader takes. */
export interface ShaderInputs {
  /** In the order of their declarations. */
  readonly uniforms: ReadonlyMap<string, UniformType>;
  readonly textureCount: number;
}

/** The source with its comments blanked, and every line where it was. */
export function withoutComments(source: string): string {
  return source.replace(/\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/g, (comment) => comment.replace(/[^\r\n]+/g, ' '));
}

export function shaderError(line: number, message: string): SnapwireError {
  return new SnapwireError('invalid-shader', `The shader has an error on line ${line}: ${message}`);
}

/** Reads a shader's declarations, as GSK does. A compiler would not report the uniforms that go unused. */
export function readShaderInputs(source: string): ShaderInputs {
  const code = withoutComments(source);
  const declared = new Map<string, UniformType>();
  let textureCount = 0;
  const declarations = /\buniform\s+(?:(?:lowp|mediump|highp)\s+)?(\w+)([^;]*)/g;
  for (const { 1: type, 2: names, index } of code.matchAll(declarations)) {
    const refuse = (message: string): SnapwireError => shaderError(code.slice(0, index).split('\n').length, message);
    if (/[[{=]/.test(names)) throw refuse('a uniform cannot be an array or a block, or have a value of its own.');
    for (const [name] of names.matchAll(/(?<=^|,)\s*\w+/g)) {
      const texture = /^\s*u_texture([1-4])$/.exec(name);
      if (type === 'sampler2D') {
        if (texture === null) throw refuse(`textures are named u_texture1 to u_texture4, not ${quote(name.trim())}.`);
        textureCount = Math.max(textureCount, Number(texture[1]));
      } else if (Object.hasOwn(uniformSizes, type)) {
        declared.set(name.trim(), type as UniformType);
      } else {
        throw refuse(`a uniform's type is one of ${Object.keys(uniformSizes).join(', ')}, not ${quote(type)}.`);
      }
    }
  }
  return { uniforms: declared, textureCount };
}
