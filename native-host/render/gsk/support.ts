import type { BoxShadowOperation, Item } from '../../scene/items.js';
import { isAxisAligned, mapRect, multiply, stretchOf, type Affine } from '../../geometry/affine.js';
import { hasWideCorner, isSquare, rectOf } from '../../geometry/outlines.js';
import { asAffine } from '../../geometry/projection.js';
import { area, inflate, intersection, isEmpty } from '../../geometry/rects.js';
import { gtk } from '../../bindings/gsk.js';
import { exceedsFixedPoint } from '../cpu/clips.js';
import { isPlainDrawing } from '../cpu/drawings.js';
import { needsSampling } from '../cpu/sampled-gradients.js';
import { isVast } from '../cpu/vast-boxes.js';
import { visibleRect, type View } from '../view.js';

/** Where render nodes go. */
export interface Destination {
  /** A file for GTK's parser, and not a GPU renderer. */
  readonly isFile: boolean;
  /** Whether the nodes may outlive the fonts that the session has uploaded, or be read where they are missing. */
  readonly losesFonts: boolean;
}

/** The largest texture that every GPU takes. */
const TEXTURE_SIDE = 4096;
/** In device pixels. GSK blurs at full resolution, with a sample for each pixel of the radius. */
const WIDEST_BLUR = 128;
/** GSK sizes a layer by the larger of two scales, so a lopsided transform makes it far larger than what is seen. */
const MOST_LOPSIDED = 16;

/**
 * The GL renderer that 4.16 replaced has no mipmaps, does not antialias square clips, and blurs, repeats and layers wrongly
 * under many transforms.
 */
function hasOldRenderer(): boolean {
  return gtk.gtk_get_minor_version() < 16;
}

/** The old renderer aborts at 32,767 batches, and any node but a colour can take several. */
export function fitsOneFrame(tree: Item, { isFile }: Destination): boolean {
  let room = 4000;
  const fits = ({ operation: [kind], children }: Item): boolean =>
    (kind === 'appendColor' || kind === 'container' || --room > 0) && children.every(fits);
  return isFile || !hasOldRenderer() || fits(tree);
}

/** Whether GSK's own node gives the right picture of an item there. Its children are asked in their turn. */
export function isNative(item: Item, { ctm, box, output }: View, { isFile, losesFonts }: Destination): boolean {
  const { operation, children } = item;
  const minor = gtk.gtk_get_minor_version();
  const trusted = isFile || !hasOldRenderer();
  const affordable = (rect = item.bounds): boolean => {
    const extent = mapRect(ctm, rect);
    return Math.max(extent[2], extent[3]) <= TEXTURE_SIDE && area(extent) <= output.layerPixels;
  };
  switch (operation[0]) {
    case 'container':
    case 'node':
    case 'pushDebug':
    case 'appendColor':
      return true;
    case 'appendLinearGradient':
    case 'appendRepeatingLinearGradient':
    case 'appendRadialGradient':
    case 'appendRepeatingRadialGradient':
    case 'appendConicGradient':
      return (
        isFile || (!needsSampling(operation, ctm, box, false) && (trusted || (isAxisAligned(ctm) && ctm[0] === ctm[3])))
      );
    case 'transform': {
      const flat = asAffine(operation[1]);
      if (flat === undefined || isFile) return flat !== undefined;
      const [most, least] = stretchOf(multiply(ctm, flat));
      return most <= MOST_LOPSIDED * least;
    }
    case 'drawing':
      // Before 4.16 a file cannot say how its text is hinted.
      if (isFile && minor < 16 && !operation[1].hasFileDefaults) return false;
      return (
        !losesFonts &&
        isPlainDrawing(operation[1], ctm) &&
        (isFile || (affordable() && (trusted || isAxisAligned(ctm))))
      );
    case 'texture': {
      const [, { width, height }, rect] = operation;
      const [, , across, down] = mapRect(ctm, rect);
      return (isFile || Math.max(width, height) <= TEXTURE_SIDE) && (trusted || (across >= width && down >= height));
    }
    case 'appendBorder':
      return isFile || (!exceedsFixedPoint(mapRect(ctm, item.bounds)) && (trusted || !hasWideCorner(operation[1])));
    case 'pushRoundedClip': {
      const extent = mapRect(ctm, rectOf(operation[1]));
      const smooth = !isSquare(operation[1]) || extent.every(Number.isInteger);
      return isFile || (!exceedsFixedPoint(extent) && (trusted || (isAxisAligned(ctm) && smooth)));
    }
    case 'appendInsetShadow':
    case 'appendOutsetShadow':
      if (!isFile && operation[6] * stretchOf(ctm)[0] > WIDEST_BLUR) return false;
      return (
        isFile ||
        (affordable() && !isVast(operation, ctm) && (trusted || (isAxisAligned(ctm) && !hasWideCorner(operation[1]))))
      );
    case 'pushOpacity':
    case 'pushBlend':
    case 'pushCrossFade':
      return trusted || (isAxisAligned(ctm) && affordable());
    case 'pushColorMatrix':
      // An offset in alpha fills the content's bounds, which a lowered or a skipped child would change.
      return operation[2][3] <= 0 && (trusted || (isAxisAligned(ctm) && affordable()));
    case 'pushBlur':
    case 'pushShadow':
      return trusted && affordable();
    case 'pushRepeat': {
      // A tile off the pixel grid would resample a lowered child a second time.
      const tile = operation[2] ?? children[0].bounds;
      return trusted && affordable(tile) && isAxisAligned(ctm) && mapRect(ctm, tile).every(Number.isInteger);
    }
    case 'pushMask':
      return minor >= 16;
    case 'pushFill':
    case 'pushStroke':
      return minor >= 16 && affordable();
    case 'scaledTexture':
      // GSK applies the filter in logical pixels, whatever the scene's scale.
      return minor >= 16 && output.scale === 1 && Math.max(operation[1].width, operation[1].height) <= TEXTURE_SIDE;
    case 'cairo':
    case 'shader':
    case 'appendHitRegion':
      return false;
  }
}

export function hasVectorForm({ operation }: Item, toPage: Affine): boolean {
  if (operation[0] === 'drawing') return !operation[1].nestsPatterns;
  if (operation[0] === 'cairo') return operation[1].hasVectorForm(toPage);
  // GSK draws a blurred box shadow in pieces under even-odd clips, which Cairo writes into SVG wrongly.
  return !((operation[0] === 'appendInsetShadow' || operation[0] === 'appendOutsetShadow') && operation[6] > 0);
}

/** Under Cairo, GTK 4.18 draws nothing of an outset shadow whose box is itself out of sight. */
export function losesShadow([kind, outline]: BoxShadowOperation, view: View): boolean {
  if (kind !== 'appendOutsetShadow' || gtk.gtk_get_minor_version() < 10) return false;
  // No corner cuts deeper than this into the box.
  const core = inflate(rectOf(outline), -0.3 * Math.max(...outline.slice(4)));
  return isEmpty(intersection(core, visibleRect(view)));
}
