import type { Rect } from '../../../../protocol/values/geometry.js';
import type { Pointer } from '../../../bindings/bind.js';
import { record } from '../../../commands/handlers.js';
import { isEmpty } from '../../../geometry/rects.js';
import { withPixels } from '../../../render/cpu/index.js';
import { appendPixels } from '../../../render/gsk/window-nodes.js';
import { viewport } from '../../../render/viewport.js';
import type { Step } from '../../layout/peer.js';
import type { LayoutScope } from '../../layout/scope.js';

/** A drawing that would have more pixels than this, as one in a long scrolled page can, is drawn at a lower resolution. */
const PIXELS_MAX = 16_000_000;
const SIDE_MAX = 16_000;

/** Draws commands as Snapwire does anywhere, and gives GTK the pixels, since its own renderer lacks some of what they can do. */
export function appendRasterised(snapshot: Pointer, steps: readonly Step[], scale: number, scope: LayoutScope): void {
  const item = record(steps, scope);
  if (isEmpty(item.bounds)) return;
  const [x, y] = [Math.floor(item.bounds[0]), Math.floor(item.bounds[1])];
  const page: Rect = [
    x,
    y,
    Math.ceil(item.bounds[0] + item.bounds[2]) - x,
    Math.ceil(item.bounds[1] + item.bounds[3]) - y,
  ];
  const fitting = Math.min(scale, Math.sqrt(PIXELS_MAX / (page[2] * page[3])), SIDE_MAX / Math.max(page[2], page[3]));
  const view = viewport(page, fitting, scope.limits);
  withPixels(item, view, (pixels) => appendPixels(pixels, view, snapshot));
}
