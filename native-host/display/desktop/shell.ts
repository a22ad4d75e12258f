// The xdg-shell protocol. The first toplevel fills the screen, later ones are centred on it, and popups stay inside it.
import type { Point, Rect } from '../../../protocol/values/geometry.js';
import { NOWHERE } from '../../geometry/rects.js';
import { xdgPopup } from '../interfaces/xdg-popup.js';
import { xdgPositioner } from '../interfaces/xdg-positioner.js';
import { xdgSurface } from '../interfaces/xdg-surface.js';
import { xdgToplevel } from '../interfaces/xdg-toplevel.js';
import { xdgWmBase } from '../interfaces/xdg-wm-base.js';
import type { Connection, Global, Resource } from '../wire/connection.js';
import { placePopup, type Positioner } from './positioner.js';
import type { Stack, Window } from './stack.js';
import { findSurface, type Role, type Surface } from './surface.js';

const states = { maximized: 1, activated: 4 };

const positioners = new WeakMap<Resource<typeof xdgPositioner>, Positioner>();
const windows = new WeakMap<Resource<typeof xdgSurface>, ShellWindow>();

class ShellWindow implements Window, Role {
  readonly #resource: Resource<typeof xdgSurface>;
  #toplevel?: Resource<typeof xdgToplevel>;
  #popup?: Resource<typeof xdgPopup>;
  #parent?: ShellWindow;
  #rules?: Positioner;
  #hasGrab = false;
  #isStacked = false;
  /** The part of its surface that is not shadow. */
  #geometry?: Rect;
  #nextGeometry?: Rect;
  /** Of a popup, from its parent's geometry. */
  #placement = NOWHERE;
  #lastConfiguration = '';

  constructor(
    private readonly connection: Connection,
    id: number,
    version: number,
    readonly surface: Surface,
    private readonly stack: Stack,
  ) {
    const destroyed = (): void => this.surfaceDestroyed();
    const rulesOf = (positioner: number): Positioner => ({
      ...positioners.get(connection.get(xdgPositioner, positioner))!,
    });
    this.#resource = connection.add(xdgSurface, id, version, {
      get_toplevel: (newId) => (this.#toplevel = connection.add(xdgToplevel, newId, version, { destroyed })),
      get_popup: (newId, parent, positioner) => {
        this.#parent = windows.get(connection.get(xdgSurface, parent));
        this.#rules = rulesOf(positioner);
        this.#popup = connection.add(xdgPopup, newId, version, {
          grab: () => (this.#hasGrab = true),
          reposition: (next, token) => {
            this.#rules = rulesOf(next);
            this.#popup!.send('repositioned', token);
            this.#place();
            stack.update();
          },
          destroyed,
        });
      },
      set_window_geometry: (...rect) => (this.#nextGeometry = rect),
      destroyed,
    });
    windows.set(this.#resource, this);
    surface.role = this;
  }

  get isPopup(): boolean {
    return this.#popup !== undefined;
  }

  get rect(): Rect {
    const [x, y] = this.#corner;
    const [left, top] = this.#geometry ?? NOWHERE;
    return [x - left, y - top, ...this.surface.size];
  }

  committed(damage: readonly Rect[]): void {
    if (!this.#toplevel && !this.#popup) return;
    this.#geometry = this.#nextGeometry;
    if (!this.#isStacked) {
      this.#isStacked = true;
      this.stack.add(this);
      if (this.#popup) this.#place();
    }
    this.stack.update(this, damage);
  }

  surfaceDestroyed(): void {
    this.#toplevel = this.#popup = undefined;
    this.stack.remove(this);
  }

  configure(): void {
    const toplevel = this.#toplevel;
    if (toplevel === undefined) return;
    const { width, height } = this.stack.output.screen;
    const isMain = this.stack.main === this;
    const [wide, tall] = this.#size;
    // A size of 0 leaves it to the window.
    const overflows = wide > width || tall > height;
    const size: Point = isMain ? [width, height] : overflows ? [Math.min(wide, width), Math.min(tall, height)] : [0, 0];
    const now = [...(isMain ? [states.maximized] : []), ...(this.stack.active === this ? [states.activated] : [])];
    const configuration = [width, height, overflows && !isMain, now].join();
    if (configuration === this.#lastConfiguration) return;
    this.#lastConfiguration = configuration;
    if (toplevel.version >= 4) toplevel.send('configure_bounds', width, height);
    toplevel.send('configure', ...size, new Uint8Array(Uint32Array.from(now).buffer));
    this.#resource.send('configure', this.connection.nextSerial());
  }

  dismiss(): void {
    if (this.#hasGrab) this.#popup?.send('popup_done');
    this.#hasGrab = false;
  }

  get #size(): Point {
    return this.#geometry ? [this.#geometry[2], this.#geometry[3]] : this.surface.size;
  }

  /** Of its geometry, on the screen. */
  get #corner(): Point {
    if (this.#parent) {
      const [x, y] = this.#parent.#corner;
      return [x + this.#placement[0], y + this.#placement[1]];
    }
    if (this.stack.main === this) return [0, 0];
    const { width, height } = this.stack.output.screen;
    const margin = (spare: number): number => Math.max(0, Math.floor(spare / 2));
    return [margin(width - this.#size[0]), margin(height - this.#size[1])];
  }

  #place(): void {
    const { width, height } = this.stack.output.screen;
    const [x, y] = this.#parent!.#corner;
    this.#placement = placePopup(this.#rules!, [-x, -y, width, height]);
    this.#popup!.send('configure', ...this.#placement);
    this.#resource.send('configure', this.connection.nextSerial());
  }
}

function addPositioner(connection: Connection, id: number, version: number): void {
  const rules: Positioner = { size: [1, 1], anchorRect: NOWHERE, anchor: 0, gravity: 0, adjustment: 0, offset: [0, 0] };
  const resource = connection.add(xdgPositioner, id, version, {
    set_size: (...size) => (rules.size = size),
    set_anchor_rect: (...rect) => (rules.anchorRect = rect),
    set_anchor: (anchor) => (rules.anchor = anchor),
    set_gravity: (gravity) => (rules.gravity = gravity),
    set_constraint_adjustment: (adjustment) => (rules.adjustment = adjustment),
    set_offset: (...offset) => (rules.offset = offset),
  });
  positioners.set(resource, rules);
}

export function wmBase(stack: Stack): Global {
  return {
    type: xdgWmBase,
    bind(connection, id, version) {
      connection.add(xdgWmBase, id, version, {
        create_positioner: (newId) => addPositioner(connection, newId, version),
        get_xdg_surface: (newId, surface) =>
          new ShellWindow(connection, newId, version, findSurface(connection, surface), stack),
      });
    },
  };
}
