import koffi from 'koffi';
import { LRUCache } from 'lru-cache';
import { at, type SnapwireError } from '../../../protocol/errors.js';
import { stateAliases, type ParsedStyle } from '../../../protocol/values/styles.js';
import type { Pointer } from '../../bindings/bind.js';
import { readError } from '../../bindings/error.js';
import { glib, gobject } from '../../bindings/glib.js';
import { shorten } from '../../text/layout/layouts.js';
import { css, locationStruct, parsingError, stateFlags } from '../../bindings/css.js';
import { cssError, screenCss } from './screening.js';
import { widgets } from '../../bindings/widgets.js';
import { subclassing } from '../../bindings/subclassing.js';

/** All above the 800 of a desktop user's own style sheet. */
const priorities = { reset: 900, style: 901, probe: 902 };

/** A sentinel that paints as black, but distinguishes a style that sets no colour from one that sets black. */
export const UNSET_RED = 2 ** -20;
const UNSET_COLOR = `rgb(${UNSET_RED * 100}%, 0%, 0%)`;

const RESET = `widget {
  all: initial; -gtk-dpi: 96; font-family: Sans; font-size: 16px; color: ${UNSET_COLOR};
}`;

let firstFault: SnapwireError | undefined;

const onParsingError = parsingError((_provider, section, error) => {
  const { message, domain } = readError(error);
  const start = koffi.decode(css.gtk_css_section_get_start_location(section), locationStruct) as Record<string, number>;
  const cause = message
    .slice(0, 300)
    .toWellFormed()
    .replace(/\p{Cc}/gu, ' ');
  if (domain !== css.gtk_css_parser_warning_quark())
    firstFault ??= cssError(start.lines + 1, start.line_chars + 1, cause);
});

/** Takes the first error that GTK reported during `work`, which made `object`, and frees the object if there is one. */
function unlessFaulty(object: Pointer, work: () => void): Pointer {
  work();
  const fault = firstFault;
  firstFault = undefined;
  if (fault === undefined) return object;
  gobject.g_object_unref(object);
  throw fault;
}

const providers = new LRUCache<string, Pointer>({
  max: 256,
  maxSize: 2_000_000,
  dispose: (provider) => gobject.g_object_unref(provider),
});

/** A screened style sheet, which the cache owns. One that `isThemed` goes over libadwaita's. */
export function providerFor(source: string, isThemed = false): Pointer {
  const key = `${Number(isThemed)}${source}`;
  const cached = providers.get(key);
  if (cached !== undefined) return cached;
  const screened = screenCss(source, isThemed);
  const provider = css.gtk_css_provider_new();
  gobject.g_signal_connect_data(provider, 'parsing-error', onParsingError, null, null, 0);
  unlessFaulty(provider, () => css.gtk_css_provider_load_from_data(provider, screened, -1));
  providers.set(key, provider, { size: Math.min(providers.maxSize, 1 + source.length) });
  return provider;
}

let settingsFixed = false;

/** `rem` and `medium` come from the first setting. Without the second, the keyboard's layout would move the caret. */
function fixSettings(): void {
  const set = (name: string, type: string, fill: (value: BigUint64Array) => void): void => {
    const value = new BigUint64Array(3);
    gobject.g_value_init(value, gobject.g_type_from_name(type));
    fill(value);
    gobject.g_object_set_property(css.gtk_settings_get_default(), name, value);
    gobject.g_value_unset(value);
  };
  set('gtk-font-name', 'gchararray', (value) => gobject.g_value_set_string(value, 'Sans 12'));
  set('gtk-split-cursor', 'gboolean', (value) => gobject.g_value_set_boolean(value, 1));
  settingsFixed = true;
}

function flagsOf({ state = [] }: ParsedStyle): number {
  const nicks: Record<string, keyof typeof stateFlags | undefined> = stateAliases;
  const flags = [state]
    .flat()
    .reduce((all, name) => all | stateFlags[nicks[name] ?? (name as keyof typeof stateFlags)], 0);
  return flags & stateFlags['dir-rtl'] ? flags : flags | stateFlags['dir-ltr'];
}

const keys = new WeakMap<ParsedStyle, string>();

export function styleKey(style: ParsedStyle): string {
  let key = keys.get(style);
  if (key === undefined)
    keys.set(style, (key = shorten(`${flagsOf(style)} ${style.classes?.join(' ')}\0${style.css}`)));
  return key;
}

const styled = new LRUCache<string, Pointer>({
  max: 256,
  maxSize: 2_000_000,
  dispose: (widget) => gobject.g_object_unref(widget),
});

/** A widget that has a style and nothing of the theme. `probe` is CSS that overrides the style. The cache owns it. */
export function styledWidget(style: ParsedStyle, probe = ''): Pointer {
  const key = `${probe}\0${styleKey(style)}`;
  const cached = styled.get(key);
  if (cached !== undefined) return cached;
  if (!settingsFixed) fixSettings();

  // A sheet is refused before there is a widget to free.
  providerFor(style.css);
  // A GtkFixed keeps GtkWidget's node name, and has no size of its own.
  const widget = gobject.g_object_ref_sink(css.gtk_fixed_new());
  const context = applyStyle(widget, style, RESET, probe);
  // From GTK 4.16, a value with var() in it is parsed only when the style is computed.
  unlessFaulty(widget, () => css.gtk_style_context_get_color(context, new Float32Array(4)));
  styled.set(key, widget, { size: Math.min(styled.maxSize, 1 + style.css.length) });
  return widget;
}

/** The style must be valid. Gives the widget's GtkStyleContext. */
function applyStyle(widget: Pointer, style: ParsedStyle, reset: string, probe: string): Pointer {
  const context = css.gtk_widget_get_style_context(widget);
  css.gtk_style_context_add_provider(context, providerFor(style.css), priorities.style);
  css.gtk_style_context_add_provider(context, providerFor(reset), priorities.reset);
  if (probe !== '') css.gtk_style_context_add_provider(context, providerFor(probe), priorities.probe);
  for (const name of style.classes ?? []) css.gtk_widget_add_css_class(widget, name.toWellFormed());
  css.gtk_style_context_set_state(context, flagsOf(style));
  return context;
}

function labelNamed(name: string): Pointer {
  const value = new BigUint64Array(3);
  gobject.g_value_init(value, gobject.g_type_from_name('gchararray'));
  gobject.g_value_set_string(value, name);
  const names = BigUint64Array.of(glib.g_strdup('css-name'));
  const label = subclassing.g_object_new_with_properties(css.gtk_label_get_type(), 1, names, value);
  gobject.g_value_unset(value);
  glib.g_free(names[0]);
  return gobject.g_object_ref_sink(label);
}

/** GTK 4.22 inherits these, as browsers do, and 4.8 does not. */
const VARIANTS = ['kerning', 'variant-ligatures', 'variant-position', 'variant-caps', 'variant-numeric', 'variant-alternates', 'variant-east-asian'].map((name) => `font-${name}`); // prettier-ignore
const resetWith = (value: string): string =>
  `* { all: unset; ${['text-transform', ...VARIANTS].map((name) => `${name}: ${value};`).join(' ')} }`;
const [INHERIT, NO_VARIANTS] = [resetWith('inherit'), resetWith('initial')];

export interface StyledLabels {
  /** It has only what is inherited. */
  readonly parent: Pointer;
  readonly label: Pointer;
  /** Children with no style. The second does not inherit the `font-variant` properties. */
  readonly child: Pointer;
  readonly childWithoutVariants: Pointer;
}

/** Lends a GtkLabel with a style. `inherited` and `probe` are declarations, under the style and over it. */
export function withStyledLabel<Result>(
  style: ParsedStyle,
  inherited: string,
  probe: string,
  use: (labels: StyledLabels) => Result,
): Result {
  at(['style'], () => styledWidget(style));
  const all = ['parent', 'widget', 'child', 'child'].map(labelNamed);
  const [parent, label, child, childWithoutVariants] = all;
  for (const each of all.slice(1)) widgets.gtk_widget_set_parent(each, each === label ? parent : label);
  try {
    // The parent has the sheet too, for the variables that it defines on `:root`.
    applyStyle(parent, style, '* { all: initial; }', `* { -gtk-dpi: 96; color: ${UNSET_COLOR}; ${inherited} }`);
    applyStyle(label, style, INHERIT, probe && `* { ${probe} }`);
    applyStyle(child, { css: '' }, INHERIT, '');
    applyStyle(childWithoutVariants, { css: '' }, NO_VARIANTS, '');
    return use({ parent, label, child, childWithoutVariants });
  } finally {
    firstFault = undefined;
    for (const each of all.slice(1)) widgets.gtk_widget_unparent(each);
    for (const each of all) gobject.g_object_unref(each);
  }
}
