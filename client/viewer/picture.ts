import type { Rect } from '../../protocol/values/geometry.js';
import type { ViewerFrame } from '../../protocol/internal/viewer-link.js';

/** The surface's pixels, and where they lie in the page. */
export class Picture {
  #scale = 1;
  /** CSS pixels for each of the surface's logical pixels. */
  #zoom = 1;
  #left = 0;
  #top = 0;

  /** `covers` are kept exactly over the canvas. */
  constructor(
    private readonly stage: HTMLElement,
    private readonly canvas: HTMLCanvasElement,
    private readonly covers: HTMLElement[],
  ) {}

  /** Decodes all of a frame before drawing any, so that no half of one is ever seen. */
  async show({ frame, width, height, scale, copies = [], damage }: ViewerFrame): Promise<void> {
    const images = await Promise.all(
      damage.map(({ data }) =>
        createImageBitmap(new Blob([data as Uint8Array<ArrayBuffer>], { type: 'image/png' }), {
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

  /** Centres the surface on whole device pixels, and shrinks one that does not fit. */
  place(): void {
    const { clientWidth, clientHeight } = this.stage;
    const width = this.canvas.width / this.#scale;
    const height = this.canvas.height / this.#scale;
    // A surface's size is rounded up to device pixels. Shrinking it for that sliver would blur all of it.
    const fits = width < clientWidth + 1 / this.#scale && height < clientHeight + 1 / this.#scale;
    this.#zoom = fits ? 1 : Math.min(clientWidth / width, clientHeight / height);
    const margin = (spare: number): number =>
      Math.floor((Math.max(0, spare) / 2) * devicePixelRatio) / devicePixelRatio;
    this.#left = margin(clientWidth - width * this.#zoom);
    this.#top = margin(clientHeight - height * this.#zoom);
    for (const element of [this.canvas, ...this.covers]) this.position(element, [0, 0, width, height]);
  }

  /** Puts an element over a rect of the surface. */
  position(element: HTMLElement, [x, y, width, height]: Rect): void {
    Object.assign(element.style, {
      left: `${this.#left + x * this.#zoom}px`,
      top: `${this.#top + y * this.#zoom}px`,
      width: `${width * this.#zoom}px`,
      height: `${height * this.#zoom}px`,
    });
  }

  /** Where an event is, in the surface's logical pixels. */
  locate({ clientX, clientY }: MouseEvent): { x: number; y: number } {
    return { x: (clientX - this.#left) / this.#zoom, y: (clientY - this.#top) / this.#zoom };
  }
}
