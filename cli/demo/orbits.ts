import { Snapshot, type Layer, type Point, type Surface } from '../../client/index.js';
import { disc, type Size } from './marks.js';
import { fade, type Theme } from './theme.js';

const TILT_DEGREES = -16;

/** `orbit` is a share of the widest, and `phase` where it starts, in radians. */
const PLANETS = [
  { orbit: 0.4, radius: 5, phase: 0.6 },
  { orbit: 0.6, radius: 8, phase: 3.4 },
  { orbit: 0.8, radius: 11, phase: 1.9 },
  { orbit: 1, radius: 7, phase: 5.4 },
];

function sphere(snapshot: Snapshot, radius: number, color: string, shade: string, glow: number): Snapshot {
  const box = (half: number) => [-half, -half, 2 * half, 2 * half] as const;
  const halo = glow * radius;
  return snapshot
    .appendRadialGradient(box(halo), [0, 0], halo, halo, 0, 1, [
      [0, fade(color, 0.6)],
      [0.5, fade(color, 0.16)],
      [1, fade(color, 0)],
    ])
    .withRoundedClip([...box(radius), radius], (s) =>
      s.appendRadialGradient(box(radius), [-0.35 * radius, -0.4 * radius], 1.5 * radius, 1.5 * radius, 0, 1, [
        [0, '#ffffff'],
        [0.4, color],
        [1, shade],
      ]),
    );
}

/** An animation of layers: each planet is sent once, and a frame says only where it now is. */
export class Orbits {
  readonly #layers: Layer[];
  #reach: Point = [0, 0];
  #seconds = 0;
  #colors = '';

  constructor(surface: Surface) {
    this.#layers = PLANETS.map((_planet, index) => surface.createLayer(`planet-${index}`, []));
  }

  /** All that stands still, and a reference to each planet. */
  draw({ width, height }: Size, theme: Theme): Snapshot {
    const across = Math.max(1, Math.min(width / 2 - 12, height));
    this.#reach = [across, Math.min(0.62 * across, height / 2 - 22)];
    this.#paintPlanets(theme);
    this.advance(0);

    const snapshot = new Snapshot();
    for (let star = 1; star <= 44; star++) {
      // Steps of these two irrational numbers spread points evenly, and always alike.
      const at: Point = [
        4 + ((star * 0.7548777) % 1) * (width - 8),
        4 + ((star * star * 0.5698403) % 1) * (height - 8),
      ];
      disc(snapshot, at, star % 5 === 0 ? 1.2 : 0.7, fade(theme.muted, 0.55));
    }
    snapshot.translate([Math.round(width / 2), Math.round(height / 2)]).withSave((s) => {
      s.rotate(TILT_DEGREES);
      for (const { orbit } of PLANETS) {
        const [x, y] = this.#reach.map((length) => (length * orbit).toFixed(1));
        const ellipse = `M${x} 0A${x} ${y} 0 0 1 -${x} 0A${x} ${y} 0 0 1 ${x} 0Z`;
        s.appendStroke(ellipse, { lineWidth: 1 }, fade(theme.accent, 0.62 - 0.36 * orbit));
      }
    });
    sphere(snapshot, Math.max(1, 0.22 * this.#reach[1]), theme.accent2, theme.accent, 3.6);
    for (const layer of this.#layers) snapshot.appendNode(layer.id);
    return snapshot;
  }

  advance(seconds: number): void {
    this.#seconds += seconds;
    const tilt = (TILT_DEGREES * Math.PI) / 180;
    PLANETS.forEach(({ orbit, phase }, index) => {
      // Kepler's third law.
      const angle = phase + (0.42 * this.#seconds) / orbit ** 1.5;
      const [x, y] = [Math.cos(angle) * this.#reach[0] * orbit, Math.sin(angle) * this.#reach[1] * orbit];
      this.#layers[index].place({
        x: x * Math.cos(tilt) - y * Math.sin(tilt),
        y: x * Math.sin(tilt) + y * Math.cos(tilt),
        transform: `scale(${(1 + 0.22 * Math.sin(angle)).toFixed(3)})`,
      });
    });
  }

  #paintPlanets({ accent, accent2 }: Theme): void {
    if (this.#colors === accent + accent2) return;
    this.#colors = accent + accent2;
    PLANETS.forEach(({ radius }, index) => {
      this.#layers[index].draw(sphere(new Snapshot(), radius, index % 2 ? accent2 : accent, '#2a2560', 2.2));
    });
  }
}
