import { at } from '../../protocol/errors.js';
import type { Input } from '../../protocol/values/input.js';
import { withoutNilKeys } from '../../protocol/values/nil-keys.js';
import { decode } from '../../protocol/wire/messagepack-reader.js';
import type { Parameter, Result } from '../../protocol/methods/index.js';
import type { Signal } from '../../protocol/methods/layout.js';
import { notifiedProperty } from '../controls/notifications.js';
import { userState } from '../controls/user-state.js';
import { packRequest, type Channel } from '../connection/channel.js';
import { Packed, write } from '../connection/writer.js';
import { KeptResources } from './kept-resources.js';

const ENTERED = new Set(Object.values(userState).flat());

interface KeptSurface {
  size: Parameter<'createSurface'>;
  commands?: Packed;
  /** The client has had no frame since the replay, so it cannot know what the replayed one looked like. */
  unseen?: boolean;
  readonly links: Map<string, Parameter<'shareSurface'>>;
  window?: Parameter<'openWindow'>;
  page?: Parameter<'setPage'>;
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
  [Name in 'hello' | 'release' | 'createSurface' | 'resizeSurface' | 'styleSurface' | 'destroySurface' | 'shareSurface'
    | 'unshareSurface' | 'openWindow' | 'closeWindow' | 'setInputHints' | 'editTree'
    | 'openEntrance' | 'closeEntrance' | 'callWidget' | 'setPage']: Parameter<Name>;
};

/** All that the server holds for this client, as of the last reply. A new session is made from this. */
export class Journal {
  readonly surfaces = new Map<string, KeptSurface>();
  readonly entrances = new Map<string, Parameter<'openEntrance'>>();
  readonly resources: KeptResources = new KeptResources(() =>
    [...this.surfaces.values()].flatMap(({ commands }) => commands ?? []),
  );

  readonly #recorders: Recorders = {
    hello: (_, { offsets }) => (this.hello = { offsets }),
    release: ({ ids }) => ids?.forEach((id) => this.resources.release(id)),
    editTree: ({ tree, edits = [] }) => this.resources.edit(tree, edits),
    callWidget: ({ tree, widget, method }, length) => {
      if (method === 'itemsChanged') this.resources.enter(tree, widget, { length });
    },
    createSurface: (size) => this.surfaces.set(size.id, { size, links: new Map() }),
    resizeSurface: ({ id, surface, ...size }) => Object.assign(this.surfaces.get((id ?? surface)!)?.size ?? {}, size),
    styleSurface: (style) => Object.assign(this.surfaces.get(style.id)?.size ?? {}, style),
    destroySurface: ({ id }) => this.surfaces.delete(id),
    shareSurface: (link, { path }) => this.surfaces.get(link.surface)?.links.set(path, link),
    unshareSurface: ({ surface, path }) => {
      const links = this.surfaces.get(surface)?.links;
      if (path === undefined) links?.clear();
      else links?.delete(path);
    },
    openEntrance: (entrance) => this.entrances.set(entrance.id, entrance),
    closeEntrance: ({ id }) => this.entrances.delete(id),
    openWindow: (window) => this.#change(window.surface, { window }),
    closeWindow: ({ surface }) => this.#change(surface, { window: undefined }),
    setPage: (page) => this.#change(page.surface, { page: { ...this.surfaces.get(page.surface)?.page, ...page } }),
    setInputHints: (hints) => this.#change(hints.surface, { hints }),
  };

  constructor(public hello: Parameter<'hello'>) {}

  /** Whether anyone could be looking at one of the surfaces. */
  get shown(): boolean {
    return this.entrances.size > 0 || [...this.surfaces.values()].some(({ links, window }) => links.size > 0 || window);
  }

  /** Takes its own copy of what it will keep, since the caller may change the original before the reply comes. */
  begin(method: string, given: unknown): Intent {
    if ((method === 'define' || method === 'present') && isRecord(given)) return this.#beginDrawn(given);
    if (!Object.hasOwn(this.#recorders, method)) return { parameter: given };
    const parameter = new Packed(write(given));
    const record = this.#recorders[method as keyof Recorded] as (parameter: unknown, result: unknown) => void;
    return { parameter, commit: (result) => record(withoutNilKeys(decode(parameter.bytes) ?? {}), result) };
  }

  notified(method: string, parameter: unknown): void {
    if (method === 'signal') return this.#signalled(parameter as Signal);
    const input = parameter as Input;
    const windowClosed = method === 'input' && input.type === 'close' && input.source === 0;
    if (windowClosed) this.#change(input.surface, { window: undefined });
  }

  #signalled({ tree, widget, signal, arguments: [value], row }: Signal): void {
    const property = notifiedProperty(signal);
    if (row === undefined && property && ENTERED.has(property))
      this.resources.enter(tree, widget, { [property]: value });
  }

  #beginDrawn(given: Record<string, unknown>): Intent {
    const parameter: Drawn = { ...given };
    if (given.commands != null) parameter.commands = pack(given.commands, 'commands');
    const packed = Object.entries(isRecord(given.resources) ? given.resources : {})
      .filter(([, resource]) => resource !== undefined)
      .map(([id, resource]) => [id, at(['resources'], () => pack(resource, id))] as const);
    if (packed.length > 0) parameter.resources = Object.fromEntries(packed);
    const { surface = '', commands } = parameter;
    return {
      parameter,
      prepare: (channel) => {
        const kept = this.surfaces.get(surface);
        // Resizing makes the next frame's damage whole, even when the size stays.
        if (kept?.unseen) channel.send(packRequest('resizeSurface', { id: surface }), () => {});
        this.#change(surface, { unseen: false });
      },
      commit: () => {
        for (const [id, resource] of packed) this.resources.set(id, resource);
        if (commands) this.#change(surface, { commands });
      },
    };
  }

  #change(surface: string, change: Partial<KeptSurface>): void {
    Object.assign(this.surfaces.get(surface) ?? {}, change);
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

function pack(value: unknown, key: string): Packed {
  return at([key], () => new Packed(write(value, key)));
}
