import type { Point, Rect } from '../../../protocol/values/geometry.js';
import { addCallback } from '../interfaces/wl-callback.js';
import { wlCompositor } from '../interfaces/wl-compositor.js';
import { wlRegion } from '../interfaces/wl-region.js';
import { wlSurface } from '../interfaces/wl-surface.js';
import { wpViewport } from '../interfaces/wp-viewport.js';
import { wpViewporter } from '../interfaces/wp-viewporter.js';
import type { Connection, Global, Resource } from '../wire/connection.js';
import { findBuffer, type SharedBuffer } from './buffers.js';
import { timestamp } from './clock.js';

/** Rects that are added or taken away, in order. */
type Region = { readonly rect: Rect; readonly added: boolean }[];

/** What a surface is used as. One with none, such as a cursor, is not shown. */
export interface Role {
  committed(damage: readonly Rect[]): void;
  surfaceDestroyed(): void;
}

const surfaces = new WeakMap<Resource<typeof wlSurface>, Surface>();
const regions = new WeakMap<Resource<typeof wlRegion>, Region>();

export function findSurface(connection: Connection, id: number): Surface {
  return surfaces.get(connection.get(wlSurface, id))!;
}

const holds = ([left, top, width, height]: Rect, [x, y]: Point): boolean =>
  x >= left && y >= top && x < left + width && y < top + height;

/** A wl_surface. Its state changes all at once, on a commit. */
export class Surface {
  readonly resource: Resource<typeof wlSurface>;
  role?: Role;
  buffer?: SharedBuffer;
  /** In logical pixels. */
  size: Point = [0, 0];
  /** The size that a viewport asks for, from the next commit on. */
  destination?: Point;
  #bufferScale = 1;
  #input?: Region;
  #callbacks: ((time: number) => void)[] = [];
  #next: { buffer?: SharedBuffer | null; input?: Region } = {};
  #nextDamage: { rect: Rect; inBuffer: boolean }[] = [];
  #nextCallbacks: ((time: number) => void)[] = [];

  constructor(connection: Connection, id: number, version: number) {
    this.resource = connection.add(wlSurface, id, version, {
      attach: (buffer) => (this.#next.buffer = buffer === 0 ? null : findBuffer(connection, buffer)),
      damage: (...rect) => this.#nextDamage.push({ rect, inBuffer: false }),
      damage_buffer: (...rect) => this.#nextDamage.push({ rect, inBuffer: true }),
      frame: (newId) => this.#nextCallbacks.push(addCallback(connection, newId)),
      set_input_region: (region) =>
        (this.#next.input = region === 0 ? undefined : [...regions.get(connection.get(wlRegion, region))!]),
      set_buffer_scale: (scale) => (this.#bufferScale = scale),
      commit: () => this.#commit(),
      destroyed: () => {
        this.role?.surfaceDestroyed();
        this.#show(undefined);
        this.#callbacks.push(...this.#nextCallbacks);
        this.allowFrame();
      },
    });
    surfaces.set(this.resource, this);
  }

  get awaitsFrame(): boolean {
    return this.#callbacks.length > 0;
  }

  allowFrame(): void {
    for (const done of this.#callbacks.splice(0)) done(timestamp());
  }

  takesInputAt(point: Point): boolean {
    if (!holds([0, 0, ...this.size], point)) return false;
    return this.#input?.reduce((inside, { rect, added }) => (holds(rect, point) ? added : inside), false) ?? true;
  }

  #commit(): void {
    const { buffer, input } = this.#next;
    this.#next = { input };
    this.#input = input;
    if (buffer !== undefined) this.#show(buffer ?? undefined);
    // The host reads the pixels only while GTK is not running, so GTK may go on drawing in this one buffer.
    buffer?.release();
    const { width = 0, height = 0 } = this.buffer?.pixels ?? {};
    this.size = (this.buffer && this.destination) ?? [width / this.#bufferScale, height / this.#bufferScale];
    const [across, down] = [this.size[0] / width, this.size[1] / height];
    const damage = this.#nextDamage
      .splice(0)
      .map(({ rect, inBuffer }): Rect =>
        inBuffer ? [rect[0] * across, rect[1] * down, rect[2] * across, rect[3] * down] : rect,
      );
    this.#callbacks.push(...this.#nextCallbacks.splice(0));
    this.role?.committed(this.buffer ? damage : []);
  }

  #show(buffer: SharedBuffer | undefined): void {
    buffer?.pool.ref();
    this.buffer?.pool.unref();
    this.buffer = buffer;
  }
}

function addRegion(connection: Connection, id: number): void {
  const region: Region = [];
  const resource = connection.add(wlRegion, id, 1, {
    add: (...rect) => region.push({ rect, added: true }),
    subtract: (...rect) => region.push({ rect, added: false }),
  });
  regions.set(resource, region);
}

export const compositor: Global = {
  type: wlCompositor,
  bind(connection, id, version) {
    connection.add(wlCompositor, id, version, {
      create_surface: (newId) => new Surface(connection, newId, version),
      create_region: (newId) => addRegion(connection, newId),
    });
  },
};

/** At a fractional scale, GTK gives a surface's logical size through this. It never crops a window's buffer. */
export const viewporter: Global = {
  type: wpViewporter,
  bind(connection, id, version) {
    connection.add(wpViewporter, id, version, {
      get_viewport(newId, surfaceId) {
        const surface = findSurface(connection, surfaceId);
        connection.add(wpViewport, newId, version, {
          set_destination: (width, height) => (surface.destination = width > 0 ? [width, height] : undefined),
          destroyed: () => (surface.destination = undefined),
        });
      },
    });
  },
};
