import { wlOutput } from '../interfaces/wl-output.js';
import { wpFractionalScaleManager } from '../interfaces/wp-fractional-scale-manager.js';
import { wpFractionalScale } from '../interfaces/wp-fractional-scale.js';
import type { Screen } from '../messages.js';
import type { Connection, Global, Resource } from '../wire/connection.js';
import type { Surface } from './surface.js';

const CURRENT_MODE = 1;
const MILLIHERTZ = 60_000;
const SCALE_DENOMINATOR = 120;

/** Tells GTK the screen's size and scale. One that knows no fractional scales draws at the next whole one. */
export class Output {
  #output?: Resource<typeof wlOutput>;
  readonly #scales = new Set<Resource<typeof wpFractionalScale>>();

  constructor(public screen: Screen) {}

  readonly globals: Global[] = [
    {
      type: wlOutput,
      bind: (connection: Connection, id: number, version: number): void => {
        this.#output = connection.add(wlOutput, id, version);
        this.change(this.screen);
      },
    },
    {
      type: wpFractionalScaleManager,
      bind: (connection: Connection, id: number, version: number): void => {
        connection.add(wpFractionalScaleManager, id, version, {
          get_fractional_scale: (newId) => {
            const scale = connection.add(wpFractionalScale, newId, version, {
              destroyed: (): void => void this.#scales.delete(scale),
            });
            this.#scales.add(scale);
            this.#sendScale(scale);
          },
        });
      },
    },
  ];

  change(screen: Screen): void {
    this.screen = screen;
    const scale = Math.ceil(screen.scale);
    this.#output?.send('geometry', 0, 0, 0, 0, 0, 'Snapwire', 'Surface', 0);
    this.#output?.send('mode', CURRENT_MODE, screen.width * scale, screen.height * scale, MILLIHERTZ);
    this.#output?.send('scale', scale);
    this.#output?.send('done');
    for (const resource of this.#scales) this.#sendScale(resource);
  }

  enter(surface: Surface): void {
    if (this.#output) surface.resource.send('enter', this.#output.id);
  }

  leave(surface: Surface): void {
    if (this.#output) surface.resource.send('leave', this.#output.id);
  }

  #sendScale(resource: Resource<typeof wpFractionalScale>): void {
    resource.send('preferred_scale', Math.round(Math.max(1, this.screen.scale) * SCALE_DENOMINATOR));
  }
}
