// What depends on the pixels that were drawn before: composites, isolations and pastes.
import { enforce } from '../../../protocol/limits.js';
import { isolates, type PorterDuff } from '../../../protocol/values/filters.js';
import { scaleAndMove } from '../../geometry/affine.js';
import { area, cells, intersection, isEmpty, overlaps, shift } from '../../geometry/rects.js';
import { copyBitmap, createBitmap } from '../../images/bitmap.js';
import { fingerprint } from '../../scene/fingerprint.js';
import { draw, onPlane, pixelsUnder, within, type Handler } from './context.js';
import { emit, useTarget } from './encoder.js';
import { useImage } from './images.js';
import { bitmapOf, inLayerParts, paintLayer, withClearPlane, withLayer } from './layers.js';
import { Op } from './pipeline/program.js';
import { fillRect } from './rects.js';
import { withTexels } from './texture-store.js';

/** A constant, and what the other's alpha is multiplied by. */
const [NONE, ALL, INSIDE, OUTSIDE] = [
  [0, 0],
  [1, 0],
  [0, 1],
  [1, -1],
];

/** The factors of the source and of the backdrop. */
const factors: Record<PorterDuff, readonly (readonly number[])[]> = {
  source: [ALL, NONE],
  dest: [NONE, ALL],
  'source-over-dest': [ALL, OUTSIDE],
  'dest-over-source': [OUTSIDE, ALL],
  'source-in-dest': [INSIDE, NONE],
  'dest-in-source': [NONE, INSIDE],
  'source-out-dest': [OUTSIDE, NONE],
  'dest-out-source': [NONE, OUTSIDE],
  'source-atop-dest': [INSIDE, OUTSIDE],
  'dest-atop-source': [OUTSIDE, INSIDE],
  xor: [OUTSIDE, OUTSIDE],
  clear: [NONE, NONE],
};

export const drawComposite: Handler<'pushComposite'> = ([, operator], item, context) =>
  inLayerParts(item, context, 2, (part) =>
    withLayer(item.children[0], part, (mask) =>
      withLayer(item.children[1], part, (source) => {
        useTarget(part.target);
        emit(Op.Composite, source.address, mask.address, ...source.box, ...factors[operator].flat());
      }),
    ),
  );

export const drawIsolation: Handler<'pushIsolation'> = ([, features], item, context) => {
  const [content] = item.children;
  if (!content.changesBackground || !isolates(features, 'background')) return draw(content, context);
  inLayerParts(item, context, 1, (part) => withLayer(content, part, (layer) => paintLayer(layer, part)));
};

const TILE = 512;

/**
 * What a paste shows may hold earlier pastes, which hold those before them. Drawing each anew would double the work for
 * every one, so their pixels are kept until the frame ends.
 */
export const drawPaste: Handler<'appendPaste'> = ([, rect, , shown], _item, context) => {
  const { ctm, target } = context;
  const { pastes, output } = target.frame;
  if (shown === undefined || isEmpty(shown.bounds)) return;
  const box = pixelsUnder(rect, ctm, target.box);
  for (const tile of isEmpty(box) ? [] : cells(box, TILE)) {
    if (!overlaps(tile, target.scissor)) continue;
    const key = `${fingerprint(shown)} ${ctm.join()} ${box.join()} ${tile.join()}`;
    let bitmap = pastes.tiles.get(key);
    if (bitmap === undefined) {
      enforce(output.limits, 'hostBytes', 2 * (pastes.bytes += 4 * area(tile)));
      const pixels = (bitmap = createBitmap(tile[2], tile[3]));
      withClearPlane(tile, 4, (plane) => {
        draw(shown, onPlane(context, plane, ctm, box));
        copyBitmap(bitmapOf(plane), pixels);
      });
      pastes.tiles.set(key, bitmap);
    }
    const part = intersection(tile, target.scissor);
    withTexels(bitmap, shift(part, -tile[0], -tile[1]), (texels) => {
      useImage(texels, scaleAndMove(1, 1, -tile[0], -tile[1]), part);
      fillRect(rect, within(context, part));
    });
  }
};
