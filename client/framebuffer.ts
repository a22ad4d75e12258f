import { SnapwireError } from '../protocol/errors.js';
import type { Frame } from './surface.js';
import { applyCopy } from '../protocol/internal/copies.js';

/** A local copy of a surface, kept up to date from the damage of its frames, in `rgba` or `bgra-premultiplied`. */
export class Framebuffer {
  /** In device pixels. */
  width = 0;
  /** In device pixels. */
  height = 0;
  /** Rows from top to bottom, four bytes a pixel. It is replaced when the size changes. */
  data = new Uint8Array(0);

  /** Makes a frame's copies, and takes its damage in. Give it every frame, in order. */
  apply({ width, height, copies, damage }: Pick<Frame, 'width' | 'height' | 'copies' | 'damage'>): this {
    if (damage.some(({ rect, data }) => data.length !== rect[2] * rect[3] * 4)) {
      const message = 'This damage is not raw pixels. Present with the format "rgba" or "bgra-premultiplied".';
      throw new SnapwireError('invalid-argument', message, 'damage');
    }
    if (width !== this.width || height !== this.height) {
      Object.assign(this, { width, height, data: new Uint8Array(width * height * 4) });
    }
    for (const copy of copies ?? []) applyCopy(this.data, 4 * width, copy);
    for (const { rect, data } of damage) {
      const [left, top, columns, rows] = rect;
      for (let row = 0; row < rows; row++) {
        this.data.set(data.subarray(row * columns * 4, (row + 1) * columns * 4), ((top + row) * width + left) * 4);
      }
    }
    return this;
  }
}
