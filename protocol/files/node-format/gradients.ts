import { TokenType } from '@csstools/css-tokenizer';
import type { CairoPattern, Circle } from '../../commands/cairo-calls.js';
import type { Command } from '../../commands/table.js';
import type { ColorStops, Rgba } from '../../values/colors.js';
import type { Point } from '../../values/geometry.js';
import { srgbStops, stopProperties } from './gradient-stops.js';
import type { NodeReader, NodeType } from './node-reader.js';
import { DEFAULT_BOUNDS, oneOf, readLength, readNumber, readPoint, readPositive, readRect } from './values.js';

const shared = { bounds: readRect, ...stopProperties };

/** What lies beyond a gradient's ends. From GTK 4.22 this is a property, and no longer a type of node. */
const readRepeat = oneOf('a way to repeat', 'none', 'pad', 'repeat', 'reflect');
type Repeat = ReturnType<typeof readRepeat>;

const CLEAR: Rgba = [0, 0, 0, 0];

/** The same gradient, with a stop at 0 and one at 1. */
const fromEndToEnd = (stops: ColorStops<Rgba>): ColorStops<Rgba> => [[0, stops[0][1]], ...stops, [1, stops.at(-1)![1]]];

/** Commands only pad or repeat. `none` and `reflect` are emulated with more stops, over `periods` times the length. */
function asCommand(stops: ColorStops<Rgba>, repeat: Repeat): { stops: ColorStops; repeats: boolean; periods: number } {
  if (repeat === 'none') {
    return {
      stops: [[0, CLEAR], ...fromEndToEnd(stops), [1, CLEAR]],
      repeats: false,
      periods: 1,
    };
  }
  if (repeat !== 'reflect') return { stops, repeats: repeat === 'repeat', periods: 1 };
  const forward = stops.map(([offset, color]) => [offset / 2, color] as const);
  const back = forward.map(([offset, color]) => [1 - offset, color] as const).reverse();
  return { stops: [...forward, ...back], repeats: true, periods: 2 };
}

function linear(usual: Repeat): NodeType {
  return (reader) => {
    const node = reader.declarations({ ...shared, start: readPoint, end: readPoint, repeat: readRepeat });
    const { bounds = DEFAULT_BOUNDS, start = [0, 0], end = [0, 50], repeat = usual } = node;
    const { stops, repeats, periods } = asCommand(srgbStops(node), repeat);
    const last: Point = periods === 1 ? end : [2 * end[0] - start[0], 2 * end[1] - start[1]];
    return [[repeats ? 'appendRepeatingLinearGradient' : 'appendLinearGradient', bounds, start, last, stops]];
  };
}

/** A fraction of `hradius`, or from GTK 4.22 a circle. */
function readRadialEnd(reader: NodeReader): number | Circle {
  const start = reader.offset;
  const first = reader.number();
  if (reader.has(TokenType.Number)) return [first, reader.number(), readLength(reader)];
  if (first < 0) throw reader.error(`Expected a number that is not negative, but got ${first}.`, start);
  return first;
}

function radial(usual: Repeat): NodeType {
  return (reader, offset) => {
    const sizes = { hradius: readPositive, vradius: readPositive, 'aspect-ratio': readPositive };
    const ends = { start: readRadialEnd, end: readRadialEnd };
    const node = reader.declarations({ ...shared, ...sizes, ...ends, center: readPoint, repeat: readRepeat });
    const { bounds = DEFAULT_BOUNDS, center = [25, 25], hradius = 25, start = 0, end = 1, repeat = usual } = node;
    const vradius = node['aspect-ratio'] === undefined ? (node.vradius ?? 25) : hradius / node['aspect-ratio'];
    const concentric = (middle: Point, across: number, down: number, from: number, to: number): Command[] => {
      const { stops, repeats, periods } = asCommand(srgbStops(node), repeat);
      const name = repeats ? 'appendRepeatingRadialGradient' : 'appendRadialGradient';
      return [[name, bounds, middle, across, down, from, periods === 1 ? to : 2 * to - from, stops]];
    };
    if (typeof start === 'number' && typeof end === 'number') {
      if (Math.fround(end) > Math.fround(start)) return concentric(center, hradius, vradius, start, end);
      throw reader.error(`This gradient's "end", ${end}, must be above its "start", ${start}.`, offset);
    }

    const [from, to] = [start, end].map((each): Circle =>
      typeof each === 'number' ? [...center, each * hradius] : each,
    );
    const aspect = hradius / vradius;
    if (from[0] === to[0] && from[1] === to[1] && Math.fround(from[2] / to[2]) < 1) {
      return concentric([to[0], to[1]], to[2], to[2] / aspect, from[2] / to[2], 1);
    }
    const stretched = ([x, y, radius]: Circle): Circle => [x, y * aspect, radius];
    const pattern: CairoPattern = {
      type: 'radial',
      start: stretched(from),
      end: stretched(to),
      stops: fromEndToEnd(srgbStops(node, 'straight')),
      extend: repeat,
      matrix: [1, 0, 0, aspect, 0, 0],
    };
    return [['appendCairo', bounds, [['setSource', pattern], ['paint']]]];
  };
}

export const gradientNodes: Record<string, NodeType> = {
  'linear-gradient': linear('pad'),
  'repeating-linear-gradient': linear('repeat'),
  'radial-gradient': radial('pad'),
  'repeating-radial-gradient': radial('repeat'),
  'conic-gradient'(reader) {
    const node = reader.declarations({ ...shared, center: readPoint, rotation: readNumber });
    const { bounds = DEFAULT_BOUNDS, center = [25, 25], rotation = 0 } = node;
    return [['appendConicGradient', bounds, center, rotation, srgbStops(node)]];
  },
};
