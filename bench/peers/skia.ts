import { Path2D, createCanvas, loadImage, type Canvas, type Image, type SKRSContext2D } from '@napi-rs/canvas';
import sharp from 'sharp';
import type { Resources } from '../../client/index.js';
import { readData } from '../../protocol/values/data-url.js';
import { defaultLimits } from '../../protocol/limits.js';
import { parseStream } from '../../protocol/commands/streams.js';
import type { Staged } from '../samples.js';
import type { SceneFrame } from '../scenes/index.js';
import { compile } from './skia-steps.js';

/**
 * Skia in this process, drawing the same commands. It gets every advantage that a hand-written program would have:
 * commands become canvas calls, colours become strings and images are decoded before its clock starts.
 */
export class SkiaPeer {
  readonly #canvases = new Map<string, Canvas>();

  private constructor(private readonly images: Map<string, Image>) {}

  static async load(resources: Resources = {}): Promise<SkiaPeer> {
    const images = new Map<string, Image>();
    for (const [id, resource] of Object.entries(resources)) {
      if (resource.type !== 'texture') throw new Error(`The Skia peer has no resources of type ${resource.type}.`);
      images.set(id, await loadImage(Buffer.from(readData(resource.data))));
    }
    return new SkiaPeer(images);
  }

  /** Draws a frame, and reads its pixels. */
  readonly raw = {
    stage: (frame: SceneFrame, scale = 1): (() => Buffer) => {
      const draw = this.#stage(frame, scale, (data) => () => new Path2D(data));
      return () => draw().data();
    },
  } satisfies Staged<SceneFrame>;

  /** Draws a frame whose paths are already parsed. A canvas only records until it is read, so one pixel is read. */
  readonly drawOnly = {
    stage: (frame: SceneFrame): (() => unknown) => {
      const draw = this.#stage(frame, 1, (data) => {
        const path = new Path2D(data);
        return () => path;
      });
      return () => draw().getContext('2d').getImageData(0, 0, 1, 1);
    },
  } satisfies Staged<SceneFrame>;

  /** Draws a frame, and has sharp make a PNG of it at level 3. */
  readonly png = {
    stage: (frame: SceneFrame): (() => Promise<Buffer>) => {
      const draw = this.raw.stage(frame);
      const raw = { width: frame.width, height: frame.height, channels: 4 } as const;
      return () => sharp(draw(), { raw }).png({ compressionLevel: 3 }).toBuffer();
    },
  } satisfies Staged<SceneFrame>;

  #stage({ width, height, commands }: SceneFrame, scale: number, path: (data: string) => () => Path2D): () => Canvas {
    const canvas = this.#canvas('frame', width * scale, height * scale);
    const parsed = parseStream(commands, defaultLimits);
    // Skia reads the same path data as a host does.
    const sources = new Map<unknown, unknown>(parsed.map((command, index) => [command[1], commands[index][1]]));
    const steps = compile(parsed, {
      image: (id) => this.images.get(id) as Image,
      layer: (depth) => this.#canvas(`layer ${depth}`, canvas.width, canvas.height),
      path: (segments) => path(sources.get(segments) as string),
    });
    const context: SKRSContext2D = canvas.getContext('2d');
    return () => {
      context.reset();
      context.scale(scale, scale);
      for (const step of steps) step(context);
      return canvas;
    };
  }

  #canvas(use: string, width: number, height: number): Canvas {
    const key = `${use} ${width} ${height}`;
    if (!this.#canvases.has(key)) this.#canvases.set(key, createCanvas(width, height));
    return this.#canvases.get(key) as Canvas;
  }
}
