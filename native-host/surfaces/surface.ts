import { EventEmitter } from 'node:events';
import { SnapwireError } from '../../protocol/errors.js';
import type { Rect } from '../../protocol/values/geometry.js';
import type { ControlAction, MirrorNode } from '../../protocol/internal/mirror.js';
import type { AccessibleNode } from '../../protocol/methods/accessibility.js';
import type { Limits } from '../../protocol/limits.js';
import type { Stats, Timings } from '../../protocol/methods/method.js';
import type { Hit } from '../../protocol/methods/surfaces.js';
import {
  InputSource,
  inputHintsSchema,
  type Action,
  type Input,
  type ParsedInputHints,
} from '../../protocol/values/input.js';
import { accessibleRegionsIn } from '../scene/accessible-regions.js';
import { hitTest } from '../scene/hit-test.js';
import { NOTHING, type Item } from '../scene/items.js';
import { area, intersection } from '../geometry/rects.js';
import type { Pointer } from '../bindings/bind.js';
import { copyBitmap, createBitmap, windowOn, type Bitmap } from '../images/bitmap.js';
import { appendPixels, type Picture } from '../render/index.js';
import type { View } from '../render/view.js';
import { viewport } from '../render/viewport.js';
import type { Stream } from '../resources/stream.js';
import { findDamage } from './damage.js';
import { MirrorKeys } from './mirror-keys.js';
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
  readonly hasUploadedFonts: boolean;
  /** Where only a window has shown it, these are out of date until `drawDeferred`. */
  readonly pixels: Bitmap;
  readonly timings: Timings;
  readonly stats: Stats;
}

/** What the next frame shows. */
export interface Content {
  readonly stream: Stream;
  readonly tree: Item;
  readonly damage: readonly Rect[];
  /** Those can be released, so such a tree cannot be drawn later, and nor can its nodes. */
  readonly hasUploadedFonts: boolean;
}

export interface Drawn {
  /** Of the surface's size, and right in the damage. There is none if the frame was drawn for a window alone. */
  readonly bitmap?: Bitmap;
  readonly stats: Stats;
}

/** Gives memory that need only last for the request. */
type Allocate = (bytes: number) => Uint8Array;

interface SurfaceEvents {
  frame: [];
  destroy: [];
  hints: [hints: ParsedInputHints];
  /** For the client. */
  input: [input: Input];
  /** The user of a source has put text on a live surface's clipboard. */
  copied: [text: string, source: number];
}

/** A picture that is kept between frames, with the stream that draws it. */
export class Surface extends EventEmitter<SurfaceEvents> implements Geometry {
  readonly isLive: boolean = false;
  width = 0;
  height = 0;
  scale = 1;
  /** How the next frame will be drawn. */
  view: View;
  stream: Stream | undefined;
  frame: Frame;
  /** Whether the server has heard of a change since the surface was last read. Telling it again would only wake it. */
  changeReported = false;
  /** Whether the server waits to hear of a change that may alter a name and no pixel. */
  mirrorIsCurrent = false;
  protected readonly mirror = new MirrorKeys(({ role, tag }) => `${role} ${tag}`);
  hasWindow = false;
  hints = inputHintsSchema.parse({});
  private readonly sources = new Map<number, InputSource>();
  /** The pixels that only a window has drawn. */
  private deferred: Region | undefined;
  private readonly history: (readonly Rect[])[] = [];

  constructor(
    readonly id: string,
    geometry: Geometry,
    limits: Limits,
    private readonly picture: Picture,
  ) {
    super();
    const view = (this.view = Surface.viewFor(geometry, limits));
    Object.assign(this, geometry);
    const timings = { decode: 0, build: 0, draw: 0, encode: 0 };
    this.frame = {
      number: 0,
      tree: NOTHING,
      view: { ...view },
      pixels: createBitmap(view.box[2], view.box[3]),
      hasUploadedFonts: false,
      timings,
      stats: {},
    };
  }

  static viewFor({ width, height, scale }: Geometry, limits: Limits): View {
    return viewport([0, 0, width, height], scale, limits);
  }

  /** The memory that it would take at a size, which it refuses if it cannot have it. */
  bytesAt(geometry: Geometry, limits: Limits): number {
    return 4 * area(Surface.viewFor(geometry, limits).box);
  }

  setHints(hints: ParsedInputHints): void {
    this.emit('hints', (this.hints = hints));
  }

  /** Takes what a user has done. */
  send(action: Action, source: number): void {
    const from = this.sources.get(source) ?? new InputSource(this.id, source);
    if (action.type === 'close') this.sources.delete(source);
    else this.sources.set(source, from);
    this.emit('input', from.describe(action, 'x' in action ? this.hitTest(action.x, action.y) : undefined));
  }

  /** Follows a request that may have changed any resource. Only `present` draws those on a surface that is not live. */
  resourcesChanged(): void {}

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

  /** Draws the next frame's damage. If a window shows it and nobody needs its pixels yet, only the window's nodes are built. */
  draw({ tree, damage, hasUploadedFonts }: Content, needsPixels: boolean, allocate: Allocate): Drawn {
    if (this.hasWindow && !needsPixels && !hasUploadedFonts) {
      return { stats: this.picture.window.draw(tree, this.view, undefined) };
    }
    // The last frame's tree may be the last that can be drawn late.
    if (hasUploadedFonts) this.drawDeferred(allocate);
    return this.drawPixels(tree, this.view, damage, allocate);
  }

  /** Makes a frame that has been drawn the current one. */
  accept({ stream, tree, damage, hasUploadedFonts }: Content, { bitmap, stats }: Drawn, timings: Timings): void {
    const { view } = this;
    const pixels = this.pixelsForView();
    if (view !== this.frame.view) this.deferred = undefined;
    for (const rect of damage) {
      if (bitmap === undefined) (this.deferred ??= new Region(view.box)).add(rect);
      else copyBitmap(windowOn(bitmap, rect), windowOn(pixels, rect));
    }
    this.stream = stream;
    this.advance({ tree, hasUploadedFonts, pixels, timings, stats }, damage);
  }

  /** The current frame's pixels, or new ones if the size has changed. */
  protected pixelsForView(): Bitmap {
    const [{ pixels }, [, , width, height]] = [this.frame, this.view.box];
    return pixels.width === width && pixels.height === height ? pixels : createBitmap(width, height);
  }

  protected advance(frame: Omit<Frame, 'number' | 'view'>, damage: readonly Rect[]): void {
    this.frame = { ...frame, number: this.frame.number + 1, view: this.view };
    if (this.history.push(damage) > REMEMBERED_FRAMES) this.history.shift();
  }

  /** Brings the current frame's pixels up to date. */
  drawDeferred(allocate: Allocate): void {
    if (this.deferred === undefined) return;
    const { tree, view, pixels } = this.frame;
    const { rects } = this.deferred;
    const { bitmap } = this.drawPixels(tree, view, rects, allocate);
    for (const rect of rects) copyBitmap(windowOn(bitmap, rect), windowOn(pixels, rect));
    this.deferred = undefined;
  }

  private drawPixels(tree: Item, view: View, dirtyRects: readonly Rect[], allocate: Allocate): Required<Drawn> {
    const bitmap = createBitmap(view.box[2], view.box[3], allocate(4 * area(view.box)));
    return { bitmap, stats: this.picture.bitmap.draw(tree, { ...view, dirtyRects }, bitmap) };
  }

  destroy(): void {
    this.emit('destroy');
    this.picture.forget();
    // V8 lets dozens of megabytes of old buffers wait for a full collection. Moved to a new one, they go with the young.
    const buffer = this.frame.pixels.data.buffer as ArrayBuffer;
    structuredClone(buffer, { transfer: [buffer] });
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

  readAccessibility(): AccessibleNode {
    const { tree, view } = this.frame;
    const rect: Rect = [0, 0, view.box[2] / view.output.scale, view.box[3] / view.output.scale];
    const children = accessibleRegionsIn(tree, (region) => intersection(region, rect));
    return { role: 'application', name: '', states: [], rect, children };
  }

  readMirror(): MirrorNode[] {
    this.mirrorIsCurrent = true;
    return this.mirror.read(this.readAccessibility());
  }

  /** Does what a page's user has done to an element of its mirror. */
  workControl(action: ControlAction, source: number): void {
    const node = this.mirror.find(this.readAccessibility(), action.key);
    if (node) this.workRegion(node, action, source);
  }

  /** A program knows its regions by clicks alone. One on a text box is how that gets the focus. */
  protected workRegion(node: AccessibleNode, { verb }: ControlAction, source: number): void {
    const takesFocus = verb === 'focus' && node.role === 'textbox' && !node.states.includes('focused');
    if (takesFocus || (verb === 'activate' && !node.range)) this.click(node, source);
  }

  protected click({ rect: [x, y, width, height] }: AccessibleNode, source: number): void {
    const press = { x: x + width / 2, y: y + height / 2, button: 1, clicks: 1, modifiers: [] };
    for (const type of ['pointer-down', 'pointer-up'] as const) this.send({ type, ...press }, source);
  }

  /** Appends the current frame to a window's snapshot, in logical pixels. */
  appendTo(snapshot: Pointer): void {
    const { tree, view, pixels, hasUploadedFonts } = this.frame;
    if (hasUploadedFonts) return appendPixels(pixels, view, snapshot);
    try {
      this.picture.window.draw(tree, view, snapshot);
    } catch (error) {
      // A window paints inside a call from GTK, where a refusal has no request to fail.
      if (!(error instanceof SnapwireError)) throw error;
      appendPixels(pixels, view, snapshot);
    }
  }
}
