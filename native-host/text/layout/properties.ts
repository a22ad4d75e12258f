import { positionOf, type ParsedText, type Tab } from '../../../protocol/values/text.js';
import type { Pointer } from '../../bindings/bind.js';
import { alignments, ellipsizeModes, pango, tabAlignments } from '../../bindings/pango.js';
import { describeFont } from '../fonts/descriptions.js';
import { rangeOf, setRange, toRect, toUnits } from './lines.js';
import { itemSplits } from './long-texts.js';
import { MAX_SHIFT, overrulesBreaks, parseMarkup } from './markup.js';
import { setBreaks, wrapOf } from './breaks.js';
import { sparingJoinedWords } from './cursive.js';

/** A text with what only a style or a font in CSS's syntax can give it. */
export interface StyledText extends ParsedText {
  /** The attributes of a `<span>` around all of it. */
  span?: string;
  /** The height of a line, in font sizes. `lineHeight` wins over it. */
  leading?: number;
}

/** Gives a new PangoLayout some of a text, with the text's properties. It takes over `spans`, which win over those. */
export function fillLayout(layout: Pointer, content: string, text: ParsedText, spans: readonly Pointer[]): void {
  pango.pango_layout_set_font_description(layout, describeFont(text.font ?? '', text.variations).pointer);
  if (text.tabs !== undefined) setTabs(layout, text.tabs);
  else if (spans.length > 0 && content.includes('\t')) setTabs(layout, [defaultTab(layout)]);
  // On a line that it may ellipsize, Pango takes no notice of U+2028. The two have the same length.
  const isOneLine =
    text.ellipsize !== undefined && text.ellipsize !== 'none' && !text.lines && !text.singleParagraphMode;
  pango.pango_layout_set_text(layout, isOneLine ? content.replaceAll('\u2028', '\u2029') : content, -1);
  // The content may be cut short of its spans, and Pango writes a span's breaks wherever the span says.
  const length = spans.length > 0 ? Buffer.byteLength(content) : 0;
  for (const span of spans) if (rangeOf(span)[0] > length) setRange(span, length, length);
  const overruled = wrapOf(text) === 'word-char' && spans.some(overrulesBreaks);
  setAttributes(layout, content, text, spans);
  setParagraphs(layout, text);
  setBreaks(layout, content, text, overruled);
}

const TO_THE_END = 0xffffffff;

function setAttributes(layout: Pointer, content: string, text: StyledText, spans: readonly Pointer[]): void {
  const { language, features, letterSpacing, lineHeight, insertHyphens, span, leading } = text;
  const whole = span === undefined ? [] : parseMarkup(`<span ${span}>x</span>`, 1).attributes;
  for (const attribute of whole) setRange(attribute, 0, TO_THE_END);
  if (language) whole.push(pango.pango_attr_language_new(pango.pango_language_from_string(language)));
  if (features) whole.push(pango.pango_attr_font_features_new(features));
  if (letterSpacing) whole.push(pango.pango_attr_letter_spacing_new(toUnits(letterSpacing)));
  if (lineHeight) whole.push(pango.pango_attr_line_height_new(lineHeight));
  else if (leading !== undefined) {
    const height = Math.min(MAX_SHIFT, leading * describeFont(text.font ?? '').size);
    whole.push(pango.pango_attr_line_height_new_absolute(Math.max(1, toUnits(height))));
  }
  if (insertHyphens === false) whole.push(pango.pango_attr_insert_hyphens_new(0));
  const splits = itemSplits(content);
  if (whole.length + spans.length + splits.length === 0) return;
  const list = pango.pango_attr_list_new();
  for (const attribute of sparingJoinedWords([...whole, ...spans], content))
    pango.pango_attr_list_insert(list, attribute);
  for (const attribute of splits) pango.pango_attr_list_insert_before(list, attribute);
  pango.pango_layout_set_attributes(layout, list);
  pango.pango_attr_list_unref(list);
}

function setParagraphs(layout: Pointer, text: ParsedText): void {
  const alignment = text.alignment ?? (text.direction === 'rtl' ? 'right' : undefined);
  if (text.width !== undefined) pango.pango_layout_set_width(layout, toUnits(text.width));
  if (text.ellipsize && !text.lines && text.width !== undefined)
    pango.pango_layout_set_ellipsize(layout, ellipsizeModes[text.ellipsize]);
  if (alignment) pango.pango_layout_set_alignment(layout, alignments[alignment]);
  if (text.justify) pango.pango_layout_set_justify(layout, 1);
  if (text.justifyLastLine && text.width !== undefined) pango.pango_layout_set_justify_last_line(layout, 1);
  if (text.indent) pango.pango_layout_set_indent(layout, toUnits(text.indent));
  if (text.spacing) pango.pango_layout_set_spacing(layout, toUnits(text.spacing));
  if (text.lineSpacing) pango.pango_layout_set_line_spacing(layout, text.lineSpacing);
  if (text.direction) pango.pango_layout_set_auto_dir(layout, 0);
  if (text.singleParagraphMode) pango.pango_layout_set_single_paragraph_mode(layout, 1);
}

/** Eight spaces of the text's own font. Pango would take those of whichever span a block starts with. */
function defaultTab(layout: Pointer): number {
  const logical = new Int32Array(4);
  pango.pango_layout_set_text(layout, ' '.repeat(8), -1);
  pango.pango_layout_get_extents(layout, null, logical);
  return Math.max(1, toRect(logical)[2]);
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
