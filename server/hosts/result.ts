import type { z } from 'zod';
import { SnapwireError } from '../../protocol/errors.js';
import { SLOT_BYTES, type HostHead } from '../../protocol/internal/host-link.js';
import { decode, encode } from '../../protocol/wire/messagepack.js';
import type { SharedBytes } from '../../protocol/methods/transport.js';
import { asBinary, fillHoles, scanSkeleton, totalLength } from '../../protocol/wire/payloads.js';
import type { FrameMemory } from './frame-memory.js';

type Places = Extract<HostHead, { kind: 'result' }>['payloads'];

/** Far more than any result that the server reads for itself, and too few to stall it or to fill its heap. */
const VALUES_TO_DECODE = 200_000;

/** A host's result, checked to be one plain value but not unpacked. Whoever gets it must `release` it. */
export class HostResult {
  private readonly skeleton: Uint8Array;
  private readonly holes: number[];
  private readonly values: number;
  private readonly payloads: Uint8Array[];
  private released = false;
  /** Whether any of it lies in shared memory. */
  readonly shared: boolean;
  readonly byteLength: number;

  /** Throws if the host's description of the result is inconsistent. */
  constructor(
    private readonly places: Places,
    body: Uint8Array,
    private readonly memory: FrameMemory,
    private readonly slot: number | undefined,
  ) {
    let position = 0;
    this.payloads = places.map(({ offset, length }) => {
      if (offset === undefined) return body.subarray(position, (position += length));
      if (slot === undefined) throw new RangeError('a payload lies in a slot that was not lent');
      return memory.view(slot, offset, length);
    });
    this.skeleton = body.subarray(position);
    ({ holes: this.holes, values: this.values } = scanSkeleton(this.skeleton));
    if (this.holes.length !== places.length) throw new RangeError('the payloads do not match the holes');
    this.shared = places.some(({ offset }) => offset !== undefined);
    this.byteLength = this.skeleton.length + totalLength(this.payloads);
    if (this.byteLength - body.length > SLOT_BYTES) throw new RangeError('the payloads are larger than their slot');
  }

  /** The result as plain MessagePack, in pieces; or, `byReference`, with a range of the shared file for each payload. */
  pieces(byReference = false): Uint8Array[] {
    return fillHoles(this.skeleton, this.holes, (index) => {
      const { offset, length } = this.places[index];
      if (!byReference || offset === undefined) return asBinary(this.payloads[index]);
      return [encode({ offset: this.slot! * SLOT_BYTES + offset, length } satisfies SharedBytes)];
    });
  }

  /** The result unpacked. Its binary fields are valid until `release`. */
  value(): unknown {
    if (this.values > VALUES_TO_DECODE) throw new SnapwireError('internal-error', "The host's result is too large.");
    return decode(this.skeleton, { payloads: this.payloads });
  }

  /** With `keepPages`, a client that has the shared file open can still read it. */
  release(keepPages = false): void {
    if (this.released) return;
    this.released = true;
    if (this.slot !== undefined) this.memory.giveBack(this.slot, keepPages);
  }
}

/** Validates a value that came from a host. */
export function fromHost<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const parsed = schema.safeParse(value);
  if (!parsed.success) throw new SnapwireError('internal-error', "The host's result has the wrong form.");
  return parsed.data;
}
