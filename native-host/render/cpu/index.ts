// The cpu back end. It turns a tree into a program for the pipeline, which is in pipeline/.
import type { Rect } from '../../../protocol/values/geometry.js';
import { isAxisAligned, mapRect } from '../../geometry/affine.js';
import { area, cells, contains } from '../../geometry/rects.js';
import { copyBitmap, createBitmap, windowOn, type Bitmap } from '../../images/bitmap.js';
import { addressOf } from '../../images/pixel-memory.js';
import type { Item } from '../../scene/items.js';
import type { Backend } from '../backend.js';
import type { View } from '../view.js';
import type { Frame, Plane } from './context.js';
import { clear, flush } from './encoder.js';
import { drawItem } from './handlers.js';
import { bitmapOf, withPlane } from './layers.js';
import { shortCuts } from './short-cuts.js';

export { disableShortCuts } from './short-cuts.js';

/** A bitmap that lies outside the pipeline's memory is drawn in tiles of this size, which are copied out. */
const TILE = 2048;

export const cpu: Backend<Bitmap> = {
  draw(tree, view, bitmap) {
    const { box, dirtyRects = [box] } = view;
    const frame = { output: view.output, pastes: { tiles: new Map(), bytes: 0 }, draw: drawItem };
    const address = addressOf(bitmap.data);
    for (const rect of dirtyRects) {
      if (address !== undefined) {
        drawOn({ address, stride: bitmap.stride, box, pixelBytes: 4 }, rect, tree, view, frame);
        continue;
      }
      for (const tile of cells(rect, TILE)) {
        withPlane(tile, 4, (plane) => {
          drawOn(plane, tile, tree, view, frame);
          copyBitmap(bitmapOf(plane), windowOn(bitmap, [tile[0] - box[0], tile[1] - box[1], tile[2], tile[3]]));
        });
      }
    }
    return {};
  },
};

/** Lends the pixels of an item in the view's box, for the parts that another back end cannot draw. */
export function withPixels<T>(item: Item, view: View, use: (bitmap: Bitmap) => T): T {
  const { box } = view;
  const drawAndUse = (bitmap: Bitmap): T => {
    cpu.draw(item, { ...view, dirtyRects: undefined }, bitmap);
    return use(bitmap);
  };
  if (area(box) > 4 * TILE ** 2) return drawAndUse(createBitmap(box[2], box[3]));
  return withPlane(box, 4, (plane) => drawAndUse(bitmapOf(plane)));
}

function drawOn(plane: Plane, scissor: Rect, tree: Item, view: View, frame: Frame): void {
  const { ctm, box } = view;
  try {
    if (!(shortCuts['opaque-backdrop'] && beginsOpaque(tree, view))) clear(plane, scissor);
    drawItem(tree, {
      ctm,
      target: { plane, clip: undefined, scissor, box, layerBytes: 0, frame },
    });
  } finally {
    // Even after a refusal: the glyph cache counts on what has been encoded.
    flush();
  }
}

/** Whether the first thing drawn is a backdrop that replaces every pixel. */
function beginsOpaque(item: Item, view: View): boolean {
  const operation = item.colors?.command(0) ?? item.operation;
  if (operation[0] === 'container') return item.children.length > 0 && beginsOpaque(item.children[0], view);
  if (operation[0] !== 'appendColor' || operation[1][3] < 1) return false;
  return isAxisAligned(view.ctm) && contains(mapRect(view.ctm, operation[2]), view.box);
}
