// A `node` leaf is drawn by the client, so the client gets the input that falls on it.
import type { Hit } from '../../../protocol/methods/surfaces.js';
import type { Point } from '../../../protocol/values/geometry.js';
import type { Action, Input } from '../../../protocol/values/input.js';
import { forEachBelow, indicesOf, type WidgetNode } from '../../../protocol/widgets/tree.js';
import type { Pointer } from '../../bindings/bind.js';
import { controls } from '../../bindings/controls.js';
import { live, wayland } from '../../bindings/live-surfaces.js';
import { windows } from '../../bindings/windows.js';
import type { Report } from '../../display/messages.js';
import { hitTest } from '../../scene/hit-test.js';
import type { Peer } from '../../widgets/layout/peer.js';
import type { Tree } from '../../widgets/layout/trees.js';

/** The widget at a point of the surface, and the window or popup that it is in. */
export interface Target {
  readonly peer: Peer;
  readonly native: Pointer;
  /** Where the native's own coordinates start, on the surface. */
  readonly origin: Point;
}

export function surfaceIdOf(native: Pointer | null): number | undefined {
  const surface = native && windows.gtk_native_get_surface(native);
  const proxy = surface && live.gdk_wayland_surface_get_wl_surface(surface);
  return proxy ? wayland.wl_proxy_get_id(proxy) : undefined;
}

/** `under` is what the compositor has at that point. */
export function targetAt(tree: Tree, window: Pointer, [x, y]: Point, under: Report['under']): Target | undefined {
  if (under === undefined) return undefined;
  let native = surfaceIdOf(window) === under.id ? window : null;
  if (native === null) {
    forEachBelow(tree.model.root, (node) => {
      const peer = tree.peerOf(node);
      const own = native === null && peer.isWidget ? controls.gtk_widget_get_native(peer.widget) : null;
      if (surfaceIdOf(own) === under.id) native = own;
    });
  }
  if (native === null) return undefined;
  const [left, top] = [new Float64Array(1), new Float64Array(1)];
  windows.gtk_native_get_surface_transform(native, left, top);
  const origin: Point = [under.rect[0] + left[0], under.rect[1] + top[0]];
  const peer = tree.stage?.peerAround(live.gtk_widget_pick(native, x - origin[0], y - origin[1], 0));
  return peer && { peer, native, origin };
}

/** From the corner of a widget's content box, where a leaf's node is drawn. */
function pointIn({ peer, native, origin }: Target, [x, y]: Point): Point {
  const point = new Float32Array(2);
  windows.gtk_widget_compute_point(native, peer.widget, Float32Array.of(x - origin[0], y - origin[1]), point);
  // GTK works in 32-bit floats, and would put a point on a region's edge just outside it.
  return [Math.round(point[0] * 256) / 256, Math.round(point[1] * 256) / 256];
}

const isLeaf = (target: Target | undefined): target is Target =>
  target?.peer.node.properties.type === undefined && target?.peer.node.properties.node !== undefined;

/** A leaf's regions, and then each widget with an id from there up. */
export function hitsOn(tree: Tree, target: Target, point: Point): Hit[] {
  const hits = isLeaf(target)
    ? hitTest(tree.scope.node(target.peer.node.properties.node!), pointIn(target, point))
    : [];
  for (let node: WidgetNode | undefined = target.peer.node; node; node = node.parent) {
    const [{ id }, peer] = [node.properties, target.peer.tree.peerOf(node)];
    if (id === undefined || !peer.isWidget) continue;
    const [x, y] = pointIn({ ...target, peer }, point);
    hits.push({ tag: id, x, y });
  }
  return hits;
}

type LeafInput = Action & Pick<Input, 'widget' | 'hits'>;

/** Follows one source's pointer, fingers and keys over the leaves of a tree. */
export class LeafTracker {
  #hovered?: Target;
  /** A leaf that has taken a press keeps the pointer, or that finger, until the release. */
  readonly #grabs = new Map<number | 'pointer', Target>();
  readonly #buttons = new Set<number>();
  #pressed?: { target: Target; hits: Hit[] };

  constructor(
    private readonly tree: Tree,
    private readonly window: Pointer,
  ) {}

  get isOverLeaf(): boolean {
    return this.#hovered !== undefined;
  }

  /** Keys go to the leaf that was last pressed, until a control takes the focus. */
  get hasKeyboard(): boolean {
    return this.#exists(this.#pressed?.target) && controls.gtk_window_get_focus(this.window) === null;
  }

  /** What the client is to hear of an action that GTK is about to get. */
  follow(action: Action, found: Target | undefined): LeafInput[] {
    if (action.type === 'pointer-leave') return this.#grabs.has('pointer') ? [] : this.#hover(undefined);
    if (!('x' in action)) {
      const isTyping = 'key' in action || 'text' in action;
      return isTyping && this.hasKeyboard ? [this.#describe(action, this.#pressed!.target, this.#pressed!.hits)] : [];
    }
    const device = 'touch' in action ? action.touch : 'pointer';
    const isPress = action.type === 'pointer-down' || action.type === 'touch-begin';
    const isDragging = !isPress && (device !== 'pointer' || (this.#buttons.size > 0 && action.type !== 'wheel'));
    const candidate = this.#grabs.get(device) ?? (isLeaf(found) && !isDragging ? found : undefined);
    const target = this.#exists(candidate) ? candidate : undefined;
    if (action.type === 'pointer-down') this.#buttons.add(action.button);
    if (action.type === 'pointer-up') this.#buttons.delete(action.button);
    if (isPress && target) this.#grabs.set(device, target);
    const isReleased = device === 'pointer' ? this.#buttons.size === 0 : /end|cancel/.test(action.type);
    if (isReleased) this.#grabs.delete(device);

    const inputs = device === 'pointer' ? this.#hover(target) : [];
    if (isPress) this.#pressed = undefined;
    if (target === undefined) return inputs;
    const point: Point = [action.x, action.y];
    const hits = found?.peer === target.peer ? hitsOn(this.tree, target, point) : [];
    if (isPress) this.#pressed = { target, hits };
    if (isPress && target.native === this.window) windows.gtk_window_set_focus(this.window, null);
    const [x, y] = pointIn(target, point);
    return [...inputs, this.#describe({ ...action, x, y }, target, hits)];
  }

  #hover(target: Target | undefined): LeafInput[] {
    const left = this.#hovered;
    this.#hovered = target;
    return left?.peer !== target?.peer && this.#exists(left)
      ? [this.#describe({ type: 'pointer-leave' }, left!, [])]
      : [];
  }

  /** An edit may have removed the leaf, or moved it to another popup. */
  #exists(target: Target | undefined): boolean {
    if (target === undefined || this.tree.peerOf(target.peer.node) !== target.peer) return false;
    return isLeaf(target) && controls.gtk_widget_get_native(target.peer.widget) === target.native;
  }

  #describe(action: Action, { peer: { node } }: Target, hits: Hit[]): LeafInput {
    return { ...action, widget: node.properties.id ?? indicesOf(node), hits };
  }
}
