import { at } from '../../../protocol/errors.js';
import { enforce } from '../../../protocol/limits.js';
import { type ParsedCommand } from '../../../protocol/commands/streams.js';
import type { ParsedStyle } from '../../../protocol/values/styles.js';
import type { ParsedText } from '../../../protocol/values/text.js';
import { directions } from '../../bindings/pango.js';
import { describeFont } from '../../text/fonts/descriptions.js';
import { fontMapFor, fontsKey } from '../../text/fonts/font-maps.js';
import { layOut, textKey } from '../../text/layout/layouts.js';
import { layoutIn, type TextScope } from '../../text/layout/measure.js';
import { Offsets } from '../../text/layout/offsets.js';
import { css } from '../../bindings/css.js';
import { DEFAULT_COLOR, styleMetrics } from './styles.js';
import { readTextShadows } from './text-shadows.js';
import { styleKey } from './widgets.js';
import { placed, stepsFor, type Render, type Step } from './steps.js';
import { styleWarnings } from './unused-rules.js';
import type { Warning } from '../../../protocol/warnings.js';
import { PLAIN_TEXT, styledText, textStyleOf } from './text-styles.js';

/** A text's own font replaces the style's. */
function inStyle(text: ParsedText, style: ParsedStyle, scope: TextScope): ParsedText {
  enforce(scope.limits, 'textLength', style.css.length);
  const map = fontMapFor(scope.fonts);
  const { font } = text;
  if (font === undefined) return styledText(text, textStyleOf(PLAIN_TEXT, style, undefined, map));
  const own = at(['text'], () => textStyleOf(PLAIN_TEXT, undefined, font, map));
  const size = `${describeFont(own.font!).size}px`;
  return styledText(text, { ...textStyleOf(PLAIN_TEXT, style, size, map), font: own.font, leading: own.leading });
}

/** The `pushShadow` of a style's `text-shadow`, if it has one. */
export function textShadowStep(style: ParsedStyle, scope: TextScope): Step | undefined {
  // GTK has no getter for text-shadow, so the shadows are read from a drawing of one glyph.
  const render: Render = (snapshot, context) =>
    css.gtk_snapshot_render_layout(snapshot, context, 0, 0, layOut({ text: 'x' }, fontMapFor([])).blocks[0].pointer);
  return stepsFor([`layout ${styleKey(style)}`, style, render, undefined, readTextShadows], scope)[0];
}

export function styledTextSteps(
  style: ParsedStyle,
  x: number,
  y: number,
  text: ParsedText,
  scope: TextScope,
): readonly Step[] {
  const shown = inStyle(text, style, scope);
  at(['text'], () => layoutIn(shown, scope));
  const push = textShadowStep(style, scope);
  const append: ParsedCommand = ['appendLayout', shown, styleMetrics(style).color ?? DEFAULT_COLOR];
  return placed(x, y, push === undefined ? [append] : [push, append, ['pop']]);
}

/** For a text and a style that are valid. */
export function styledTextWarnings(style: ParsedStyle, text: ParsedText, scope: TextScope): Warning[] {
  const ofText = layoutIn(inStyle(text, style, scope), scope).warnings.map((warning) =>
    warning.path === 'text.font' && text.font === undefined ? { ...warning, path: 'style.css' } : warning,
  );
  return [...styleWarnings(style), ...ofText];
}

export function cursorSteps(
  style: ParsedStyle,
  x: number,
  y: number,
  text: ParsedText,
  index: number,
  direction: 'ltr' | 'rtl',
  scope: TextScope,
): readonly Step[] {
  const shown = inStyle(text, style, scope);
  const { blocks, content, kept = Infinity } = at(['text'], () => layoutIn(shown, scope));
  const byte = Math.min(
    kept,
    at(['index'], () => new Offsets(content, scope.offsets).toByte(index)),
  );
  const { fonts } = scope;
  const block = blocks.findLastIndex(({ start }) => start <= byte);
  const render: Render = (snapshot, context) => {
    const { pointer, start, top } = layOut(shown, fontMapFor(fonts)).blocks[block];
    css.gtk_snapshot_render_insertion_cursor(snapshot, context, 0, top, pointer, byte - start, directions[direction]);
  };
  const key = `cursor ${byte} ${direction} ${fontsKey(fonts)} ${JSON.stringify(textKey(shown))} ${styleKey(style)}`;
  return placed(x, y, stepsFor([key, style, render], scope));
}
