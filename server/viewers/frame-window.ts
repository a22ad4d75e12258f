/** Frames that any page may have yet to show: one on its way while it decodes another. */
export const LEAST_CREDITS = 2;
/** Enough for 60 frames a second over a round trip of 230 ms. */
export const MOST_CREDITS = 16;

const FRAME_MS = 1000 / 60;
/** What may be in flight before the link's rate is known, as with TCP's initial window. */
const INITIAL_BYTES = 32_000;
/** How far the bytes in flight may exceed what a round trip has delivered. Above 1, so that the window can grow. */
const GAIN = 1.5;

interface Packet {
  readonly time: number;
  readonly bytes: number;
}

const bytesOf = (packets: readonly Packet[]): number => packets.reduce((sum, { bytes }) => sum + bytes, 0);

/** Keeps enough frames in flight to fill a long link, and not so many that they queue on a narrow one. Times are in ms. */
export class FrameWindow {
  readonly #inFlight: Packet[] = [];
  /** Those that were shown within one round trip of the latest. */
  #delivered: Packet[] = [];
  /** The shortest so far, since longer ones include time spent in a queue. */
  #roundTrip?: number;

  constructor(private readonly mostCredits: number) {}

  get isOpen(): boolean {
    const frames = this.#inFlight.length;
    if (frames < LEAST_CREDITS) return true;
    const credits = Math.min(this.mostCredits, LEAST_CREDITS + Math.floor((this.#roundTrip ?? 0) / FRAME_MS));
    return frames < credits && bytesOf(this.#inFlight) < Math.max(INITIAL_BYTES, GAIN * bytesOf(this.#delivered));
  }

  sent(bytes: number, time: number): void {
    this.#inFlight.push({ time, bytes });
  }

  shown(time: number): void {
    const frame = this.#inFlight.shift();
    if (!frame) return;
    const roundTrip = (this.#roundTrip = Math.min(this.#roundTrip ?? Infinity, time - frame.time));
    this.#delivered = [...this.#delivered.filter((each) => time - each.time < roundTrip), { time, bytes: frame.bytes }];
  }
}
