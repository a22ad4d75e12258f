import { createCanvas, loadImage, type Canvas, type Image, type SKRSContext2D } from '@napi-rs/canvas';
import sharp from 'sharp';
import type { Command, Resources } from '../../client/index.js';
import { readData } from '../../protocol/values/data-url.js';
import { defaultLimits } from '../../protocol/limits.js';
import { parseStream } from '../../protocol/commands/streams.js';
import type { Staged } from '../samples.js';
import type { SceneFrame } from '../scenes/index.js';
import { compile, type Step } from './skia-steps.js';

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
    stage: ({ width, height, commands }: SceneFrame, scale = 1): (() => Buffer) => {
      const canvas = this.#canvas('frame', width * scale, height * scale);
      const steps = this.#compile(commands, canvas);
      const context: SKRSContext2D = canvas.getContext('2d');
      return () => {
        context.reset();
        context.scale(scale, scale);
        for (const step of steps) step(context);
        return canvas.data();
      };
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

  #compile(commands: readonly Command[], { width, height }: Canvas): Step[] {
    return compile(parseStream(commands, defaultLimits), {
      image: (id) => this.images.get(id) as Image,
      layer: (depth) => this.#canvas(`layer ${depth}`, width, height),
    });
  }

  #canvas(use: string, width: number, height: number): Canvas {
    const key = `${use} ${width} ${height}`;
    if (!this.#canvases.has(key)) this.#canvases.set(key, createCanvas(width, height));
    return this.#canvases.get(key) as Canvas;
  }
}
