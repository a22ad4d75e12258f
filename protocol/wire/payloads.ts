// Large binary fields travel beside their MessagePack, never inside it. A value is packed as a skeleton with a hole
// for each payload, and the pieces are written one after another, so that the reader sees plain MessagePack.
import { malformed } from './messagepack-reader.js';
import { encode } from './messagepack.js';

/** Below this size a copy is cheaper than a piece of its own. */
const PAYLOAD_BYTES = 8192;
/** Any more are packed into the skeleton. */
export const MOST_PAYLOADS = 4096;
/** As deep as `damage[0].data`. */
const PAYLOAD_DEPTH = 3;
/** An empty `bin 32`, which msgpackr never writes for itself. */
const HOLE = Uint8Array.of(0xc6, 0, 0, 0, 0);

export interface SplitValue {
  readonly skeleton: readonly Uint8Array[];
  readonly payloads: readonly Uint8Array[];
}

export function splitPayloads(value: unknown): SplitValue {
  const skeleton: Uint8Array[] = [];
  const payloads: Uint8Array[] = [];
  const add = (item: unknown, depth: number): void => {
    if (payloads.length === MOST_PAYLOADS || !holdsPayload(item, depth)) {
      skeleton.push(encode(item));
    } else if (item instanceof Uint8Array) {
      skeleton.push(HOLE);
      payloads.push(item);
    } else if (Array.isArray(item)) {
      skeleton.push(header(0xdd, item.length));
      for (const member of item) add(member, depth - 1);
    } else {
      const entries = Object.entries(item as object).filter(([, member]) => member !== undefined);
      skeleton.push(header(0xdf, entries.length));
      for (const [key, member] of entries) {
        skeleton.push(encode(key));
        add(member, depth - 1);
      }
    }
  };
  add(value, PAYLOAD_DEPTH);
  return { skeleton, payloads };
}

function holdsPayload(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (value instanceof Uint8Array) return value.length >= PAYLOAD_BYTES;
  return depth > 0 && Object.values(value).some((member) => holdsPayload(member, depth - 1));
}

function header(type: number, length: number): Uint8Array {
  return Uint8Array.of(type, length >>> 24, length >>> 16, length >>> 8, length);
}

/** The pieces that stand for a payload in a message. */
export function asBinary(payload: Uint8Array): Uint8Array[] {
  return [header(0xc6, payload.length), payload];
}

/** The pieces of a whole value: the skeleton, with each hole replaced by its filling. */
export function fillHoles(
  skeleton: Uint8Array,
  holes: readonly number[],
  filling: (index: number) => Uint8Array[],
): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  let start = 0;
  holes.forEach((hole, index) => {
    pieces.push(skeleton.subarray(start, hole), ...filling(index));
    start = hole + HOLE.length;
  });
  pieces.push(skeleton.subarray(start));
  return pieces;
}

/** The same bytes, with small pieces joined: each piece of a write costs Node more than copying kilobytes does. */
export function joinSmall(pieces: readonly Uint8Array[], allocate: (length: number) => Uint8Array): Uint8Array[] {
  const joined: Uint8Array[] = [];
  for (let start = 0, end = 0; start < pieces.length; start = end) {
    let length = 0;
    while (end < pieces.length && pieces[end].length < PAYLOAD_BYTES) length += pieces[end++].length;
    if (end === start) joined.push(pieces[end++]);
    if (length === 0) continue;
    const whole = allocate(length);
    for (let index = start, at = 0; index < end; at += pieces[index++].length) whole.set(pieces[index], at);
    joined.push(whole);
  }
  return joined;
}

export function totalLength(pieces: readonly Uint8Array[]): number {
  return pieces.reduce((sum, piece) => sum + piece.length, 0);
}

/** The bytes that follow each type from 0xc0 up: a length or a number. Extension types have -1. */
const OPERAND_BYTES = [
  0, -1, 0, 0, 1, 2, 4, -1, -1, -1, 4, 8, 1, 2, 4, 8, 1, 2, 4, 8, -1, -1, -1, -1, -1, 1, 2, 4, 2, 4, 2, 4,
];

/** Checks that a skeleton is exactly one plain value, without building it, and finds its holes. */
export function scanSkeleton(skeleton: Uint8Array): { holes: number[]; values: number } {
  const holes: number[] = [];
  let position = 0;
  let values = 0;
  let expected = 1;
  for (; values < expected && position < skeleton.length; values++) {
    const start = position++;
    const type = skeleton[start];
    if (type < 0x80 || type >= 0xe0) continue;
    if (type < 0x90) expected += 2 * (type - 0x80);
    else if (type < 0xa0) expected += type - 0x90;
    else if (type < 0xc0) position += type - 0xa0;
    else {
      const operand = OPERAND_BYTES[type - 0xc0];
      if (operand < 0) throw malformed(start, 'it has an extension type');
      position += operand;
      if (type > 0xc6 && type < 0xd9) continue;
      let length = 0;
      for (let at = start + 1; at < position; at++) length = length * 256 + (skeleton[at] ?? 0);
      if (type >= 0xde) expected += 2 * length;
      else if (type >= 0xdc) expected += length;
      else if (type === 0xc6 && length === 0) holes.push(start);
      else position += length;
    }
  }
  if (values < expected || position !== skeleton.length) throw malformed(position, 'it is not exactly one value');
  return { holes, values };
}
