import { serveClient } from '../interfaces/wl-display.js';
import type { Order, Report, Screen } from '../messages.js';
import type { Connection } from '../wire/connection.js';
import { shm } from './buffers.js';
import { dataDeviceManager } from './data-device.js';
import { Output } from './output.js';
import { Seat } from './seat.js';
import { wmBase } from './shell.js';
import { Stack } from './stack.js';
import { compositor, viewporter } from './surface.js';

const NO_SCREEN: Screen = { width: 1024, height: 768, scale: 1 };

/** All that one connection sees: a screen, its windows and a seat. Desktops share nothing. */
export class Desktop {
  readonly connection: Connection;
  readonly #output: Output;
  readonly #stack: Stack;
  readonly #seat: Seat;
  /** Whether the host knows that there is something to ask about. */
  #announced = false;

  constructor(descriptor: number, screen: Screen | undefined, listener: { changed(): void; closed(): void }) {
    const changed = (): void => {
      if (!this.#announced && screen !== undefined) listener.changed();
      this.#announced = true;
    };
    this.#output = new Output(screen ?? NO_SCREEN);
    this.#stack = new Stack(this.#output, { changed, rearranged: () => this.#seat.followWindows() });
    this.#seat = new Seat(this.#stack, changed);
    const globals = [compositor, shm, dataDeviceManager, wmBase(this.#stack)];
    if (screen !== undefined) globals.push(viewporter, ...this.#output.globals, ...this.#seat.globals);
    this.connection = serveClient(descriptor, globals, listener.closed);
  }

  carryOut({ reset, screen, allowFrame, action, probe, listWindows, takeDamage }: Order): Report {
    const { connection } = this;
    this.#announced = true;
    connection.transfer();
    if (reset) this.#seat.reset();
    if (screen) {
      this.#output.change(screen);
      this.#stack.screenChanged();
    }
    if (allowFrame) this.#stack.allowFrame();
    if (action) this.#seat.perform(action);
    const window = probe && this.#stack.windowAt(probe);
    const under = window && { id: window.surface.resource.id, rect: window.rect };
    const windows = listWindows ? this.#stack.list() : undefined;
    const picture = takeDamage ? this.#stack.takePicture() : undefined;
    connection.transfer();
    const { provoked } = connection;
    connection.provoked = this.#announced = false;
    return { provoked, changed: this.#stack.hasChanged, field: this.#seat.field, under, windows, picture };
  }
}
