import { TokenType } from '@csstools/css-tokenizer';
import type { ColorStops, Rgba } from '../../values/colors.js';
import {
  channelsIn,
  oklch,
  srgb,
  toRgba,
  type Channels,
  type ColorState,
  type StateColor,
} from '../../values/color-states.js';
import { GREEN, PINK, inSrgb, readColorState, readStateColor } from './colors.js';
import type { NodeReader } from './node-reader.js';
import type { Declared } from './reader.js';
import { oneOf, readBoolean } from './values.js';

interface Stop {
  readonly offset: number;
  /** How far along from the previous stop the colour is half way. */
  readonly hint: number;
  readonly color: StateColor;
}

function readStops(reader: NodeReader): Stop[] {
  const start = reader.offset;
  let previous = 0;
  const stops = reader.list((): Stop => {
    previous = reader.number(`an offset from ${previous} to 1`, (offset) => offset >= previous && offset <= 1);
    const hinted = reader.has(TokenType.Number);
    const hint = hinted ? reader.number('a hint from 0 to 1', (value) => value >= 0 && value <= 1) : 0.5;
    return { offset: previous, hint, color: readStateColor(reader) };
  });
  if (stops.length < 2) throw reader.error('A gradient needs two stops or more.', start);
  return stops;
}

/** The properties that decide the colours along a gradient. */
export const stopProperties = {
  stops: readStops,
  interpolation: readColorState,
  'hue-interpolation': oneOf('a hue interpolation', 'shorter', 'longer', 'increasing', 'decreasing'),
  premultiplied: readBoolean,
};

/** The change in hue between two stops, by CSS Color 4. */
function hueDelta(from: number, to: number, method: string): number {
  const forward = (((to - from) % 360) + 360) % 360;
  if (method === 'increasing') return forward;
  if (method === 'decreasing') return forward === 0 ? 0 : forward - 360;
  // Between opposite hues neither way is shorter, and the hue runs straight from one number to the other.
  if (forward === 180) return to > from ? 180 : -180;
  if (method === 'shorter') return forward > 180 ? forward - 360 : forward;
  return forward === 0 ? 360 : forward < 180 ? forward - 360 : forward;
}

/** The colour at each fraction of the way between two stops, mixed in `state`. */
function mixer(
  from: Stop,
  to: Stop,
  state: ColorState,
  hueMethod: string,
  premultiplied: boolean,
): (fraction: number) => Rgba {
  const [a, b] = [channelsIn(state, from.color), channelsIn(state, to.color)];
  return (fraction) => {
    const t = to.hint >= 1 ? Math.floor(fraction) : fraction ** (Math.log(0.5) / Math.log(to.hint));
    const alpha = from.color.alpha * (1 - t) + to.color.alpha * t;
    const weight = alpha === 0 || !premultiplied ? t : (to.color.alpha * t) / alpha;
    const channels = a.map((value, index) => value + (b[index] - value) * weight);
    if (state === oklch) channels[2] = a[2] + hueDelta(a[2], b[2], hueMethod) * t;
    return toRgba({ state, channels: channels as unknown as Channels, alpha });
  };
}

const MAX_HALVINGS = 8;

/**
 * Commands interpolate evenly in sRGB, so any other gradient gets stops until it is within half a level of that. Gradient
 * commands mix premultiplied colours, and Cairo's patterns mix straight ones.
 */
export function srgbStops(
  gradient: Declared<typeof stopProperties>,
  mixedAs: 'premultiplied' | 'straight' = 'premultiplied',
): ColorStops<Rgba> {
  const { stops = [GREEN, PINK].map((color, offset) => ({ offset, hint: 0.5, color: inSrgb(color) })) } = gradient;
  const { interpolation = srgb, 'hue-interpolation': hueMethod = 'shorter', premultiplied = true } = gradient;
  const mixesAlike = premultiplied === (mixedAs === 'premultiplied');
  const asMixed = (color: Rgba): readonly number[] =>
    mixedAs === 'straight' ? color : color.map((channel, index) => (index < 3 ? channel * color[3] : channel));
  const result: [number, Rgba][] = [];
  // A gradient with many stops has little distance between them, and must not grow 256-fold.
  const halvings = Math.min(MAX_HALVINGS, Math.floor(Math.log2(1024 / stops.length)));
  stops.forEach((to, index) => {
    const from = stops[index - 1] as Stop | undefined;
    const isEven = interpolation === srgb && to.hint === 0.5 && (mixesAlike || from?.color.alpha === to.color.alpha);
    if (from !== undefined && from.offset < to.offset && !isEven) {
      const colorAt = mixer(from, to, interpolation, hueMethod, premultiplied);
      const refine = (low: number, high: number, depth: number): void => {
        const middle = (low + high) / 2;
        const [a, b, color] = [asMixed(colorAt(low)), asMixed(colorAt(high)), colorAt(middle)];
        const isLinear = asMixed(color).every((channel, i) => Math.abs(channel - (a[i] + b[i]) / 2) < 0.5 / 255);
        if (depth >= halvings || (isLinear && depth >= 2)) return;
        refine(low, middle, depth + 1);
        result.push([from.offset + (to.offset - from.offset) * middle, color]);
        refine(middle, high, depth + 1);
      };
      refine(0, 1, 0);
    }
    result.push([to.offset, toRgba(to.color)]);
  });
  return result;
}
