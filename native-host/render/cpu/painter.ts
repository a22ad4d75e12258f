import type { Rect } from '../../../protocol/values/geometry.js';
import { blame } from '../../scene/blame.js';
import { deviceBounds, isClipRedundant } from '../../scene/bounds.js';
import type { Item } from '../../scene/items.js';
import { isInvertible, isAxisAligned, multiply, stretchOf, type Affine } from '../../geometry/affine.js';
import { asAffine } from '../../geometry/projection.js';
import { intersection, isEmpty, overlaps } from '../../geometry/rects.js';
import { paintBlur, paintShadows } from './blur.js';
import { paintBorder } from './borders.js';
import { paintBoxShadow } from './box-shadows.js';
import { paintCairoCalls, paintShader, paintShape } from './custom-drawing.js';
import type { Canvas } from './canvas.js';
import { clipped, withoutIdleClips } from './clips.js';
import { paintColorMatrix, paintMask } from './color-effects.js';
import { paintBlend, paintCrossFade, paintOpacity } from './compositing.js';
import { paintDrawing } from './drawings.js';
import { paintColor, paintColorRun } from './fills.js';
import { paintGradient } from './gradients.js';
import { paintAsImage } from './layers.js';
import { paintPerspective } from './perspective.js';
import { paintRepeat } from './repeat.js';
import { needsSampling, paintSampledGradient } from './sampled-gradients.js';
import { hasVectorForm } from './support.js';
import { paintScaledTexture, paintTexture } from './textures.js';
import { borderAsLayers, isVast } from './vast-boxes.js';
import { THINNEST, withCtm, type View } from './view.js';

export function isDirty({ dirtyRects }: View, box: Rect): boolean {
  if (dirtyRects === undefined) return true;
  for (const rect of dirtyRects) if (overlaps(rect, box)) return true;
  return false;
}

/**
 * Draws an item with Cairo. GSK draws the leaves that it gets right; everything else is lowered here. No choice depends
 * on an item's siblings or on what is dirtyRects, so that redrawing the damage gives the very bytes of a full frame.
 */
export function paint(item: Item, outer: View, canvas: Canvas): void {
  const touched = deviceBounds(item, outer.ctm);
  const box = intersection(outer.box, touched);
  if (isEmpty(box) || !isDirty(outer, box)) return;
  try {
    paintPart(item, touched, withoutIdleClips(outer, touched), box, canvas);
  } catch (error) {
    throw blame(error, item);
  }
}

/** Whether a turn or a skew leaves an item too thin to show. Cairo's coordinates would overflow on the way there or back. */
function isEdgeOn({ bounds }: Item, ctm: Affine): boolean {
  return !isAxisAligned(ctm) && stretchOf(ctm)[1] * (bounds[2] + bounds[3]) < THINNEST;
}

/** Draws the box that is in sight of all that an item touches. */
function paintPart(item: Item, touched: Rect, view: View, box: Rect, canvas: Canvas): void {
  if (item.colors !== undefined && paintColorRun(item.colors, touched, view, box, canvas)) return;
  const { operation, children } = item;
  if (canvas.isVector && !hasVectorForm(item, multiply(canvas.base, view.ctm)))
    return paintAsImage(item, view, box, canvas);
  switch (operation[0]) {
    case 'appendColor':
      return paintColor(operation, touched, view, box, canvas);
    case 'container':
    case 'node':
    case 'pushDebug':
      for (const child of children) paint(child, view, canvas);
      return;
    case 'transform': {
      const flat = asAffine(operation[1]);
      if (flat === undefined) return paintPerspective(operation[1], children[0], view, box, canvas);
      const ctm = multiply(view.ctm, flat);
      if (isInvertible(ctm) && !isEdgeOn(children[0], ctm)) paint(children[0], withCtm(view, ctm), canvas);
      return;
    }
    case 'drawing':
      return paintDrawing(item, operation[1], touched, view, box, canvas);
    case 'pushRoundedClip':
      return paint(children[0], isClipRedundant(operation, children[0]) ? view : clipped(view, operation[1]), canvas);
    case 'appendLinearGradient':
    case 'appendRepeatingLinearGradient':
    case 'appendRadialGradient':
    case 'appendRepeatingRadialGradient':
    case 'appendConicGradient':
      if (needsSampling(operation, view.ctm, box, canvas.isVector))
        return paintSampledGradient(operation, view, box, canvas);
      return paintGradient(operation, view, box, canvas);
    case 'appendBorder':
      if (isVast(operation, view.ctm)) return paint(borderAsLayers(operation), view, canvas);
      return paintBorder(operation, view, box, canvas);
    case 'appendInsetShadow':
    case 'appendOutsetShadow':
      return paintBoxShadow(operation, item.bounds, view, canvas);
    case 'texture':
      return paintTexture(operation, view, box, canvas);
    case 'scaledTexture':
      return paintScaledTexture(item, operation, view, box, canvas);
    case 'pushFill':
    case 'pushStroke':
      return paintShape(operation, children[0], view, box, canvas);
    case 'pushOpacity':
      return paintOpacity(operation[1], children[0], view, box, canvas);
    case 'pushBlend':
      return paintBlend(operation[1], children, view, box, canvas);
    case 'pushCrossFade':
      return paintCrossFade(operation[1], children, view, box, canvas);
    case 'pushMask':
      return paintMask(operation[1], children, view, box, canvas);
    case 'pushColorMatrix':
      return paintColorMatrix(operation, children[0], view, box, canvas);
    case 'pushBlur':
      return paintBlur(operation[1], children[0], view, box, canvas);
    case 'pushShadow':
      return paintShadows(operation[1], children[0], view, box, canvas);
    case 'pushRepeat':
      return paintRepeat(item.bounds, operation[2] ?? children[0].bounds, children[0], view, canvas);
    case 'cairo':
      return paintCairoCalls(operation, view, box, canvas);
    case 'shader':
      return paintShader(operation, children, view, canvas);
    case 'appendHitRegion':
      return;
    default:
      return operation satisfies never;
  }
}
