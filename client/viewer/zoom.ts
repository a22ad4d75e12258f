import type { Picture } from './picture.js';
import { wheelPixels } from './pointer.js';

/** A surface that follows the page's size is too large for a moment as the page narrows, and is not meant to be zoomed. */
const SETTLE_MS = 700;
const WHEEL_PIXELS_TO_DOUBLE = 300;
const KEY_FACTORS: Record<string, number> = { '+': 1.25, '=': 1.25, '-': 0.8, '0': 0 };
const KEY_STEPS: Record<string, [number, number]> = {
  ArrowLeft: [-40, 0],
  ArrowRight: [40, 0],
  ArrowUp: [0, -40],
  ArrowDown: [0, 40],
};

/**
 * Decides who gets Ctrl+wheel and a pinch, and says so in the stage's `data-zoom`: the `browser`, the `surface`, or this,
 * for a `picture` that was shrunk to fit. The browser's own zoom would only shrink that further.
 */
export class Zoom {
  #browserZoom?: boolean;
  #isLive = false;
  #settling?: number;
  #isShrunken = false;
  readonly #fingers = new Map<number, [number, number]>();
  /** From a pinch's start until the last finger lifts. */
  #hasFingers = false;

  /** `cancelTouches` takes back from the surface the fingers that it has been given. */
  constructor(
    private readonly stage: HTMLElement,
    private readonly picture: Picture,
    private readonly cancelTouches: () => void,
    isClaimed: (event: KeyboardEvent) => boolean,
  ) {
    picture.onPlace = () => this.#placed();
    const first = { capture: true, passive: false };
    stage.addEventListener('wheel', (event) => this.#take(event, () => this.#wheel(event)), first);
    addEventListener('keydown', (event) => this.#take(event, () => !isClaimed(event) && this.#key(event)), first);
    for (const name of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'] as const) {
      addEventListener(name, (event) => this.#pointer(event), first);
    }
  }

  configure(isLive: boolean, browserZoom: boolean | undefined): void {
    [this.#isLive, this.#browserZoom] = [isLive, browserZoom];
    this.#decide();
  }

  get #isViewOnly(): boolean {
    return !this.stage.classList.contains('interactive');
  }

  #placed(): void {
    if (this.picture.framing.isShrunken) {
      this.#settling ??= window.setTimeout(() => this.#decide(true), SETTLE_MS);
    } else {
      clearTimeout(this.#settling);
      this.#settling = undefined;
      this.#decide(false);
    }
  }

  #decide(isShrunken = this.#isShrunken): void {
    this.#isShrunken = isShrunken;
    const wanted = this.#isViewOnly || this.#browserZoom;
    const owner = isShrunken && wanted !== false ? 'picture' : (wanted ?? this.#isLive) ? 'browser' : 'surface';
    this.stage.dataset.zoom = owner;
  }

  #take(event: Event, handle: () => boolean): void {
    if (this.stage.dataset.zoom !== 'picture' || !handle()) return;
    event.preventDefault();
    event.stopPropagation();
    this.picture.place();
  }

  /** A plain wheel pans as far as the edge, and then goes to the surface. */
  #wheel(event: WheelEvent): boolean {
    const { framing } = this.picture;
    const [dx, dy] = wheelPixels(event);
    if (!event.ctrlKey) return framing.panBy(dx, dy);
    if (dy > 0 && !framing.isZoomed) return false;
    framing.zoomBy(2 ** (-dy / WHEEL_PIXELS_TO_DOUBLE), [event.clientX, event.clientY]);
    return true;
  }

  #key({ key, ctrlKey, metaKey }: KeyboardEvent): boolean {
    const { framing } = this.picture;
    if (this.#isViewOnly && Object.hasOwn(KEY_STEPS, key)) return framing.panBy(...KEY_STEPS[key]);
    if (!(ctrlKey || metaKey) || !Object.hasOwn(KEY_FACTORS, key)) return false;
    if (KEY_FACTORS[key] < 1 && !framing.isZoomed) return false;
    framing.zoomBy(KEY_FACTORS[key], [innerWidth / 2, innerHeight / 2]);
    return true;
  }

  #pointer(event: PointerEvent): void {
    const { type, pointerId, pointerType, clientX, clientY, target } = event;
    const begins = type === 'pointerdown' && this.stage.contains(target as Node);
    if (begins ? pointerType !== 'touch' && !this.#isViewOnly : !this.#fingers.has(pointerId)) return;
    const before = this.#spread();
    if (begins || type === 'pointermove') this.#fingers.set(pointerId, [clientX, clientY]);
    else this.#fingers.delete(pointerId);
    this.#take(event, () => {
      if (!this.#hasFingers && this.#fingers.size < (this.#isViewOnly ? 1 : 2)) return false;
      this.#hasFingers = true;
      this.cancelTouches();
      if (type !== 'pointermove') return true;
      const { x, y, radius } = this.#spread();
      if (before.radius > 0) this.picture.framing.zoomBy(radius / before.radius, [before.x, before.y]);
      this.picture.framing.panBy(before.x - x, before.y - y);
      return true;
    });
    if (this.#fingers.size === 0) this.#hasFingers = false;
  }

  #spread(): { x: number; y: number; radius: number } {
    const points = [...this.#fingers.values()];
    const mean = (of: (point: [number, number]) => number): number =>
      points.reduce((sum, point) => sum + of(point), 0) / points.length;
    const [x, y] = [mean((point) => point[0]), mean((point) => point[1])];
    return { x, y, radius: mean((point) => Math.hypot(point[0] - x, point[1] - y)) };
  }
}
