import type { Copy } from '../methods/surfaces.js';

/** Makes a frame's copy in raw pixels, whose rows are `stride` bytes apart. The host and a client must do so alike. */
export function applyCopy(data: Uint8Array, stride: number, copy: Copy): void {
  const [[x, y, width, height], [fromX, fromY]] = [copy.rect, copy.from];
  for (let step = 0; step < height; step++) {
    const row = y > fromY ? height - 1 - step : step;
    const start = (fromY + row) * stride + 4 * fromX;
    data.copyWithin((y + row) * stride + 4 * x, start, start + 4 * width);
  }
}
