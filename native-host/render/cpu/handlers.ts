import { NOWHERE } from '../../geometry/rects.js';
import { blame } from '../../scene/blame.js';
import { STRAY } from '../../scene/bounds.js';
import type { Item } from '../../scene/items.js';
import { handleItem, type ItemHandlers } from '../backend.js';
import { drawComposite, drawIsolation, drawPaste } from './backgrounds.js';
import { drawBlur } from './blur.js';
import { drawBorder } from './borders.js';
import { drawCairoCalls } from './cairo.js';
import { drawClip, drawFill, drawStroke } from './clips.js';
import { pixelsUnder, type Context } from './context.js';
import { drawBlend, drawColorMatrix, drawCrossFade, drawMask, drawOpacity } from './effects.js';
import { drawArithmetic, drawComponentTransfer, drawDisplacement } from './filters.js';
import { drawGradient } from './gradients.js';
import { drawColor, drawColorRun } from './rects.js';
import { drawRepeat } from './repeat.js';
import { drawShader } from './shaders.js';
import { drawBoxShadow, drawShadows } from './shadows.js';
import { drawDrawing } from './text.js';
import { drawScaledTexture, drawTexture } from './textures.js';
import { drawTransformed } from './transforms.js';

function drawChildren(_operation: unknown, item: Item, context: Context): void {
  if (item.colors !== undefined) return drawColorRun(item.colors, context);
  for (const child of item.children) drawItem(child, context);
}

const handlers: ItemHandlers<Context> = {
  container: drawChildren,
  node: drawChildren,
  pushDebug: drawChildren,
  transform: drawTransformed,
  appendHitRegion: () => {},
  appendLink: () => {},

  appendColor: drawColor,
  appendBorder: drawBorder,
  appendLinearGradient: drawGradient,
  appendRepeatingLinearGradient: drawGradient,
  appendRadialGradient: drawGradient,
  appendRepeatingRadialGradient: drawGradient,
  appendConicGradient: drawGradient,
  appendInsetShadow: drawBoxShadow,
  appendOutsetShadow: drawBoxShadow,
  texture: drawTexture,
  scaledTexture: drawScaledTexture,
  drawing: drawDrawing,
  cairo: drawCairoCalls,
  shader: drawShader,

  pushRoundedClip: drawClip,
  pushFill: drawFill,
  pushStroke: drawStroke,
  pushOpacity: drawOpacity,
  pushColorMatrix: drawColorMatrix,
  pushBlend: drawBlend,
  pushCrossFade: drawCrossFade,
  pushMask: drawMask,
  pushBlur: drawBlur,
  pushShadow: drawShadows,
  pushRepeat: drawRepeat,
  pushComponentTransfer: drawComponentTransfer,
  pushArithmetic: drawArithmetic,
  pushDisplacement: drawDisplacement,

  pushComposite: drawComposite,
  pushIsolation: drawIsolation,
  pushCopy: drawChildren,
  appendPaste: drawPaste,
};

export function drawItem(item: Item, context: Context): void {
  if (pixelsUnder(item.bounds, context.ctm, context.target.scissor, STRAY) === NOWHERE) return;
  try {
    handleItem(handlers, item, context);
  } catch (error) {
    throw blame(error, item);
  }
}
