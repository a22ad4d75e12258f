import type { Rect } from '../../../protocol/values/geometry.js';
import { blame } from '../../scene/blame.js';
import { deviceBounds, isClipRedundant } from '../../scene/bounds.js';
import type { Item } from '../../scene/items.js';
import {
  UNTRANSFORMED,
  invert,
  isInvertible,
  isTranslation,
  isAxisAligned,
  mapRect,
  multiply,
  type Affine,
} from '../../geometry/affine.js';
import { rectOf } from '../../geometry/outlines.js';
import { asAffine } from '../../geometry/projection.js';
import { intersection, isEmpty, roundOut } from '../../geometry/rects.js';
import type { Pointer } from '../../bindings/bind.js';
import { gobject } from '../../bindings/glib.js';
import { gsk, scalingFilters } from '../../bindings/gsk.js';
import { snapshots } from '../../bindings/snapshot.js';
import { appendBorder, appendBoxShadow, appendColor, appendGradient, floats, stopsOf } from './leaves.js';
import { createTexture, textureOf } from './gdk-textures.js';
import { pushLayer } from './layer-nodes.js';
import { appendDebug, appendTransformed, nodeOf } from './nodes.js';
import { nearPart } from '../cpu/fills.js';
import { completeStops } from '../cpu/gradients.js';
import { withPixels } from '../cpu/layers.js';
import { fitsOneFrame, isNative, type Destination } from './support.js';
import { viewOf, withCtm, type View } from '../view.js';

/**
 * A tree as GSK's render nodes, in device coordinates, for a GPU renderer or a file. What this GTK lacks or draws wrongly
 * there is drawn by the Cairo painter, and goes in as a texture. The caller owns the node.
 */
export function buildNode(tree: Item, view: View, destination: Destination): Pointer {
  if (!fitsOneFrame(tree, destination))
    return nodeOf((snapshot) => appendPixels(snapshot, tree, view, view.box, UNTRANSFORMED));
  const builder = new NodeBuilder(destination);
  return nodeOf((snapshot) => appendTransformed(snapshot, view.ctm, (inner) => builder.append(inner, tree, view)));
}

class NodeBuilder {
  constructor(private readonly destination: Destination) {}

  append(snapshot: Pointer, item: Item, view: View): void {
    const box = intersection(view.box, deviceBounds(item, view.ctm));
    if (isEmpty(box)) return;
    try {
      if (isNative(item, view, this.destination)) this.appendNative(snapshot, item, view);
      else appendPixels(snapshot, item, view, box);
    } catch (error) {
      throw blame(error, item);
    }
  }

  private appendNative(snapshot: Pointer, item: Item, view: View): void {
    const { operation, children } = item;
    switch (operation[0]) {
      case 'container':
      case 'node':
        for (const child of children) this.append(snapshot, child, view);
        return;
      case 'transform':
        return this.appendTransform(snapshot, asAffine(operation[1]) ?? UNTRANSFORMED, children[0], view);
      case 'pushDebug':
        return appendDebug(snapshot, operation[1], (inner) => this.append(inner, children[0], view));
      case 'appendColor':
        return appendColor(snapshot, operation[1], nearPart(operation[2], view));
      case 'appendBorder':
        return appendBorder(snapshot, operation);
      case 'appendInsetShadow':
      case 'appendOutsetShadow':
        return appendBoxShadow(snapshot, operation);
      case 'appendLinearGradient':
      case 'appendRepeatingLinearGradient':
      case 'appendRadialGradient':
      case 'appendRepeatingRadialGradient':
      case 'appendConicGradient':
        return appendGradient(snapshot, operation, nearPart(operation[1], view), completeStops(stopsOf(operation)));
      case 'drawing':
        return operation[1].append(snapshot, this.destination.isFile ? undefined : view.ctm, false);
      case 'texture':
        return snapshots.gtk_snapshot_append_texture(snapshot, textureOf(operation[1]), floats(0, operation[2]));
      case 'scaledTexture': {
        const [, texture, rect, filter] = operation;
        return snapshots.gtk_snapshot_append_scaled_texture(
          snapshot,
          textureOf(texture),
          scalingFilters[filter],
          floats(0, rect),
        );
      }
      default:
        return this.appendLayer(snapshot, item, view);
    }
  }

  private appendLayer(snapshot: Pointer, item: Item, view: View): void {
    const { operation, children } = item;
    if (operation[0] === 'pushRoundedClip' && isClipRedundant(operation, children[0])) {
      return this.append(snapshot, children[0], view);
    }
    const inner = { ...view, box: neededOfContent(item, view) };
    // The children are built first, as drawing one can be refused, and a snapshot cannot be freed half-way.
    const nodes: Pointer[] = [];
    try {
      for (const child of children) {
        nodes.push(
          nodeOf((layer) => {
            // GtkSnapshot drops the effect of an empty layer, and merges two colour matrices wrongly, so those get company.
            if (children.length > 1 || operation[0] === 'pushColorMatrix')
              appendColor(layer, [0, 0, 0, 0], nearPart(item.bounds, view));
            this.append(layer, child, inner);
          }),
        );
      }
      pushLayer(snapshot, item);
      for (const node of nodes) {
        snapshots.gtk_snapshot_append_node(snapshot, node);
        snapshots.gtk_snapshot_pop(snapshot);
      }
    } finally {
      for (const node of nodes) gsk.gsk_render_node_unref(node);
    }
  }

  private appendTransform(snapshot: Pointer, transform: Affine, content: Item, view: View): void {
    const ctm = multiply(view.ctm, transform);
    if (!isInvertible(ctm)) return;
    const draw = (inner: Pointer): void => this.append(inner, content, withCtm(view, ctm));
    if (!isTranslation(transform)) return appendTransformed(snapshot, transform, draw);
    snapshots.gtk_snapshot_save(snapshot);
    snapshots.gtk_snapshot_translate(snapshot, floats(0, transform.slice(4)));
    try {
      draw(snapshot);
    } finally {
      snapshots.gtk_snapshot_restore(snapshot);
    }
  }
}

/** The device pixels of an item's content that can show in what is seen of the item. */
function neededOfContent({ operation, children: [content] }: Item, { ctm, box }: View): Rect {
  switch (operation[0]) {
    case 'pushRoundedClip':
      return intersection(box, roundOut(mapRect(ctm, rectOf(operation[1]))));
    case 'pushBlur':
    case 'pushShadow':
      return deviceBounds(content, ctm);
    case 'pushRepeat':
      return roundOut(mapRect(ctm, operation[2] ?? content.bounds));
    default:
      return box;
  }
}

/** `ctm` is the transform that is in force on the snapshot. */
function appendPixels(snapshot: Pointer, item: Item, view: View, box: Rect, ctm = view.ctm): void {
  const texture = withPixels(item, viewOf(view.output, view.ctm, box), createTexture);
  const place = (inner: Pointer, rect: Rect): void =>
    snapshots.gtk_snapshot_append_texture(inner, texture, floats(0, rect));
  if (isAxisAligned(ctm)) place(snapshot, mapRect(invert(ctm), box));
  else appendTransformed(snapshot, invert(ctm), (inner) => place(inner, box));
  gobject.g_object_unref(texture);
}
