import type { Rect } from '../../protocol/values/geometry.js';
import type { ViewerFrame } from '../../protocol/internal/viewer-link.js';
import { Framing } from './framing.js';

/** The surface's pixels, and where they lie in the page. */
export class Picture {
  #scale = 1;
  readonly framing = new Framing();
  onPlace?: () => void;
  readonly #positioned = new Map<HTMLElement, Rect>();

  /** `covers` are kept exactly over the canvas. */
  constructor(
    private readonly stage: HTMLElement,
    private readonly canvas: HTMLCanvasElement,
    private readonly covers: HTMLElement[],
  ) {}

  /** Decodes all of a frame before drawing any, so that no half of one is ever seen. */
  async show({ frame, width, height, scale, copies = [], damage }: ViewerFrame): Promise<void> {
    const images = await Promise.all(
      damage.map(({ data, lossy }) =>
        createImageBitmap(new Blob([data as Uint8Array<ArrayBuffer>], { type: lossy ? 'image/jpeg' : 'image/png' }), {
          colorSpaceConversion: 'none',
        }),
      ),
    );
    if (this.canvas.width !== width || this.canvas.height !== height || this.#scale !== scale) {
      Object.assign(this.canvas, { width, height });
      this.#scale = scale;
      this.place();
    }
    const context = this.canvas.getContext('2d') as CanvasRenderingContext2D;
    for (const { rect, from } of copies) {
      // Translucent pixels have to replace what is there. That operator clears all else, up to the clip.
      context.save();
      context.beginPath();
      context.rect(...rect);
      context.clip();
      context.globalCompositeOperation = 'copy';
      context.drawImage(this.canvas, ...from, rect[2], rect[3], ...rect);
      context.restore();
    }
    damage.forEach(({ rect }, index) => {
      context.clearRect(...rect);
      context.drawImage(images[index], rect[0], rect[1]);
      images[index].close();
    });
    this.canvas.dataset.frame = String(frame);
  }

  /** Moves the surface, and all that lies over it, to where the framing now has it. */
  place(): void {
    const width = this.canvas.width / this.#scale;
    const height = this.canvas.height / this.#scale;
    this.framing.arrange([this.stage.clientWidth, this.stage.clientHeight], [width, height], 1 / this.#scale);
    for (const element of [this.canvas, ...this.covers]) this.#positioned.set(element, [0, 0, width, height]);
    for (const [element, rect] of this.#positioned) this.position(element, rect);
    this.onPlace?.();
  }

  /** Keeps an element over a rect of the surface. */
  position(element: HTMLElement, rect: Rect): void {
    this.#positioned.set(element, rect);
    const { zoom, corner } = this.framing;
    const [x, y, width, height] = rect.map((length, index) => `${(corner[index] ?? 0) + length * zoom}px`);
    Object.assign(element.style, { left: x, top: y, width, height });
  }

  /** Where an event is, in the surface's logical pixels. */
  locate({ clientX, clientY }: MouseEvent): { x: number; y: number } {
    const { zoom, corner } = this.framing;
    // Safari's coordinates follow a pinch, and so does this rect.
    const { left, top } = this.stage.getBoundingClientRect();
    return { x: (clientX - left - corner[0]) / zoom, y: (clientY - top - corner[1]) / zoom };
  }
}
