import { TokenType } from '@csstools/css-tokenizer';
import type { Command } from '../../commands/table.js';
import { readShaderInputs } from '../../values/glsl.js';
import type { Uniforms } from '../../values/shaders.js';
import { readNode } from './layers.js';
import type { NodeType } from './node-reader.js';
import type { Reader } from './reader.js';
import { DEFAULT_BOUNDS, readInteger, readRect } from './values.js';

/** What GTK's placeholder shader draws. */
const HOT_PINK = [1, 105 / 255, 180 / 255, 1] as const;

function readUniform(reader: Reader, type: string): Uniforms[string] {
  if (type === 'float') return reader.number();
  if (type === 'int') return readInteger(reader);
  if (type === 'uint') return reader.number('a whole number from 0', (value) => Number.isInteger(value) && value >= 0);
  if (type === 'bool') return reader.number('0 or 1', (value) => value === 0 || value === 1) === 1;
  return Array.from({ length: Number(type.at(-1)) }, () => reader.number());
}

/** `args` gives the uniforms by position, in the order that the source declares them. */
function readArguments(reader: Reader, source: string | undefined): Uniforms {
  if (source === undefined) throw reader.error('"args" must come after the "sourcecode" that declares them.');
  const declared = reader.blaming(reader.offset, () => readShaderInputs(source).uniforms);
  const entries = [...declared].map(([name, type], index) => {
    if (index > 0) reader.take(TokenType.Comma, `"," and a value for ${name}`);
    return [name, readUniform(reader, type)] as const;
  });
  reader.skip(TokenType.Comma);
  return Object.fromEntries(entries);
}

export const shaderNode: NodeType = (reader) => {
  let source: string | undefined;
  const node = reader.declarations({
    bounds: readRect,
    sourcecode: () => (source = reader.string('GLSL in quotes')),
    args: () => readArguments(reader, source),
    child1: readNode,
    child2: readNode,
    child3: readNode,
    child4: readNode,
  });
  const { bounds = DEFAULT_BOUNDS, args = {} } = node;
  if (source === undefined) return [['appendColor', HOT_PINK, bounds]];
  const children = [node.child1, node.child2, node.child3, node.child4, undefined];
  const textures = children
    .slice(0, children.indexOf(undefined))
    .flatMap((child = []): Command[] => [...child, ['glShaderPopTexture']]);
  return [['pushGlShader', { source }, bounds, args], ...textures, ['pop']];
};
