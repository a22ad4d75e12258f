import type { Matrix, Point } from '../../../protocol/values/geometry.js';
import { affine, compose } from '../../../protocol/values/matrices.js';
import { invert, isInvertible, multiply } from '../../geometry/affine.js';
import { asAffine, project, unprojection, visiblePart } from '../../geometry/projection.js';
import { around, inflate, intersection, isEmpty } from '../../geometry/rects.js';
import { STRAY } from '../../scene/bounds.js';
import type { Item } from '../../scene/items.js';
import { draw, pixelsUnder, type Context, type Handler } from './context.js';
import { emit } from './encoder.js';
import { planeFor, withPicture } from './layers.js';
import { Op } from './pipeline/program.js';
import { fillBox } from './rects.js';

export const drawTransformed: Handler<'transform'> = (operation, item, context) => {
  const flat = asAffine(operation[1]);
  if (flat === undefined) return drawInPerspective(operation[1], item, context);
  const ctm = multiply(context.ctm, flat);
  if (isInvertible(ctm)) draw(item.children[0], { ctm, target: context.target });
};

/**
 * GSK's Cairo renderer paints these pink. Starting GL for them would cost most of a second and over 100 MB, so the content
 * is drawn flat, as finely as its nearest part needs, and resampled.
 */
function drawInPerspective(matrix: Matrix, { bounds, children: [content] }: Item, context: Context): void {
  const { ctm, target } = context;
  const box = pixelsUnder(bounds, ctm, target.box, STRAY);
  const toDevice = compose(affine(...ctm), matrix);
  const polygon = visiblePart(toDevice, content.bounds, inflate(box, 1));
  const seen = around(polygon);
  if (isEmpty(seen)) return;
  const finest = (dx: number, dy: number): number =>
    Math.max(...polygon.map((point) => stretchAt(toDevice, point, dx, dy)));
  const resolution: Point = [finest(1, 0), finest(0, 1)];
  if (!(resolution[0] * resolution[1] > 1e-30)) return;
  const [toPlane, planeBox] = planeFor(target.frame.output, seen, resolution);
  const back = unprojection(compose(toDevice, affine(...invert(toPlane))));
  if (back === undefined) return;
  withPicture(content, context, toPlane, planeBox, (plane) => {
    emit(Op.Perspective, plane.address, plane.stride, ...plane.box, ...back);
    fillBox(intersection(box, target.scissor), target);
  });
}

/** How many device pixels a unit step along one of the plane's axes covers at a point. */
function stretchAt(m: Matrix, point: Point, dx: number, dy: number): number {
  const [x, y] = project(m, point);
  const w = m[3] * point[0] + m[7] * point[1] + m[15];
  const dw = m[3] * dx + m[7] * dy;
  return Math.hypot(m[0] * dx + m[4] * dy - x * dw, m[1] * dx + m[5] * dy - y * dw) / w;
}
