import { SnapwireError, locate } from '../../protocol/errors.js';
import { colorPlaces } from '../snapshot-methods.js';

const FIRST_BYTES = 1 << 16;
const KEPT_BYTES = 1 << 24;
const utf8 = new TextEncoder();

let bytes = new Uint8Array(FIRST_BYTES);
let view = new DataView(bytes.buffer);
let end = 0;
/** How many maps are open, and the key that the outermost is at. */
let openMaps = 0;
let outermostKey = '';

/** A value that is already MessagePack. It is written as it is. */
export class Packed {
  constructor(readonly bytes: Uint8Array) {}
}

/**
 * Plain MessagePack, with each number in the shortest form that loses nothing. It allocates only its result.
 * `key` is the name that the value goes by: an array named `commands` is a stream.
 */
export function write(value: unknown, key?: string, allocate?: (length: number) => Uint8Array): Uint8Array {
  end = openMaps = 0;
  try {
    writeValue(value, key);
    if (allocate === undefined) return bytes.slice(0, end);
    const result = allocate(end);
    result.set(bytes.subarray(0, end));
    return result;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new SnapwireError('invalid-argument', 'This value contains itself, or is too deep or too large to send.');
  } finally {
    if (bytes.length > KEPT_BYTES) use(new Uint8Array(FIRST_BYTES));
  }
}

function use(buffer: Uint8Array<ArrayBuffer>): void {
  bytes = buffer;
  view = new DataView(buffer.buffer);
}

function reserve(count: number): void {
  if (end + count <= bytes.length) return;
  const larger = new Uint8Array(Math.max(end + count, bytes.length * 2));
  larger.set(bytes.subarray(0, end));
  use(larger);
}

function writeValue(value: unknown, key?: string): void {
  reserve(9);
  if (typeof value === 'number') writeNumber(value);
  else if (typeof value === 'string') writeString(value);
  else if (Array.isArray(value)) (key === 'commands' ? writeStream : writeArray)(value);
  else if (value === undefined || value === null) bytes[end++] = 0xc0;
  else if (typeof value === 'boolean') bytes[end++] = value ? 0xc3 : 0xc2;
  else if (typeof value === 'object') writeObject(value, key);
  else throw unsendable(typeof value);
}

function writeObject(value: object, key?: string): void {
  if (value instanceof Packed) writeBytes(value.bytes);
  else if (value instanceof Uint8Array || value instanceof Uint8ClampedArray) writeBinary(value);
  else if (value instanceof ArrayBuffer) writeBinary(new Uint8Array(value));
  else if (value instanceof Float32Array || value instanceof Float64Array) writeArray(Array.from(value));
  else if ('toJSON' in value && typeof value.toJSON === 'function') writeValue(value.toJSON(), key);
  // Maps, promises and the like have no keys of their own, and would arrive as empty objects.
  else if (Symbol.toStringTag in value) throw unsendable(String(value[Symbol.toStringTag]));
  else writeMap(value as Record<string, unknown>);
}

function unsendable(kind: string): SnapwireError {
  const message = `A ${kind} cannot be sent. Use numbers, strings, arrays, plain objects and Uint8Arrays.`;
  return new SnapwireError('invalid-argument', message);
}

function writeNumber(value: number): void {
  if ((value | 0) === value) {
    if (value >= -32 && value < 0x80) bytes[end++] = value;
    else if (value >= 0 && value < 0x100) writeTagged(0xcc, 1, value);
    else if (value >= 0 && value < 0x10000) writeTagged(0xcd, 2, value);
    else writeTagged(0xd2, 4, value);
  } else if (value >>> 0 === value) {
    writeTagged(0xce, 4, value);
  } else if (Math.fround(value) === value) {
    bytes[end] = 0xca;
    view.setFloat32(end + 1, value);
    end += 5;
  } else {
    bytes[end] = 0xcb;
    view.setFloat64(end + 1, value);
    end += 9;
  }
}

function writeTagged(tag: number, size: 1 | 2 | 4, value: number): void {
  bytes[end] = tag;
  if (size === 1) bytes[end + 1] = value;
  else if (size === 2) view.setUint16(end + 1, value);
  else view.setUint32(end + 1, value);
  end += 1 + size;
}

/** The header of an array, a map or a string: `short` with the count in it, or `long` or the tag after it. */
function writeHeader(count: number, short: number, shortBelow: number, long: number): void {
  reserve(5);
  if (count < shortBelow) bytes[end++] = short | count;
  else if (count < 0x10000) writeTagged(long, 2, count);
  else writeTagged(long + 1, 4, count);
}

function writeString(text: string): void {
  const { length } = text;
  reserve(5 + length * 3);
  if (length < 32) {
    const target = bytes;
    const start = end + 1;
    let seen = 0;
    for (let index = 0; index < length; index++) seen |= target[start + index] = text.charCodeAt(index);
    if (seen < 0x80) {
      target[end] = 0xa0 | length;
      end = start + length;
      return;
    }
  }
  const size = length * 3 < 0x10000 ? 2 : 4;
  const { written } = utf8.encodeInto(text, bytes.subarray(end + 1 + size));
  writeTagged(size === 2 ? 0xda : 0xdb, size, written);
  end += written;
}

function writeBinary(data: Uint8Array | Uint8ClampedArray): void {
  writeTagged(0xc6, 4, data.length);
  writeBytes(data);
}

function writeBytes(data: Uint8Array | Uint8ClampedArray): void {
  reserve(data.length);
  bytes.set(data, end);
  end += data.length;
}

function writeArray(items: readonly unknown[]): void {
  writeHeader(items.length, 0x90, 16, 0xdc);
  let index = 0;
  try {
    for (; index < items.length; index++) {
      const item = items[index];
      if (typeof item === 'number' && end + 9 <= bytes.length) writeNumber(item);
      else writeValue(item);
    }
  } catch (error) {
    throw locate(error, index);
  }
}

function writeMap(fields: Record<string, unknown>): void {
  const keys = Object.keys(fields);
  let count = 0;
  for (const key of keys) if (fields[key] !== undefined) count++;
  writeHeader(count, 0x80, 16, 0xde);
  const level = openMaps++;
  // Anywhere else, a field named `commands` may be the caller's own data.
  const mayHoldStream = level === 0 || (level === 2 && outermostKey === 'resources');
  for (const key of keys) {
    if (fields[key] === undefined) continue;
    if (level === 0) outermostKey = key;
    writeString(key);
    try {
      writeValue(fields[key], mayHoldStream ? key : undefined);
    } catch (error) {
      throw locate(error, key);
    }
  }
  openMaps--;
}

function writeStream(commands: readonly unknown[]): void {
  writeHeader(commands.length, 0x90, 16, 0xdc);
  let index = 0;
  try {
    for (; index < commands.length; index++) {
      const command = commands[index];
      if (!Array.isArray(command)) {
        writeValue(command);
        continue;
      }
      if (command[0] === 'appendColor' && writeAppendColor(command)) continue;
      const colorPlace = colorPlaces.get(command[0]);
      writeHeader(command.length, 0x90, 16, 0xdc);
      for (let place = 0; place < command.length; place++) {
        if (place !== colorPlace || !writeChannels(command[place])) writeValue(command[place]);
      }
    }
  } catch (error) {
    throw locate(error, index);
  }
}

const APPEND_COLOR = new DataView(Uint8Array.of(0x93, 0xab, ...utf8.encode('appendColor'), 0, 0, 0).buffer);
const [FIRST, SECOND, THIRD, LAST] = [0, 4, 8, 12].map((at) => APPEND_COLOR.getInt32(at, true));

/** The one command that is quicker to draw than to pack, if it has its usual form. Tells whether it wrote it. */
function writeAppendColor(command: readonly unknown[]): boolean {
  const rect = command[2];
  if (command.length !== 3 || !Array.isArray(rect) || rect.length !== 4) return false;
  reserve(80);
  const start = end;
  view.setInt32(start, FIRST, true);
  view.setInt32(start + 4, SECOND, true);
  view.setInt32(start + 8, THIRD, true);
  view.setInt32(start + 12, LAST, true);
  end = start + 13;
  let fits = writeChannels(command[1]);
  bytes[end++] = 0x94;
  for (let index = 0; fits && index < 4; index++) {
    const value: unknown = rect[index];
    if (typeof value === 'number') writeNumber(value);
    else fits = false;
  }
  if (!fits) end = start;
  return fits;
}

/** GdkRGBA holds 32-bit floats. What is not a valid colour is left to go exactly, so that the error can quote it. */
function writeChannels(color: unknown): boolean {
  if (!Array.isArray(color) || color.length !== 4) return false;
  reserve(21);
  let at = end;
  bytes[at++] = 0x94;
  for (let index = 0; index < 4; index++) {
    const channel: unknown = color[index];
    if (typeof channel !== 'number' || !(channel >= 0 && channel <= 1)) return false;
    bytes[at] = 0xca;
    view.setFloat32(at + 1, channel);
    at += 5;
  }
  end = at;
  return true;
}
