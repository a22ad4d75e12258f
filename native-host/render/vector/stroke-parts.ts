// The parts of a stroke that Cairo cannot be given as they are: figures with no length, and dashes far out of view.
import type { Point, Rect } from '../../../protocol/values/geometry.js';
import { CLOSE, CURVE, LINE, MOVE, type Segments } from '../../../protocol/values/paths.js';
import { mapPoint, type Affine } from '../../geometry/affine.js';
import { inflate } from '../../geometry/rects.js';
import { pathOf } from './geometry.js';

/** A line's two points, or a cubic curve's four. */
type Segment = readonly Point[];

interface Figure {
  readonly segments: Segment[];
  isClosed: boolean;
}

function figuresOf({ verbs, points }: Segments): Figure[] {
  const figures: Figure[] = [];
  let next = 0;
  const take = (): Point => [points[next++], points[next++]];
  let start: Point = [0, 0];
  let current = start;
  let figure: Figure | undefined;
  for (const verb of verbs) {
    if (verb === MOVE) {
      start = current = take();
      figure = undefined;
      continue;
    }
    if (figure === undefined) figures.push((figure = { segments: [], isClosed: false }));
    const rest = verb === CLOSE ? [start] : verb === LINE ? [take()] : [take(), take(), take()];
    figure.segments.push([current, ...rest]);
    current = rest[rest.length - 1];
    figure.isClosed = verb === CLOSE;
    if (verb === CLOSE) figure = undefined;
  }
  return figures;
}

function joined(figures: readonly Figure[]): Segments {
  const verbs: number[] = [];
  const points: number[] = [];
  for (const { segments, isClosed } of figures) {
    verbs.push(MOVE);
    points.push(...segments[0][0]);
    for (const segment of segments) {
      verbs.push(segment.length === 2 ? LINE : CURVE);
      points.push(...segment.slice(1).flat());
    }
    if (isClosed) verbs.push(CLOSE);
  }
  return pathOf(verbs, points);
}

/** The places of a path's figures that have no length, and the path without them. */
export function splitOffDots(path: Segments): { dots: Point[]; rest: Segments } {
  const isDot = ({ segments }: Figure): boolean => {
    const [x, y] = segments[0][0];
    return segments.every((segment) => segment.every((point) => point[0] === x && point[1] === y));
  };
  const figures = figuresOf(path);
  const dots = figures.filter(isDot).map(({ segments }) => segments[0][0]);
  return { dots, rest: dots.length === 0 ? path : joined(figures.filter((figure) => !isDot(figure))) };
}

function halves(segment: Segment): [Segment, Segment] {
  const [first, second]: Point[][] = [[], []];
  for (let level = segment; level.length > 0;) {
    first.push(level[0]);
    second.unshift(level[level.length - 1]);
    const above = level;
    level = above.slice(1).map(([x, y], index) => [(above[index][0] + x) / 2, (above[index][1] + y) / 2]);
  }
  return [first, second];
}

function lengthOf(segment: Segment, depth = 0): number {
  const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const chord = distance(segment[0], segment[segment.length - 1]);
  const polygon = segment.slice(1).reduce((sum, point, index) => sum + distance(segment[index], point), 0);
  // A curve's length is close to the mean of its chord's and its control polygon's.
  if (depth === 10 || polygon - chord <= 1e-4 * polygon) return (chord + polygon) / 2;
  return halves(segment).reduce((sum, half) => sum + lengthOf(half, depth + 1), 0);
}

/** Enough halvings to bring the largest float, at the largest scale, down to a pixel. */
const MAX_DEPTH = 300;

/** The runs of a path that pass through a window of device pixels, each with its distance from the start of its figure. */
export function visibleRuns(path: Segments, ctm: Affine, window: Rect): { path: Segments; distance: number }[] {
  const surroundings = inflate(window, Math.max(window[2], window[3]));
  const side = (point: Point, rect: Rect, axis: number): number =>
    point[axis] < rect[axis] ? -1 : point[axis] > rect[axis] + rect[axis + 2] ? 1 : 0;
  return figuresOf(path).flatMap(({ segments, isClosed }) => {
    const runs: { segments: Segment[]; distance: number }[] = [];
    let [distance, continues, isWhole] = [0, false, true];
    const visit = (segment: Segment, depth: number): void => {
      const points = segment.map((point) => mapPoint(ctm, point));
      const isNear = points.every((point) => side(point, surroundings, 0) === 0 && side(point, surroundings, 1) === 0);
      const misses = [0, 1].some((axis) => [-1, 1].some((to) => points.every((at) => side(at, window, axis) === to)));
      if (!isNear && !misses && depth < MAX_DEPTH) return halves(segment).forEach((half) => visit(half, depth + 1));
      if (isNear && continues) runs[runs.length - 1].segments.push(segment);
      else if (isNear) runs.push({ segments: [segment], distance });
      continues = isNear;
      isWhole &&= isNear;
      distance += lengthOf(segment);
    };
    for (const segment of segments) visit(segment, 0);
    return runs.map((run) => ({ ...run, path: joined([{ segments: run.segments, isClosed: isClosed && isWhole }]) }));
  });
}
