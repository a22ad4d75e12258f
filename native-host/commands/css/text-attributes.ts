// From a GtkLabel's computed style to Pango's attributes, and back to CSS.
import koffi from 'koffi';
import type { Pointer } from '../../bindings/bind.js';
import { css } from '../../bindings/css.js';
import { glib, gobject, listItems, takeString } from '../../bindings/glib.js';
import { PANGO_SCALE, attributeTypes, pango, pangoStructs } from '../../bindings/pango.js';
import { describeFont } from '../../text/fonts/descriptions.js';
import { MAX_LINE_HEIGHT, MAX_SHIFT, field, typeOf } from '../../text/layout/markup.js';

/** The attributes of a `<span>`, by their names in Pango's markup. */
export type Span = Partial<Record<string, string | number>>;

const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value || 0));

export function fontOf(widget: Pointer): string {
  const context = css.gtk_widget_create_pango_context(widget);
  const font = takeString(pango.pango_font_description_to_string(pango.pango_context_get_font_description(context)));
  gobject.g_object_unref(context);
  return font;
}

export function spanOf(label: Pointer): Span {
  const attributes = pango.pango_layout_get_attributes(css.gtk_label_get_layout(label)) as Pointer | null;
  const list = attributes && pango.pango_attr_list_get_attributes(attributes);
  const entries = listItems(list).flatMap((attribute) => {
    const entry = markupOf(attribute);
    pango.pango_attribute_destroy(attribute);
    return entry === undefined ? [] : [entry];
  });
  glib.g_slist_free(list);
  return Object.fromEntries(entries);
}

/** A length is brought within what markup takes. Markup tells a line's height from a factor by its being over 1024. */
function markupOf(attribute: Pointer): [name: string, value: string | number] | undefined {
  const integer = (): number => field(attribute, pangoStructs.intAttribute, 'value');
  const color = (): string => {
    const channels = koffi.decode(attribute, pangoStructs.attributeSize, 'uint16', 3) as Uint16Array;
    return `#${Array.from(channels, (channel) => channel.toString(16).padStart(4, '0')).join('')}`;
  };
  const most = MAX_SHIFT * PANGO_SCALE;
  switch (typeOf(attribute)) {
    case attributeTypes['letter-spacing']:
      return ['letter_spacing', clamp(integer(), -most, most)];
    case attributeTypes['absolute-line-height']:
      return ['line_height', clamp(integer(), PANGO_SCALE + 1, most)];
    case attributeTypes['line-height']:
      return [
        'line_height',
        clamp(field(attribute, pangoStructs.floatAttribute, 'value'), 0, MAX_LINE_HEIGHT).toFixed(6),
      ];
    case attributeTypes['font-features']:
      return ['font_features', field(attribute, pangoStructs.stringAttribute, 'value')];
    case attributeTypes.variant:
      return ['variant', integer()];
    case attributeTypes['text-transform']:
      return ['text_transform', integer()];
    case attributeTypes.underline:
      return ['underline', integer()];
    case attributeTypes.overline:
      return ['overline', integer()];
    case attributeTypes.strikethrough:
      return ['strikethrough', 'true'];
    case attributeTypes['underline-color']:
      return ['underline_color', color()];
    case attributeTypes['overline-color']:
      return ['overline_color', color()];
    case attributeTypes['strikethrough-color']:
      return ['strikethrough_color', color()];
    default:
      return undefined;
  }
}

const SLANTS = ['normal', 'oblique', 'italic'];
// prettier-ignore
const WIDTHS = [
  'ultra-condensed', 'extra-condensed', 'condensed', 'semi-condensed', 'normal', 'semi-expanded', 'expanded',
  'extra-expanded', 'ultra-expanded',
];
const CAPS = ['normal', 'small-caps', 'all-small-caps', 'petite-caps', 'all-petite-caps', 'unicase', 'titling-caps'];
const TRANSFORMS = ['none', 'lowercase', 'uppercase', 'capitalize'];
/** The keyword that GTK turns into each OpenType feature. */
// prettier-ignore
const KEYWORDS: Record<string, Partial<Record<string, string>>> = {
  'font-kerning': { 'kern 1': 'normal', 'kern 0': 'none' },
  'font-variant-ligatures': {
    'liga 1': 'common-ligatures', 'liga 0': 'no-common-ligatures', 'dlig 1': 'discretionary-ligatures',
    'dlig 0': 'no-discretionary-ligatures', 'hlig 1': 'historical-ligatures', 'hlig 0': 'no-historical-ligatures',
    'calt 1': 'contextual', 'calt 0': 'no-contextual',
  },
  'font-variant-position': { 'subs 1': 'sub', 'sups 1': 'super' },
  'font-variant-numeric': {
    'lnum 1': 'lining-nums', 'onum 1': 'oldstyle-nums', 'pnum 1': 'proportional-nums', 'tnum 1': 'tabular-nums',
    'frac 1': 'diagonal-fractions', 'afrc 1': 'stacked-fractions', 'ordn 1': 'ordinal', 'zero 1': 'slashed-zero',
  },
  'font-variant-alternates': { 'hist 1': 'historical-forms' },
  'font-variant-east-asian': {
    'jp78 1': 'jis78', 'jp83 1': 'jis83', 'jp90 1': 'jis90', 'jp04 1': 'jis04', 'smpl 1': 'simplified',
    'trad 1': 'traditional', 'fwid 1': 'full-width', 'pwid 1': 'proportional-width', 'ruby 1': 'ruby',
  },
};

const cssString = (text: string): string =>
  `"${text.replace(/[^\w ]/gu, (character) => `\\${character.codePointAt(0)!.toString(16)} `)}"`;

/** What a child inherits, as CSS. */
export function declarationsOf(font: string, span: Span, featureSettings: string): string {
  const { pointer, family, size } = describeFont(font);
  const settings = (list: string, setting: RegExp): string =>
    Array.from(list.matchAll(setting), ([, tag, value = 1]) => `"${tag}" ${Math.trunc(+value)}`).join() || 'normal';
  // GTK puts the features of the variants before those of the settings.
  const features = String(span.font_features ?? '');
  const variants = features.slice(0, features.length - featureSettings.length).split(', ');
  const height = Number(span.line_height);
  const declarations = {
    'font-family': family.split(',').map(cssString).join(),
    'font-size': `${size}px`,
    'font-weight': clamp(pango.pango_font_description_get_weight(pointer), 1, 1000),
    'font-style': SLANTS[pango.pango_font_description_get_style(pointer)] ?? 'normal',
    'font-stretch': WIDTHS[pango.pango_font_description_get_stretch(pointer)] ?? 'normal',
    'font-variation-settings': settings(
      pango.pango_font_description_get_variations(pointer) ?? '',
      /(\w{4})=(-?\d{1,6})/g,
    ),
    'font-feature-settings': settings(featureSettings, /(\w{4})"?(?:[ =](\d{1,6}))?/g),
    ...Object.fromEntries(
      Object.entries(KEYWORDS).map(([name, keywords]) => {
        const chosen = variants.flatMap((feature) => keywords[feature] ?? []);
        return [name, chosen.join(' ') || 'initial'];
      }),
    ),
    'font-variant-caps': CAPS[Number(span.variant ?? 0)],
    'text-transform': TRANSFORMS[Number(span.text_transform ?? 0)],
    'letter-spacing': `${Number(span.letter_spacing ?? 0) / PANGO_SCALE}px`,
    'line-height': height > MAX_LINE_HEIGHT ? `${height / PANGO_SCALE}px` : height || 'normal',
  };
  return Object.entries(declarations)
    .map(([name, value]) => `${name}: ${value};`)
    .join(' ');
}
