// What passes between the server and a host. Each message is two 32-bit lengths, a head in MessagePack, and a body.
// This is private to one build, and may change at any time.
import { z } from 'zod';
import { SnapwireError, errorCatalogue, type ErrorCode, type WireError } from '../errors.js';
import type { Limits } from '../limits.js';
import { decode, encode } from '../wire/messagepack.js';
import { MOST_PAYLOADS, totalLength } from '../wire/payloads.js';

export const LINK_FD = 3;

/** Memory that both sides map: slots of one size, which cost only the pages that have been written. */
export const FRAME_MEMORY_FD = 4;
export const SLOT_BYTES = 64 * 2 ** 20;
export const SLOTS = 4;
/** What a host reserves beside them for the cpu back end's layers, textures and caches. */
export const KERNEL_BYTES = 448 * 2 ** 20;

/** How many of a host's `ask`s may be unanswered. Past that, the oldest is forgotten at both ends. */
export const OPEN_QUESTIONS = 4096;

export interface HostRequest {
  readonly method: string;
  /** What the body is: a client's whole MessagePack-RPC message, only a parameter, or a scene as a `.node` file. */
  readonly encoding: 'rpc' | 'msgpack' | 'json' | 'node';
  /** Fields that replace the parameter's own, from a URL's query. */
  readonly overrides?: Record<string, unknown>;
  /** Makes the result binary, holding JSON text, so that the server never has to unpack it. */
  readonly replyAsJson?: boolean;
  /** The slot that the host may write while it serves this request. */
  readonly slot?: number;
}

export type ServerHead =
  /** A `nested` one is made from inside a callback, and is served while the request that called back waits. */
  | { readonly kind: 'request' | 'nested'; readonly id: number; readonly request: HostRequest }
  /** The body is the client's whole reply to a `call` or an `ask`. */
  | { readonly kind: 'answer'; readonly id: number };

const count = z.int().min(0);
const name = z.string().max(255);
const errorSchema = z.object({
  code: z.enum(Object.keys(errorCatalogue) as ErrorCode[]),
  message: z.string(),
  path: z.string().optional(),
});

const hostInfoSchema = z.object({ gtk: name, renderer: z.enum(['cairo', 'gl', 'vulkan']) });
export type HostInfo = z.output<typeof hostInfoSchema>;

const otherHeadSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('ready'), info: hostInfoSchema }),
  z.object({ kind: z.literal('failed'), error: errorSchema }),
  z.object({ kind: z.literal('error'), id: count, error: errorSchema }),
  // The body of the rest is the parameter. The host blocks on a `call`, and goes on working after an `ask`.
  z.object({ kind: z.literal('call'), id: count.max(2 ** 32 - 1), method: name }),
  z.object({ kind: z.literal('ask'), id: count.max(2 ** 32 - 1), method: name }),
  z.object({ kind: z.literal('notify'), method: name }),
  z.object({ kind: z.literal('event'), event: name }),
]);

/** The body is the payloads that have no `offset` into the slot, and then the skeleton. */
interface ResultHead {
  readonly kind: 'result';
  readonly id: number;
  readonly payloads: readonly { readonly length: number; readonly offset?: number }[];
}
export type HostHead = ResultHead | z.output<typeof otherHeadSchema>;

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;

/** Throws unless a host's head has the form that it should. Every request ends in a result, so that is spared Zod. */
export function readHostHead(value: unknown): HostHead {
  const head = value as ResultHead | null;
  if (head?.kind !== 'result') return otherHeadSchema.parse(value);
  const { id, payloads } = head;
  const isPlace = (place: ResultHead['payloads'][number] | null): boolean =>
    isCount(place?.length) && (place?.offset === undefined || isCount(place.offset));
  if (isCount(id) && Array.isArray(payloads) && payloads.length <= MOST_PAYLOADS && payloads.every(isPlace))
    return head;
  throw new Error('the head of a result is malformed');
}

/** The most bytes in a result: the largest image as raw pixels, and a message around it. */
export function resultLimit(limits: Limits): number {
  return Math.min(4 * limits.imagePixels + Math.max(limits.messageBytes, 2 ** 26), 2 ** 31);
}

const HEAD_LIMIT = 2 ** 18;

/** Keeps an error well within a head, whatever went into its message. */
export function shorten({ code, message, path }: WireError): WireError {
  return { code, message: message.slice(0, 2 ** 14), path: path?.slice(0, 2 ** 16) };
}

/** The pieces to write, in order. The body is not copied. */
export function linkMessage(head: ServerHead | HostHead, body: readonly Uint8Array[] = []): Uint8Array[] {
  const packed = encode(head);
  const lengths = new Uint8Array(8);
  const bodyLength = totalLength(body);
  for (let index = 0; index < 4; index++) {
    lengths[index] = packed.length >>> (8 * index);
    lengths[4 + index] = bodyLength >>> (8 * index);
  }
  return [lengths, packed, ...body];
}

export interface LinkMessage<Head = unknown> {
  readonly head: Head;
  readonly body: Uint8Array;
}

/** Cuts a stream into messages. Each has memory of its own, so a chunk's buffer can be reused. */
export class LinkReader {
  private readonly lengths = new Uint8Array(8);
  private readonly lengthView = new DataView(this.lengths.buffer);
  private target = this.lengths;
  private filled = 0;

  constructor(
    private readonly bodyLimit: number,
    private readonly onMessage: (message: LinkMessage) => void,
  ) {}

  push(chunk: Uint8Array): void {
    for (let position = 0; position < chunk.length;) {
      const piece = chunk.subarray(position, position + this.target.length - this.filled);
      this.target.set(piece, this.filled);
      position += piece.length;
      this.filled += piece.length;
      if (this.filled === this.target.length) this.advance();
    }
  }

  private advance(): void {
    const headLength = this.lengthView.getUint32(0, true);
    const bodyLength = this.lengthView.getUint32(4, true);
    const full = this.target;
    this.filled = 0;
    if (full !== this.lengths) {
      this.target = this.lengths;
      this.onMessage({ head: decode(full.subarray(0, headLength)), body: full.subarray(headLength) });
    } else if (headLength === 0 || headLength > HEAD_LIMIT || bodyLength > this.bodyLimit) {
      throw new SnapwireError(
        'invalid-message',
        `A head of ${headLength} bytes with a body of ${bodyLength} is past the limits.`,
      );
    } else {
      this.target = new Uint8Array(headLength + bodyLength);
    }
  }
}
