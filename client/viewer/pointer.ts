import type { Modifier } from '../../protocol/values/input.js';
import { PIXELS_PER_LINE, type PageMessage } from '../../protocol/internal/viewer-link.js';
import { modifiersOf } from './modifiers.js';
import type { Picture } from './picture.js';

/** GDK's numbers for the DOM's buttons. */
const BUTTONS = [1, 2, 3, 8, 9];

const touchTypes = {
  pointerdown: 'touch-begin',
  pointermove: 'touch-update',
  pointerup: 'touch-end',
  pointercancel: 'touch-cancel',
} as const;

/** Sends what the mouse, the wheel and fingers do. `onPress` runs inside the gesture, where focus may be taken. */
export function forwardPointer(
  stage: HTMLElement,
  picture: Picture,
  send: (message: PageMessage) => void,
  onPress: () => void,
): void {
  const at = (event: MouseEvent): { x: number; y: number; modifiers: Modifier[] } => ({
    ...picture.locate(event),
    modifiers: modifiersOf(event),
  });
  const interactive = (): boolean => stage.classList.contains('interactive');

  // Mouse events, because pointer events neither count clicks nor report a second button.
  const held = new Set<number>();
  const press = (type: 'pointer-down' | 'pointer-up', event: MouseEvent): void => {
    const clicks = Math.max(1, Math.min(event.detail, 255));
    send({ type, ...at(event), button: BUTTONS[event.button] ?? 1, clicks });
  };
  stage.addEventListener('mousedown', (event) => {
    if (!interactive()) return;
    event.preventDefault();
    onPress();
    held.add(event.button);
    press('pointer-down', event);
  });
  addEventListener('mouseup', (event) => held.delete(event.button) && press('pointer-up', event));
  addEventListener('mousemove', (event) => {
    if (held.size > 0 || stage.contains(event.target as Node)) send({ type: 'pointer-move', ...at(event) });
  });
  stage.addEventListener('mouseleave', () => send({ type: 'pointer-leave' }));
  stage.addEventListener('contextmenu', (event) => interactive() && event.preventDefault());

  const scrolled = (event: WheelEvent): void => {
    if (!interactive()) return;
    event.preventDefault();
    const unit = [1, PIXELS_PER_LINE, stage.clientHeight][event.deltaMode];
    send({ type: 'wheel', ...at(event), dx: event.deltaX * unit, dy: event.deltaY * unit });
  };
  stage.addEventListener('wheel', scrolled, { passive: false });

  for (const name of Object.keys(touchTypes) as (keyof typeof touchTypes)[]) {
    stage.addEventListener(name, (event) => {
      if (event.pointerType !== 'touch' || !interactive()) return;
      // This keeps the browser from repeating the touch as mouse events.
      event.preventDefault();
      if (name === 'pointerup') onPress();
      send({ type: touchTypes[name], ...at(event), touch: event.pointerId >>> 0 });
    });
  }
}
