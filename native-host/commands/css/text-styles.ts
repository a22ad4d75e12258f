// GTK has no getter for CSS's text properties. So a GtkLabel gets the style, and its layout is read.
import { LRUCache } from 'lru-cache';
import { SnapwireError } from '../../../protocol/errors.js';
import type { ParsedStyle } from '../../../protocol/values/styles.js';
import type { ParsedText } from '../../../protocol/values/text.js';
import { resolveFont } from '../../text/fonts/css-fonts.js';
import { describeFont, mergeFonts } from '../../text/fonts/descriptions.js';
import type { FontMap } from '../../text/fonts/font-maps.js';
import { shorten } from '../../text/layout/layouts.js';
import type { StyledText } from '../../text/layout/properties.js';
import { declarationsOf, fontOf, spanOf, type Span } from './text-attributes.js';
import { styleKey, withStyledLabel } from './widgets.js';

/** How a widget's text looks, or what its descendants inherit of that. */
export interface TextStyle {
  /** Equal for styles that are alike. */
  readonly key: string;
  /** A Pango description. */
  readonly font?: string;
  readonly span: Span;
  /** The end of the span's features, which comes from `font-feature-settings`. */
  readonly featureSettings?: string;
  /** The height of a line in font sizes, from a font in CSS's syntax. */
  readonly leading?: number;
  /** The nearest style that has a `text-shadow`. */
  readonly shadows?: ParsedStyle;
  /** What descendants inherit, where that is less. */
  readonly inherited?: TextStyle;
}

export const PLAIN_TEXT: TextStyle = { key: '', span: {} };

function textStyle(style: Omit<TextStyle, 'key'>): TextStyle {
  const { font, span, featureSettings, leading, shadows, inherited } = style;
  const parts = [font, span, featureSettings, leading, shadows && styleKey(shadows), inherited?.key];
  return { ...style, key: shorten(JSON.stringify(parts)) };
}

const TEXT_PROPERTIES = /font|letter-spacing|line-height|text-|all\s*:|-gtk-dpi|\\/i;
const known = new LRUCache<string, TextStyle>({ max: 2048 });

function cached(key: string, make: () => TextStyle): TextStyle {
  let style = known.get(key);
  if (style === undefined) known.set(key, (style = make()));
  return style;
}

/** The text style of a widget with a style and a font of its own, either of which may be absent. The font wins. */
export function textStyleOf(
  parent: TextStyle,
  style: ParsedStyle | undefined,
  font: string | undefined,
  map: FontMap,
): TextStyle {
  const sheet = style && TEXT_PROPERTIES.test(style.css) ? style : undefined;
  const key = `${parent.key}\0${sheet && styleKey(sheet)}`;
  const styled = sheet ? cached(key, () => compute(sheet, parent)) : parent;
  if (font === undefined) return styled;
  const own = resolveFont(font, map, describeFont(styled.font ?? '').size);
  return cached(`${key}\0${own.leading}\0${own.font}`, () => {
    describeFont(own.font);
    const merged = mergeFonts(own.font, styled.font)!;
    // An `em` in the style is then one of this font.
    const base = sheet ? compute(sheet, parent, describeFont(merged).size) : styled;
    const changes = { font: merged, leading: own.leading ?? base.leading };
    return textStyle({
      ...base,
      ...changes,
      inherited: base.inherited && textStyle({ ...base.inherited, ...changes }),
    });
  });
}

/** The style's font replaces the text's, so it must have been made with that. The text's other properties win. */
export function styledText(text: ParsedText, { font, span, leading }: TextStyle): StyledText {
  const { font_features: features, ...rest } = span;
  if (text.letterSpacing !== undefined) delete rest.letter_spacing;
  if ((text.lineHeight ?? leading) !== undefined) delete rest.line_height;
  const styled: StyledText = font === text.font ? { ...text } : { ...text, font };
  const attributes = Object.entries(rest).map(([name, value]) => `${name}="${value}"`);
  if (attributes.length > 0) styled.span = attributes.join(' ');
  if (features !== undefined) styled.features = [features, text.features ?? []].flat().join();
  if (leading !== undefined) styled.leading = leading;
  return styled;
}

function compute(style: ParsedStyle, parent: TextStyle, size?: number): TextStyle {
  const probe = size === undefined ? '' : `font-size: ${size}px;`;
  const declarations = declarationsOf(parent.font ?? '', parent.span, parent.featureSettings ?? '');
  return withStyledLabel(style, declarations, probe, (labels) => {
    const [computed, span] = [fontOf(labels.label), spanOf(labels.label)];
    const shared = {
      font: computed === fontOf(labels.parent) ? parent.font : checked(computed),
      featureSettings: String(spanOf(labels.childWithoutVariants).font_features ?? ''),
      leading: span.line_height === parent.span.line_height ? parent.leading : undefined,
      shadows: /text-shadow/i.test(style.css) ? style : parent.shadows,
    };
    return textStyle({ ...shared, span, inherited: textStyle({ ...shared, span: spanOf(labels.child) }) });
  });
}

function checked(font: string): string {
  try {
    describeFont(font);
    return font;
  } catch (error) {
    throw error instanceof SnapwireError ? new SnapwireError('invalid-css', error.message, 'style.css') : error;
  }
}
