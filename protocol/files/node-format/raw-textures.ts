// GTK 4.22 writes a texture as its own bytes, gzipped, where earlier versions write a PNG or a TIFF.
import { TokenType } from '@csstools/css-tokenizer';
import { gunzipSync } from 'fflate';
import { quote } from '../../errors.js';
import { srgb } from '../../values/color-states.js';
import type { Resource } from '../scenes.js';
import { readColorState } from './colors.js';
import type { NodeReader } from './node-reader.js';
import { bytesPerPixel, convertPixels, fourccFormats, pixelFormats, type PixelFormat } from './pixel-formats.js';
import type { Declared } from './reader.js';
import { readBoolean, readBytes } from './values.js';

const readCount = (reader: NodeReader): number =>
  reader.number('a whole number that is not negative', (value) => Number.isInteger(value) && value >= 0);
const readSide = (reader: NodeReader): number =>
  reader.number('a whole number above 0', (value) => Number.isInteger(value) && value > 0);
/** There is one for each plane. */
const readFirstCount = (reader: NodeReader): number => reader.list(() => readCount(reader))[0];

const shared = {
  data: (reader: NodeReader) => ({ start: reader.offset, bytes: readBytes(reader) }),
  width: readSide,
  height: readSide,
  offset: readFirstCount,
  stride: readFirstCount,
  'color-state': readColorState,
};

function readFormat(reader: NodeReader): PixelFormat {
  return pixelFormats[reader.choice('an RGB, grey or alpha format (YUV is not supported)', Object.keys(pixelFormats))];
}

function readFourcc(reader: NodeReader): PixelFormat {
  const start = reader.offset;
  const number = reader.has(TokenType.Number) ? readCount(reader) : undefined;
  const code =
    number === undefined
      ? reader.string('a fourcc')
      : String.fromCharCode(...[0, 8, 16, 24].map((shift) => (number >>> shift) & 255));
  if (Object.hasOwn(fourccFormats, code)) return pixelFormats[fourccFormats[code]];
  throw reader.error(
    `The fourcc ${quote(code)} is not supported. Use one of ${Object.keys(fourccFormats).join(', ')}.`,
    start,
  );
}

/** Reads `memory {…}` or `dmabuf {…}`. */
export function readRawTexture(reader: NodeReader): Resource {
  const start = reader.offset;
  if (reader.choice('url("data:…"), "memory" or "dmabuf"', ['memory', 'dmabuf']) === 'memory') {
    const { format = pixelFormats.BGRA8p, ...fields } = reader.declarations({ ...shared, format: readFormat });
    return textureOf(reader, fields, format, start);
  }
  const {
    fourcc,
    premultiplied = true,
    ...fields
  } = reader.declarations({ ...shared, fourcc: readFourcc, premultiplied: readBoolean });
  if (fourcc === undefined) throw reader.error('This texture needs "fourcc".', start);
  return textureOf(reader, fields, { ...fourcc, premultiplied }, start);
}

function textureOf(reader: NodeReader, fields: Declared<typeof shared>, format: PixelFormat, start: number): Resource {
  const missing = (['data', 'width', 'height', 'stride'] as const).find((name) => fields[name] === undefined);
  if (missing !== undefined) throw reader.error(`This texture needs "${missing}".`, start);
  const { data, width, height, stride, offset = 0, 'color-state': state = srgb } = fields as Required<typeof fields>;
  const rowBytes = width * bytesPerPixel(format);
  if (stride < rowBytes)
    throw reader.error(`This texture's stride is ${stride}, but a row takes ${rowBytes} bytes.`, start);
  const length = offset + stride * (height - 1) + rowBytes;
  if ((reader.rawTextureBytesLeft -= Math.max(length, width * height * 4)) < 0) {
    throw reader.error(
      "This file's textures unpack to too many bytes. Use fewer or smaller ones.",
      start,
      'limit-exceeded',
    );
  }
  let bytes: Uint8Array;
  try {
    bytes = gunzipSync(data.bytes, { out: new Uint8Array(length) });
  } catch {
    throw reader.error("This texture's data is not gzipped, or is damaged.", data.start);
  }
  if (bytes.length < length)
    throw reader.error(`This texture needs ${length} bytes, but its data has ${bytes.length}.`, data.start);
  const pixels = convertPixels(bytes.subarray(offset), { format, width, height, stride }, state);
  return { type: 'texture', format: 'bgra-premultiplied', width, height, data: pixels };
}
