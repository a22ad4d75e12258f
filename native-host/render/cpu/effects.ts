// Effects on whole layers.
import type { BlendMode, MaskMode } from '../../../protocol/commands/table.js';
import { area } from '../../geometry/rects.js';
import type { Item } from '../../scene/items.js';
import { draw, type Context, type Handler, type Plane } from './context.js';
import { emit } from './encoder.js';
import { inLayerParts, paintLayer, useLayer, withLayer } from './layers.js';
import { BlendKind, MaskKind, Op } from './pipeline/program.js';
import { fillRect } from './rects.js';

export const drawOpacity: Handler<'pushOpacity'> = ([, opacity], item, context) => {
  if (opacity === 1) draw(item.children[0], context);
  else if (opacity > 0) {
    inLayerParts(item, context, 1, (part) =>
      withLayer(item.children[0], part, (layer) => paintLayer(layer, part, opacity)),
    );
  }
};

export const drawColorMatrix: Handler<'pushColorMatrix'> = ([, matrix, offset], item, context) =>
  inLayerParts(item, context, 1, (part) =>
    withLayer(item.children[0], part, (layer) => {
      emit(Op.ColorMatrix, layer.address, area(layer.box), ...matrix, ...offset);
      if (offset[3] <= 0) return paintLayer(layer, part);
      // An offset in alpha colours the empty pixels too, but only within the content's bounds.
      useLayer(layer);
      fillRect(item.bounds, part);
    }),
  );

/** Draws two children on layers, has the pipeline work the second into the first, and paints that. */
function combine(
  item: Item,
  [first, second]: readonly Item[],
  context: Context,
  opcode: Op,
  ...operands: number[]
): void {
  inLayerParts(item, context, 2, (part) =>
    withLayer(first, part, (layer: Plane) => {
      withLayer(second, part, (other) => emit(opcode, layer.address, area(layer.box), other.address, ...operands));
      paintLayer(layer, part);
    }),
  );
}

// prettier-ignore
const blendKinds: Record<BlendMode, BlendKind> = {
  default: BlendKind.Normal, multiply: BlendKind.Multiply, screen: BlendKind.Screen, overlay: BlendKind.Overlay,
  darken: BlendKind.Darken, lighten: BlendKind.Lighten, 'color-dodge': BlendKind.ColorDodge,
  'color-burn': BlendKind.ColorBurn, 'hard-light': BlendKind.HardLight, 'soft-light': BlendKind.SoftLight,
  difference: BlendKind.Difference, exclusion: BlendKind.Exclusion, color: BlendKind.Color, hue: BlendKind.Hue,
  saturation: BlendKind.Saturation, luminosity: BlendKind.Luminosity,
};

export const drawBlend: Handler<'pushBlend'> = ([, mode], item, context) =>
  combine(item, item.children, context, Op.Blend, blendKinds[mode]);

export const drawCrossFade: Handler<'pushCrossFade'> = ([, progress], item, context) => {
  if (progress === 0 || progress === 1) return draw(item.children[progress], context);
  const level = (progress * 65_535 + 0.5) >> 8;
  combine(item, item.children, context, Op.Mix, 255 - level, level);
};

const maskKinds: Record<MaskMode, MaskKind> = {
  alpha: MaskKind.Alpha,
  'inverted-alpha': MaskKind.InvertedAlpha,
  luminance: MaskKind.Luminance,
  'inverted-luminance': MaskKind.InvertedLuminance,
};

export const drawMask: Handler<'pushMask'> = ([, mode], item, context) =>
  combine(item, item.children.toReversed(), context, Op.ApplyMask, maskKinds[mode]);
