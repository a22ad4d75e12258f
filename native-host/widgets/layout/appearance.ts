import { SnapwireError, at, quote } from '../../../protocol/errors.js';
import type { Point } from '../../../protocol/values/geometry.js';
import type { ParsedStyle } from '../../../protocol/values/styles.js';
import type { ParsedText } from '../../../protocol/values/text.js';
import type { ParsedProperties } from '../../../protocol/widgets/schema.js';
import { styleMetrics, type StyleMetrics } from '../../commands/css/styles.js';
import type { Loaded, CommandScope } from '../../commands/scope.js';
import { PLAIN_TEXT, styledText, textStyleOf, type TextStyle } from '../../commands/css/text-styles.js';
import { fontMapFor } from '../../text/fonts/font-maps.js';
import { labelWidths, type LabelWidths } from '../../text/layout/measure.js';
import { styleWarnings } from '../../commands/css/unused-rules.js';
import { NO_WARNINGS, type Warning } from '../../../protocol/warnings.js';

export type Direction = 'ltr' | 'rtl';

export type Source = readonly [id: string, type: keyof Loaded, loaded: unknown];

/** What a widget shows, with its ids looked up. */
export interface Appearance {
  readonly style?: ParsedStyle;
  readonly metrics?: StyleMetrics;
  readonly text?: ParsedText;
  readonly textWidths?: LabelWidths;
  /** The intrinsic size of its texture, paintable or node. */
  readonly pictureSize?: Point;
  /** Their paths start at a key of the widget. */
  readonly warnings: readonly Warning[];
  /** Each resource that this came from, as it was then. */
  readonly sources: readonly Source[];
}

export const BLANK: Appearance = { sources: [], warnings: NO_WARNINGS };

export function appearanceOf(
  properties: ParsedProperties,
  { direction, text: textStyle, inheritedText }: { direction: Direction; text: TextStyle; inheritedText: TextStyle },
  scope: CommandScope,
): Appearance {
  const { style: givenStyle, text: givenText, texture, paintable, node } = properties;
  if ((givenStyle ?? givenText ?? texture ?? paintable ?? node) === undefined) return BLANK;
  const sources: [string, keyof Loaded, unknown][] = [];
  const load = <Type extends keyof Loaded>(key: string, id: string, type: Type): Loaded[Type] => {
    const loaded = at([key], () => lookUp(id, type, scope));
    sources.push([id, type, loaded]);
    return loaded;
  };

  const style = typeof givenStyle === 'string' ? load('style', givenStyle, 'style') : givenStyle;
  const metrics = style && at(['style'], () => styleMetrics(style));

  let text = typeof givenText === 'string' ? load('text', givenText, 'text') : givenText;
  if (text && textStyle !== PLAIN_TEXT) {
    const [{ font }, map] = [text, fontMapFor(scope.fonts)];
    const own = at(['text'], () => textStyleOf(textStyle, undefined, font, map));
    // The style's lengths in `em` follow the text's own font.
    const { span } = style && font !== undefined ? textStyleOf(inheritedText, style, own.font, map) : own;
    text = styledText(text, { ...own, span });
  }
  if (text && text.direction === undefined && direction === 'rtl') text = { ...text, direction };
  const textWidths = text && at(['text'], () => labelWidths(text, scope));

  let pictureSize: Point | undefined;
  const isTexture = paintable !== undefined && at(['paintable'], () => scope.typeOf(paintable)) === 'texture';
  const bitmapId = isTexture ? paintable : texture;
  if (bitmapId !== undefined) {
    const { width, height } = load('texture', bitmapId, 'texture');
    pictureSize = [width, height];
  } else if (paintable !== undefined) pictureSize = load('paintable', paintable, 'paintable').size;
  else if (node !== undefined) pictureSize = load('node', node, 'node').size;

  const [ofStyle, ofText] = [style ? styleWarnings(style) : NO_WARNINGS, textWidths?.warnings ?? NO_WARNINGS];
  const warnings = ofStyle.length === 0 ? ofText : [...ofStyle, ...ofText];
  return { style, metrics, text, textWidths, pictureSize, warnings, sources };
}

export function styleOf({ style }: ParsedProperties, scope: CommandScope): ParsedStyle | undefined {
  return typeof style === 'string' ? at(['style'], () => lookUp(style, 'style', scope)) : style;
}

/** A string here is an id, though it is often meant as the text or the CSS itself. */
function lookUp<Type extends keyof Loaded>(id: string, type: Type, scope: CommandScope): Loaded[Type] {
  try {
    return scope.get(id, type);
  } catch (error) {
    const key = type === 'text' ? 'text' : type === 'style' ? 'css' : undefined;
    if (key && error instanceof SnapwireError && error.code === 'unknown-id') {
      error.message += ` A string here is an id: to give the ${type} itself, write {"${key}": ${quote(id)}}.`;
    }
    throw error;
  }
}

/** Whether a resource that an appearance came from has since been redefined or released. */
export function isStale([id, type, loaded]: Source, scope: CommandScope): boolean {
  try {
    return scope.get(id, type) !== loaded;
  } catch {
    // Looking it up again reports the fault, with the widget's place.
    return true;
  }
}
