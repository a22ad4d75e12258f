import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Rect } from '../../protocol/geometry.js';
import { positionOf, textShape, type ParsedText, type Tab } from '../../protocol/text.js';
import type { Pointer } from '../gtk/bind.js';
import { gobject } from '../gtk/glib.js';
import { PANGO_SCALE, alignments, ellipsizeModes, pango, tabAlignments, wrapModes } from '../gtk/pango.js';
import { describeFont } from './descriptions.js';
import type { FontMap } from './font-maps.js';
import { limitLines } from './line-limit.js';
import { toRect, toUnits } from './lines.js';
import { checkExtent, checkTabs, itemSplits, mayOverflow } from './long-texts.js';
import { parseMarkup } from './markup.js';

export interface Extents {
  readonly logical: Rect;
  readonly ink: Rect;
  readonly baseline: number;
  /** Its fonts' least and greatest size. */
  readonly sizes: readonly number[];
}

/** A text as Pango has laid it out. The cache owns the PangoLayout, so use it before laying out another. */
export interface Layout extends Extents {
  readonly pointer: Pointer;
  /** Without markup. */
  readonly content: string;
  /** How many bytes of it are laid out, where a limit on lines cuts it. */
  readonly kept: number | undefined;
  /** Each list of families that it asks for. */
  readonly families: readonly string[];
}

const OPTIONS = Object.keys(textShape).filter((name) => name !== 'text' && name !== 'markup') as (keyof ParsedText)[];

/** A string that stands for a longer one in a key. */
export function shorten(key: string): string {
  return key.length <= 1000 ? key : createHash('sha256').update(key).digest('base64');
}

/** Equal for texts that lay out alike. */
export function textKey(text: ParsedText): string {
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
    dispose: (layout) => gobject.g_object_unref(layout.pointer),
  });

export function layOut(text: ParsedText, map: FontMap, key = textKey(text)): Layout {
  const cache = map.cache(layoutCache);
  let layout = cache.get(key);
  if (layout === undefined) cache.set(key, (layout = build(text, map)));
  return layout;
}

function build(text: ParsedText, map: FontMap): Layout {
  const pointer = pango.pango_layout_new(map.context(text.direction));
  try {
    const font = describeFont(text.font ?? '', text.variations);
    pango.pango_layout_set_font_description(pointer, font.pointer);
    const markup = text.markup === undefined ? undefined : parseMarkup(text.markup, font.size);
    const content = markup?.text ?? (text.text ?? '').toWellFormed();
    const name = `${text.font} ${text.variations} ${text.language}`;
    for (const variant of ['', ...(markup?.families ?? []), ...(markup?.sizes ?? [])]) map.noteLoaded(name + variant);

    pango.pango_layout_set_text(pointer, content, -1);
    setAttributes(pointer, text, content, markup?.attributes);
    const sizes = markup?.range ?? [font.size, font.size];
    checkTabs(content, text, sizes[1]);
    setParagraphs(pointer, text);
    const kept = text.lines === undefined ? undefined : limitLines(pointer, content, text, text.lines);
    if (markup !== undefined || mayOverflow(content, text, font.size)) checkExtent(pointer);

    const [ink, logical] = [new Int32Array(4), new Int32Array(4)];
    pango.pango_layout_get_extents(pointer, ink, logical);
    const baseline = pango.pango_layout_get_baseline(pointer) / PANGO_SCALE;
    const families = [font.family, ...(markup?.families ?? [])];
    return { pointer, content, kept, families, sizes, logical: toRect(logical), ink: toRect(ink), baseline };
  } catch (error) {
    gobject.g_object_unref(pointer);
    throw error;
  }
}

/** Takes over `fromMarkup`. Its spans win over the properties of the whole text. */
function setAttributes(layout: Pointer, text: ParsedText, content: string, fromMarkup: Pointer | undefined): void {
  const { language, features, letterSpacing, lineHeight, insertHyphens } = text;
  const whole: Pointer[] = [];
  if (language) whole.push(pango.pango_attr_language_new(pango.pango_language_from_string(language)));
  if (features) whole.push(pango.pango_attr_font_features_new(features));
  if (letterSpacing) whole.push(pango.pango_attr_letter_spacing_new(toUnits(letterSpacing)));
  if (lineHeight) whole.push(pango.pango_attr_line_height_new(lineHeight));
  if (insertHyphens === false) whole.push(pango.pango_attr_insert_hyphens_new(0));
  const splits = itemSplits(content);
  if (whole.length + splits.length === 0 && fromMarkup === undefined) return;
  const list = fromMarkup ?? pango.pango_attr_list_new();
  for (const attribute of [...splits, ...whole]) pango.pango_attr_list_insert_before(list, attribute);
  pango.pango_layout_set_attributes(layout, list);
  pango.pango_attr_list_unref(list);
}

function setParagraphs(layout: Pointer, text: ParsedText): void {
  const alignment = text.alignment ?? (text.direction === 'rtl' ? 'right' : undefined);
  if (text.width !== undefined) pango.pango_layout_set_width(layout, toUnits(text.width));
  if (text.wrap) pango.pango_layout_set_wrap(layout, wrapModes[text.wrap]);
  if (text.ellipsize && !text.lines) pango.pango_layout_set_ellipsize(layout, ellipsizeModes[text.ellipsize]);
  if (alignment) pango.pango_layout_set_alignment(layout, alignments[alignment]);
  if (text.justify) pango.pango_layout_set_justify(layout, 1);
  if (text.justifyLastLine) pango.pango_layout_set_justify_last_line(layout, 1);
  if (text.indent) pango.pango_layout_set_indent(layout, toUnits(text.indent));
  if (text.spacing) pango.pango_layout_set_spacing(layout, toUnits(text.spacing));
  if (text.lineSpacing) pango.pango_layout_set_line_spacing(layout, text.lineSpacing);
  if (text.direction) pango.pango_layout_set_auto_dir(layout, 0);
  if (text.singleParagraphMode) pango.pango_layout_set_single_paragraph_mode(layout, 1);
  if (text.tabs) setTabs(layout, text.tabs);
}

function setTabs(layout: Pointer, stops: readonly Tab[]): void {
  const tabs = pango.pango_tab_array_new(stops.length, 0);
  stops.forEach((stop, index) => {
    const { alignment = 'left', decimalPoint = '.' } = typeof stop === 'number' ? {} : stop;
    pango.pango_tab_array_set_tab(tabs, index, tabAlignments[alignment], toUnits(positionOf(stop)));
    pango.pango_tab_array_set_decimal_point(tabs, index, decimalPoint.toWellFormed().charCodeAt(0));
  });
  pango.pango_layout_set_tabs(layout, tabs);
  pango.pango_tab_array_free(tabs);
}
