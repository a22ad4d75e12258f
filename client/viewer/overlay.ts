import type { Rect } from '../../protocol/values/geometry.js';
import type { PageMessage, ViewerFrame } from '../../protocol/internal/viewer-link.js';

const FADE_MS = 400;
const WINDOW_MS = 1000;

/** Input that a user expects to see answered. */
const ANSWERED: PageMessage['type'][] = ['pointer-down', 'touch-begin', 'key-down', 'text', 'wheel'];

interface Sample {
  readonly time: number;
  readonly rects: Rect[];
  readonly bytes: number;
}

/** Flashes each frame's damage, and shows what the frame cost. */
export class Overlay {
  #recent: Sample[] = [];
  #last?: Omit<ViewerFrame, 'damage'> & Sample & { showMs: number };
  #inputTime?: number;
  #inputMs?: number;
  #drawing = false;

  constructor(
    toggle: HTMLElement,
    private readonly figures: HTMLElement,
    private readonly canvas: HTMLCanvasElement,
  ) {
    // The surface keeps the keyboard.
    toggle.addEventListener('mousedown', (event) => event.preventDefault());
    toggle.addEventListener('click', () => {
      figures.hidden = canvas.hidden = !figures.hidden;
      toggle.setAttribute('aria-pressed', String(!figures.hidden));
      this.#wake();
    });
  }

  noteInput({ type }: PageMessage): void {
    if (ANSWERED.includes(type)) this.#inputTime = performance.now();
  }

  noteFrame({ damage, ...frame }: ViewerFrame, showMs: number): void {
    const time = performance.now();
    const bytes = damage.reduce((sum, { data }) => sum + data.length, 0);
    this.#last = { ...frame, time, rects: damage.map(({ rect }) => rect), bytes, showMs };
    this.#recent.push(this.#last);
    this.#forget(time);
    if (this.#inputTime !== undefined && time - this.#inputTime < WINDOW_MS) this.#inputMs = time - this.#inputTime;
    this.#inputTime = undefined;
    this.#wake();
  }

  #forget(now: number): void {
    this.#recent = this.#recent.filter(({ time }) => now - time < WINDOW_MS);
  }

  #wake(): void {
    if (this.#drawing || this.figures.hidden) return;
    this.#drawing = true;
    requestAnimationFrame(() => {
      this.#drawing = false;
      this.#draw();
      if (this.#recent.length > 0) this.#wake();
    });
  }

  #draw(): void {
    if (!this.#last) {
      this.figures.textContent = 'No frame yet';
      return;
    }
    const { frame, width, height, scale, timings, rects, bytes, showMs } = this.#last;
    const now = performance.now();
    this.#forget(now);

    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    const context = this.canvas.getContext('2d') as CanvasRenderingContext2D;
    context.clearRect(0, 0, width, height);
    Object.assign(context, { fillStyle: '#ff3d9a14', strokeStyle: '#ff3d9a', lineWidth: scale });
    for (const sample of this.#recent) {
      context.globalAlpha = Math.max(0, 1 - (now - sample.time) / FADE_MS);
      for (const rect of sample.rects) {
        context.fillRect(...rect);
        context.strokeRect(...rect);
      }
    }

    const damaged = rects.reduce((sum, rect) => sum + rect[2] * rect[3], 0) / (width * height);
    const kilobytes = (count: number): string => `${(count / 1000).toFixed(1)} kB`;
    const ms = (time?: number): string => (time === undefined ? '–' : `${time.toFixed(1)} ms`);
    const rows = {
      frame: `${frame} · ${this.#recent.length} a second`,
      surface: `${width}×${height} at ${Number(scale.toFixed(2))}×`,
      damage: `${(100 * damaged).toFixed(1)}% in ${rects.length}`,
      size: `${kilobytes(bytes)} · ${kilobytes(this.#recent.reduce((sum, sample) => sum + sample.bytes, 0))}/s`,
      build: ms(timings.decode + timings.build),
      draw: ms(timings.draw),
      encode: ms(timings.encode),
      show: ms(showMs),
      'input to frame': ms(this.#inputMs),
    };
    this.figures.textContent = Object.entries(rows)
      .map(([name, value]) => name.padEnd(15) + value.padStart(22))
      .join('\n');
  }
}
