import type { Item } from '../display-tree/items.js';
import { isUpright, mapRect } from '../geometry/affine.js';
import { asAffine } from '../geometry/projection.js';
import { area } from '../geometry/rects.js';
import { gtk } from '../gtk/gsk.js';
import { isFarFlung } from './clips.js';
import type { View } from './view.js';

/** Where render nodes go. */
export interface Destination {
  /** A file for GTK's parser, and not a GPU renderer. */
  readonly isFile: boolean;
  /** Whether the nodes may outlive the fonts that the session has uploaded, or be read where they are missing. */
  readonly losesFonts: boolean;
}

/** The largest texture that every GPU takes. */
const TEXTURE_SIDE = 4096;

/** Whether GSK's own node gives the right picture of an item there. Its children are asked in their turn. */
export function isNative(item: Item, { ctm, output }: View, { isFile, losesFonts }: Destination): boolean {
  const { operation, children } = item;
  const minor = gtk.gtk_get_minor_version();
  // The GL renderer that 4.16 replaced blurs, repeats and layers wrongly under many clips and transforms.
  const trusted = isFile || minor >= 16;
  const affordable = (rect = item.bounds): boolean => {
    const extent = mapRect(ctm, rect);
    return Math.max(extent[2], extent[3]) <= TEXTURE_SIDE && area(extent) <= output.layerPixels;
  };
  switch (operation[0]) {
    case 'container':
    case 'node':
    case 'pushDebug':
    case 'appendColor':
    case 'appendLinearGradient':
    case 'appendRepeatingLinearGradient':
    case 'appendRadialGradient':
    case 'appendRepeatingRadialGradient':
    case 'appendConicGradient':
      return true;
    case 'transform':
      return asAffine(operation[1]) !== undefined;
    case 'drawing':
      return !losesFonts;
    case 'texture':
      return isFile || Math.max(operation[1].width, operation[1].height) <= TEXTURE_SIDE;
    case 'appendBorder':
    case 'pushRoundedClip':
      return isFile || !isFarFlung(mapRect(ctm, [operation[1][0], operation[1][1], operation[1][2], operation[1][3]]));
    case 'appendInsetShadow':
    case 'appendOutsetShadow':
      return isFile || affordable();
    case 'pushOpacity':
    case 'pushBlend':
    case 'pushCrossFade':
      return trusted || (isUpright(ctm) && affordable());
    case 'pushColorMatrix':
      // An offset in alpha fills the content's bounds, which a lowered or a skipped child would change.
      return operation[2][3] <= 0 && (trusted || (isUpright(ctm) && affordable()));
    case 'pushBlur':
    case 'pushShadow':
      return trusted && affordable();
    case 'pushRepeat':
      return trusted && affordable(operation[2] ?? children[0].bounds);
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
