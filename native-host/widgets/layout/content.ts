import { at } from '../../../protocol/errors.js';
import type { Point } from '../../../protocol/values/geometry.js';
import type { ParsedProperties } from '../../../protocol/widgets/schema.js';
import { LENGTH_MAX, type Orientation, type RequestMode } from '../../../protocol/widgets/managers.js';
import { followsWidth, labelHeight, wholeHeight } from '../../text/layout/measure.js';
import type { Appearance } from './appearance.js';
import type { Sizes } from './delegates.js';
import type { LayoutScope } from './scope.js';

const NOTHING: Sizes = [0, 0];

/** A leaf's request mode. A picture keeps its proportions as a GtkPicture does, unless it has a `size`. */
export function contentMode(properties: ParsedProperties, { text, pictureSize }: Appearance): RequestMode {
  const scales = pictureSize !== undefined && properties.size === undefined && properties.node === undefined;
  return (text ? followsWidth(text) : scales && properties.contentFit !== 'fill')
    ? 'height-for-width'
    : 'constant-size';
}

/** The size of a leaf's content, inside its padding. */
export function measureContent(
  properties: ParsedProperties,
  appearance: Appearance,
  orientation: Orientation,
  forSize: number,
  scope: LayoutScope,
): Sizes {
  const { text, textWidths, pictureSize, metrics } = appearance;
  let sizes = NOTHING;
  if (properties.size) sizes = properties.size[orientation] ?? NOTHING;
  else if (pictureSize) sizes = measurePicture(properties, pictureSize, orientation, forSize);
  else if (text && textWidths && orientation === 'horizontal') sizes = [textWidths.minimum, textWidths.natural];
  else if (text && textWidths) {
    const { height, baseline } = at(['text'], () => {
      const free = wholeHeight(textWidths.free);
      if (forSize < 0 || forSize >= textWidths.natural) return free;
      // An ellipsis can stand for the tallest letters, but GTK needs the height for any width to be the least.
      const fitted = labelHeight(text, forSize, scope);
      return fitted.height < free.height ? free : fitted;
    });
    sizes = [height, height, Math.min(baseline, height), Math.min(baseline, height)];
  }
  return metrics ? atLeast(sizes, orientation === 'horizontal' ? metrics.minWidth : metrics.minHeight) : sizes;
}

function measurePicture(properties: ParsedProperties, size: Point, orientation: Orientation, forSize: number): Sizes {
  const [width, height] = size;
  let natural = orientation === 'horizontal' ? width : height;
  if (orientation === 'vertical' && forSize >= 0 && width > 0) {
    natural = (height * (properties.contentFit === 'scale-down' ? Math.min(forSize, width) : forSize)) / width;
  }
  natural = Math.min(Math.max(0, Math.ceil(natural)), LENGTH_MAX);
  return [properties.node === undefined ? 0 : natural, natural];
}

/** CSS's minimum size. As in GTK, the content is centred in it, and its baselines move along. */
function atLeast(sizes: Sizes, least: number): Sizes {
  const [minimum, natural, minimumBaseline = -1, naturalBaseline = -1] = sizes;
  if (least <= minimum) return sizes;
  const grown = Math.max(natural, least);
  if (minimumBaseline < 0) return [least, grown];
  return [least, grown, minimumBaseline + ((least - minimum) >> 1), naturalBaseline + ((grown - natural) >> 1)];
}
