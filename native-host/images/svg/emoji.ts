// librsvg fills the outlines of text, which makes blots of emoji. So each text's emoji are drawn apart, and put in as an image.
import type { Rect } from '../../../protocol/values/geometry.js';
import type { Pointer } from '../../bindings/bind.js';
import { documents } from '../../bindings/cairo-documents.js';
import { cairoDrawing } from '../../bindings/cairo-drawing.js';
import { cairo } from '../../bindings/cairo.js';
import { gobject } from '../../bindings/glib.js';
import { rsvg } from '../../bindings/rsvg.js';
import { invert, mapRect, scaleAndMove, type Affine } from '../../geometry/affine.js';
import { area, inflate, isEmpty } from '../../geometry/rects.js';
import { createBitmap, paintOver, type Bitmap } from '../bitmap.js';
import { encodePng } from '../png.js';
import { CSS_DPI } from './size.js';
import { localName, walk, writeSvg, type Element } from './tree.js';

const EMOJI = /[\p{Emoji_Presentation}\ufe0f]/u;
let graphemes: Intl.Segmenter | undefined;

/** Texts past this many keep their blots, as do those past this many pixels of images. */
const [MOST_TEXTS, MOST_PIXELS, MOST_PIXELS_EACH] = [1000, 2 ** 25, 2 ** 21];
/** A text may be enlarged by its groups. */
const OVERSAMPLING = 4;
/** The recording reaches this many pixels from the view box's corner. */
const REACH = 2 ** 14;

const UNPAINTED = 'fill:none!important;stroke:none!important';
const UNGROUPED =
  'transform:none!important;opacity:1!important;filter:none!important;mask:none!important;clip-path:none!important';
/** What places a text or acts on it as a whole, and so must do the same to its image. */
const SHARED = ['class', 'style', 'transform', 'opacity', 'filter', 'mask', 'clip-path', 'display', 'visibility'];

export const mayHaveEmoji = (source: string): boolean =>
  /<(\w+:)?text\b/.test(source) && (EMOJI.test(source) || source.includes('&#'));

/** A copy of a text in which each emoji has a span of its own. */
function withEmojiSpans(element: Element, style: string, rest: string | undefined): Element {
  const name = element.name.replace(/[^:]*$/, 'tspan');
  const segmenter = (graphemes ??= new Intl.Segmenter('en', { granularity: 'grapheme' }));
  const split = (text: string): (Element | string)[] =>
    Array.from(segmenter.segment(text), ({ segment }) =>
      EMOJI.test(segment) ? { name, attributes: { style }, children: [segment] } : segment,
    );
  const children = element.children.flatMap((child) => {
    if (typeof child !== 'string') return withEmojiSpans(child, style, rest);
    return EMOJI.test(child) ? (child.match(/[^]{1,2000}(?:\s|$)|[^]{1,2000}/gu) ?? []).flatMap(split) : child;
  });
  return rest === undefined ? { ...element, children } : { ...restyled(element, rest), children };
}

function restyled(element: Element, style: string): Element {
  const attributes = Object.fromEntries(Object.entries(element.attributes).filter(([name]) => name !== 'transform'));
  return { ...element, attributes: { ...attributes, style: `${style};${attributes.style ?? ''};${style}` } };
}

/** A document of a text's emoji alone, in the text's own coordinates, with all that they inherit. */
function isolate(
  text: Element,
  [root, ...groups]: readonly Element[],
  sheets: readonly Element[],
  viewBox: Rect,
): string {
  const inner = groups.reduceRight(
    (child, group) => ({ ...restyled(group, UNGROUPED), name: group.name.replace(/[^:]*$/, 'g'), children: [child] }),
    withEmojiSpans(text, 'fill:#000!important;fill-opacity:1!important', `${UNGROUPED};${UNPAINTED}`),
  );
  const { name, attributes } = restyled(root, `${UNGROUPED};overflow:visible!important`);
  return writeSvg({ name, attributes: { ...attributes, viewBox: viewBox.join(' ') }, children: [...sheets, inner] });
}

const LENGTH_DECLARATION = /(?:font(?:-size)?|letter-spacing)\s*[:=]\s*"?([^;"}]*)/gi;
const LENGTH = /(\d*\.?\d+(?:e[+-]?\d+)?)(%|[a-z]*)/gi;
/** In pixels: FreeType's largest size, with room to spare, and the width at which Pango's arithmetic overflows. */
const [LARGEST_FONT, LONGEST_TEXT] = [16_000, 1_000_000];

/** The system's librsvg may be one that aborts on a text that Pango cannot measure. This assumes the worst of the cascade. */
function suitsPango(source: string, text: Element, zoom: number): boolean {
  let [size, factor] = [0, 1];
  for (const [, value] of source.matchAll(LENGTH_DECLARATION)) {
    if (/larger/i.test(value)) factor *= 1.2;
    for (const [, number, unit] of value.matchAll(LENGTH)) {
      if (/^(%|e[mx]|ch)$/i.test(unit)) factor *= Math.max(1, Number(number) / (unit === '%' ? 100 : 1));
      else
        size = Math.max(size, Number(number) * (/^(in|cm|pc|v)/i.test(unit) ? CSS_DPI : /^(px)?$/i.test(unit) ? 1 : 4));
    }
  }
  const lengthOf = (node: Element | string): number =>
    typeof node === 'string' ? node.length : node.children.reduce((sum, child) => sum + lengthOf(child), 0);
  return size * factor * Math.max(1, zoom) <= LARGEST_FONT && 2 * size * factor * lengthOf(text) <= LONGEST_TEXT;
}

/** On a PDF, librsvg draws glyphs as they are. sharp cannot be given one, so the system's does it, in a group that is never shown. */
function withRecording<T>(handle: Pointer, viewport: Rect, matrix: Affine, use: (recording: Pointer) => T): T {
  const pdf = documents.cairo_pdf_surface_create_for_stream(null, null, 2 * REACH, 2 * REACH);
  const cr = cairo.cairo_create(pdf);
  cairo.cairo_push_group(cr);
  const recording = cairoDrawing.cairo_get_group_target(cr);
  cairo.cairo_set_matrix(cr, Float64Array.from(matrix));
  rsvg.rsvg_handle_render_document(handle, cr, Float64Array.from(viewport), null);
  const result = use(recording);
  cairo.cairo_destroy(cr);
  cairo.cairo_surface_destroy(pdf);
  return result;
}

function rasterise(handle: Pointer, viewport: Rect, zoom: number): { bitmap: Bitmap; rect: Rect } | undefined {
  const found = new Float64Array(4);
  const toRecording = scaleAndMove(zoom, zoom, REACH - zoom * viewport[0], REACH - zoom * viewport[1]);
  withRecording(handle, viewport, toRecording, (recording) =>
    documents.cairo_recording_surface_ink_extents(
      recording,
      found,
      found.subarray(1),
      found.subarray(2),
      found.subarray(3),
    ),
  );
  const ink: Rect = [found[0], found[1], found[2], found[3]];
  if (isEmpty(ink)) return undefined;
  const [x, y, across, down] = mapRect(invert(toRecording), inflate(ink, 2));
  // A recording keeps an emoji only at the size at which it was drawn, so it is made again at the image's.
  const scale =
    zoom * Math.min(OVERSAMPLING, Math.sqrt(MOST_PIXELS_EACH / area(ink)), REACH / Math.max(ink[2], ink[3]));
  const bitmap = createBitmap(Math.ceil(scale * across), Math.ceil(scale * down));
  withRecording(handle, viewport, scaleAndMove(scale, scale, -scale * x, -scale * y), (recording) =>
    paintOver(bitmap, recording),
  );
  return { bitmap, rect: [x, y, bitmap.width / scale, bitmap.height / scale] };
}

function drawEmoji(source: string, viewport: Rect, zoom: number): ReturnType<typeof rasterise> {
  const file = Buffer.from(source);
  const handle = rsvg.rsvg_handle_new_from_data(file, file.length, null);
  if (handle === null) return undefined;
  try {
    rsvg.rsvg_handle_set_dpi(handle, CSS_DPI);
    return rasterise(handle, viewport, zoom);
  } finally {
    gobject.g_object_unref(handle);
  }
}

/** `viewBox` is the root's, and `zoom` the pixels that it will be drawn with for each of its units. */
export async function replaceEmoji(root: Element, viewBox: Rect, zoom: number): Promise<void> {
  if (!rsvg.has('rsvg_handle_render_document')) return;
  const hasEmoji = (node: Element | string): boolean =>
    typeof node === 'string' ? EMOJI.test(node) : node.children.some(hasEmoji);
  const [sheets, texts]: [Element[], [Element, Element[]][]] = [[], []];
  for (const [element, ancestors] of walk(root)) {
    if (localName(element) === 'style') sheets.push(element);
    if (localName(element) === 'text' && texts.length < MOST_TEXTS && hasEmoji(element))
      texts.push([element, [...ancestors]]);
  }
  let pixels = 0;
  for (const [text, ancestors] of texts) {
    const source = isolate(text, ancestors, sheets, viewBox);
    const drawn = suitsPango(source, text, zoom) ? drawEmoji(source, viewBox, zoom) : undefined;
    if (drawn === undefined) continue;
    if ((pixels += drawn.bitmap.width * drawn.bitmap.height) > MOST_PIXELS) return;
    const [x, y, width, height] = drawn.rect.map(String);
    const href = `data:image/png;base64,${Buffer.from(await encodePng(drawn.bitmap)).toString('base64')}`;
    const shared = Object.fromEntries(Object.entries(text.attributes).filter(([name]) => SHARED.includes(name)));
    const image = {
      name: text.name.replace(/text$/, 'image'),
      attributes: { ...shared, x, y, width, height, href },
      children: [],
    };
    const { children } = ancestors[ancestors.length - 1];
    children.splice(children.indexOf(text), 1, withEmojiSpans(text, UNPAINTED, undefined), image);
  }
}
