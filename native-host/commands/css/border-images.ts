// With `space`, GTK draws each tile of a border image by itself, however many there are.
import type { Point } from '../../../protocol/values/geometry.js';
import type { ParsedStyle } from '../../../protocol/values/styles.js';
import { at } from '../../../protocol/errors.js';
import { css, printFlags } from '../../bindings/css.js';
import { takeString } from '../../bindings/glib.js';
import { styleMetrics } from './styles.js';
import { providerFor, styledWidget } from './widgets.js';

/** With more along one edge, each gap is under a thousandth of a tile, which is how `round` looks. */
const MOST_TILES = 1000;
const MOST_RULES = 32;

/** The computed style where this GTK prints one, and otherwise all the sheet's rules. Both spell shorthands out. */
function longhandsOf(style: ParsedStyle): string {
  const context = css.gtk_widget_get_style_context(at(['style'], () => styledWidget(style)));
  const computed = takeString(css.gtk_style_context_to_string(context, printFlags['show-style']));
  return computed.includes('border-image-source')
    ? computed
    : takeString(css.gtk_css_provider_to_string(providerFor(style.css)));
}

/** A value's top, right, bottom and left, in pixels. `plain` gives what a number without a unit stands for. */
function sidesOf(value: string, size: Point, plain: (side: number) => number): number[] {
  const [top = '1', right = top, bottom = top, left = right] = value.match(/auto|-?[\d.]+(?:e[+-]?\d+)?[a-z%]*/g) ?? [];
  return [top, right, bottom, left].map((text, side) => {
    if (text === 'auto' || /\d$/.test(text)) return (text === 'auto' ? 1 : Number(text)) * plain(side);
    return parseFloat(text) * (text.endsWith('%') ? size[1 - (side % 2)] / 100 : 1);
  });
}

function tilesAlong(side: number, slices: readonly number[], widths: readonly number[], size: Point): number {
  const [length, across] = side % 2 === 0 ? size : [size[1], size[0]];
  const middle = length - slices[(side + 1) % 4] - slices[(side + 3) % 4];
  const width = widths[side] * Math.min(1, across / (widths[side] + widths[(side + 2) % 4]));
  return middle > 0 && width > 0 ? (length * Math.min(slices[side], across)) / (middle * width) : 0;
}

/** CSS that puts `round` in place of `space` where a box would have too many tiles. Undefined if it would not. */
export function tileProbe(style: ParsedStyle, size: Point): string | undefined {
  if (!/space|\\/i.test(style.css) || !/border-image|\\/i.test(style.css)) return undefined;
  const text = longhandsOf(style);
  const valuesOf = (name: string): string[] => [
    ...new Set(Array.from(text.matchAll(new RegExp(`border-image-${name}: ([^;]*);`, 'g')), ([, value]) => value)),
  ];
  const repeat = valuesOf('repeat').findLast((value) => value.includes('space'));
  if (repeat === undefined) return undefined;
  const { border } = styleMetrics(style);
  const slices = valuesOf('slice').map((value) => sidesOf(value, size, () => 1));
  const widths = ['1', ...valuesOf('width')].map((value) => sidesOf(value, size, (side) => border[side]));
  const isCrowded = (slice: number[]): boolean =>
    widths.some((width) => [0, 1, 2, 3].some((side) => tilesAlong(side, slice, width, size) > MOST_TILES));
  if (widths.length <= MOST_RULES && !slices.some(isCrowded)) return undefined;
  return `widget { border-image-repeat: ${repeat.replaceAll('space', 'round')}; }`;
}
