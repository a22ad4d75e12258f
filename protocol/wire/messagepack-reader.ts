// Apart from the packer, so that a browser's bundle can do without msgpackr.
import { SnapwireError } from '../errors.js';

/** A widget takes two levels, so this is well above what the default limit on nesting lets through. */
export const DEFAULT_DEPTH = 2048;

export interface DecodeOptions {
  /** How deep arrays and maps may nest. */
  readonly maxDepth?: number;
  /** How many values all the arrays and maps may hold together. */
  readonly maxValues?: number;
  /** What stands in turn for each hole (see payloads.ts). */
  readonly payloads?: readonly Uint8Array[];
  /**
   * Reads the parts of streams that are worth a reader of their own. A stream is the `commands` of an outermost map, or of
   * one of its `resources`. Anywhere else that name may be a client's own data.
   */
  readonly streams?: StreamReader;
}

export interface StreamReader {
  /** Gets the first try at what comes next, and may read several commands as one. */
  readRun(cursor: Cursor, most: number): { readonly count: number } | undefined;
  /** Gets the first try at a command's first argument, if that is a string. */
  readArgument(command: unknown, bytes: Uint8Array, start: number, end: number): unknown;
}

export interface Cursor {
  readonly view: DataView;
  /** The view's length, which is slow to ask for. */
  readonly end: number;
  position: number;
}

// msgpackr's own reader cannot be told to refuse extensions, and takes several times as long over a stream. The state
// is in the module, since that is fastest and decoding never yields.
const NO_BYTES: Uint8Array = new Uint8Array(0);
const NO_VIEW: DataView = new DataView(NO_BYTES.buffer);
let bytes = NO_BYTES;
let view = NO_VIEW;
let position = 0;
let end = 0;
let depthLimit = 0;
let valuesLeft = 0;
let streams: StreamReader | undefined;
/** How many maps are open, and the key that the outermost is at. */
let openMaps = 0;
let outermostKey = '';
let payloads: Iterator<Uint8Array, undefined> | undefined;

/** Unpacks exactly one value of plain MessagePack. Binary fields are views of `source`, and every integer is a number. */
export function decode(source: Uint8Array, options?: DecodeOptions): unknown {
  bytes = source;
  view = new DataView(source.buffer, source.byteOffset, source.length);
  position = 0;
  end = source.length;
  depthLimit = options?.maxDepth ?? DEFAULT_DEPTH;
  valuesLeft = options?.maxValues ?? 2 ** 30 - 1;
  payloads = options?.payloads?.values();
  streams = options?.streams;
  openMaps = 0;
  try {
    const value = readValue(0);
    if (position < end) throw malformed(position, 'more bytes follow the value. Send one value in each message');
    return value;
  } catch (error) {
    // The stack can run out before a limit that the operator has raised.
    throw error instanceof RangeError ? tooDeep('deeper than can be read') : error;
  } finally {
    bytes = NO_BYTES;
    view = NO_VIEW;
    payloads = undefined;
  }
}

export function malformed(offset: number, cause: string): SnapwireError {
  return new SnapwireError('invalid-message', `The MessagePack is malformed at byte ${offset}: ${cause}.`);
}

function tooDeep(how: string): SnapwireError {
  return new SnapwireError('limit-exceeded', `The MessagePack nests ${how} at byte ${position}. Use less nesting.`);
}

/** Steps over `count` bytes, and tells where they start. */
function take(count: number): number {
  const start = position;
  if (count > end - start) throw malformed(start, `it is cut short, with ${end - start} bytes left of ${count}`);
  position = start + count;
  return start;
}

function readValue(depth: number): unknown {
  const type = bytes[take(1)];
  if (type < 0x80) return type;
  if (type < 0x90) return readMap(type - 0x80, depth + 1);
  if (type < 0xa0) return readArray(type - 0x90, depth + 1);
  if (type < 0xc0) return readString(type - 0xa0);
  if (type >= 0xe0) return type - 0x100;
  return readTagged(type, depth);
}

// prettier-ignore
function readTagged(type: number, depth: number): unknown {
  switch (type) {
    case 0xc0: return null;
    case 0xc1: throw malformed(position - 1, 'no value starts with 0xc1');
    case 0xc2: return false;
    case 0xc3: return true;
    case 0xc4: return readBinary(bytes[take(1)]);
    case 0xc5: return readBinary(view.getUint16(take(2)));
    case 0xc6: {
      const length = view.getUint32(take(4));
      return (length === 0 && payloads?.next().value) || readBinary(length);
    }
    case 0xca: return view.getFloat32(take(4));
    case 0xcb: return view.getFloat64(take(8));
    case 0xcc: return bytes[take(1)];
    case 0xcd: return view.getUint16(take(2));
    case 0xce: return view.getUint32(take(4));
    case 0xcf: return Number(view.getBigUint64(take(8)));
    case 0xd0: return view.getInt8(take(1));
    case 0xd1: return view.getInt16(take(2));
    case 0xd2: return view.getInt32(take(4));
    case 0xd3: return Number(view.getBigInt64(take(8)));
    case 0xd9: return readString(bytes[take(1)]);
    case 0xda: return readString(view.getUint16(take(2)));
    case 0xdb: return readString(view.getUint32(take(4)));
    case 0xdc: return readArray(view.getUint16(take(2)), depth + 1);
    case 0xdd: return readArray(view.getUint32(take(4)), depth + 1);
    case 0xde: return readMap(view.getUint16(take(2)), depth + 1);
    case 0xdf: return readMap(view.getUint32(take(4)), depth + 1);
    default:
      throw malformed(
        position - 1,
        'it has an extension type, such as a date, an undefined or a msgpackr record. Send plain MessagePack ' +
          '(with msgpackr, set useRecords: false)',
      );
  }
}

function readBinary(length: number): Uint8Array {
  return bytes.subarray(take(length), position);
}

function enter(items: number, depth: number): void {
  if (depth > depthLimit) throw tooDeep(`more than ${depthLimit} arrays and maps`);
  if (items > end - position) {
    throw malformed(position, `it is cut short, with ${end - position} bytes left for ${items} values`);
  }
  if ((valuesLeft -= items) < 0) throw new SnapwireError('limit-exceeded', 'This message holds too many values.');
}

function readArray(length: number, depth: number): unknown[] {
  enter(length, depth);
  const list = length <= LONGEST_LIST && length > 0 ? readNumbers(length) : undefined;
  if (list !== undefined) return list;
  // A literal is allocated once, at its size. Most commands have these lengths.
  if (length === 3) return [readValue(depth), readValue(depth), readValue(depth)];
  if (length === 2) return [readValue(depth), readValue(depth)];
  if (length === 1) return [readValue(depth)];
  // Growing as values arrive keeps nested arrays that all lie about their length from costing memory.
  const array: unknown[] = [];
  for (let index = 0; index < length; index++) array.push(readValue(depth));
  return array;
}

function readStream(depth: number, reader: StreamReader): unknown {
  const type = bytes[position];
  if (type >> 4 !== 9 && type !== 0xdc && type !== 0xdd) return readValue(depth);
  position++;
  const length = type === 0xdc ? view.getUint16(take(2)) : type === 0xdd ? view.getUint32(take(4)) : type & 15;
  enter(length, depth + 1);
  const cursor = { view, end, position };
  const items: unknown[] = [];
  for (let index = 0; index < length;) {
    cursor.position = position;
    const run = reader.readRun(cursor, length - index);
    position = cursor.position;
    items.push(run ?? readCommand(depth + 1, reader));
    index += run?.count ?? 1;
  }
  return items;
}

function readCommand(depth: number, reader: StreamReader): unknown {
  const length = bytes[position] - 0x90;
  if ((length !== 3 && length !== 4) || bytes[position + 1] >> 5 !== 5) return readValue(depth);
  position++;
  enter(length, depth + 1);
  const name = readValue(depth + 1);
  const first = readArgument(name, depth + 1, reader);
  if (length === 3) return [name, first, readValue(depth + 1)];
  return [name, first, readValue(depth + 1), readValue(depth + 1)];
}

function readArgument(command: unknown, depth: number, reader: StreamReader): unknown {
  const type = bytes[position];
  if (type >> 5 !== 5 && (type < 0xd9 || type > 0xdb)) return readValue(depth);
  const before = position++;
  const length =
    type < 0xd9
      ? type & 31
      : type === 0xd9
        ? bytes[take(1)]
        : type === 0xda
          ? view.getUint16(take(2))
          : view.getUint32(take(4));
  const read = reader.readArgument(command, bytes, take(length), position);
  if (read !== undefined) return read;
  position = before;
  return readValue(depth);
}

/** A matrix. */
const LONGEST_LIST = 16;
/** It holds fractions from the start, so that V8 keeps it, and its slices, as unboxed doubles. */
const numbers = Array.from({ length: LONGEST_LIST }, () => 0.5);

/**
 * Reads a point, a rect or a colour, or reads nothing if it is something else. Once code has met one such array of boxed
 * numbers, V8 boxes every later one that passes through it, so all must come this way.
 */
function readNumbers(length: number): number[] | undefined {
  const after = readInto(view, position, end, numbers, 0, length);
  if (after < 0) return undefined;
  position = after;
  if (length === 4) return [numbers[0], numbers[1], numbers[2], numbers[3]];
  return length === 2 ? [numbers[0], numbers[1]] : numbers.slice(0, length);
}

/** Reads numbers of up to 32 bits, or doubles, into a list. It tells where they end, or gives -1. */
export function readInto(
  data: DataView,
  start: number,
  size: number,
  list: number[],
  first: number,
  count: number,
): number {
  let at = start;
  for (let index = first; index < first + count; index++) {
    if (at >= size) return -1;
    const type = data.getUint8(at++);
    if (type < 0x80 || type >= 0xe0) {
      list[index] = (type << 24) >> 24;
    } else if (type === 0xca && at + 4 <= size) {
      list[index] = data.getFloat32(at);
      at += 4;
    } else if (type === 0xcb && at + 8 <= size) {
      list[index] = data.getFloat64(at);
      at += 8;
    } else if ((type === 0xcd || type === 0xd1) && at + 2 <= size) {
      list[index] = type === 0xcd ? data.getUint16(at) : data.getInt16(at);
      at += 2;
    } else if ((type === 0xcc || type === 0xd0) && at < size) {
      list[index] = type === 0xcc ? data.getUint8(at) : data.getInt8(at);
      at += 1;
    } else if ((type === 0xce || type === 0xd2) && at + 4 <= size) {
      list[index] = type === 0xce ? data.getUint32(at) : data.getInt32(at);
      at += 4;
    } else {
      return -1;
    }
  }
  return at;
}

function readMap(size: number, depth: number): Record<string, unknown> {
  enter(2 * size, depth);
  const map: Record<string, unknown> = {};
  const level = openMaps++;
  const read = level === 0 || (level === 2 && outermostKey === 'resources') ? streams : undefined;
  for (let index = 0; index < size; index++) {
    const start = position;
    const key = readValue(depth);
    if (typeof key !== 'string') throw malformed(start, "a map's key is not a string");
    if (level === 0) outermostKey = key;
    const value = read !== undefined && key === 'commands' ? readStream(depth, read) : readValue(depth);
    if (key !== '__proto__') map[key] = value;
    else Object.defineProperty(map, key, { value, enumerable: true, writable: true, configurable: true });
  }
  openMaps--;
  return map;
}

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const SHORT = 32;
const CACHE_SIZE = 2048;
const cachedStrings = new Array<string>(CACHE_SIZE).fill('');
const cachedLengths = new Uint8Array(CACHE_SIZE);
const cachedBytes = new Uint8Array(CACHE_SIZE * SHORT);
const cachedView = new DataView(cachedBytes.buffer);

/** Names, keys and colours repeat, so short strings come from a cache, and are compared four bytes at a time. */
function readString(length: number): string {
  const start = take(length);
  if (length === 0) return '';
  if (length > SHORT) return decodeUtf8(start);
  const source = bytes;
  const data = view;
  const last = length - 4;
  let hash = length;
  if (last < 0) {
    hash |= (source[start] << 8) | (source[start + (length >> 1)] << 16) | (source[start + length - 1] << 24);
  } else {
    for (let at = 0; at < last; at += 4) hash = Math.imul(hash ^ data.getInt32(start + at, true), 0x2c1b3c6d);
    hash ^= data.getInt32(start + last, true);
  }
  const entry = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> 21;
  const cached = entry * SHORT;
  let same = cachedLengths[entry] === length;
  if (last < 0) {
    for (let at = 0; same && at < length; at++) same = source[start + at] === cachedBytes[cached + at];
  } else {
    for (let at = 0; same && at < last; at += 4) {
      same = data.getInt32(start + at, true) === cachedView.getInt32(cached + at, true);
    }
    same &&= data.getInt32(start + last, true) === cachedView.getInt32(cached + last, true);
  }
  return same ? cachedStrings[entry] : remember(entry, start, length);
}

function remember(entry: number, start: number, length: number): string {
  const codes: number[] = [];
  for (let at = start; at < position && bytes[at] < 0x80; at++) codes.push(bytes[at]);
  const text = codes.length === length ? String.fromCharCode(...codes) : decodeUtf8(start);
  for (let at = 0; at < length; at++) cachedBytes[entry * SHORT + at] = bytes[start + at];
  cachedLengths[entry] = length;
  return (cachedStrings[entry] = text);
}

function decodeUtf8(start: number): string {
  try {
    return utf8.decode(bytes.subarray(start, position));
  } catch {
    throw malformed(start, 'a string is not UTF-8. Send other bytes as binary');
  }
}
