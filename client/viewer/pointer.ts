import type { Modifier } from '../../protocol/values/input.js';
import { PIXELS_PER_LINE, type PageMessage } from '../../protocol/internal/viewer-link.js';
import { isField } from './aria.js';
import { modifiersOf } from './modifiers.js';
import type { Picture } from './picture.js';

/** GDK's numbers for the DOM's buttons. */
const BUTTONS = [1, 2, 3, 8, 9];
/** A finger that lifts further than this from where it landed has dragged, and not tapped. */
const TAP_PIXELS = 12;

const touchTypes = {
  pointerdown: 'touch-begin',
  pointermove: 'touch-update',
  pointerup: 'touch-end',
  pointercancel: 'touch-cancel',
} as const;

export function wheelPixels({ deltaMode, deltaX, deltaY }: WheelEvent): [number, number] {
  const unit = [1, PIXELS_PER_LINE, innerHeight][deltaMode];
  return [deltaX * unit, deltaY * unit];
}

/** Sends what the mouse, the wheel and fingers do. */
export class Pointer {
  /** How each finger that the surface knows of landed. */
  readonly #touches = new Map<number, PointerEvent>();

  /** `onPress` runs inside the gesture, where focus may be taken. After a finger's tap, it gets what was tapped. */
  constructor(
    private readonly stage: HTMLElement,
    private readonly picture: Picture,
    private readonly send: (message: PageMessage) => void,
    private readonly onPress: (tapped?: EventTarget | null) => void,
  ) {
    // Mouse events, because pointer events neither count clicks nor report a second button.
    const held = new Set<number>();
    const press = (type: 'pointer-down' | 'pointer-up', event: MouseEvent): void => {
      const clicks = Math.max(1, Math.min(event.detail, 255));
      send({ type, ...this.#at(event), button: BUTTONS[event.button] ?? 1, clicks });
    };
    stage.addEventListener('mousedown', (event) => {
      if (!this.#isInteractive) return;
      event.preventDefault();
      onPress();
      held.add(event.button);
      press('pointer-down', event);
    });
    addEventListener('mouseup', (event) => held.delete(event.button) && press('pointer-up', event));
    addEventListener('mousemove', (event) => {
      if (held.size > 0 || stage.contains(event.target as Node)) send({ type: 'pointer-move', ...this.#at(event) });
    });
    stage.addEventListener('mouseleave', () => send({ type: 'pointer-leave' }));
    stage.addEventListener('contextmenu', (event) => {
      // A long press on a field is the browser's, whose menu alone can paste the user's clipboard.
      if (this.#touches.size > 0 && isField(event.target)) this.cancelTouches();
      else if (this.#isInteractive && (held.size > 0 || !isField(event.target))) event.preventDefault();
    });
    stage.addEventListener('wheel', (event) => this.#wheel(event), { passive: false });
    for (const name of Object.keys(touchTypes) as (keyof typeof touchTypes)[]) {
      stage.addEventListener(name, (event) => this.#touch(touchTypes[name], event));
    }
  }

  /** The surface hears no more of the fingers that are down. */
  cancelTouches(): void {
    for (const landing of this.#touches.values()) this.#touch('touch-cancel', landing);
  }

  get #isInteractive(): boolean {
    return this.stage.classList.contains('interactive');
  }

  #at(event: MouseEvent): { x: number; y: number; modifiers: Modifier[] } {
    return { ...this.picture.locate(event), modifiers: modifiersOf(event) };
  }

  #wheel(event: WheelEvent): void {
    if (!this.#isInteractive || (event.ctrlKey && this.stage.dataset.zoom !== 'surface')) return;
    event.preventDefault();
    const [dx, dy] = wheelPixels(event);
    this.send({ type: 'wheel', ...this.#at(event), dx, dy });
  }

  #touch(type: (typeof touchTypes)[keyof typeof touchTypes], event: PointerEvent): void {
    if (event.pointerType !== 'touch') return;
    if (type === 'touch-begin' && this.#isInteractive) this.#touches.set(event.pointerId, event);
    const landing = this.#touches.get(event.pointerId);
    if (!landing) return;
    // This keeps the browser from repeating the touch as mouse events.
    event.preventDefault();
    if (type === 'touch-end' || type === 'touch-cancel') this.#touches.delete(event.pointerId);
    const isTap = Math.hypot(event.clientX - landing.clientX, event.clientY - landing.clientY) < TAP_PIXELS;
    if (type === 'touch-end') this.onPress(isTap ? landing.target : null);
    this.send({ type, ...this.#at(event), touch: event.pointerId >>> 0 });
  }
}
