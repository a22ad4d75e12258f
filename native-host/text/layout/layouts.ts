import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Rect } from '../../../protocol/values/geometry.js';
import { textShape, type ParsedText } from '../../../protocol/values/text.js';
import { NOWHERE, union } from '../../geometry/rects.js';
import { gobject } from '../../bindings/glib.js';
import { GLYPH_EMPTY, GLYPH_INTS, PANGO_SCALE, pango } from '../../bindings/pango.js';
import { harfbuzz } from '../../bindings/fonts.js';
import { boxAround, makeBlocks, stackBlocks } from './blocks.js';
import { atSize, describeFont } from '../fonts/descriptions.js';
import type { FontMap } from '../fonts/font-maps.js';
import { limitLines } from './line-limit.js';
import { linesOf, runsOf, toRect, type Block, type Line } from './lines.js';
import { checkExtent, checkTabs, mayOverflow } from './long-texts.js';
import { parseMarkup } from './markup.js';
import { markPaintedRuns } from './painted-runs.js';
import { textWarnings } from './warnings.js';
import type { Warning } from '../../../protocol/warnings.js';
import { resolveFont } from '../fonts/css-fonts.js';
import type { StyledText } from './properties.js';
import { justifyWholeWords } from './cursive.js';
import { MANY_SPANS, onlyPaints, paintRuns, withoutHidden } from './many-spans.js';
import type { Pointer } from '../../bindings/bind.js';
import { SnapwireError } from '../../../protocol/errors.js';
import { breakEarlier, hideOrphanedMarks, indentOf, tightenLines } from './overruns.js';

export interface Extents {
  readonly logical: Rect;
  readonly ink: Rect;
  readonly baseline: number;
  /** Its fonts' least and greatest size. */
  readonly sizes: readonly number[];
  readonly warnings: readonly Warning[];
}

/** A text as Pango has laid it out. The cache owns the blocks, so use them before laying out another. */
export interface Layout extends Extents {
  readonly blocks: readonly Block[];
  /** Without markup. */
  readonly content: string;
  /** How many bytes of it are laid out, where a limit on lines cuts it. */
  readonly kept: number | undefined;
  /** Each list of families that it asks for. */
  readonly families: readonly string[];
  /** Whether it has COLRv1 glyphs. */
  readonly isPainted?: boolean;
}

const OPTIONS = [...Object.keys(textShape), 'span', 'leading'].filter(
  (name) => name !== 'text' && name !== 'markup',
) as (keyof StyledText)[];

/** A long key is replaced by its hash. */
export function shorten(key: string): string {
  return key.length <= 1000 ? key : createHash('sha256').update(key).digest('base64');
}

/** Equal for texts that lay out alike. */
export function textKey(text: StyledText): string {
  let key = text.markup === undefined ? `t${text.text}` : `m${text.markup}`;
  for (const name of OPTIONS) {
    const value = text[name];
    if (value !== undefined) key += `\0${name}=${typeof value === 'object' ? JSON.stringify(value) : value}`;
  }
  return shorten(key);
}

const CACHE_BYTES = 6 * 2 ** 20;
const layoutCache = (): LRUCache<string, Layout> =>
  new LRUCache({
    maxSize: CACHE_BYTES,
    // The cache must take even the longest text, since it is the owner.
    sizeCalculation: (layout) => Math.min(CACHE_BYTES, 1200 + 32 * layout.content.length),
    dispose: (layout) => free(layout.blocks),
  });

export function layOut(text: ParsedText, map: FontMap, key = textKey(text)): Layout {
  const cache = map.cache(layoutCache);
  let layout = cache.get(key);
  if (layout === undefined) cache.set(key, (layout = build(shrunk(withPangoFont(text, map), map), map)));
  return layout;
}

function withPangoFont(text: StyledText, map: FontMap): StyledText {
  if (text.font === undefined) return text;
  const { font, leading = text.leading } = resolveFont(text.font, map);
  return font === text.font ? text : { ...text, font, leading };
}

/** In pixels. */
const SIZE_STEP = 0.25;

/** The text at the largest size, down to its `shrinkTo`, at which it fits. */
function shrunk(text: ParsedText, map: FontMap): ParsedText {
  const { shrinkTo, width, font = '', lines, wrap, ellipsize = 'none' } = text;
  if (shrinkTo === undefined || width === undefined) return text;
  const fits = (size: number): boolean => {
    const { blocks, content } = build(
      { ...text, font: atSize(font, size), lines: undefined, ellipsize: undefined },
      map,
    );
    const all = blocks.flatMap(linesOf);
    const wraps = all.filter((line) => !line.startsParagraph).length >= content.split('\u2028').length;
    free(blocks);
    const isShort = lines === undefined ? (wrap !== undefined && ellipsize === 'none') || !wraps : all.length <= lines;
    return isShort && all.every((line) => line.rect[2] + indentOf(line, text) <= width);
  };
  const { size } = describeFont(font);
  if (size <= shrinkTo || fits(size)) return text;
  let [low, high] = [0, Math.ceil((size - shrinkTo) / SIZE_STEP) - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (fits(shrinkTo + middle * SIZE_STEP)) low = middle;
    else high = middle - 1;
  }
  return { ...text, font: atSize(font, shrinkTo + low * SIZE_STEP) };
}

/** Lays a text out, bypassing the cache. Its font is in Pango's syntax. The caller owns the blocks. */
export function build(text: StyledText, map: FontMap, blockLength?: number, manySpans = MANY_SPANS): Layout {
  const font = describeFont(text.font ?? '', text.variations);
  const markup = text.markup === undefined ? undefined : parseMarkup(text.markup, font.size, map);
  const content = markup?.text ?? (text.text ?? '').toWellFormed();
  const sizes = markup?.range ?? [font.size, font.size];
  const name = `${text.font} ${text.variations} ${text.language}`;
  for (const variant of ['', ...(markup?.families ?? []), ...(markup?.sizes ?? [])]) map.noteLoaded(name + variant);

  const { spans, paints } = divideSpans(markup?.attributes ?? [], text, map, manySpans);
  const blocks = makeBlocks(content, text, map, spans, blockLength);
  try {
    checkTabs(content, text, sizes[1]);
    for (const block of blocks) breakEarlier(block, text);
    const kept = text.lines === undefined ? undefined : limitLines(blocks[0], content, text, text.lines);
    if (text.justify && text.width !== undefined) blocks.forEach(justifyWholeWords);
    for (const block of blocks) hideOrphanedMarks(block, text);
    for (const block of blocks) tightenLines(block, text);
    if (blocks.length > 1) stackBlocks(blocks, text);
    if (paints.length > 0) paintRuns(blocks, paints, kept);
    const [{ pointer }] = blocks;
    const spacedOut = Boolean(markup?.shifts || text.span || text.leading || text.letterSpacing || text.justify);
    const risky = spacedOut || mayOverflow(content, text, sizes[1]);
    const lines =
      risky || blocks.length > 1 || pango.pango_layout_get_line_count(pointer) > 1 ? blocks.flatMap(linesOf) : [];
    if (risky) checkExtent(lines);
    if (spacedOut) keepEmptyAdvances(lines);

    const baseline = pango.pango_layout_get_baseline(pointer) / PANGO_SCALE;
    const families = [font.family, ...(markup?.families ?? [])];
    const layout = { blocks, content, kept, families, sizes, baseline, ...extentsOf(blocks, lines) };
    const painted = map.hasColorOutlines ? markPaintedRuns(blocks) : undefined;
    const warnings = textWarnings(text, { ...layout, hasDamagedGlyphs: painted?.isDamaged }, map);
    return {
      ...layout,
      warnings,
      ink: painted ? union(layout.ink, painted.ink) : layout.ink,
      isPainted: painted?.isPainted,
    };
  } catch (error) {
    free(blocks);
    throw error;
  } finally {
    for (const paint of paints) pango.pango_attribute_destroy(paint);
  }
}

/** Takes over a text's attributes, and gives those that Pango gets and those that are applied to its finished lines. */
function divideSpans(
  all: Pointer[],
  text: StyledText,
  map: FontMap,
  many: number,
): Record<'spans' | 'paints', Pointer[]> {
  if (all.length < many) return { spans: all, paints: [] };
  const { width, lines, ellipsize = lines === undefined ? 'none' : 'end' } = text;
  let shown = all;
  if (width !== undefined && ellipsize !== 'none') {
    try {
      const { blocks } = build({ ...text, wrap: 'char', lines: undefined, ellipsize: undefined }, map);
      shown = withoutHidden(all, blocks, lines ?? 1);
      free(blocks);
    } catch (error) {
      // It may be too tall in full, and yet fit once it is ellipsized.
      if (!(error instanceof SnapwireError)) throw error;
    }
  }
  return { spans: shown.filter((each) => !onlyPaints(each)), paints: shown.filter(onlyPaints) };
}

function free(blocks: readonly Block[]): void {
  for (const { pointer } of blocks) gobject.g_object_unref(pointer);
}

/** Pango's ink of several lines reaches to the empty ones too, so where `lines` are given it is added up from them. */
function extentsOf(blocks: readonly Block[], lines: readonly Line[]): Pick<Extents, 'logical' | 'ink'> {
  const [ink, logical] = [new Int32Array(4), new Int32Array(4)];
  if (blocks.length === 1) pango.pango_layout_get_extents(blocks[0].pointer, ink, logical);
  return {
    logical: blocks.length === 1 ? toRect(logical) : boxAround(lines),
    ink: lines.length === 0 ? toRect(ink) : lines.reduce((all, line) => union(all, line.ink), NOWHERE),
  };
}

/** A GSK text node leaves out an empty glyph together with its advance, so one that has an advance becomes a space. */
function keepEmptyAdvances(lines: readonly Line[]): void {
  const space = new Uint32Array(1);
  for (const { font, glyphs } of lines.flatMap(runsOf)) {
    if (font === null || !harfbuzz.hb_font_get_nominal_glyph(pango.pango_font_get_hb_font(font), 0x20, space)) continue;
    for (let index = 0; index < glyphs.length; index += GLYPH_INTS) {
      if (glyphs[index] === GLYPH_EMPTY && glyphs[index + 1] !== 0) glyphs[index] = space[0];
    }
  }
}
