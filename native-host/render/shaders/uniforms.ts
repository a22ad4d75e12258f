import { SnapwireError, formatPath, quote } from '../../../protocol/errors.js';
import { uniformSizes, type ShaderInputs, type UniformType } from '../../../protocol/values/glsl.js';
import type { Uniforms } from '../../../protocol/values/shaders.js';
import { suggest } from '../../../protocol/suggestions.js';
import { gl } from '../../bindings/gpu.js';

export interface UniformValue {
  readonly name: string;
  readonly type: UniformType;
  readonly values: readonly number[];
}

const forms: Record<UniformType, string> = {
  float: 'a number',
  int: 'a whole number that fits 32 bits',
  uint: 'a whole number from 0 to 4294967295',
  bool: 'true or false',
  vec2: 'an array of 2 numbers',
  vec3: 'an array of 3 numbers',
  vec4: 'an array of 4 numbers',
};

function fits(type: UniformType, value: Uniforms[string]): boolean {
  if (uniformSizes[type] > 1) return Array.isArray(value) && value.length === uniformSizes[type];
  if (type === 'bool') return typeof value === 'boolean' || value === 0 || value === 1;
  if (typeof value !== 'number') return false;
  return type === 'float' || value === (type === 'int' ? value | 0 : value >>> 0);
}

/** A value for each uniform that a shader declares. One that is not given is as declared, or else zero. */
export function resolveUniforms({ uniforms: declared, defaults }: ShaderInputs, given: Uniforms): UniformValue[] {
  for (const [name, value] of Object.entries(given)) {
    const type = declared.get(name);
    if (type !== undefined && fits(type, value)) continue;
    const message =
      type === undefined
        ? `The shader declares no uniform ${quote(name)}.${suggest(name, [...declared.keys()])}`
        : `The ${type} ${quote(name)} takes ${forms[type]}, but got ${quote(value)}.`;
    throw new SnapwireError('invalid-shader', message, formatPath(['uniforms', name]));
  }
  return [...declared].map(([name, type]) => ({
    name,
    type,
    values: Object.hasOwn(given, name) ? [given[name]].flat().map(Number) : (defaults.get(name) ?? []),
  }));
}

/** Sets a uniform of the program in use. GL ignores one that the compiler found to be unused. */
export function setUniform(program: number, { name, type, values }: UniformValue): void {
  const location = gl.glGetUniformLocation(program, name);
  const [x = 0, y = 0, z = 0, w = 0] = values;
  if (type === 'float') gl.glUniform1f(location, x);
  else if (type === 'vec2') gl.glUniform2f(location, x, y);
  else if (type === 'vec3') gl.glUniform3f(location, x, y, z);
  else if (type === 'vec4') gl.glUniform4f(location, x, y, z, w);
  else if (type === 'uint') gl.glUniform1ui(location, x);
  else gl.glUniform1i(location, x);
}
