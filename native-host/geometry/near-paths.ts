import type { Outline, Point, Rect } from '../../protocol/values/geometry.js';
import { CLOSE, CURVE, LINE, MOVE, type Segments } from '../../protocol/values/paths.js';
import { mapPoint, scalesOf, type Affine } from './affine.js';
import { inflate } from './rects.js';

// Cairo's coordinates wrap around at 2²³ pixels. These give a path that stays near a window and is the same inside it.

/** Enough halvings to bring the largest float, at the largest scale, down to a pixel. */
const DEEPEST = 300;

/** Collects segments, and flattens onto the edge of a wider window those that miss the window itself. */
class NearPath {
  readonly verbs: number[] = [];
  readonly points: number[] = [];
  private readonly wider: Rect;

  constructor(private readonly window: Rect) {
    this.wider = inflate(window, window[2], window[3]);
  }

  add(verb: number, ...points: readonly Point[]): void {
    const [left, top, width, height] = this.wider;
    this.verbs.push(verb);
    for (const [x, y] of points) {
      this.points.push(Math.min(left + width, Math.max(left, x)), Math.min(top + height, Math.max(top, y)));
    }
  }

  /** Whether all the points lie beyond one side of the window. */
  misses(points: readonly Point[]): boolean {
    const beyond = (axis: 0 | 1): boolean =>
      points.every((point) => point[axis] < this.window[axis]) ||
      points.every((point) => point[axis] > this.window[axis] + this.window[axis + 2]);
    return beyond(0) || beyond(1);
  }

  holds(points: readonly Point[]): boolean {
    const [left, top, width, height] = this.wider;
    return points.every(([x, y]) => x >= left && y >= top && x <= left + width && y <= top + height);
  }

  /** A line or a cubic curve, from the current point. */
  segment(points: readonly Point[], depth = 0): void {
    if (this.holds(points)) return this.add(points.length === 2 ? LINE : CURVE, ...points.slice(1));
    if (depth === DEEPEST || this.misses(points)) return this.add(LINE, points[points.length - 1]);
    const [first, second]: Point[][] = [[], []];
    for (let level = points; level.length > 0; level = midpoints(level)) {
      first.push(level[0]);
      second.unshift(level[level.length - 1]);
    }
    this.segment(first, depth + 1);
    this.segment(second, depth + 1);
  }
}

function midpoints(points: readonly Point[]): Point[] {
  return points.slice(1).map(([x, y], index) => [(points[index][0] + x) / 2, (points[index][1] + y) / 2]);
}

/** A path in device pixels, which the window is in too. With `closed`, each figure is closed, as a fill does. */
export function nearPath({ verbs, points }: Segments, ctm: Affine, window: Rect, closed: boolean): Segments {
  const near = new NearPath(window);
  let next = 0;
  const take = (): Point => mapPoint(ctm, [points[next++], points[next++]]);
  let [start, current]: Point[] = [];
  const close = (): void => {
    if (current === undefined) return;
    near.segment([current, start]);
    near.add(CLOSE);
    current = start;
  };
  for (const verb of verbs) {
    if (verb === CLOSE || (verb === MOVE && closed)) close();
    if (verb === MOVE) near.add(MOVE, (start = current = take()));
    else if (verb === LINE) near.segment([current, (current = take())]);
    else if (verb === CURVE) near.segment([current, take(), take(), (current = take())]);
  }
  if (closed) close();
  return { verbs: near.verbs, points: near.points };
}

/** An outline as a polygon in device pixels, which strays from it by at most `tolerance` of them in the window. */
export function nearOutline(outline: Outline, ctm: Affine, window: Rect, tolerance: number): Segments {
  const near = new NearPath(window);
  const toDevice = (point: Point): Point => mapPoint(ctm, point);
  const scale = Math.max(...scalesOf(ctm));
  const [x, y, width, height] = outline;
  let [first, last]: Point[] = [];
  for (let corner = 0; corner < 4; corner++) {
    const round = outline[4 + 2 * corner] > 0 && outline[5 + 2 * corner] > 0;
    const [radiusX, radiusY] = round ? outline.slice(4 + 2 * corner) : [0, 0];
    const [edgeX, inX] = corner === 0 || corner === 3 ? [x, radiusX] : [x + width, -radiusX];
    const [edgeY, inY] = corner < 2 ? [y, radiusY] : [y + height, -radiusY];
    const at = (angle: number): Point => [edgeX + inX * (1 - Math.cos(angle)), edgeY + inY * (1 - Math.sin(angle))];
    const arc = (from: number, to: number): void => {
      const [start, end] = [at(from), at(to)];
      const bulge = (scale * Math.max(radiusX, radiusY) * (to - from) ** 2) / 8;
      const around = [start, end, [start[0], end[1]], [end[0], start[1]]] as const;
      if (bulge <= tolerance || Math.abs(to - from) < 1e-6 || near.misses(around.map(toDevice))) {
        return near.segment([toDevice(start), toDevice(end)]);
      }
      arc(from, (from + to) / 2);
      arc((from + to) / 2, to);
    };
    const [from, to] = corner % 2 === 0 ? [0, Math.PI / 2] : [Math.PI / 2, 0];
    const start = toDevice(at(from));
    if (last === undefined) near.add(MOVE, (first = start));
    else near.segment([last, start]);
    arc(from, to);
    last = toDevice(at(to));
  }
  near.segment([last, first]);
  near.add(CLOSE);
  return { verbs: near.verbs, points: near.points };
}
