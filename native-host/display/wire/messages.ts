// Wayland's wire format: 32-bit words in the machine's byte order, which is little-endian wherever a host runs.

/** Wayland's argument types, as values. An object is its id, and 0 is null. */
interface Values {
  int: number;
  uint: number;
  fixed: number;
  string: string;
  'string?': string | null;
  object: number;
  'object?': number;
  new_id: number;
  array: Uint8Array;
  fd: number;
}

export type Signature = readonly (keyof Values)[];
export type Value = Values[keyof Values];
export type Arguments<Types extends Signature> = {
  -readonly [Index in keyof Types]: Values[Types[Index] & keyof Values];
};

/** The codes of `wl_display.error`. */
export const displayErrors = { invalidObject: 0, invalidMethod: 1, implementation: 3 } as const;

/** Ends the connection that it arose on, and no other. */
export class ProtocolError extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Message {
  readonly id: number;
  readonly opcode: number;
  readonly body: Buffer;
}

export const HEADER_BYTES = 8;
/** libwayland ends a connection on a longer message. */
const MAX_MESSAGE_BYTES = 4096;

const padded = (length: number): number => Math.ceil(length / 4) * 4;
const malformed = (cause: string): ProtocolError => new ProtocolError(displayErrors.invalidMethod, cause);

/** The message at the start of `bytes`, or undefined until all of it has arrived. */
export function firstMessage(bytes: Buffer): Message | undefined {
  if (bytes.length < HEADER_BYTES) return undefined;
  const size = bytes.readUInt16LE(6);
  if (size < HEADER_BYTES || size % 4 !== 0) throw malformed(`a message cannot be ${size} bytes long`);
  if (bytes.length < size) return undefined;
  return { id: bytes.readUInt32LE(0), opcode: bytes.readUInt16LE(4), body: bytes.subarray(HEADER_BYTES, size) };
}

/** Descriptors travel beside the bytes, in order: each `fd` is taken from the front of `descriptors`. */
export function decodeArguments(signature: Signature, body: Buffer, descriptors: number[]): Value[] {
  let offset = 0;
  const take = (length: number): Buffer => {
    if (offset + length > body.length) throw malformed('a message ends before its arguments do');
    const bytes = body.subarray(offset, offset + length);
    offset += padded(length);
    return bytes;
  };
  let descriptorCount = 0;
  const values = signature.map((type): Value => {
    if (type === 'fd') {
      if (descriptorCount === descriptors.length) throw malformed('a message came without its descriptor');
      return descriptors[descriptorCount++];
    }
    const word = take(4).readUInt32LE();
    if (word === 0 && (type === 'string' || type === 'object' || type === 'new_id')) {
      throw malformed(`an argument of type ${type} is null`);
    }
    switch (type) {
      case 'int':
        return word | 0;
      case 'fixed':
        return (word | 0) / 256;
      case 'array':
        return Uint8Array.from(take(word));
      case 'string':
      case 'string?':
        return word === 0 ? null : take(word).toString('utf8', 0, word - 1);
      default:
        return word;
    }
  });
  // Until here they stay in the queue, which is closed with the connection.
  descriptors.splice(0, descriptorCount);
  return values;
}

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeInt32LE(value | 0);
  return bytes;
}

function counted(bytes: Uint8Array): Uint8Array[] {
  return [word(bytes.length), bytes, new Uint8Array(padded(bytes.length) - bytes.length)];
}

export function encodeMessage(
  id: number,
  opcode: number,
  signature: Signature,
  values: readonly Value[],
): { bytes: Buffer; descriptors: number[] } {
  const pieces = values.flatMap((value, index) => {
    if (value === null) return [word(0)];
    if (typeof value === 'string') return counted(Buffer.from(`${value}\0`));
    if (typeof value !== 'number') return counted(value);
    return signature[index] === 'fd' ? [] : [word(signature[index] === 'fixed' ? Math.round(value * 256) : value)];
  });
  const bytes = Buffer.concat([word(id), word(opcode), ...pieces]);
  if (bytes.length > MAX_MESSAGE_BYTES) {
    throw new RangeError(`A Wayland message holds ${MAX_MESSAGE_BYTES} bytes, and this one has ${bytes.length}.`);
  }
  bytes.writeUInt16LE(bytes.length, 6);
  return { bytes, descriptors: values.filter((_, index) => signature[index] === 'fd') as number[] };
}
