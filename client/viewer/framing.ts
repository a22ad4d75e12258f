import type { Rect } from '../../protocol/values/geometry.js';

/** How far a shrunken picture can be zoomed, in CSS pixels for each of its own. */
const MOST_ZOOM = 2;
/** Around a rect that is brought into view. */
const MARGIN = 24;

type Pair = [number, number];
const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

/** Where a picture lies in the page: centred if it fits, and otherwise shrunk, and then zoomed and panned by the user. */
export class Framing {
  /** CSS pixels for each of the surface's logical pixels. */
  zoom = 1;
  /** The height of what an on-screen keyboard hides. The picture can be panned up by that much more. */
  covered = 0;
  #fit = 1;
  #room: Pair = [0, 0];
  #size: Pair = [0, 0];
  #pan: Pair = [0, 0];

  get isShrunken(): boolean {
    return this.#fit < 1;
  }

  get isZoomed(): boolean {
    return this.zoom > this.#fit;
  }

  /** Of the picture's corner, on whole device pixels. */
  get corner(): Pair {
    const at = (axis: number): number =>
      Math.floor((this.#margin(axis) - this.#pan[axis]) * devicePixelRatio) / devicePixelRatio;
    return [at(0), at(1)];
  }

  /** `sliver` is what a size may have gained by being rounded up to device pixels. Shrinking for that would blur it all. */
  arrange(room: Pair, size: Pair, sliver: number): void {
    const wasZoomed = this.isZoomed;
    const fits = size.every((length, axis) => length < room[axis] + sliver);
    this.#fit = fits ? 1 : Math.min(room[0] / size[0], room[1] / size[1]);
    this.zoom = wasZoomed && !fits ? Math.max(this.zoom, this.#fit) : this.#fit;
    [this.#room, this.#size] = [room, size];
    this.panBy(0, 0);
  }

  /** What is under the point stays there, as far as the edges allow. */
  zoomBy(factor: number, point: Pair): void {
    const before = this.zoom;
    const held = point.map((at, axis) => (at - this.#margin(axis) + this.#pan[axis]) / before);
    this.zoom = clamp(before * factor, this.#fit, MOST_ZOOM);
    this.#pan = point.map((at, axis) => held[axis] * this.zoom + this.#margin(axis) - at) as Pair;
    this.panBy(0, 0);
  }

  /** Returns whether it moved. */
  panBy(...by: Pair): boolean {
    const before = this.#pan;
    this.#pan = by.map((length, axis) => {
      const overflow = this.isZoomed ? Math.max(0, this.#size[axis] * this.zoom - this.#room[axis]) : 0;
      return clamp(before[axis] + length, 0, overflow + axis * this.covered);
    }) as Pair;
    return this.#pan.some((at, axis) => at !== before[axis]);
  }

  /** Pans as little as brings a rect of the surface into view. */
  reveal(rect: Rect): void {
    const by = this.corner.map((corner, axis) => {
      const start = corner + rect[axis] * this.zoom - MARGIN;
      const end = start + rect[axis + 2] * this.zoom + 2 * MARGIN;
      return Math.min(start, Math.max(0, end - this.#room[axis] + axis * this.covered));
    });
    this.panBy(by[0], by[1]);
  }

  #margin(axis: number): number {
    return Math.max(0, this.#room[axis] - this.#size[axis] * this.zoom) / 2;
  }
}
