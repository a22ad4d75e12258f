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
import type { NodeReader, NodeType } from './node-reader.js';
import type { Declared } from './reader.js';
import { DEFAULT_BOUNDS, oneOf, readLength, readNumber, readPoint, readPositive, readRect } from './values.js';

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

const shared = {
  bounds: readRect,
  stops: readStops,
  interpolation: readColorState,
  'hue-interpolation': oneOf('a hue interpolation', 'shorter', 'longer', 'increasing', 'decreasing'),
};

/** How far the hue turns between two stops, by CSS Color 4. */
function hueTurn(from: number, to: number, way: string): number {
  const forward = (((to - from) % 360) + 360) % 360;
  if (way === 'increasing') return forward;
  if (way === 'decreasing') return forward === 0 ? 0 : forward - 360;
  // Between opposite hues neither way is shorter, and the hue runs straight from one number to the other.
  if (forward === 180) return to > from ? 180 : -180;
  if (way === 'shorter') return forward > 180 ? forward - 360 : forward;
  return forward === 0 ? 360 : forward < 180 ? forward - 360 : forward;
}

/** The colour at each fraction of the way between two stops, mixed in `state` with premultiplied alpha. */
function mixer(from: Stop, to: Stop, state: ColorState, hueWay: string): (fraction: number) => Rgba {
  const [a, b] = [channelsIn(state, from.color), channelsIn(state, to.color)];
  return (fraction) => {
    const t = to.hint >= 1 ? Math.floor(fraction) : fraction ** (Math.log(0.5) / Math.log(to.hint));
    const alpha = from.color.alpha * (1 - t) + to.color.alpha * t;
    const weight = alpha === 0 ? t : (to.color.alpha * t) / alpha;
    const channels = a.map((value, index) => value + (b[index] - value) * weight);
    if (state === oklch) channels[2] = a[2] + hueTurn(a[2], b[2], hueWay) * t;
    return toRgba({ state, channels: channels as unknown as Channels, alpha });
  };
}

const MAX_HALVINGS = 8;

/** Commands interpolate evenly in sRGB, so any other gradient gets stops until it is within half a level of that. */
function srgbStops(gradient: Declared<typeof shared>): ColorStops {
  const { stops = [GREEN, PINK].map((color, offset) => ({ offset, hint: 0.5, color: inSrgb(color) })) } = gradient;
  const { interpolation = srgb, 'hue-interpolation': hueWay = 'shorter' } = gradient;
  const result: [number, Rgba][] = [];
  // A gradient with many stops has little room between them, and must not grow 256-fold.
  const halvings = Math.min(MAX_HALVINGS, Math.floor(Math.log2(1024 / stops.length)));
  stops.forEach((to, index) => {
    const from = stops[index - 1] as Stop | undefined;
    if (from !== undefined && from.offset < to.offset && (interpolation !== srgb || to.hint !== 0.5)) {
      const colorAt = mixer(from, to, interpolation, hueWay);
      const refine = (low: number, high: number, depth: number): void => {
        const middle = (low + high) / 2;
        const [a, b, color] = [colorAt(low), colorAt(high), colorAt(middle)];
        const straight = color.every((channel, i) => Math.abs(channel - (a[i] + b[i]) / 2) < 0.5 / 255);
        if (depth >= halvings || (straight && depth >= 2)) return;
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

function linear(command: 'appendLinearGradient' | 'appendRepeatingLinearGradient'): NodeType {
  return (reader) => {
    const node = reader.declarations({ ...shared, start: readPoint, end: readPoint });
    return [[command, node.bounds ?? DEFAULT_BOUNDS, node.start ?? [0, 0], node.end ?? [0, 50], srgbStops(node)]];
  };
}

function radial(command: 'appendRadialGradient' | 'appendRepeatingRadialGradient'): NodeType {
  return (reader, offset) => {
    const radii = { hradius: readPositive, vradius: readPositive, start: readLength, end: readLength };
    const node = reader.declarations({ ...shared, ...radii, center: readPoint });
    const { bounds = DEFAULT_BOUNDS, center = [25, 25], hradius = 25, vradius = 25, start = 0, end = 1 } = node;
    if (Math.fround(end) <= Math.fround(start)) {
      throw reader.error(`This gradient's "end", ${end}, must be above its "start", ${start}.`, offset);
    }
    return [[command, bounds, center, hradius, vradius, start, end, srgbStops(node)]];
  };
}

export const gradientNodes: Record<string, NodeType> = {
  'linear-gradient': linear('appendLinearGradient'),
  'repeating-linear-gradient': linear('appendRepeatingLinearGradient'),
  'radial-gradient': radial('appendRadialGradient'),
  'repeating-radial-gradient': radial('appendRepeatingRadialGradient'),
  'conic-gradient'(reader) {
    const node = reader.declarations({ ...shared, center: readPoint, rotation: readNumber });
    const { bounds = DEFAULT_BOUNDS, center = [25, 25], rotation = 0 } = node;
    return [['appendConicGradient', bounds, center, rotation, srgbStops(node)]];
  },
};
