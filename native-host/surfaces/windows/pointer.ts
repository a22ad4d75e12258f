import type { Action } from '../../../protocol/values/input.js';
import { PIXELS_PER_LINE } from '../../../protocol/internal/viewer-link.js';
import type { Pointer } from '../../bindings/bind.js';
import { eventTypes, events, scrollDirections, scrollUnits, windows } from '../../bindings/windows.js';
import { heldModifiers } from './keys.js';

/** GTK's defaults for a double click. */
const CLICK_MS = 400;
const CLICK_DISTANCE = 5;

const PIXELS_PER_NOTCH = 3 * PIXELS_PER_LINE;

const notches: Record<number, [number, number]> = {
  [scrollDirections.up]: [0, -1],
  [scrollDirections.down]: [0, 1],
  [scrollDirections.left]: [-1, 0],
  [scrollDirections.right]: [1, 0],
};

const touchTypes = ['touch-begin', 'touch-update', 'touch-end', 'touch-cancel'] as const;

/** Reads GDK's pointer, scroll and touch events, in the coordinates of a widget. */
export class WindowPointer {
  /** Scroll events have no position of their own. */
  #position = { x: 0, y: 0 };
  #lastPress = { x: 0, y: 0, button: 0, time: 0, clicks: 1 };

  constructor(
    private readonly window: Pointer,
    private readonly widget: Pointer,
  ) {}

  read(event: Pointer, type: number): Action | undefined {
    const at = { ...this.#locate(event), modifiers: heldModifiers(event) };
    switch (type) {
      case eventTypes['motion-notify']:
        return { type: 'pointer-move', ...at };
      case eventTypes['button-press']:
        return { type: 'pointer-down', ...at, ...this.#countPress(event) };
      case eventTypes['button-release']: {
        const button = events.gdk_button_event_get_button(event);
        return { type: 'pointer-up', ...at, button, clicks: this.#lastPress.clicks };
      }
      case eventTypes.scroll: {
        const [dx, dy] = scrollDistance(event);
        return dx === 0 && dy === 0 ? undefined : { type: 'wheel', ...at, dx, dy };
      }
    }
    const touchType = touchTypes.find((name) => eventTypes[name] === type);
    return touchType && { type: touchType, ...at, touch: Number(events.gdk_event_get_event_sequence(event) ?? 0) };
  }

  #locate(event: Pointer): { x: number; y: number } {
    const [x, y, left, top] = Array.from({ length: 4 }, () => new Float64Array(1));
    if (!events.gdk_event_get_position(event, x, y)) return this.#position;
    // Events count from the edge of the window's shadow.
    windows.gtk_native_get_surface_transform(this.window, left, top);
    const inWindow = Float32Array.of(x[0] - left[0], y[0] - top[0]);
    const point = new Float32Array(2);
    if (windows.gtk_widget_compute_point(this.window, this.widget, inWindow, point)) {
      this.#position = { x: point[0], y: point[1] };
    }
    return this.#position;
  }

  #countPress(event: Pointer): { button: number; clicks: number } {
    const { x, y } = this.#position;
    const last = this.#lastPress;
    const button = events.gdk_button_event_get_button(event);
    const time = events.gdk_event_get_time(event);
    const again =
      button === last.button && time - last.time <= CLICK_MS && Math.hypot(x - last.x, y - last.y) <= CLICK_DISTANCE;
    const clicks = again ? Math.min(last.clicks + 1, 255) : 1;
    this.#lastPress = { x, y, button, time, clicks };
    return { button, clicks };
  }
}

function scrollDistance(event: Pointer): number[] {
  const direction = events.gdk_scroll_event_get_direction(event);
  if (direction !== scrollDirections.smooth) return notches[direction].map((count) => count * PIXELS_PER_NOTCH);
  const [dx, dy] = [new Float64Array(1), new Float64Array(1)];
  events.gdk_scroll_event_get_deltas(event, dx, dy);
  const unit = events.gdk_scroll_event_get_unit(event) === scrollUnits.wheel ? PIXELS_PER_NOTCH : 1;
  return [dx[0] * unit, dy[0] * unit];
}
