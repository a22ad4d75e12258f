// What has no vector form is drawn by the cpu back end, and goes in as an image.
import type { Item } from '../../scene/items.js';
import { scaleAndMove } from '../../geometry/affine.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo } from '../../bindings/cairo.js';
import { withSurface } from '../../images/bitmap.js';
import { withPixels } from '../cpu/index.js';
import { clipToBox, withPattern, type Context } from './context.js';

/** Lends an item's pixels in the view's box, as a pattern in device coordinates. */
export function withImageOf(item: Item, { view }: Context, use: (image: Pointer) => void): void {
  withPixels(item, view, (bitmap) =>
    withSurface(bitmap, (surface) =>
      withPattern(cairo.cairo_pattern_create_for_surface(surface), (image) => {
        cairo.cairo_pattern_set_matrix(image, Float64Array.from(scaleAndMove(1, 1, -view.box[0], -view.box[1])));
        use(image);
      }),
    ),
  );
}

export function drawAsImage(_operation: unknown, item: Item, context: Context): void {
  withImageOf(item, context, (image) => {
    clipToBox(context);
    cairo.cairo_set_source(context.cr, image);
    cairo.cairo_paint(context.cr);
  });
}
