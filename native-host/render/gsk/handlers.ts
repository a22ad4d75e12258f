import type { Pointer } from '../../bindings/bind.js';
import type { ItemHandlers } from '../backend.js';
import { buildBorder, buildColor } from './boxes.js';
import type { Context, Handler } from './context.js';
import { buildDrawing } from './drawings.js';
import { buildFallback } from './fallback.js';
import {
  buildArithmetic,
  buildComponentTransfer,
  buildComposite,
  buildCopy,
  buildDisplacement,
  buildIsolation,
  buildPaste,
} from './filters.js';
import { buildGradient } from './gradients.js';
import { buildClip, buildContainer, buildDebug, buildTransform } from './groups.js';
import {
  buildBlend,
  buildBlur,
  buildColorMatrix,
  buildCrossFade,
  buildMask,
  buildOpacity,
  buildRepeat,
} from './layers.js';
import { buildFill, buildStroke } from './paths.js';
import { buildBoxShadow, buildShadows } from './shadows.js';
import { buildScaledTexture, buildTexture } from './textures.js';

/** For a kind that GSK has no node for. Its row in the quirks gives the reason. */
const noNode: Handler<'cairo' | 'shader'> = (_, item, context) => buildFallback(item, context);

/** GSK's own node for each kind of item. A handler is called only where none of the quirks applies. */
export const handlers: ItemHandlers<Context, Pointer | undefined> = {
  container: buildContainer,
  node: buildContainer,
  pushDebug: buildDebug,
  transform: buildTransform,
  pushRoundedClip: buildClip,
  appendColor: buildColor,
  appendBorder: buildBorder,
  appendLinearGradient: buildGradient,
  appendRepeatingLinearGradient: buildGradient,
  appendRadialGradient: buildGradient,
  appendRepeatingRadialGradient: buildGradient,
  appendConicGradient: buildGradient,
  appendInsetShadow: buildBoxShadow,
  appendOutsetShadow: buildBoxShadow,
  pushShadow: buildShadows,
  pushFill: buildFill,
  pushStroke: buildStroke,
  texture: buildTexture,
  scaledTexture: buildScaledTexture,
  drawing: buildDrawing,
  pushOpacity: buildOpacity,
  pushColorMatrix: buildColorMatrix,
  pushBlend: buildBlend,
  pushCrossFade: buildCrossFade,
  pushMask: buildMask,
  pushBlur: buildBlur,
  pushRepeat: buildRepeat,
  pushComponentTransfer: buildComponentTransfer,
  pushArithmetic: buildArithmetic,
  pushDisplacement: buildDisplacement,
  pushComposite: buildComposite,
  pushIsolation: buildIsolation,
  pushCopy: buildCopy,
  appendPaste: buildPaste,
  cairo: noNode,
  shader: noNode,
  appendHitRegion: () => undefined,
  appendLink: () => undefined,
};
