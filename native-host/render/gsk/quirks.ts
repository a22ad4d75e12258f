// Everything that GSK lacks or draws wrongly. An item that a row applies to is drawn by the cpu back end.
import type { Rect } from '../../../protocol/values/geometry.js';
import { CLOSE, MOVE, CURVE, type Segments } from '../../../protocol/values/paths.js';
import type { Item, Operation, OperationOf } from '../../scene/items.js';
import { snapsGlyphs } from '../../text/glyphs/text-parts.js';
import { isAxisAligned, mapRect, multiply, stretchOf } from '../../geometry/affine.js';
import { hasWideCorner, isSquare, rectOf } from '../../geometry/outlines.js';
import { pathBounds } from '../../geometry/path-measures.js';
import { asAffine } from '../../geometry/projection.js';
import { area } from '../../geometry/rects.js';
import { gtk } from '../../bindings/gsk.js';
import type { ItemKind } from '../backend.js';
import { exceedsPrecision, paddedStops } from '../gradients.js';
import { exceedsFixedPoint, isTextScaleSafe } from '../precision.js';
import type { View } from '../view.js';
import type { Destination } from './context.js';

/** What the debug log says of a fallback. */
export interface Cause {
  readonly name: string;
  readonly reason: string;
}

interface Quirk<Kind extends ItemKind = ItemKind> extends Cause {
  readonly kinds: readonly Kind[];
  /** The first minor version of GTK 4 that has it, and the first that is known not to. By default, all have it. */
  readonly since?: number;
  readonly before?: number;
  /** By default, all. */
  readonly destinations?: readonly Destination[];
  /** By default, to every item of its kinds. */
  applies?(operation: OperationOf<Kind>, view: View, item: Item): boolean;
}

/** Types a row's test by its kinds, which are the only ones that it is called for. */
const quirk = <Kind extends ItemKind>(row: Quirk<Kind>): Quirk => row as unknown as Quirk;

const GPU = { destinations: ['gpu'] } as const;
/** GSK's first GL renderer. From 4.14 there is its successor, which `startRenderer` asks for. */
const OLD_GL = { ...GPU, before: 14 } as const;
const EARLY_NGL = { ...GPU, since: 14, before: 18 } as const;

const GRADIENTS = [
  'appendLinearGradient',
  'appendRepeatingLinearGradient',
  'appendRadialGradient',
  'appendRepeatingRadialGradient',
  'appendConicGradient',
] as const;
const BOX_SHADOWS = ['appendInsetShadow', 'appendOutsetShadow'] as const;
const PATHS = ['pushFill', 'pushStroke'] as const;
const COMPOSITED = ['pushOpacity', 'pushBlend', 'pushCrossFade', 'pushColorMatrix'] as const;

/** The largest texture that every GPU takes. */
const MAX_TEXTURE_SIDE = 4096;
/** The old GL renderer packs textures of up to this many pixels a side into an atlas. */
const MAX_ATLAS_ITEM = 128;

function exceedsTexture(rect: Rect, { ctm, output }: View): boolean {
  const extent = mapRect(ctm, rect);
  return Math.max(extent[2], extent[3]) > MAX_TEXTURE_SIDE || area(extent) > output.layerPixels;
}

const isOnPixels = (rect: Rect, { ctm }: View): boolean =>
  isAxisAligned(ctm) && mapRect(ctm, rect).every(Number.isInteger);

const LAYERED = [...COMPOSITED, 'pushMask', 'pushBlur', 'pushShadow', 'pushComponentTransfer'] as const;

/** How many layers, at most, lie one inside another in an item. */
function layerDepth(item: Item): number {
  if (item.depth === 0) return 0;
  const { operation, children } = item;
  const own = (LAYERED as readonly ItemKind[]).includes(operation[0]) ? children.length : 0;
  return own + children.reduce((deepest, child) => Math.max(deepest, layerDepth(child)), 0);
}

function hasZeroLengthFigure({ verbs, points }: Segments): boolean {
  let [next, start, segments, moved] = [0, 0, 0, false];
  for (const verb of verbs) {
    if (verb === MOVE) {
      if (segments > 0 && !moved) return true;
      [start, segments, moved] = [next, 0, false];
    } else segments++;
    const end = next + (verb === CLOSE ? 0 : verb === CURVE ? 6 : 2);
    for (; next < end; next++) moved ||= points[next] !== points[start + (next % 2)];
  }
  return segments > 0 && !moved;
}

/** A composite acts on all that lies under it, so what falls back is the isolation around both. */
const BACKGROUND_NODES = [
  'pushComposite',
  'pushIsolation',
  'appendPaste',
  'pushDisplacement',
  'pushArithmetic',
] as const;

function needsOwnNode([kind]: Operation, _view: View, item: Item): boolean {
  return kind !== 'pushIsolation' || (item.children[0].changesBackground && !item.changesBackground);
}

const quirks: readonly Quirk[] = [
  quirk({
    name: 'no-node',
    reason: 'A Cairo node would run the calls again in every frame, and 4.18 removed the shader node.',
    kinds: ['cairo', 'shader'],
  }),
  quirk({
    name: 'missing-node',
    reason: 'Masks and scaled textures came in 4.10 and paths in 4.14, and an empty mask crashes up to 4.14.4.',
    kinds: ['pushMask', 'scaledTexture', ...PATHS],
    before: 16,
  }),
  quirk({
    name: 'missing-transfer-node',
    reason: 'Component transfers came in 4.20.',
    kinds: ['pushComponentTransfer'],
    before: 20,
  }),
  quirk({
    name: 'missing-background-node',
    reason: 'Composites, pastes, displacement and arithmetic came in 4.22.',
    kinds: BACKGROUND_NODES,
    before: 22,
    applies: needsOwnNode,
  }),
  quirk({
    name: 'background-on-gpu',
    reason:
      'GSK draws the background again for each paste, and lets a composite through some layers but not others. It has no ' +
      'public way to make a displacement or an arithmetic node.',
    kinds: BACKGROUND_NODES,
    ...GPU,
    applies: needsOwnNode,
  }),
  quirk({
    name: 'perspective',
    reason: "GSK's Cairo renderer paints it pink, and a fallback inside it would have no resolution to be drawn at.",
    kinds: ['transform'],
    applies: ([, matrix]) => asAffine(matrix) === undefined,
  }),
  quirk({
    name: 'anisotropic-scale',
    reason: 'GSK sizes a layer by the larger of two scales, so it can be far larger than what is visible.',
    kinds: ['transform'],
    ...GPU,
    applies([, matrix], { ctm }) {
      const [most, least] = stretchOf(multiply(ctm, asAffine(matrix)!));
      return most > 16 * least;
    },
  }),
  quirk({
    name: 'large-layer',
    reason: 'GSK allocates all of a layer, however little of it is visible.',
    kinds: ['pushBlur', 'pushShadow', ...PATHS],
    applies: (_, view, { bounds }) => exceedsTexture(bounds, view),
  }),
  quirk({
    name: 'nested-layers',
    reason: 'GSK allocates nested layers without limit, so the host would be ended where the cpu back end refuses.',
    kinds: LAYERED,
    ...GPU,
    applies(_, { box, output }, item) {
      const affordable = output.limits.hostBytes / 2 / (4 * area(box));
      return 2 * item.depth > affordable && layerDepth(item) > affordable;
    },
  }),
  quirk({
    name: 'large-leaf',
    reason: 'GSK can draw these in a layer of their whole size.',
    kinds: ['drawing', ...BOX_SHADOWS],
    ...GPU,
    applies: (_, view, { bounds }) => exceedsTexture(bounds, view),
  }),
  quirk({
    name: 'large-texture',
    reason: `Not every GPU takes a texture of over ${MAX_TEXTURE_SIDE} pixels a side.`,
    kinds: ['texture', 'scaledTexture'],
    ...GPU,
    applies: ([, { width, height }]) => Math.max(width, height) > MAX_TEXTURE_SIDE,
  }),
  quirk({
    name: 'far-outline',
    reason: "A shader's 32-bit floats cannot place an edge that starts so far out of view.",
    kinds: ['appendBorder', 'pushRoundedClip'],
    ...GPU,
    applies: ([, outline], view) => exceedsFixedPoint(rectOf(outline), view),
  }),
  quirk({
    name: 'far-gradient',
    reason: "It is too far away, too large or too fine for a shader's 32-bit floats.",
    kinds: GRADIENTS,
    ...GPU,
    applies: (gradient, { ctm, box }) => exceedsPrecision(gradient, ctm, box, 30_000),
  }),
  quirk({
    name: 'many-stops',
    reason: 'Past seven stops, GSK makes a pass over the whole gradient for each few more, or leaves it to Cairo.',
    kinds: GRADIENTS,
    ...GPU,
    applies: (gradient) => (gradient[gradient.length - 1] as readonly unknown[]).length > 32,
  }),
  quirk({
    name: 'far-path',
    reason: 'GSK draws paths with Cairo, whose fixed-point coordinates overflow.',
    kinds: PATHS,
    applies: ([, path], view) => exceedsFixedPoint(pathBounds(path, 1e-9), view),
  }),
  quirk({
    name: 'long-path',
    reason: 'GSK draws paths with Cairo, whose time grows with the square of the number of edges that cross.',
    kinds: PATHS,
    ...GPU,
    applies: ([, path]) => path.verbs.length > 2000,
  }),
  quirk({
    name: 'zero-length-stroke',
    reason: 'GSK draws paths with Cairo, which gives a figure with no length no square caps.',
    kinds: ['pushStroke'],
    applies: ([, path, { lineCap }]) => lineCap === 'square' && hasZeroLengthFigure(path),
  }),
  quirk({
    name: 'solid-path',
    reason:
      'GSK too rasterises paths on the CPU. Before 4.20 it uploads them again in every frame, and in 4.22 their ' +
      'edges shift with the viewport, which shows at the borders of damage.',
    kinds: PATHS,
    ...GPU,
    applies: (_, __, { children }) => children[0].operation[0] === 'appendColor',
  }),
  quirk({
    name: 'wide-box-shadow',
    reason: 'GSK blurs at full resolution, with a sample for each pixel of the radius, and blurs each corner whole.',
    kinds: BOX_SHADOWS,
    ...GPU,
    applies([, outline, , dx, dy, spread, radius], { ctm }) {
      const [scale] = stretchOf(ctm);
      const longest = scale * Math.max(...outline.slice(4), ...[dx, dy, spread].map(Math.abs));
      return radius * scale > 128 || longest > (radius > 0 ? 1024 : 100_000);
    },
  }),
  quirk({
    name: 'alpha-offset',
    reason: "An offset in alpha fills the content's bounds, which a fallback or a culled child would change.",
    kinds: ['pushColorMatrix'],
    applies: ([, , offset]) => offset[3] > 0,
  }),
  quirk({
    name: 'resampled-tile',
    reason: 'GSK allocates all of a tile, and resamples one that is off the pixel grid.',
    kinds: ['pushRepeat'],
    applies([, , given], view, { children }) {
      const tile = given ?? children[0].bounds;
      return exceedsTexture(tile, view) || !isOnPixels(tile, view);
    },
  }),
  quirk({
    name: 'cairo-recording',
    reason: 'GSK replays a recording in every frame, and goes on after a failure with a critical for each later node.',
    kinds: ['drawing'],
    applies: ([, drawing]) => drawing.recording !== undefined,
  }),
  quirk({
    name: 'extreme-text-scale',
    reason: "Glyphs that small or that large overflow Cairo's coordinates.",
    kinds: ['drawing'],
    applies: (_, { ctm }) => !isTextScaleSafe(ctm),
  }),
  quirk({
    name: 'uploaded-font',
    reason: "The file's reader does not have the session's fonts.",
    kinds: ['drawing'],
    destinations: ['file-without-fonts'],
  }),
  quirk({
    name: 'unhinted-text',
    reason: 'A file cannot say how its text is hinted.',
    kinds: ['drawing'],
    destinations: ['file'],
    before: 16,
    applies: ([, drawing]) => !drawing.hasFileDefaults,
  }),
  quirk({
    name: 'straight-alpha-gradient',
    reason: 'It does not interpolate premultiplied colours.',
    kinds: GRADIENTS,
    ...EARLY_NGL,
    applies: (gradient) => paddedStops(gradient).some(([, color], _, stops) => color[3] !== stops[0][1][3]),
  }),
  quirk({
    name: 'early-ngl-box-shadow',
    reason: "Its blur of a box's corners is not the one that later versions draw.",
    kinds: ['appendOutsetShadow'],
    ...EARLY_NGL,
    applies: (shadow) => shadow[6] > 0,
  }),
  quirk({
    name: 'old-gl-effects',
    reason: 'It blurs and repeats wrongly under many transforms.',
    kinds: ['pushBlur', 'pushShadow', 'pushRepeat'],
    ...OLD_GL,
  }),
  quirk({
    name: 'old-gl-cross-fade',
    reason: 'It miscolours a cross-fade.',
    kinds: ['pushCrossFade'],
    ...OLD_GL,
  }),
  quirk({
    name: 'old-gl-rotation',
    reason: 'It draws these through a layer of the wrong size under a rotation or a flip.',
    kinds: ['drawing', 'pushRoundedClip', ...BOX_SHADOWS, ...COMPOSITED],
    ...OLD_GL,
    applies: (_, { ctm }) => !isAxisAligned(ctm),
  }),
  quirk({
    name: 'old-gl-large-layer',
    reason: 'It allocates all of a layer, however little of it is visible.',
    kinds: COMPOSITED,
    ...OLD_GL,
    applies: (_, view, { bounds }) => exceedsTexture(bounds, view),
  }),
  quirk({
    name: 'old-gl-gradient',
    reason: 'It distorts a gradient under anything but an even scale.',
    kinds: GRADIENTS,
    ...OLD_GL,
    applies: (_, { ctm }) => !isAxisAligned(ctm) || ctm[0] !== ctm[3],
  }),
  quirk({
    name: 'old-gl-blurred-box-shadow',
    reason: "The shadow's slices overlap in bright seams, and its pixels depend on the viewport.",
    kinds: BOX_SHADOWS,
    ...OLD_GL,
    applies: (shadow) => shadow[6] > 0,
  }),
  quirk({
    name: 'old-gl-wide-corner',
    reason: 'It draws a box a quarter at a time, which fails where a corner passes the middle.',
    kinds: ['appendBorder', ...BOX_SHADOWS],
    ...OLD_GL,
    applies: ([, outline]) => hasWideCorner(outline),
  }),
  quirk({
    name: 'old-gl-square-clip',
    reason: 'It does not antialias a square clip.',
    kinds: ['pushRoundedClip'],
    ...OLD_GL,
    applies: ([, outline], view) => isSquare(outline) && !isOnPixels(rectOf(outline), view),
  }),
  quirk({
    name: 'old-gl-scaled-texture',
    reason: 'It has no mipmaps, and the edge of a small texture bleeds from the atlas that holds it.',
    kinds: ['texture'],
    ...OLD_GL,
    applies([, { width, height }, rect], view) {
      const extent = mapRect(view.ctm, rect);
      const isCopied = extent[2] === width && extent[3] === height && isOnPixels(rect, view);
      return extent[2] < width || extent[3] < height || (!isCopied && Math.max(width, height) <= MAX_ATLAS_ITEM);
    },
  }),
  quirk({
    name: 'old-gl-glyph-position',
    reason: 'It places glyphs with Cairo, which before 1.17.4 moves them to whole pixels.',
    kinds: ['drawing'],
    ...OLD_GL,
    applies: ([, drawing]) => drawing.hasSubpixelGlyphs === true && snapsGlyphs(),
  }),
];

const byDestination = new Map<Destination, Map<ItemKind, Quirk[]>>();

/** The installed GTK's quirks, by kind. */
function quirksFor(destination: Destination): Map<ItemKind, Quirk[]> {
  let byKind = byDestination.get(destination);
  if (byKind !== undefined) return byKind;
  byDestination.set(destination, (byKind = new Map<ItemKind, Quirk[]>()));
  const minor = gtk.gtk_get_minor_version();
  for (const row of quirks) {
    const { since = 0, before = Infinity, destinations = [destination] } = row;
    if (minor < since || minor >= before || !destinations.includes(destination)) continue;
    for (const kind of row.kinds) byKind.set(kind, [...(byKind.get(kind) ?? []), row]);
  }
  return byKind;
}

/** The first quirk that keeps an item from being GSK's own node. Its children are checked separately. */
export function findQuirk(item: Item, view: View, destination: Destination): Cause | undefined {
  const { operation } = item;
  return quirksFor(destination)
    .get(operation[0])
    ?.find((row) => row.applies?.(operation, view, item) ?? true);
}

/** The one quirk of a whole frame. */
const tooManyBatches = {
  name: 'old-gl-batches',
  reason: 'It aborts at 32,767 batches, and any node but a colour can take several.',
  ...OLD_GL,
};

export function findFrameQuirk(tree: Item): Cause | undefined {
  let available = 4000;
  const isFree = (kind: ItemKind): boolean => kind === 'appendColor' || kind === 'container';
  const fits = (item: Item): boolean =>
    item.colors !== undefined || ((isFree(item.operation[0]) || --available > 0) && item.children.every(fits));
  return gtk.gtk_get_minor_version() < tooManyBatches.before && !fits(tree) ? tooManyBatches : undefined;
}
