import { decode } from '../../protocol/messagepack.js';
import type { Packed } from '../connection/writer.js';

/** Released resources are swept when they outweigh the live ones by this much, which keeps sweeps rare. */
const SWEEP_BYTES = 1 << 20;

/**
 * The session's resources as they were sent. One that is released stays while anything still names it, since the
 * server would not take that referrer again without it.
 */
export class KeptResources {
  readonly #packed = new Map<string, Packed>();
  readonly #released = new Set<string>();
  #bytes = 0;
  #releasedSinceSweep = 0;

  /** `streams` gives what names resources from outside: the last stream of each surface. */
  constructor(private readonly streams: () => Packed[]) {}

  get(id: string): Packed | undefined {
    return this.#packed.get(id);
  }

  set(id: string, resource: Packed): void {
    this.#bytes += resource.bytes.length - (this.#packed.get(id)?.bytes.length ?? 0);
    // Deleted first, to keep the order of definition: it decides between fonts of one family.
    this.#packed.delete(id);
    this.#packed.set(id, resource);
    this.#released.delete(id);
  }

  release(id: string): void {
    this.#released.add(id);
    this.#releasedSinceSweep += this.#packed.get(id)?.bytes.length ?? 0;
    if (this.#releasedSinceSweep * 2 > this.#bytes + SWEEP_BYTES) this.sweep();
  }

  /** Forgets what nothing needs. It gives the rest, each after all that it names, and the ids to release again. */
  sweep(): { resources: [string, Packed][]; released: string[] } {
    const needed = new Set<string>();
    const resources: [string, Packed][] = [];
    const live = [...this.#packed.keys()].filter((id) => !this.#released.has(id));
    // Fonts are named by family, not by id, so they go first.
    const fonts = live.filter((id) => (decode(this.#packed.get(id)!.bytes) as { type: string }).type === 'font');
    const visit = (id: string): void => {
      const resource = this.#packed.get(id);
      if (resource === undefined || needed.has(id)) return;
      needed.add(id);
      namesIn(decode(resource.bytes)).forEach(visit);
      resources.push([id, resource]);
    };
    [...fonts, ...live].forEach(visit);
    for (const stream of this.streams()) namesIn(decode(stream.bytes)).forEach(visit);
    for (const id of this.#released) {
      if (needed.has(id)) continue;
      this.#bytes -= this.#packed.get(id)?.bytes.length ?? 0;
      this.#packed.delete(id);
      this.#released.delete(id);
    }
    this.#releasedSinceSweep = 0;
    return { resources, released: [...this.#released] };
  }
}

/** Every string that could be a reference. Too many is harmless, and this way it needs no table of commands. */
function namesIn(value: unknown, names = new Set<string>()): Set<string> {
  if (typeof value === 'string') {
    names.add(value);
  } else if (Array.isArray(value)) {
    if (value[0] !== 'appendHitRegion' && value[0] !== 'pushDebug') for (const item of value) namesIn(item, names);
  } else if (typeof value === 'object' && value !== null && !(value instanceof Uint8Array)) {
    for (const [key, field] of Object.entries(value)) {
      const prose = key === 'text' && typeof field === 'string' && !('layout' in value || 'id' in value);
      if (key !== 'id' && key !== 'type' && !prose) namesIn(field, names);
    }
  }
  return names;
}
