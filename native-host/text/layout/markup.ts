import koffi, { type TypeObject } from 'koffi';
import { SnapwireError } from '../../../protocol/errors.js';
import type { Pointer } from '../../bindings/bind.js';
import { readError } from '../../bindings/error.js';
import { glib, listItems, takeString } from '../../bindings/glib.js';
import { PANGO_SCALE, attributeTypes, fontFields, pango, pangoStructs } from '../../bindings/pango.js';
import { checkFontSize, pointsToPixels, sizeOf } from '../fonts/descriptions.js';
import { takeAnchors } from './anchors.js';
import { rangeOf, setRange } from './lines.js';
import { resolveFont } from '../fonts/css-fonts.js';
import type { FontMap } from '../fonts/font-maps.js';

export interface Markup {
  /** Without its tags. */
  readonly text: string;
  /** PangoAttributes, in the order of their starts. The caller owns them. */
  readonly attributes: Pointer[];
  /** The families and the sizes that its spans ask for. */
  readonly families: string[];
  readonly sizes: number[];
  /** The least and the greatest size that its spans could combine to. */
  readonly range: number[];
  /** Whether a span moves or spaces out its glyphs or its lines. */
  shifts: boolean;
}

export const MAX_SHIFT = 10_000;
export const MAX_LINE_HEIGHT = 100;
/** What Pango puts in front of markup, which its columns count. */
const ROOT_TAG = '<markup>';

export function parseMarkup(markup: string, baseSize: number, map?: FontMap): Markup {
  const [attributes, text, error] = [new BigUint64Array(1), new BigUint64Array(1), new BigUint64Array(1)];
  if (!pango.pango_parse_markup(takeAnchors(markup).markup, -1, 0, attributes, text, null, error)) {
    const { message } = readError(error[0]);
    glib.g_error_free(error[0]);
    throw new SnapwireError('invalid-markup', explain(message), 'markup');
  }
  const list = pango.pango_attr_list_get_attributes(attributes[0]);
  const parsed: Markup = {
    text: takeString(text[0]),
    attributes: listItems(list).flatMap(defuse),
    families: [],
    sizes: [],
    range: [],
    shifts: false,
  };
  glib.g_slist_free(list);
  pango.pango_attr_list_unref(attributes[0]);
  try {
    if (map !== undefined) resolveFonts(parsed.attributes, baseSize, map);
    inspect(parsed, baseSize);
    return parsed;
  } catch (fault) {
    for (const attribute of parsed.attributes) pango.pango_attribute_destroy(attribute);
    throw fault;
  }
}

function explain(message: string): string {
  const placed = message
    .replace(/line 1 char (\d+)/, (_, column) => `line 1 char ${Math.max(1, Number(column) - ROOT_TAG.length)}`)
    .replace(/Element .markup. was closed, but the currently open element is (.*)/, 'Element $1 is never closed');
  const short = placed.length > 300 ? `${placed.slice(0, 300).toWellFormed()}…` : placed;
  return `${short.replace(/\p{Cc}/gu, ' ').replace(/\.?$/, '.')} Plain text belongs in \`text\`.`;
}

/** The last value of each enum. Pango takes any number in place of a nick, and aborts on it later. */
// prettier-ignore
const LAST_VALUES = {
  style: 2, weight: 1000, variant: 6, stretch: 8, underline: 7, overline: 1, gravity: 3, 'gravity-hint': 2, show: 7,
  'text-transform': 3, 'font-scale': 3, 'baseline-shift': 2,
};
type Choice = keyof typeof LAST_VALUES;
const CHOICES = new Map<number, Choice>(
  (Object.keys(LAST_VALUES) as Choice[]).map((name) => [attributeTypes[name], name]),
);

function checkChoice(name: Choice, value: number): void {
  const isLength = name === 'baseline-shift' && Math.abs(value) > PANGO_SCALE;
  if (!isLength && (value < 0 || value > LAST_VALUES[name])) {
    throw new SnapwireError(
      'invalid-markup',
      `${value} is not a value of a span's ${name.replace('-', '_')}.`,
      'markup',
    );
  }
}

const [NONE, SMALL_CAPS] = [0, 3];
/** What Pango itself takes for a font that does not state the height of its capitals. */
const SMALL_CAPS_SCALE = 0.8;

/**
 * Pango aborts on an overline of `none`. For a font_scale of `none` it scales by memory that it never set, and for
 * `small-caps` it divides by a height that may be 0.
 */
function defuse(attribute: Pointer): Pointer[] {
  const type = typeOf(attribute);
  if (type !== attributeTypes['font-scale'] && type !== attributeTypes.overline) return [attribute];
  const value = field(attribute, pangoStructs.intAttribute, 'value');
  if (value !== NONE && (value !== SMALL_CAPS || type === attributeTypes.overline)) return [attribute];
  const scaled = value === SMALL_CAPS ? [pango.pango_attr_scale_new(SMALL_CAPS_SCALE)] : [];
  for (const replacement of scaled) setRange(replacement, ...rangeOf(attribute));
  pango.pango_attribute_destroy(attribute);
  return scaled;
}

/** Replaces each span's `font` that is written as in CSS. Pango has taken what it could not read of that for a family. */
function resolveFonts(attributes: Pointer[], baseSize: number, map: FontMap): void {
  attributes.forEach((attribute, index) => {
    if (typeOf(attribute) !== attributeTypes['font-desc']) return;
    const given = takeString(
      pango.pango_font_description_to_string(field(attribute, pangoStructs.fontAttribute, 'desc')),
    );
    const { font } = inMarkup(() => resolveFont(given, map, baseSize));
    if (font === given) return;
    const description = pango.pango_font_description_from_string(font);
    attributes[index] = pango.pango_attr_font_desc_new(description);
    setRange(attributes[index], ...rangeOf(attribute));
    pango.pango_font_description_free(description);
    pango.pango_attribute_destroy(attribute);
  });
}

function inMarkup<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof SnapwireError ? Object.assign(error, { path: 'markup' }) : error;
  }
}

/** Whether a span overrules where lines may break. */
export function overrulesBreaks(attribute: Pointer): boolean {
  const type = typeOf(attribute);
  if (type !== attributeTypes['allow-breaks']) return type === attributeTypes.word || type === attributeTypes.sentence;
  return field(attribute, pangoStructs.intAttribute, 'value') === 0;
}

const TYPE_AT = koffi.offsetof(pangoStructs.attributeClass, 'type');

export function typeOf(attribute: Pointer): number {
  return koffi.decode(koffi.decode(attribute, 'void *'), TYPE_AT, 'int') as number;
}

export function field<Value>(attribute: Pointer, type: TypeObject, name: string): Value {
  return (koffi.decode(attribute, type) as Record<string, Value>)[name];
}

/** Notes the fonts that the spans name, and refuses values that would overflow Pango's arithmetic. */
function inspect(markup: Markup, baseSize: number): void {
  const { attributes, families, sizes, range } = markup;
  const { intAttribute, sizeAttribute, floatAttribute, stringAttribute, fontAttribute } = pangoStructs;
  const scales = [1];
  const within = (what: string, value: number, most: number): void => {
    markup.shifts = true;
    if (Math.abs(value) <= most) return;
    throw new SnapwireError('invalid-markup', `A span's ${what} is at most ${most}, not ${value}.`, 'markup');
  };
  for (const attribute of attributes) {
    const type = typeOf(attribute);
    const choice = CHOICES.get(type);
    if (choice !== undefined) checkChoice(choice, field(attribute, intAttribute, 'value'));
    switch (type) {
      case attributeTypes.family:
        families.push(field(attribute, stringAttribute, 'value'));
        break;
      case attributeTypes['font-desc']: {
        const description = field<Pointer>(attribute, fontAttribute, 'desc');
        const family = pango.pango_font_description_get_family(description);
        if (family !== null) families.push(family);
        const sized = pango.pango_font_description_get_set_fields(description) & fontFields.size;
        sizes.push(sized ? sizeOf(description) : baseSize);
        break;
      }
      case attributeTypes.size:
      case attributeTypes['absolute-size']: {
        const size = field<number>(attribute, sizeAttribute, 'size') / PANGO_SCALE;
        sizes.push(type === attributeTypes.size ? pointsToPixels(size) : size);
        break;
      }
      case attributeTypes.scale:
        scales.push(field(attribute, floatAttribute, 'value'));
        break;
      case attributeTypes['line-height']:
        within('line height', field(attribute, floatAttribute, 'value'), MAX_LINE_HEIGHT);
        break;
      case attributeTypes.rise:
      case attributeTypes['letter-spacing']:
      case attributeTypes['absolute-line-height']:
      case attributeTypes['baseline-shift']:
        within('shift or spacing in pixels', field<number>(attribute, intAttribute, 'value') / PANGO_SCALE, MAX_SHIFT);
    }
  }
  for (const pick of [Math.min, Math.max]) {
    const extreme = (values: number[]): number => values.reduce((a, b) => pick(a, b));
    const size = extreme([baseSize, ...sizes]) * extreme(scales);
    checkFontSize(size, 'markup');
    range.push(size);
  }
  range[0] *= SCRIPT_SCALE ** scriptDepth(attributes);
  checkFontSize(range[0], 'markup');
  for (const scale of scales) sizes.push(baseSize * scale);
}

/** Roughly the scale of each level of superscript or subscript. */
const SCRIPT_SCALE = 0.6;

/** How deep superscripts and subscripts nest. */
function scriptDepth(attributes: readonly Pointer[]): number {
  const ends: number[] = [];
  let depth = 0;
  for (const attribute of attributes) {
    if (typeOf(attribute) !== attributeTypes['font-scale']) continue;
    const [start, end] = rangeOf(attribute);
    while (ends.length > 0 && ends[ends.length - 1] <= start) ends.pop();
    depth = Math.max(depth, ends.push(end));
  }
  return depth;
}

/** Valid markup without its tags. */
export function stripMarkup(markup: string): string {
  const text = new BigUint64Array(1);
  return pango.pango_parse_markup(markup, -1, 0, null, text, null, null) ? takeString(text[0]) : '';
}
