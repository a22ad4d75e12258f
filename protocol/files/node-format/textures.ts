import { TokenType } from '@csstools/css-tokenizer';
import { quote } from '../../errors.js';
import { suggest } from '../../suggestions.js';
import type { NodeReader, NodeType } from './node-reader.js';
import { readRawTexture } from './raw-textures.js';
import { DEFAULT_BOUNDS, oneOf, readBytes, readRect } from './values.js';

/** Reads a texture, a name and a texture, or a name alone, and gives the id of the resource. */
export function readTexture(reader: NodeReader): string {
  const start = reader.offset;
  const name = reader.has(TokenType.String) ? reader.string() : undefined;
  const known = name === undefined ? undefined : reader.textures.get(name);
  const isRaw = reader.has(TokenType.Ident);
  if (name !== undefined && !isRaw && !reader.hasUrl()) {
    if (known !== undefined) return known;
    const hint = suggest(name, [...reader.textures.keys()]);
    throw reader.error(`No texture before this is named ${quote(name)}.${hint}`, start);
  }
  if (known !== undefined) throw reader.error(`There is already a texture named ${quote(name)}.`, start);
  const textureStart = reader.offset;
  const id = reader.define(isRaw ? readRawTexture(reader) : { type: 'texture', data: readBytes(reader) }, textureStart);
  if (name !== undefined) reader.textures.set(name, id);
  return id;
}

/** GTK's placeholder for a texture: a pink and clear checker, 10 pixels a side. */
function checker(reader: NodeReader, offset: number): string {
  const data = new Uint8Array(400);
  for (let pixel = 0; pixel < 100; pixel++) if (pixel % 10 < 5 === pixel < 50) data.set([255, 0, 204, 255], pixel * 4);
  return reader.define({ type: 'texture', data, format: 'rgba', width: 10, height: 10 }, offset);
}

export const textureNodes: Record<string, NodeType> = {
  texture(reader, offset) {
    const { bounds = DEFAULT_BOUNDS, texture } = reader.declarations({ bounds: readRect, texture: readTexture });
    return [['appendTexture', texture ?? checker(reader, offset), bounds]];
  },
  'texture-scale'(reader, offset) {
    const filters = oneOf('a scaling filter', 'linear', 'nearest', 'trilinear');
    const { bounds, texture, filter } = reader.declarations({
      bounds: readRect,
      texture: readTexture,
      filter: filters,
    });
    return [['appendScaledTexture', texture ?? checker(reader, offset), filter ?? 'linear', bounds ?? DEFAULT_BOUNDS]];
  },
};
