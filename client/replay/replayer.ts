import { SnapwireError, type ErrorCode } from '../../protocol/errors.js';
import { fatalToHost, type Channel } from '../connection/channel.js';
import type { Packed } from '../connection/writer.js';
import type { Journal } from './journal.js';

/** Small enough that no batch of images comes near the time limit of one request. */
const BATCH_BYTES = 2 ** 21;
/** A step that has ended this many hosts is left out, or the session would never come back. */
const MOST_DEATHS = 2;

/** These say nothing about what was being replayed, so the whole replay is tried again. */
const passing: readonly ErrorCode[] = ['shutting-down', 'host-unavailable', 'server-full'];

type Batch = [id: string, resource: Packed][];

/** Brings a new session to the state in a journal. What the server refuses is reported, and tried again next time. */
export class Replayer {
  readonly #deaths = new Map<string, SnapwireError[]>();

  constructor(
    private readonly journal: Journal,
    private readonly report: (error: SnapwireError) => void,
  ) {}

  async replay(channel: Channel, messageBytes: number): Promise<void> {
    const { resources, released } = this.journal.resources.sweep();
    for (const batch of batches(resources, Math.min(BATCH_BYTES, messageBytes / 2))) await this.#define(channel, batch);
    for (const [surface, kept] of this.journal.surfaces) {
      const restore = async (method: string, parameter: unknown): Promise<boolean> => {
        const error = await this.#attempt(channel, method, parameter, surface);
        if (error) this.report(error);
        return error === undefined;
      };
      if (!(await restore('createSurface', kept.size))) continue;
      if (kept.commands) await restore('present', { surface, commands: kept.commands, format: 'none' });
      kept.unseen = true;
      if (kept.hints) await restore('setInputHints', kept.hints);
      if (kept.page) await restore('setPage', kept.page);
      for (const link of kept.links.values()) await restore('shareSurface', link);
      if (kept.window) await restore('openWindow', kept.window);
    }
    for (const [id, entrance] of this.journal.entrances) {
      const error = await this.#attempt(channel, 'openEntrance', entrance, id);
      if (error) this.report(error);
    }
    // One that was refused above is not there to release, so each goes by itself.
    for (const id of released) await this.#attempt(channel, 'release', { ids: [id] }, id);
    this.#deaths.clear();
  }

  /** A batch is all or nothing, so one that is refused is halved until the faulty resource is isolated. */
  async #define(channel: Channel, batch: Batch): Promise<void> {
    const subject = `${batch.length} from ${batch[0][0]}`;
    const error = await this.#attempt(channel, 'define', { resources: Object.fromEntries(batch) }, subject);
    if (error === undefined) return;
    if (batch.length === 1) {
      const [[id]] = batch;
      const mended = this.journal.resources.dropEntered(id, error.path);
      return mended ? this.#define(channel, [[id, mended]]) : this.report(error);
    }
    await this.#define(channel, batch.slice(0, batch.length >> 1));
    await this.#define(channel, batch.slice(batch.length >> 1));
  }

  /** Gives the refusal, if there is one, and throws if the session cannot go on. */
  async #attempt(
    channel: Channel,
    method: string,
    parameter: unknown,
    subject: string,
  ): Promise<SnapwireError | undefined> {
    const step = `${method} ${subject}`;
    const deaths = this.#deaths.get(step) ?? [];
    if (deaths.length >= MOST_DEATHS) return deaths[0];
    try {
      await channel.call(method, parameter);
      return undefined;
    } catch (error) {
      if (!(error instanceof SnapwireError)) throw error;
      if (fatalToHost.includes(error.code)) this.#deaths.set(step, [...deaths, error]);
      else if (!channel.ended && !passing.includes(error.code)) return error;
      throw error;
    }
  }
}

function* batches(resources: Batch, mostBytes: number): Generator<Batch> {
  let batch: Batch = [];
  let bytes = 0;
  for (const entry of resources) {
    const size = entry[0].length * 3 + entry[1].bytes.length;
    if (batch.length > 0 && bytes + size > mostBytes) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    batch.push(entry);
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}
