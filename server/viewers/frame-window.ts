/** Frames that any page may have yet to show: one on its way while it decodes another. */
export const LEAST_CREDITS = 2;
/** Enough for 60 frames a second over a round trip of 230 ms. */
export const MOST_CREDITS = 16;

const FRAME_MS = 1000 / 60;
/** What may be in flight before the link's rate is known, as with TCP's initial window. */
const INITIAL_BYTES = 32_000;
/** How far the bytes in flight may exceed what a round trip has delivered. Above 1, so that the window can grow. */
const GAIN = 1.5;

/** A frame up to this size times the link's latency, and a larger one its rate. */
const SMALL_BYTES = 16_000;
/** Bytes a millisecond, which is 32 Mbit/s. A faster link gets exact frames only. */
const FAST_RATE = 4000;
/** The longest that a frame should keep a slow link busy. */
const BUDGET_MS = 100;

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
  #latency?: number;
  #lastShown = 0;
  /** Bytes a millisecond. */
  #rate = Infinity;

  constructor(private readonly mostCredits: number) {}

  get isOpen(): boolean {
    const frames = this.#inFlight.length;
    if (frames < LEAST_CREDITS) return true;
    const credits = Math.min(this.mostCredits, LEAST_CREDITS + Math.floor((this.#roundTrip ?? 0) / FRAME_MS));
    return frames < credits && bytesOf(this.#inFlight) < Math.max(INITIAL_BYTES, GAIN * bytesOf(this.#delivered));
  }

  /** The bytes that a frame should stay within, on a link that has shown itself slow. */
  get budget(): number | undefined {
    return this.#rate < FAST_RATE ? Math.max(2 * SMALL_BYTES, this.#rate * BUDGET_MS) : undefined;
  }

  sent(bytes: number, time: number): void {
    this.#inFlight.push({ time, bytes });
  }

  shown(time: number): void {
    const frame = this.#inFlight.shift();
    if (!frame) return;
    if (frame.bytes <= SMALL_BYTES) {
      this.#latency = Math.min(this.#latency ?? Infinity, time - frame.time);
    } else {
      const began = Math.max(frame.time + (this.#latency ?? 0), this.#lastShown);
      const rate = frame.bytes / Math.max(1, time - began);
      this.#rate = this.#rate === Infinity ? rate : Math.sqrt(this.#rate * rate);
    }
    this.#lastShown = time;
    const roundTrip = (this.#roundTrip = Math.min(this.#roundTrip ?? Infinity, time - frame.time));
    this.#delivered = [...this.#delivered.filter((each) => time - each.time < roundTrip), { time, bytes: frame.bytes }];
  }
}
