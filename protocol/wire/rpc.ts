// The envelopes of MessagePack-RPC.
import { SnapwireError, quote, type WireError } from '../errors.js';
import { decode, encode } from './messagepack.js';

const REQUEST = 0;
export const REPLY = 1;
const NOTIFICATION = 2;

export type Envelope =
  | { readonly type: typeof REQUEST; readonly id: number; readonly method: string }
  | { readonly type: typeof REPLY; readonly id: number }
  | { readonly type: typeof NOTIFICATION; readonly id?: undefined; readonly method: string }
  /** Not a message. The id is there if it could be read. */
  | { readonly type: 'invalid'; readonly id: number | null; readonly error: SnapwireError };

const SHAPES = 'A request is [0, id, method, [parameter]], and a notification is [2, method, [parameter]].';
const LONGEST_METHOD = 255;

const invalid = (id: number | null, cause: string): Envelope => ({
  type: 'invalid',
  id,
  error: new SnapwireError('invalid-message', `${cause} ${SHAPES}`),
});

/** Reads what a message is, in a time that does not depend on its size, and leaves the parameter unread. */
export function peekEnvelope(message: Uint8Array): Envelope {
  let position = 0;
  const unsigned = (size: number): number => {
    let value = 0;
    for (let count = 0; count < size; count++) value = value * 256 + message[position++];
    return value;
  };
  const wholeFloat = (size: 4 | 8): number => {
    if (position + size > message.length) return NaN;
    const bytes = new DataView(message.buffer, message.byteOffset + position, size);
    const value = size === 4 ? bytes.getFloat32(0) : bytes.getFloat64(0);
    position += size;
    return Number.isInteger(value) && value >= 0 ? Math.abs(value) : NaN;
  };
  const naturalNumber = (): number => {
    const type = message[position++];
    if (type < 0x80) return type;
    if (type === 0xca || type === 0xcb) return wholeFloat(type === 0xca ? 4 : 8);
    const signedAndPositive = type >= 0xd0 && type <= 0xd3 && message[position] < 0x80;
    return (type >= 0xcc && type <= 0xcf) || signedAndPositive ? unsigned(1 << (type & 3)) : NaN;
  };
  const name = (): string | undefined => {
    const start = position++;
    const type = message[start];
    const length = type >> 5 === 5 ? type & 31 : type >= 0xd9 && type <= 0xdb ? unsigned(1 << (type - 0xd9)) : NaN;
    if (!(length <= LONGEST_METHOD)) return undefined;
    try {
      return decode(message.subarray(start, position + length)) as string;
    } catch {
      return undefined;
    }
  };

  const first = message[position++];
  const length = first >> 4 === 9 ? first & 15 : first === 0xdc ? unsigned(2) : first === 0xdd ? unsigned(4) : NaN;
  if (Number.isNaN(length)) return invalid(null, 'The message is not a MessagePack array.');
  const type = naturalNumber();
  if (type !== REQUEST && type !== REPLY && type !== NOTIFICATION) {
    return invalid(null, 'The message does not start with 0, 1 or 2.');
  }
  const id = type === NOTIFICATION ? null : naturalNumber();
  if (id !== null && !Number.isSafeInteger(id)) return invalid(null, 'The id is not a whole number from 0 up.');
  if (length !== (id === null ? 3 : 4))
    return invalid(type === REQUEST ? id : null, `The message has ${length} items.`);
  if (type === REPLY) return { type, id: id! };
  const method = name();
  if (method === undefined) return invalid(id, `The method is not a string of at most ${LONGEST_METHOD} bytes.`);
  return id === null ? { type: NOTIFICATION, method } : { type: REQUEST, id, method };
}

/** The parameter of a decoded request or notification. Leaving it out, or giving nil, is the same as giving `{}`. */
export function parameterOf(message: unknown): unknown {
  const list = (message as unknown[]).at(-1);
  if (list === null) return {};
  if (Array.isArray(list) && list.length <= 1) return list[0] ?? {};
  throw new SnapwireError('invalid-message', `Expected an array of one parameter, but got ${quote(list)}. ${SHAPES}`);
}

function encodeRequest(id: number, method: string, parameter: unknown): Uint8Array {
  return encode([REQUEST, id, method, [parameter]]);
}

export function encodeNotification(method: string, parameter: unknown): Uint8Array {
  return encode([NOTIFICATION, method, [parameter]]);
}

export function encodeRefusal(id: number | null, error: WireError): Uint8Array {
  const { code, message, path } = error;
  return encode([REPLY, id === null ? null : asInteger(id), { code, message, path: path || undefined }, null]);
}

/** All of a successful reply but its result, which is written after it. */
export function encodeReplyStart(id: number): Uint8Array {
  return encode([REPLY, asInteger(id), null, null]).subarray(0, -1);
}

/** msgpackr writes numbers past 32 bits as floats, and a client looks for the integer that it sent. */
function asInteger(id: number): number | bigint {
  return id < 2 ** 32 ? id : BigInt(id);
}

/** All of a request, or without an id a notification, but its parameter, which is written after it. */
export function encodeCallStart(method: string, id?: number): Uint8Array {
  const message = id === undefined ? encodeNotification(method, null) : encodeRequest(id, method, null);
  return message.subarray(0, -1);
}
