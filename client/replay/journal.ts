import { SnapwireError, at, type ErrorCode } from '../../protocol/errors.js';
import type { Input } from '../../protocol/input.js';
import type { Limits } from '../../protocol/limits.js';
import { decode } from '../../protocol/messagepack.js';
import type { Parameter, Result } from '../../protocol/methods/index.js';
import { packRequest, type Channel } from '../connection/channel.js';
import { Packed, write } from '../connection/writer.js';
import { KeptResources } from './kept-resources.js';

/** Small enough that no batch of images comes near the time limit of one request. */
const BATCH_BYTES = 2 ** 21;

/** These say nothing about what was being replayed, so the whole replay is tried again. */
const passing: readonly ErrorCode[] = ['shutting-down', 'host-unavailable', 'host-crashed', 'server-full'];

interface KeptSurface {
  size: Parameter<'createSurface'>;
  commands?: Packed;
  /** The client has had no frame since the replay, so it cannot know what the replayed one looked like. */
  unseen?: boolean;
  readonly links: Map<string, Parameter<'shareSurface'>>;
  window?: Parameter<'openWindow'>;
  hints?: Parameter<'setInputHints'>;
}

interface Drawn {
  surface?: string;
  resources?: Record<string, Packed>;
  commands?: Packed;
}

/** A request on its way: what to send, and what to note once it has succeeded. */
export interface Intent {
  readonly parameter: unknown;
  readonly prepare?: (channel: Channel) => void;
  readonly commit?: (result: unknown) => void;
}

type Recorders = {
  [Name in keyof Recorded]: (parameter: Recorded[Name], result: Result<Name>) => void;
};
// prettier-ignore
type Recorded = {
  [Name in 'hello' | 'release' | 'createSurface' | 'resizeSurface' | 'destroySurface' | 'shareSurface'
    | 'unshareSurface' | 'openWindow' | 'closeWindow' | 'setInputHints']: Parameter<Name>;
};

/** All that the server holds for this client, as of the last reply. The server stores nothing, so this restores it. */
export class Journal {
  readonly #surfaces = new Map<string, KeptSurface>();
  readonly #resources = new KeptResources(() => [...this.#surfaces.values()].flatMap(({ commands }) => commands ?? []));

  readonly #recorders: Recorders = {
    hello: (_, { offsets }) => (this.hello = { offsets }),
    release: ({ ids }) => ids.forEach((id) => this.#resources.release(id)),
    createSurface: (size) => this.#surfaces.set(size.id, { size, links: new Map() }),
    resizeSurface: (size) => Object.assign(this.#surfaces.get(size.id)?.size ?? {}, size),
    destroySurface: ({ id }) => this.#surfaces.delete(id),
    shareSurface: (link, { path }) => this.#surfaces.get(link.surface)?.links.set(path, link),
    unshareSurface: ({ surface, path }) => {
      const links = this.#surfaces.get(surface)?.links;
      if (path === undefined) links?.clear();
      else links?.delete(path);
    },
    openWindow: (window) => this.#change(window.surface, { window }),
    closeWindow: ({ surface }) => this.#change(surface, { window: undefined }),
    setInputHints: (hints) => this.#change(hints.surface, { hints }),
  };

  constructor(public hello: Parameter<'hello'>) {}

  /** Takes its own copy of what it will keep, since the caller may change the original before the reply comes. */
  begin(method: string, given: unknown): Intent {
    if ((method === 'define' || method === 'present') && isRecord(given)) return this.#beginDrawn(given);
    if (!Object.hasOwn(this.#recorders, method)) return { parameter: given };
    const parameter = new Packed(write(given));
    const record = this.#recorders[method as keyof Recorded] as (parameter: unknown, result: unknown) => void;
    return { parameter, commit: (result) => record(decode(parameter.bytes), result) };
  }

  notified(method: string, parameter: unknown): void {
    const input = parameter as Input;
    const windowClosed = method === 'input' && input.type === 'close' && input.source === 0;
    if (windowClosed) this.#change(input.surface, { window: undefined });
  }

  /** Restores all that it can. What this server refuses goes to `report`, and is tried again next time. */
  async replay(channel: Channel, limits: Limits, report: (error: SnapwireError) => void): Promise<void> {
    const attempt = async (method: string, parameter: unknown, refused = report): Promise<boolean> => {
      try {
        await channel.call(method, parameter);
        return true;
      } catch (error) {
        if (channel.ended || !(error instanceof SnapwireError) || passing.includes(error.code)) throw error;
        refused(error);
        return false;
      }
    };
    const define = async (batch: [string, Packed][]): Promise<void> => {
      const parameter = { resources: Object.fromEntries(batch) };
      if ((await attempt('define', parameter, batch.length > 1 ? () => {} : report)) || batch.length === 1) return;
      await define(batch.slice(0, batch.length >> 1));
      await define(batch.slice(batch.length >> 1));
    };

    const { resources, released } = this.#resources.sweep();
    for (const batch of batches(resources, Math.min(BATCH_BYTES, limits.messageBytes / 2))) await define(batch);
    for (const [surface, kept] of this.#surfaces) {
      if (!(await attempt('createSurface', kept.size))) continue;
      if (kept.commands) await attempt('present', { surface, commands: kept.commands, format: 'none' });
      kept.unseen = true;
      if (kept.hints) await attempt('setInputHints', kept.hints);
      for (const link of kept.links.values()) await attempt('shareSurface', link);
      if (kept.window) await attempt('openWindow', kept.window);
    }
    for (const id of released) await attempt('release', { ids: [id] }, () => {});
  }

  #beginDrawn(given: Record<string, unknown>): Intent {
    const parameter: Drawn = { ...given };
    if (given.commands !== undefined) parameter.commands = pack(given.commands, 'commands');
    const packed = Object.entries(isRecord(given.resources) ? given.resources : {})
      .filter(([, resource]) => resource !== undefined)
      .map(([id, resource]) => [id, at(['resources'], () => pack(resource, id))] as const);
    if (packed.length > 0) parameter.resources = Object.fromEntries(packed);
    const { surface = '', commands } = parameter;
    return {
      parameter,
      prepare: (channel) => {
        const kept = this.#surfaces.get(surface);
        // Resizing makes the next frame's damage whole, even when the size stays.
        if (kept?.unseen) channel.send(packRequest('resizeSurface', { id: surface }), () => {});
        this.#change(surface, { unseen: false });
      },
      commit: () => {
        for (const [id, resource] of packed) this.#resources.set(id, resource);
        if (commands) this.#change(surface, { commands });
      },
    };
  }

  #change(surface: string, change: Partial<KeptSurface>): void {
    Object.assign(this.#surfaces.get(surface) ?? {}, change);
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

function pack(value: unknown, key: string): Packed {
  return at([key], () => new Packed(write(value, key)));
}

function* batches(resources: [string, Packed][], mostBytes: number): Generator<[string, Packed][]> {
  let batch: [string, Packed][] = [];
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
