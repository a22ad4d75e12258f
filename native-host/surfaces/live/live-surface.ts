import { SnapwireError, at } from '../../../protocol/errors.js';
import type { ControlAction, MirrorNode } from '../../../protocol/internal/mirror.js';
import { splitText } from '../../../protocol/internal/viewer-link.js';
import { enforce, type Limits } from '../../../protocol/limits.js';
import type { AccessibleNode } from '../../../protocol/methods/accessibility.js';
import type { Hit, SurfaceStyle } from '../../../protocol/methods/surfaces.js';
import type { Point, Rect } from '../../../protocol/values/geometry.js';
import { cursorNamed, inputHintsSchema, type Action, type ParsedInputHints } from '../../../protocol/values/input.js';
import { COPIED_LENGTH } from '../../../protocol/values/input-limits.js';
import type { Pointer } from '../../bindings/bind.js';
import { providerFor } from '../../commands/css/widgets.js';
import type { Compositor } from '../../display/compositor-thread.js';
import type { Order, Report, Screen } from '../../display/messages.js';
import { appendPixels, type Picture } from '../../render/index.js';
import type { View } from '../../render/view.js';
import type { Scope } from '../../resources/scope.js';
import { widgetOf } from '../../widgets/controls/accessibility/index.js';
import { withOneRowEach } from '../../widgets/controls/lists/tab-behavior.js';
import { runMainLoop, wake } from '../main-loop.js';
import { MirrorKeys } from '../mirror-keys.js';
import { Region } from '../region.js';
import { Surface, type Geometry } from '../surface.js';
import { accessibilityOf } from './accessibility.js';
import { compose, damageOnDevice } from './compose.js';
import { LeafTracker, hitsOn, targetAt, type Target } from './leaves.js';
import { LiveDisplay } from './live-display.js';
import { editingOf, identityOf, work } from './mirror.js';
import { Pacer } from './pacer.js';
import { guardTextHandles } from './text-handles.js';
import { TreeWindow } from './tree-window.js';
import { drawAndTrim } from './trim.js';
import { guardViewports } from './viewports.js';

/** GTK draws a window in one Cairo image, in a pool whose size is a 32-bit number. */
const LARGEST_SIDE = 16_384;

export interface LiveOwner {
  notify(method: string, parameter: object): void;
  tellServer(event: string, detail: object): void;
}

const screenFor = ({ width, height, scale }: Geometry): Screen => ({
  width: Math.ceil(width),
  height: Math.ceil(height),
  scale,
});

/** A surface that GTK draws by itself, from a tree of controls on a display of its own. */
export class LiveSurface extends Surface {
  override readonly isLive = true;
  readonly #display: LiveDisplay;
  readonly #window: TreeWindow;
  readonly #pacer = new Pacer(() => this.#take(this.#display.order({ allowFrame: true })));
  readonly #stopMainLoop: () => void;
  readonly #stopGuard: () => void;
  readonly #trackers = new Map<number, LeafTracker>();
  /** Whether a request may have changed the picture since GTK last drew. */
  #isStale = true;
  #hasDrawn = false;
  protected override readonly mirror = new MirrorKeys(identityOf);
  #field: Report['field'];
  #selection = '';
  #lastSource = 0;
  #lastPress = { button: 0, clicks: 0 };
  #lastFailure?: string;
  /** What the client has asked for, which holds on its leaves. */
  #leafHints = inputHintsSchema.parse({});

  constructor(
    id: string,
    { root, css, colorScheme = 'light', ...geometry }: Geometry & SurfaceStyle & { root: string },
    private readonly scope: Scope,
    picture: Picture,
    compositor: Compositor,
    private readonly owner: LiveOwner,
  ) {
    super(id, geometry, scope.limits, picture);
    this.#display = LiveDisplay.take(compositor, screenFor(geometry), () => this.#drewByItself());
    try {
      this.setStyle({ css, colorScheme });
      this.#window = new TreeWindow(this.#display.pointer, root, scope, {
        signal: (signal) => owner.notify('signal', { surface: id, tree: root, ...signal }),
        treeDisposed: () => this.#trackers.clear(),
      });
    } catch (error) {
      this.#display.giveBack();
      throw error;
    }
    this.#display.clipboard.changed = () => {
      const source = this.#lastSource;
      this.#display.clipboard.read((text) => text && this.emit('copied', text.slice(0, COPIED_LENGTH), source));
    };
    this.#stopMainLoop = runMainLoop({
      afterTurn: () => this.#showInWindow(),
      failed: (error) => this.#window.tree?.hasPlaced(error) && this.#fail(error),
    });
    let refusal: SnapwireError | undefined;
    let overflowed = (error: SnapwireError): void => void (refusal = error);
    this.#stopGuard = guardViewports(this.window, (error) => overflowed(error));
    this.settle();
    if (refusal) {
      this.destroy();
      throw refusal;
    }
    overflowed = (error) => this.#fail(error);
  }

  /** The GtkWindow that fills it. */
  get window(): Pointer {
    return this.#window.pointer;
  }

  /** What a surface of this size takes: its own pixels, and GTK's at the next whole scale. */
  static bytesFor(geometry: Geometry, limits: Limits): number {
    const [, , across, down] = Surface.viewFor(geometry, limits).box;
    const { width, height, scale } = screenFor(geometry);
    const [, , wide, tall] = Surface.viewFor({ width, height, scale: Math.ceil(scale) }, limits).box;
    if (Math.max(wide, tall) <= LARGEST_SIDE) return 4 * (across * down + wide * tall);
    const cause = `A live surface has at most ${LARGEST_SIDE} pixels along a side, with its scale rounded up`;
    throw new SnapwireError('limit-exceeded', `${cause}, and this one would have ${Math.max(wide, tall)}.`);
  }

  override bytesAt(geometry: Geometry, limits: Limits): number {
    return LiveSurface.bytesFor(geometry, limits);
  }

  override resize(geometry: Geometry, view: View): void {
    super.resize(geometry, view);
    this.settle({ screen: screenFor(geometry) });
  }

  setStyle({ css, colorScheme }: SurfaceStyle): void {
    if (css !== undefined) at(['css'], () => enforce(this.scope.limits, 'textLength', css.length));
    if (css !== undefined) this.#display.setCss(css === '' ? undefined : providerFor(css, true));
    if (colorScheme !== undefined) this.#display.setColorScheme(colorScheme);
  }

  override setHints(hints: ParsedInputHints): void {
    this.#leafHints = hints;
    this.#updateHints();
  }

  /** Follows a request that may have changed the tree, or a resource that it shows. */
  override resourcesChanged(): void {
    this.#isStale = true;
    if (this.mirrorIsCurrent) this.owner.tellServer('mirrorChanged', { surface: this.id });
    this.mirrorIsCurrent = false;
    try {
      this.#window.follow(this.scope);
      this.#lastFailure = undefined;
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Has GTK lay out and draw whatever waits, even if nobody watches. */
  settle(order: Order = {}): void {
    this.#pacer.hurried();
    this.#take(this.#display.settle(order));
  }

  override send(action: Action, source: number): void {
    if (action.type === 'touch-begin') guardTextHandles();
    this.#lastSource = source;
    this.#pacer.inputArrived();
    // The action is meant for the widgets as the client has last left them.
    if (this.#isStale) this.settle();
    this.#isStale = false;
    this.#tellClient(action, source);
    if (action.type === 'pointer-down') this.#press(action);
    else if (action.type === 'key-down' && action.key === 'Tab')
      withOneRowEach(this.window, () => this.settle({ action }));
    else if (action.type !== 'resize') this.settle({ action });
    if (action.type === 'close') this.#trackers.delete(source);
    if (!/move|update|wheel/.test(action.type)) this.#readSelection();
  }

  override drawDeferred(): void {
    if (this.#isStale || !this.#pacer.isCurrent) this.settle();
    this.#isStale = false;
    this.#compose();
  }

  override hitTest(x: number, y: number): Hit[] {
    if (this.#isStale) this.settle();
    const target = this.#targetAt([x, y]);
    return target ? hitsOn(this.#window.tree!, target, [x, y]) : [];
  }

  override readAccessibility(): AccessibleNode {
    this.settle();
    return this.#describe();
  }

  override readMirror(): MirrorNode[] {
    if (this.#isStale) this.settle();
    this.#isStale = false;
    this.mirrorIsCurrent = true;
    return this.mirror.read(this.#describe(), editingOf);
  }

  override workControl(action: ControlAction, source: number): void {
    this.#lastSource = source;
    this.#pacer.inputArrived();
    this.settle({ action: { type: 'focus', focused: true } });
    const node = this.mirror.find(this.#describe(), action.key);
    if (!node) return;
    const widget = widgetOf.get(node);
    if (widget === undefined) return this.workRegion(node, action, source);
    const needsClick = work(node, widget, action);
    this.settle();
    this.#readSelection();
    if (needsClick) this.click(node, source);
  }

  #describe(): AccessibleNode {
    return accessibilityOf(this.#window, this.#display.order({ listWindows: true }).windows!);
  }

  override appendTo(snapshot: Pointer): void {
    appendPixels(this.frame.pixels, this.frame.view, snapshot);
  }

  override destroy(): void {
    super.destroy();
    this.#pacer.stop();
    this.#display.clipboard.changed = undefined;
    // A tooltip that is still to be shown would look for the pointer in a window that has gone.
    this.#display.settle({ action: { type: 'pointer-leave' } });
    this.#display.catchUp();
    this.#stopGuard();
    this.#window.destroy();
    this.#display.giveBack();
    this.#stopMainLoop();
  }

  #drewByItself(): void {
    this.#take(this.#display.order({}));
  }

  #take({ changed, field }: Report): void {
    this.#field = field;
    this.#updateHints();
    wake();
    if (!changed) return;
    this.#hasDrawn = true;
    this.#pacer.frameDrawn();
    this.#reportChange();
  }

  #reportChange(): void {
    if (!this.changeReported) this.owner.tellServer('surfaceChanged', { surface: this.id });
    this.changeReported = true;
  }

  #compose(): void {
    const began = performance.now();
    const { picture, changed } = this.#display.order({ takeDamage: true });
    const region = new Region(this.view.box);
    if (this.frame.view !== this.view) region.add(this.view.box);
    for (const rect of picture!.damage) region.add(damageOnDevice(rect, this.scale));
    this.#hasDrawn = false;
    if (changed) this.#pacer.frameTaken();
    if (region.rects.length === 0) return;
    const pixels = this.pixelsForView();
    const draw = (): void => compose(picture!.layers, this.scale, pixels, region.rects);
    let damage: readonly Rect[] = region.rects;
    if (this.frame.view === this.view) damage = drawAndTrim(pixels, damage, draw);
    else draw();
    const timings = { decode: 0, build: 0, draw: performance.now() - began, encode: 0 };
    this.advance({ ...this.frame, pixels, timings }, damage);
    this.emit('frame');
    this.#reportChange();
  }

  #showInWindow(): void {
    if (this.hasWindow && this.#hasDrawn) this.#compose();
  }

  /** Makes GTK count the clicks as the action does, whatever the network has done to their timing. */
  #press(action: Extract<Action, { type: 'pointer-down' }>): void {
    const { button, clicks } = action;
    const follows = this.#lastPress.button === button && this.#lastPress.clicks === clicks - 1;
    const count = follows ? 1 : Math.min(clicks, 3);
    for (let press = 1; press <= count; press++) {
      this.#display.allowDoubleClick(press > 1 || (follows && clicks > 1));
      this.settle({ action });
      if (press < count) this.settle({ action: { ...action, type: 'pointer-up' } });
    }
    this.#display.allowDoubleClick(true);
    this.#lastPress = { button, clicks };
  }

  #tellClient(action: Action, source: number): void {
    const { tree, pointer } = this.#window;
    const from = { surface: this.id, source };
    if (['resize', 'focus', 'close'].includes(action.type)) this.emit('input', { ...action, ...from, hits: [] });
    if (tree === undefined) return;
    if (!this.#trackers.has(source)) this.#trackers.set(source, new LeafTracker(tree, pointer));
    try {
      const target = 'x' in action ? this.#targetAt([action.x, action.y]) : undefined;
      for (const input of this.#trackers.get(source)!.follow(action, target)) {
        this.emit('input', { ...input, ...from, tag: input.hits[0]?.tag });
      }
    } catch (error) {
      this.#fail(error);
    }
  }

  #targetAt(point: Point): Target | undefined {
    const { tree, pointer } = this.#window;
    return tree && targetAt(tree, pointer, point, this.#display.order({ probe: point }).under);
  }

  /** A browser's Copy cannot wait for an answer, so its page is told beforehand what is selected. */
  #readSelection(): void {
    const isSecret = this.#field?.isSecret;
    this.#display.primary.read((text) => {
      this.#selection = isSecret ? '' : (splitText(text)[0] ?? '');
      this.#updateHints();
    });
  }

  #updateHints(): void {
    const tracker = this.#trackers.get(this.#lastSource);
    const { caret, inputPurpose, selection } = tracker?.hasKeyboard
      ? this.#leafHints
      : { ...this.#field, selection: this.#field?.isSecret ? '' : this.#selection };
    const cursor = tracker?.isOverLeaf ? this.#leafHints.cursor : cursorNamed(this.#display.cursor);
    const hints = { cursor, caret, inputPurpose, selection };
    if (JSON.stringify(hints) !== JSON.stringify(this.hints)) super.setHints(hints);
  }

  #fail(error: unknown): void {
    if (!(error instanceof SnapwireError)) return console.error(error);
    if (error.message !== this.#lastFailure)
      this.owner.notify('surfaceFailed', { surface: this.id, ...error.toJSON() });
    this.#lastFailure = error.message;
  }
}
