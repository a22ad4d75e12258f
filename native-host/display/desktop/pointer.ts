import type { Point } from '../../../protocol/values/geometry.js';
import { wlPointer } from '../interfaces/wl-pointer.js';
import type { Connection, Resource } from '../wire/connection.js';
import { timestamp } from './clock.js';
import type { Stack, Window } from './stack.js';

/** Linux's codes for GDK's first three buttons. GDK numbers the rest from 8. */
const BUTTON_CODES = [0x110, 0x112, 0x111];
const codeOf = (button: number): number => BUTTON_CODES[button - 1] ?? 0x113 + Math.max(0, button - 8);

const axisSources = { finger: 1, continuous: 2 };
/** A scrolled window moves this many pixels for each unit of an axis. */
const PIXELS_PER_UNIT = 2.5;
/** Well within what Wayland's fixed-point numbers hold. */
const FARTHEST = 2 ** 22;

const limited = (value: number): number => Math.max(-FARTHEST, Math.min(value, FARTHEST));

/** Coarser steps would be felt on a touchpad. */
const STEPS = [1, 2, 3, 4, 5];

/** The fewest logical pixels that are whole device pixels too. Content that moves by those can be copied by a viewer. */
const stepAt = (scale: number): number =>
  STEPS.find((step) => Math.abs(step * scale - Math.round(step * scale)) < 1e-4) ?? 1;

/** A point of the screen in a window's own coordinates. */
export function within({ rect }: Window, [x, y]: Point): Point {
  return [limited(x - rect[0]), limited(y - rect[1])];
}

export class PointerDevice {
  #resource?: Resource<typeof wlPointer>;
  #position?: Point;
  #focus?: Window;
  readonly #held = new Set<number>();

  /** What each axis has yet to scroll, in logical pixels. */
  readonly #owed = [0, 0];

  constructor(private readonly stack: Stack) {}

  bind(connection: Connection, id: number, version: number): void {
    this.#resource = connection.add(wlPointer, id, version);
  }

  moveTo(position: Point): void {
    if (position[0] === this.#position?.[0] && position[1] === this.#position[1]) return;
    this.#position = position;
    this.refocus();
    if (this.#focus === undefined) return;
    this.#resource?.send('motion', timestamp(), ...within(this.#focus, position));
    this.#resource?.send('frame');
  }

  /** A drag goes on outside the screen. */
  leave(): void {
    if (this.#held.size > 0) return;
    this.#position = undefined;
    this.refocus();
  }

  setButton(button: number, pressed: boolean): void {
    const pointer = this.#resource;
    if (pointer === undefined) return;
    if (pressed && this.#held.has(button)) this.setButton(button, false);
    if (pressed ? this.#focus === undefined : !this.#held.delete(button)) return;
    if (pressed) this.#held.add(button);
    pointer.send('button', pointer.connection.nextSerial(), timestamp(), codeOf(button), Number(pressed));
    pointer.send('frame');
    this.refocus();
  }

  /**
   * Each step is a gesture of its own, within one millisecond, since the user's device has already added any momentum.
   * GDK would merge its three events if they came from one source.
   */
  scroll(dx: number, dy: number): void {
    const pointer = this.#resource;
    const step = stepAt(this.stack.output.screen.scale);
    const moves = [...[dy, dx].map((pixels, axis) => this.#inSteps(axis, pixels, step)).entries()].filter(
      ([, pixels]) => pixels !== 0,
    );
    if (pointer === undefined || this.#focus === undefined || moves.length === 0) return;
    const time = timestamp();
    const frame = (source: number, send: (axis: number, pixels: number) => void): void => {
      pointer.send('axis_source', source);
      for (const [axis, pixels] of moves) send(axis, pixels);
      pointer.send('frame');
    };
    // Up to 4.18, GTK does not move for a gesture's first event, so that is the least step there is.
    frame(axisSources.finger, (axis, pixels) => pointer.send('axis', time, axis, Math.sign(pixels) / 256));
    frame(axisSources.continuous, (axis, pixels) => {
      // A list cuts its offset down to whole pixels after each step, so no step may fall just short of one.
      const units = Math.ceil((pixels / PIXELS_PER_UNIT) * 256 - 1e-6) / 256;
      pointer.send('axis', time, axis, pixels < 0 ? units + 1 / 256 : units);
    });
    frame(axisSources.finger, (axis) => pointer.send('axis_stop', time, axis));
  }

  #inSteps(axis: number, pixels: number, step: number): number {
    if (pixels === 0) return 0;
    const wanted = limited(pixels) + this.#owed[axis];
    const taken = step * Math.round(wanted / step);
    this.#owed[axis] = wanted - taken;
    return taken;
  }

  /** Lets go of the buttons far from any widget, so that nothing is clicked. */
  cancelPress(): void {
    if (this.#held.size > 0) this.moveTo([-FARTHEST, -FARTHEST]);
    for (const button of this.#held) this.setButton(button, false);
  }

  /** Enters the window that is now under it. One that has taken a press keeps the pointer until the release. */
  refocus(): void {
    const [pointer, last] = [this.#resource, this.#focus];
    if (pointer === undefined) return;
    const under = this.#position && this.stack.windowAt(this.#position);
    const keeps = last !== undefined && this.stack.isShown(last) && this.#held.size > 0;
    if (under === last || keeps) return;
    this.#focus = under;
    const { connection } = pointer;
    if (last?.surface.resource.isAlive) pointer.send('leave', connection.nextSerial(), last.surface.resource.id);
    if (under)
      pointer.send('enter', connection.nextSerial(), under.surface.resource.id, ...within(under, this.#position!));
    pointer.send('frame');
  }
}
