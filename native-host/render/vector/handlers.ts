import { SnapwireError } from '../../../protocol/errors.js';
import { blame } from '../../scene/blame.js';
import { deviceBounds } from '../../scene/bounds.js';
import type { Item } from '../../scene/items.js';
import { asAffine } from '../../geometry/projection.js';
import { intersection, isEmpty } from '../../geometry/rects.js';
import { cairo } from '../../bindings/cairo.js';
import { handleItem, type ItemHandlers } from '../backend.js';
import { drawBorder, drawColor } from './boxes.js';
import { saved, withView, type Context } from './context.js';
import { drawCairoCalls, drawDrawing } from './drawings.js';
import { drawAsImage } from './fallback.js';
import { drawGradient } from './gradients.js';
import { drawChildren, drawClip, drawTransform } from './groups.js';
import { drawBlend, drawBlur, drawCrossFade, drawMask, drawOpacity } from './layers.js';
import { drawFill, drawStroke } from './paths.js';
import { drawRepeat } from './repeat.js';
import { drawBoxShadow, drawShadows } from './shadows.js';
import { drawTexture } from './textures.js';

const handlers: ItemHandlers<Context> = {
  container: drawChildren,
  node: drawChildren,
  pushDebug: drawChildren,
  transform: drawTransform,
  pushRoundedClip: drawClip,
  appendColor: drawColor,
  appendBorder: drawBorder,
  appendLinearGradient: drawGradient,
  appendRepeatingLinearGradient: drawGradient,
  appendRadialGradient: drawGradient,
  appendRepeatingRadialGradient: drawGradient,
  appendConicGradient: drawGradient,
  appendInsetShadow: drawBoxShadow,
  appendOutsetShadow: drawBoxShadow,
  pushShadow: drawShadows,
  pushFill: drawFill,
  pushStroke: drawStroke,
  texture: drawTexture,
  scaledTexture: drawTexture,
  drawing: drawDrawing,
  cairo: drawCairoCalls,
  pushOpacity: drawOpacity,
  pushBlend: drawBlend,
  pushCrossFade: drawCrossFade,
  pushMask: drawMask,
  pushBlur: drawBlur,
  pushRepeat: drawRepeat,
  pushColorMatrix: drawAsImage,
  pushComponentTransfer: drawAsImage,
  pushArithmetic: drawAsImage,
  pushDisplacement: drawAsImage,
  pushComposite: drawAsImage,
  // A composite acts on all that lies under it, so the isolation around both is one image.
  pushIsolation: (operation, item, context) =>
    (item.children[0].changesBackground ? drawAsImage : drawChildren)(operation, item, context),
  pushCopy: drawChildren,
  appendPaste: drawAsImage,
  shader: drawAsImage,
  appendHitRegion: () => {},
  appendLink: () => {},
};

export function drawItem(item: Item, context: Context): void {
  const box = intersection(context.view.box, deviceBounds(item, context.view.ctm));
  if (isEmpty(box)) return;
  try {
    const inner = withView(context, { box });
    // These only pass their children on, and leave Cairo as it is.
    if (item.operation[0] === 'container' || (item.operation[0] === 'transform' && asAffine(item.operation[1])))
      return handleItem(handlers, item, inner);
    saved(context, () => handleItem(handlers, item, inner));
    const status = cairo.cairo_status(context.cr);
    if (status === 0) return;
    const cause = cairo.cairo_status_to_string(status);
    const message = `Cairo cannot draw this (${cause}). Something in it is too large or too small; scale it less.`;
    throw new SnapwireError('limit-exceeded', message, 'commands');
  } catch (error) {
    throw blame(error, item);
  }
}
