// Containers, transforms and clips.
import { isClipRedundant } from '../../scene/bounds.js';
import { isInvertible, mapRect, multiply, type Affine } from '../../geometry/affine.js';
import { isSquare, rectOf } from '../../geometry/outlines.js';
import { asAffine } from '../../geometry/projection.js';
import { intersection, roundOut } from '../../geometry/rects.js';
import type { Pointer } from '../../bindings/bind.js';
import { glib } from '../../bindings/glib.js';
import { gsk, gtk } from '../../bindings/gsk.js';
import { constructors } from '../../bindings/node-constructors.js';
import { withCtm } from '../view.js';
import { floats, type Context, type Handler } from './context.js';

export function containerOf(nodes: readonly Pointer[], context: Context): Pointer {
  if (nodes.length === 1) return nodes[0];
  return context.keep(gsk.gsk_container_node_new(nodes.length === 0 ? null : BigUint64Array.from(nodes), nodes.length));
}

export const buildContainer: Handler<'container' | 'node'> = (_, { children }, context) => {
  const nodes = children.map((child) => context.build(child)).filter((node) => node !== undefined);
  return nodes.length === 0 ? undefined : containerOf(nodes, context);
};

export const buildDebug: Handler<'pushDebug'> = ([, message], { children }, context) => {
  const child = context.build(children[0]) ?? containerOf([], context);
  let text = message.replace(/\p{Cs}|\0/gu, '\ufffd');
  // Before 4.22, GTK writes it into a file with no escaping. Nothing else reads it.
  if (gtk.gtk_get_minor_version() < 22) {
    text = text.replace(/["\\\p{Cc}]/gu, (char) => `\\${char.charCodeAt(0).toString(16)} `);
  }
  return context.keep(gsk.gsk_debug_node_new(child, glib.g_strdup(text)), text.length);
};

export function transformed(child: Pointer, [xx, yx, xy, yy, dx, dy]: Affine, context: Context): Pointer {
  // GSK takes a bare matrix for 3D, so it gets the steps that make one: a translation, a rotation, a skew and a scale.
  const isRotated = yx !== 0 || xy !== 0;
  const scaleX = isRotated ? Math.hypot(xx, yx) : xx;
  const scaleY = (xx * yy - yx * xy) / scaleX;
  const skew = (xx * xy + yx * yy) / scaleX / scaleY;
  const degrees = (radians: number): number => (radians * 180) / Math.PI;
  let transform = gsk.gsk_transform_translate(null, floats(0, [dx, dy]));
  if (isRotated) transform = gsk.gsk_transform_rotate(transform, degrees(Math.atan2(yx, xx)));
  if (Math.abs(skew) > 1e-9) transform = gsk.gsk_transform_skew(transform, degrees(Math.atan(skew)), 0);
  if (scaleX !== 1 || scaleY !== 1) transform = gsk.gsk_transform_scale(transform, scaleX, scaleY);
  if (transform === null) return child;
  const node = gsk.gsk_transform_node_new(child, transform);
  gsk.gsk_transform_unref(transform);
  return context.keep(node);
}

export const buildTransform: Handler<'transform'> = ([, matrix], { children }, context) => {
  // Perspective is among the quirks.
  const affine = asAffine(matrix)!;
  const ctm = multiply(context.view.ctm, affine);
  const child = isInvertible(ctm) ? context.build(children[0], withCtm(context.view, ctm)) : undefined;
  return child === undefined ? undefined : transformed(child, affine, context);
};

export const buildClip: Handler<'pushRoundedClip'> = (operation, { children: [content] }, context) => {
  if (isClipRedundant(operation, content)) return context.build(content);
  const [, outline] = operation;
  const { view } = context;
  const box = intersection(view.box, roundOut(mapRect(view.ctm, rectOf(outline))));
  const child = context.build(content, { ...view, box });
  if (child === undefined) return undefined;
  const create = isSquare(outline) ? constructors.gsk_clip_node_new : constructors.gsk_rounded_clip_node_new;
  return context.keep(create(child, floats(0, outline)));
};
