import { EventEmitter } from 'node:events';
import { SnapwireError } from '../../protocol/errors.js';
import type { Rect } from '../../protocol/values/geometry.js';
import type { Limits } from '../../protocol/limits.js';
import type { Timings } from '../../protocol/methods/method.js';
import type { Hit } from '../../protocol/methods/surfaces.js';
import { hitTest } from '../scene/hit-test.js';
import { NOTHING, type Item } from '../scene/items.js';
import { invert } from '../geometry/affine.js';
import { area } from '../geometry/rects.js';
import type { Pointer } from '../bindings/bind.js';
import { gobject } from '../bindings/glib.js';
import { gsk } from '../bindings/gsk.js';
import { snapshots } from '../bindings/snapshot.js';
import { copyBitmap, createBitmap, windowOn, type Bitmap } from '../images/bitmap.js';
import { buildNode } from '../render/gsk/node-builder.js';
import type { View } from '../render/view.js';
import { createTexture } from '../render/gsk/gdk-textures.js';
import { floats } from '../render/gsk/leaves.js';
import { appendTransformed } from '../render/gsk/nodes.js';
import { viewport } from '../render/viewport.js';
import type { Scope } from '../resources/scope.js';
import type { Stream } from '../resources/stream.js';
import { findDamage } from './damage.js';
import { Region } from './region.js';

/** A viewer that is further behind than this gets the whole picture. */
const REMEMBERED_FRAMES = 64;

export interface Geometry {
  readonly width: number;
  readonly height: number;
  readonly scale: number;
}

/** The last frame that was presented. */
export interface Frame {
  readonly number: number;
  readonly tree: Item;
  readonly view: View;
  readonly pixels: Bitmap;
  readonly timings: Timings;
}

/** A picture that is kept between frames, with the stream that draws it. */
export class Surface extends EventEmitter<{ frame: []; destroy: [] }> implements Geometry {
  width = 0;
  height = 0;
  scale = 1;
  /** How the next frame will be drawn. */
  view: View;
  stream: Stream | undefined;
  frame: Frame;
  /** Whether the server has heard of a change since the surface was last read. Telling it again would only wake it. */
  changeReported = false;
  private readonly history: (readonly Rect[])[] = [];

  constructor(
    geometry: Geometry,
    private readonly scope: Scope,
  ) {
    super();
    const view = (this.view = Surface.viewFor(geometry, scope.limits));
    Object.assign(this, geometry);
    const timings = { decode: 0, build: 0, draw: 0, encode: 0 };
    this.frame = {
      number: 0,
      tree: NOTHING,
      view: { ...view },
      pixels: createBitmap(view.box[2], view.box[3]),
      timings,
    };
  }

  static viewFor({ width, height, scale }: Geometry, limits: Limits): View {
    return viewport([0, 0, width, height], scale, limits);
  }

  get bytes(): number {
    return 4 * area(this.view.box);
  }

  resize(geometry: Geometry, view: View): void {
    Object.assign(this, geometry, { view });
  }

  /** The device pixels that must be drawn again to show a tree. */
  damageFor(tree: Item): readonly Rect[] {
    if (this.frame.view !== this.view) return [this.view.box];
    const region = new Region(this.view.box);
    findDamage(this.frame.tree, tree, this.view.ctm, (rect) => region.add(rect));
    return region.rects;
  }

  /** Makes a frame the current one, taking its damage from a bitmap of the surface's size. */
  accept(stream: Stream, tree: Item, damage: readonly Rect[], drawn: Bitmap, timings: Timings): void {
    let { pixels } = this.frame;
    if (pixels.width !== drawn.width || pixels.height !== drawn.height)
      pixels = createBitmap(drawn.width, drawn.height);
    for (const rect of damage) copyBitmap(windowOn(drawn, rect), windowOn(pixels, rect));
    this.stream = stream;
    this.frame = { number: this.frame.number + 1, tree, view: this.view, pixels, timings };
    if (this.history.push(damage) > REMEMBERED_FRAMES) this.history.shift();
  }

  damageSince(number: number): readonly Rect[] {
    const missed = this.frame.number - number;
    const { box } = this.frame.view;
    if (number === 0 || missed < 0 || missed > this.history.length) return [box];
    const region = new Region(box);
    for (const rect of this.history.slice(this.history.length - missed).flat()) region.add(rect);
    return region.rects;
  }

  hitTest(x: number, y: number): Hit[] {
    const { tree, view } = this.frame;
    const { scale } = view.output;
    return x >= 0 && y >= 0 && x * scale < view.box[2] && y * scale < view.box[3] ? hitTest(tree, [x, y]) : [];
  }

  /** Appends the current frame in logical pixels: as render nodes, unless a resource that they need has since changed. */
  appendTo(snapshot: Pointer): void {
    const { view, pixels } = this.frame;
    appendTransformed(snapshot, invert(view.ctm), (inner) => {
      const node = this.currentNode();
      if (node !== undefined) {
        snapshots.gtk_snapshot_append_node(inner, node);
        gsk.gsk_render_node_unref(node);
      } else {
        const texture = createTexture(pixels);
        snapshots.gtk_snapshot_append_texture(inner, texture, floats(0, view.box));
        gobject.g_object_unref(texture);
      }
    });
  }

  /** A window paints inside a call from GTK, where a refusal has no request to fail. The pixels are right all the same. */
  private currentNode(): Pointer | undefined {
    const { tree, view } = this.frame;
    if (this.stream?.tree !== tree || this.stream.stale.size > 0) return undefined;
    try {
      return buildNode(tree, view, { isFile: false, losesFonts: this.scope.fonts.length > 0 });
    } catch (error) {
      if (error instanceof SnapwireError) return undefined;
      throw error;
    }
  }
}
