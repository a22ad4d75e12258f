import type { Rect } from '../../../protocol/values/geometry.js';
import { UNTRANSFORMED, isAxisAligned, mapRect } from '../../geometry/affine.js';
import { atOrigin, rectOf } from '../../geometry/outlines.js';
import { contains } from '../../geometry/rects.js';
import { cairo } from '../../bindings/cairo.js';
import type { Canvas } from './canvas.js';
import { clipped, withoutIdleClips } from './clips.js';
import type { Plane } from './direct.js';
import { coverageOf, type Stencil } from './stencils.js';
import type { Clip, View } from './view.js';

/** Pixels that can be drawn on directly, through the coverage of a clip if one crosses them. */
export interface Target {
  readonly pixels: Plane;
  readonly coverage?: Plane;
}

/**
 * The target for filling a box with what a rect bounds. There is none if an edge of the rect passes through a pixel that
 * shows, or if more than one clip does: only Cairo can intersect shapes.
 */
export function targetFor(rect: Rect, outer: View, box: Rect, canvas: Canvas): Target | undefined {
  if (!isAxisAligned(outer.ctm)) return undefined;
  let { clip } = withoutIdleClips(outer, box);
  while (clip?.onGrid) clip = clip.outer;
  const pixels = canvas.pixelsFor(clip?.outer);
  if (pixels === undefined) return undefined;
  const filled = mapRect(outer.ctm, rect);
  const shown = clip === undefined ? box : mapRect(clip.ctm, rectOf(clip.outline));
  for (let axis = 0; axis < 2; axis++) {
    const end = Math.min(box[axis] + box[axis + 2], shown[axis] + shown[axis + 2]);
    if (filled[axis] > Math.max(box[axis], shown[axis]) || filled[axis] + filled[axis + 2] < end) return undefined;
  }
  if (clip === undefined) return { pixels };
  const coverage = coverageOf(stencilOf(clip), { ctm: clip.ctm, output: outer.output });
  // Rounding can leave a clip that was pulled in from very far away short of the box, and a kernel reads all of that.
  return coverage !== undefined && contains(coverage.box, box) ? { pixels, coverage } : undefined;
}

function stencilOf({ outline }: Clip): Stencil {
  const shape = atOrigin(outline);
  return {
    name: 'clip',
    measures: shape,
    origin: [outline[0], outline[1]],
    bounds: rectOf(outline),
    stray: 0,
    draw: (view, canvas) => canvas.draw(clipped(view, shape), UNTRANSFORMED, (cr) => cairo.cairo_paint(cr)),
  };
}
