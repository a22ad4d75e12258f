import type { Matrix, Point, Rect } from '../../../protocol/values/geometry.js';
import { affine, compose } from '../../../protocol/values/matrices.js';
import type { Item } from '../../scene/items.js';
import { UNTRANSFORMED, invert } from '../../geometry/affine.js';
import { project, unprojection, visiblePart } from '../../geometry/projection.js';
import { around, inflate, isEmpty } from '../../geometry/rects.js';
import { pixelsOf, type Bitmap } from '../../images/bitmap.js';
import { withBitmap } from './bitmap-pool.js';
import type { Canvas } from './canvas.js';
import { fillWith, planeView, withLayerPattern, withPixels } from './layers.js';
import type { View } from './view.js';

// GSK's Cairo renderer paints these pink. Starting GL for them would cost most of a second and over 100 MB, so the
// content is drawn flat, as finely as its nearest part needs, and resampled here.

export function paintPerspective(matrix: Matrix, content: Item, view: View, box: Rect, canvas: Canvas): void {
  const toDevice = compose(affine(...view.ctm), matrix);
  const polygon = visiblePart(toDevice, content.bounds, inflate(box, 1));
  const seen = around(polygon);
  if (isEmpty(seen)) return;
  const finest = (dx: number, dy: number): number =>
    Math.max(...polygon.map((point) => stretchAt(toDevice, point, dx, dy)));
  const resolution: Point = [finest(1, 0), finest(0, 1)];
  if (!(resolution[0] * resolution[1] > 1e-30)) return;
  const plane = planeView(view.output, seen, resolution);
  const back = unprojection(compose(toDevice, affine(...invert(plane.ctm))));
  if (back === undefined) return;
  withPixels(content, plane, (flat) =>
    withBitmap(view.output, box[2], box[3], (warped) => {
      resample(flat, warped, box, back);
      withLayerPattern(warped, box, (pattern) => fillWith(canvas, view, UNTRANSFORMED, box, pattern));
    }),
  );
}

/** How many device pixels a unit step along one of the plane's axes covers at a point. */
function stretchAt(m: Matrix, point: Point, dx: number, dy: number): number {
  const [x, y] = project(m, point);
  const w = m[3] * point[0] + m[7] * point[1] + m[15];
  const dw = m[3] * dx + m[7] * dy;
  return Math.hypot(m[0] * dx + m[4] * dy - x * dw, m[1] * dx + m[5] * dy - y * dw) / w;
}

const LOW = 0x00ff00ff;

function mix(from: number, to: number, weight: number): number {
  const even = Math.imul(from & LOW, 256 - weight) + Math.imul(to & LOW, weight) + 0x00800080;
  const odd = Math.imul((from >> 8) & LOW, 256 - weight) + Math.imul((to >> 8) & LOW, weight) + 0x00800080;
  return ((even >> 8) & LOW) | (odd & ~LOW);
}

/** Samples bilinearly, up to four times each way where a device pixel covers several of the source. */
function resample(from: Bitmap, to: Bitmap, [left, top]: Rect, [a, b, c, d, e, f, g, h, i]: number[]): void {
  const [source, target] = [pixelsOf(from), pixelsOf(to)];
  const { width, height } = from;
  const sample = (x: number, y: number): number => {
    const w = g * x + h * y + i;
    const u = (a * x + b * y + c) / w - 0.5;
    const v = (d * x + e * y + f) / w - 0.5;
    if (!(w > 0 && u >= 0 && v >= 0 && u < width - 1 && v < height - 1)) return 0;
    const at = (v | 0) * width + (u | 0);
    const across = ((u - (u | 0)) * 256 + 0.5) | 0;
    const [upper, lower] = [
      mix(source[at], source[at + 1], across),
      mix(source[at + width], source[at + width + 1], across),
    ];
    return mix(upper, lower, ((v - (v | 0)) * 256 + 0.5) | 0);
  };
  const samples = (squared: number): number => (squared > 9 ? 4 : squared > 2.25 ? 2 : 1);
  for (let row = 0, out = 0; row < to.height; row++) {
    for (let column = 0; column < to.width; column++) {
      const x = left + column + 0.5;
      const y = top + row + 0.5;
      const w = g * x + h * y + i;
      const u = (a * x + b * y + c) / w;
      const v = (d * x + e * y + f) / w;
      const across = samples(((a - u * g) ** 2 + (d - v * g) ** 2) / (w * w));
      const down = samples(((b - u * h) ** 2 + (e - v * h) ** 2) / (w * w));
      let even = 0;
      let odd = 0;
      for (let j = 0.5; j < down; j++) {
        for (let k = 0.5; k < across; k++) {
          const pixel = sample(x - 0.5 + k / across, y - 0.5 + j / down);
          even += pixel & LOW;
          odd += (pixel >> 8) & LOW;
        }
      }
      const weight = 256 / (across * down);
      target[out++] =
        (((Math.imul(even, weight) + 0x00800080) >> 8) & LOW) | ((Math.imul(odd, weight) + 0x00800080) & ~LOW);
    }
  }
}
