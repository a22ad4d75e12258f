import type { Point } from '../../../protocol/values/geometry.js';
import { wlTouch } from '../interfaces/wl-touch.js';
import type { Connection, Resource } from '../wire/connection.js';
import { timestamp } from './clock.js';
import { within } from './pointer.js';
import type { Stack, Window } from './stack.js';

const MOST_FINGERS = 10;

export class TouchDevice {
  #resource?: Resource<typeof wlTouch>;
  /** Each finger stays with the window that it came down on. */
  readonly #fingers = new Map<number, { slot: number; window: Window; position: Point }>();

  constructor(private readonly stack: Stack) {}

  bind(connection: Connection, id: number, version: number): void {
    this.#resource = connection.add(wlTouch, id, version);
  }

  begin(finger: number, position: Point): void {
    const [touch, window] = [this.#resource, this.stack.windowAt(position)];
    if (this.#fingers.has(finger) || this.#fingers.size === MOST_FINGERS) this.cancel();
    if (touch === undefined || window === undefined) return;
    const taken = [...this.#fingers.values()].map(({ slot }) => slot);
    let slot = 0;
    while (taken.includes(slot)) slot++;
    this.#fingers.set(finger, { slot, window, position });
    const { id } = window.surface.resource;
    touch.send('down', touch.connection.nextSerial(), timestamp(), id, slot, ...within(window, position));
    touch.send('frame');
  }

  update(finger: number, position: Point): void {
    const known = this.#fingers.get(finger);
    if (known === undefined || known.position.join() === position.join()) return;
    known.position = position;
    this.#resource!.send('motion', timestamp(), known.slot, ...within(known.window, position));
    this.#resource!.send('frame');
  }

  end(finger: number, position: Point): void {
    this.update(finger, position);
    const [touch, known] = [this.#resource!, this.#fingers.get(finger)];
    if (known === undefined) return;
    this.#fingers.delete(finger);
    touch.send('up', touch.connection.nextSerial(), timestamp(), known.slot);
    touch.send('frame');
  }

  /** Wayland can only cancel all fingers at once. */
  cancel(): void {
    if (this.#fingers.size > 0) this.#resource!.send('cancel');
    this.#fingers.clear();
  }

  followWindows(): void {
    if ([...this.#fingers.values()].some(({ window }) => !this.stack.isShown(window))) this.cancel();
  }
}
