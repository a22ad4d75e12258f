// Reading a shader's source.
import { SnapwireError, quote } from '../errors.js';

/** The types that GSK allows a uniform, with the number of values in each. */
export const uniformSizes = { float: 1, int: 1, uint: 1, bool: 1, vec2: 2, vec3: 3, vec4: 4 } as const;
export type UniformType = keyof typeof uniformSizes;

/** What a shader takes. */
export interface ShaderInputs {
  /** In the order of their declarations. */
  readonly uniforms: ReadonlyMap<string, UniformType>;
  /** The values that declarations give. */
  readonly defaults: ReadonlyMap<string, readonly number[]>;
  readonly textureCount: number;
}

/** The source with its comments blanked, and every line where it was. */
export function withoutComments(source: string): string {
  return source.replace(/\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/g, (comment) => comment.replace(/[^\r\n]+/g, ' '));
}

export function shaderError(line: number, message: string): SnapwireError {
  return new SnapwireError('invalid-shader', `The shader has an error on line ${line}: ${message}`);
}

const DECLARATION = /\buniform\s+(?:(?:lowp|mediump|highp)\s+)?(\w+)([^;=]*)(=[^;]*)?/g;

/** Reads a shader's declarations, as GSK does. A compiler would not report the uniforms that go unused. */
export function readShaderInputs(source: string): ShaderInputs {
  const code = withoutComments(source);
  const declared = new Map<string, UniformType>();
  const defaults = new Map<string, readonly number[]>();
  let textureCount = 0;
  for (const { 1: type, 2: list, 3: initialiser, index } of code.matchAll(DECLARATION)) {
    const refuse = (message: string): never => {
      throw shaderError(code.slice(0, index).split('\n').length, message);
    };
    if (/[[{]/.test(list)) refuse('a uniform cannot be an array or a block.');
    const names = list.split(',').map((name) => name.trim());
    if (type === 'sampler2D') {
      for (const name of names) {
        if (!/^u_texture[1-4]$/.test(name)) refuse(`textures are named u_texture1 to u_texture4, not ${quote(name)}.`);
        textureCount = Math.max(textureCount, Number(name.at(-1)));
      }
    } else if (Object.hasOwn(uniformSizes, type)) {
      for (const name of names) declared.set(name, type as UniformType);
      if (initialiser === undefined) continue;
      const value = readLiteral(initialiser.slice(1), uniformSizes[type as UniformType]);
      defaults.set(
        names.at(-1)!,
        value ?? refuse("a uniform's own value is a literal, such as 0.5 or vec2(1.0, 0.0)."),
      );
    } else {
      refuse(`a uniform's type is one of ${Object.keys(uniformSizes).join(', ')}, not ${quote(type)}.`);
    }
  }
  return { uniforms: declared, defaults, textureCount };
}

function readLiteral(text: string, size: number): number[] | undefined {
  const items = (/^\s*\w+\s*\(([^)]*)\)\s*$/.exec(text)?.[1] ?? text).split(',').map((item) => item.trim());
  const values = items.map((item) => {
    if (item === 'true' || item === 'false') return Number(item === 'true');
    return Number(item.replace(/^([^x]*)[fu]$/i, '$1') || NaN);
  });
  if (!values.every(Number.isFinite)) return undefined;
  return values.length === 1 ? Array<number>(size).fill(values[0]) : values.length === size ? values : undefined;
}

/** GSK and desktop GL let a uniform have a value of its own, but GLSL ES does not. */
export function withoutDefaults(code: string): string {
  return code.replace(
    DECLARATION,
    (whole, _type, _list, initialiser: string = '') =>
      whole.slice(0, whole.length - initialiser.length) + initialiser.replace(/[^\r\n]/g, ''),
  );
}
