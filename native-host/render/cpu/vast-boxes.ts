import type { Rgba } from '../../../protocol/values/colors.js';
import { fitCorners, type Outline, type Point } from '../../../protocol/values/geometry.js';
import { LINE, MOVE } from '../../../protocol/values/paths.js';
import { Item, container, type BoxShadowOperation, type Parsed } from '../../scene/items.js';
import { scalesOf, type Affine } from '../../geometry/affine.js';
import { rectOf } from '../../geometry/outlines.js';
import { corners } from '../../geometry/rects.js';

/** GSK blurs each corner of a shadow whole, however little of it is seen. */
const WIDEST_BLURRED_CORNER = 1024;
/** The sides of a box can be pulled in towards what is seen, but nothing else of it, and Cairo's paths overflow. */
const WIDEST_SHARP_PART = 100_000;

/** GSK blurs in a box's own units, so where a transform squashes one axis, what is seen is too long for a surface. */
const MOST_LOPSIDED = 16;

/** GSK gives a border's sides their colours with a mesh. On a long box, Cairo's time for that grows with this product. */
const MOST_WIDTH_BY_LENGTH = 200_000;
const LONGEST_QUICK_MESH = 4096;

export function hasOneColor([, , , colors]: Parsed<'appendBorder'>): boolean {
  return colors.every((color) => color.every((channel, index) => channel === colors[0][index]));
}

function hasSlowMesh(border: Parsed<'appendBorder'>, ctm: Affine): boolean {
  const [, [, , width, height], [top, right, bottom, left]] = border;
  const [x, y] = scalesOf(ctm);
  const long = Math.max(width * x, height * y);
  const widest = Math.max(left * x, right * x, top * y, bottom * y);
  return long > LONGEST_QUICK_MESH && long * widest > MOST_WIDTH_BY_LENGTH && !hasOneColor(border);
}

/** Whether the corners, the offset, the spread, the widths or the blur of a box are too large for GSK to draw. */
export function isVast(box: BoxShadowOperation | Parsed<'appendBorder'>, ctm: Affine): boolean {
  if (box[0] === 'appendBorder' && hasSlowMesh(box, ctm)) return true;
  const lengths = box[0] === 'appendBorder' ? box[2] : [box[3], box[4], box[5]];
  const longest = Math.max(...box[1].slice(4), ...lengths.map(Math.abs)) * Math.max(...scalesOf(ctm));
  if (box[0] === 'appendBorder' || box[6] === 0) return longest > WIDEST_SHARP_PART;
  const lopsidedness = Math.max(...scalesOf(ctm)) ** 2 / Math.abs(ctm[0] * ctm[3] - ctm[1] * ctm[2]);
  return longest > WIDEST_BLURRED_CORNER || lopsidedness > MOST_LOPSIDED;
}

/** A border as colours under clips, which can be of any size. */
export function borderAsLayers(border: Parsed<'appendBorder'>): Item {
  const [, outline, widths, colors] = border;
  const [top, right, bottom, left] = widths;
  const [x, y, width, height, ...radii] = outline;
  const cuts = [left, top, right, top, right, bottom, left, bottom];
  const inner: Outline = [
    x + left,
    y + top,
    Math.max(0, width - left - right),
    Math.max(0, height - top - bottom),
    ...radii.map((radius, index) => Math.max(0, radius - cuts[index])),
  ];
  const filled = (color: Rgba): Item => new Item(['appendColor', color, rectOf(outline)]);
  // Each side's colour ends at the lines that run from the outer corners through the inner ones, until they meet.
  const reach = Math.min(width / (left + right), height / (top + bottom), 1e30);
  const outside = corners(rectOf(outline));
  const inside = corners([
    x + left * reach,
    y + top * reach,
    width - (left + right) * reach,
    height - (top + bottom) * reach,
  ]);
  const side = (color: Rgba, index: number): Item => {
    const points: Point[] = [outside[index], outside[(index + 1) % 4], inside[(index + 1) % 4], inside[index]];
    const path = { source: '', verbs: [MOVE, LINE, LINE, LINE], points: points.flat() };
    return new Item(['pushFill', path, 'winding'], [filled(color)]);
  };
  const hole = new Item(['pushRoundedClip', fitCorners(inner)], [filled([0, 0, 0, 1])]);
  const ring = new Item(
    ['pushMask', 'inverted-alpha'],
    [hole, hasOneColor(border) ? filled(colors[0]) : container(colors.map(side))],
  );
  return new Item(['pushRoundedClip', outline], [ring]);
}
