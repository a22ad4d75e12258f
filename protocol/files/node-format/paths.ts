import { TokenType } from '@csstools/css-tokenizer';
import svgpath from 'svgpath';
import { FLOAT_MAX } from '../../values/check.js';
import type { Command } from '../../commands/table.js';
import { SnapwireError } from '../../errors.js';
import type { Point, Rect } from '../../values/geometry.js';
import { path as pathType, type Segments } from '../../values/paths.js';
import { PINK } from './colors.js';
import { layer, placeholder, readNode } from './layers.js';
import type { NodeType } from './node-reader.js';
import type { Reader } from './reader.js';
import { oneOf, readLength, readNumber } from './values.js';

const NUMBERS = /[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/gi;

const mix = (a: Point, b: Point, t: number): Point => [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t];

/** Cubics along a conic. Halving brings its weight towards 1, where one cubic is exact. */
function conicAsCubics(from: Point, control: Point, to: Point, weight: number): [string, ...number[]][] {
  if (Math.abs(weight - 1) < 0.03) {
    const reach = (4 * weight) / (3 * (1 + weight));
    return [['C', ...mix(from, control, reach), ...mix(to, control, reach), ...to]];
  }
  const [before, after] = [from, to].map((end) => mix(end, control, weight / (1 + weight)));
  const middle = mix(before, after, 0.5);
  const half = Math.sqrt((1 + weight) / 2);
  return [...conicAsCubics(from, before, middle, half), ...conicAsCubics(middle, after, to, half)];
}

/** GSK adds conics, `O x1 y1 x2 y2 weight`, to SVG's paths. Each goes through the library as a quadratic. */
function withoutConics(data: string): string {
  const weights: number[] = [];
  const quadratics = data.replace(/([oq])([-+.,\de\s]*)/gi, (whole, letter: string, rest: string) => {
    const numbers = (rest.match(NUMBERS) ?? []).map(Number);
    if (letter.toLowerCase() === 'q') {
      for (let index = 0; index < numbers.length; index += 4) weights.push(1);
      return whole;
    }
    const given = numbers.filter((_, index) => index % 5 === 4);
    if (numbers.length % 5 !== 0 || !given.every((weight) => weight > 0 && weight < 1e9)) {
      throw new SnapwireError('invalid-path', 'A conic takes two points and a weight above 0.');
    }
    for (const weight of given) weights.push(weight);
    return `${letter === 'O' ? 'Q' : 'q'} ${numbers.filter((_, index) => index % 5 !== 4).join(' ')} `;
  });
  pathType.parse(quadratics);
  let next = 0;
  return svgpath(quadratics)
    .abs()
    .iterate((segment, _index, x, y) => {
      const weight = segment[0] === 'Q' ? weights[next++] : 1;
      const [, x1, y1, x2, y2] = segment as unknown as number[];
      return (weight === 1 ? undefined : conicAsCubics([x, y], [x1, y1], [x2, y2], weight)) as undefined;
    })
    .toString();
}

/** Valid path data, with its points. */
interface Path extends Pick<Segments, 'points'> {
  readonly source: string;
}

const parsePath = (source: string): Path => ({ source, points: pathType.parse(source).points });

function readPath(reader: Reader): Path {
  const start = reader.offset;
  const data = reader.string('path data in quotes').trim();
  const moved = data === '' || /^m/i.test(data) ? data : `M 0 0 ${data}`;
  return reader.blaming(start, () => parsePath(/o/i.test(moved) ? withoutConics(moved) : moved));
}

/** GTK's placeholder for a path: a five-pointed star. */
function star(): Path {
  const angles = [0, 1, 2, 3, 4].map((point) => point * 0.8 * Math.PI);
  return parsePath(`M ${angles.map((a) => `${25 + 25 * Math.sin(a)} ${25 - 25 * Math.cos(a)}`).join(' L ')} Z`);
}

/** What GTK puts inside a path that has no child: its placeholder, over the path's points and a margin. */
function cover({ points }: Path, margin: number): Command[] {
  if (points.length === 0) return [];
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => {
    const along = points.filter((_, index) => index % 2 === axis);
    return [along.reduce((a, b) => Math.min(a, b)) - margin, along.reduce((a, b) => Math.max(a, b)) + margin].map(
      (edge) => Math.min(FLOAT_MAX / 2, Math.max(-FLOAT_MAX / 2, edge)),
    );
  });
  const bounds: Rect = [left, top, right - left, bottom - top];
  return placeholder(PINK, bounds);
}

function readDash(reader: Reader): number[] {
  if (reader.skip(TokenType.Ident, 'none')) return [];
  const dash = [readLength(reader)];
  while (reader.has(TokenType.Number)) dash.push(readLength(reader));
  return dash;
}

export const pathNodes: Record<string, NodeType> = {
  fill(reader) {
    const rule = oneOf('a fill rule', 'winding', 'even-odd');
    const {
      path = star(),
      child,
      ...node
    } = reader.declarations({ path: readPath, child: readNode, 'fill-rule': rule });
    return layer(['pushFill', path.source, node['fill-rule'] ?? 'winding'], child ?? cover(path, 0));
  },
  stroke(reader) {
    const node = reader.declarations({
      path: readPath,
      child: readNode,
      'line-width': readLength,
      'line-cap': oneOf('a line cap', 'butt', 'round', 'square'),
      'line-join': oneOf('a line join', 'miter', 'round', 'bevel'),
      'miter-limit': readLength,
      dash: readDash,
      'dash-offset': readNumber,
    });
    const { path = star(), 'line-width': lineWidth = 1, 'line-cap': lineCap = 'butt', dash = [] } = node;
    const { 'line-join': lineJoin = 'miter', 'miter-limit': miterLimit = 4, 'dash-offset': dashOffset = 0 } = node;
    const reach = lineWidth * (lineJoin === 'miter' ? Math.max(1, miterLimit) : 1);
    const stroke = { lineWidth, lineCap, lineJoin, miterLimit, dash, dashOffset };
    return layer(['pushStroke', path.source, stroke], node.child ?? cover(path, reach));
  },
};
