import type { Point, Rect } from '../../../protocol/values/geometry.js';
import { NOWHERE, intersection, isEmpty, sameRect, shift, union } from '../../geometry/rects.js';
import type { Report } from '../messages.js';
import type { Output } from './output.js';
import type { Surface } from './surface.js';

const MOST_DAMAGE_RECTS = 256;

/** A toplevel or a popup. */
export interface Window {
  readonly surface: Surface;
  readonly isPopup: boolean;
  /** Where its surface lies on the screen, with its shadow. */
  readonly rect: Rect;
  /** Tells it its size and state, if those have changed. */
  configure(): void;
  /** Closes it, if it is a popup that has taken the input. */
  dismiss(): void;
}

/** The windows of a desktop, from the bottom up, and the damage that they have done. */
export class Stack {
  /** Whether the user's keyboard is on this desktop. */
  isFocused = true;
  readonly #windows: Window[] = [];
  /** Where each window that has pixels was last shown. */
  readonly #shown = new Map<Window, Rect>();
  #damage: Rect[] = [];

  constructor(
    readonly output: Output,
    private readonly listener: { changed(): void; rearranged(): void },
  ) {}

  /** The first toplevel, which fills the screen. */
  get main(): Window | undefined {
    return this.#windows[0];
  }

  /** The toplevel that has the keyboard. GTK passes keys on to its popups by itself. */
  get active(): Window | undefined {
    return this.isFocused ? this.#windows.filter((window) => !window.isPopup).at(-1) : undefined;
  }

  get hasChanged(): boolean {
    return this.#damage.length > 0 || this.#windows.some(({ surface }) => surface.awaitsFrame);
  }

  isShown(window: Window): boolean {
    return this.#shown.has(window);
  }

  add(window: Window): void {
    this.#windows.push(window);
    this.output.enter(window.surface);
  }

  remove(window: Window): void {
    const index = this.#windows.indexOf(window);
    if (index < 0) return;
    this.#windows.splice(index, 1);
    this.output.leave(window.surface);
    this.#addDamage(this.#shown.get(window) ?? NOWHERE);
    this.#shown.delete(window);
    window.surface.allowFrame();
    this.update();
    this.listener.rearranged();
  }

  /** Takes in a commit, whose damage counts from the window's surface, and any window that has moved. */
  update(committed?: Window, damage: readonly Rect[] = []): void {
    let rearranged = false;
    for (const window of this.#windows) {
      window.configure();
      const [before, now] = [this.#shown.get(window) ?? NOWHERE, window.surface.buffer ? window.rect : NOWHERE];
      if (window === committed)
        for (const rect of damage) this.#addDamage(intersection(now, shift(rect, now[0], now[1])));
      if (sameRect(before, now)) continue;
      rearranged = true;
      this.#addDamage(before);
      this.#addDamage(now);
      if (isEmpty(now)) this.#shown.delete(window);
      else this.#shown.set(window, now);
    }
    if (rearranged) this.listener.rearranged();
    this.listener.changed();
  }

  screenChanged(): void {
    // They were placed for the old size, beside widgets that are about to move.
    for (const window of [...this.#windows].reverse()) window.dismiss();
    this.update();
  }

  windowAt([x, y]: Point): Window | undefined {
    const isUnder = (window: Window): boolean =>
      this.isShown(window) && window.surface.takesInputAt([x - window.rect[0], y - window.rect[1]]);
    return this.#windows.filter(isUnder).at(-1);
  }

  list(): Report['windows'] {
    return this.#windows.map(({ surface, rect }) => ({ id: surface.resource.id, rect }));
  }

  allowFrame(): void {
    for (const { surface } of this.#windows) surface.allowFrame();
  }

  takePicture(): Report['picture'] {
    const layers = this.#windows.flatMap(({ surface: { buffer }, rect }) =>
      buffer ? [{ rect, pixels: buffer.pixels }] : [],
    );
    return { layers, damage: this.#damage.splice(0) };
  }

  #addDamage(rect: Rect): void {
    if (isEmpty(rect)) return;
    if (this.#damage.push(rect) > MOST_DAMAGE_RECTS) this.#damage = [this.#damage.reduce(union)];
  }
}
