import sharp from 'sharp';
import { Snapshot, type Resources, type Rgba } from '../../client/index.js';
import type { BenchScene, SceneFrame } from './scene.js';

const PHOTOS = 6;
const INK: Rgba = [0.12, 0.14, 0.2, 1];

const hue = (turn: number, alpha = 1): Rgba => {
  const channel = (offset: number): number => 0.5 + 0.4 * Math.cos(2 * Math.PI * (turn + offset));
  return [channel(0), channel(1 / 3), channel(2 / 3), alpha];
};

/** A JPEG of hills under a sky, with a camera's grain, so that it compresses as badly as a photograph. */
export function photo(seed: number, width: number, height: number): Promise<Buffer> {
  const pixels = Buffer.alloc(width * height * 3);
  let noise = seed + 1;
  for (let x = 0; x < width; x++) {
    const ridges = [1, 2, 3, 4].map((n) => 0.25 + 0.14 * n + 0.07 * Math.sin((x / width) * (3 + n * 2) + seed * n));
    for (let y = 0; y < height; y++) {
      const depth = ridges.filter((ridge) => y / height > ridge).length;
      const color = hue(seed / PHOTOS + depth * 0.05 + (y / height) * 0.25);
      noise = (Math.imul(noise, 1664525) + 1013904223) >>> 0;
      for (let channel = 0; channel < 3; channel++) {
        pixels[(y * width + x) * 3 + channel] = (color[channel] * 180 + 60) * (1 - depth * 0.17) + (noise >>> 28);
      }
    }
  }
  return sharp(pixels, { raw: { width, height, channels: 3 } })
    .jpeg({ quality: 90 })
    .toBuffer();
}

const pair = (x: number, y: number): string => `${x.toFixed(1)} ${y.toFixed(1)}`;

function curve(left: number, middle: number, width: number, phase: number): string {
  const step = width / 60;
  const y = (i: number): number => middle + 34 * Math.sin(i * 0.21 + phase) + 14 * Math.sin(i * 0.83 + phase * 1.7);
  const pieces = Array.from({ length: 60 }, (_, i) => {
    const x = left + i * step;
    return `C ${pair(x + step / 2, y(i))} ${pair(x + step / 2, y(i + 1))} ${pair(x + step, y(i + 1))}`;
  });
  return `M ${pair(left, y(0))} ${pieces.join(' ')}`;
}

function star(points: number): string {
  const corners = Array.from({ length: points * 2 }, (_, i) => {
    const [angle, radius] = [(Math.PI * i) / points, i % 2 ? 6 : 14];
    return pair(radius * Math.sin(angle), -radius * Math.cos(angle));
  });
  return `M ${corners.join(' L ')} Z`;
}

function galleryFrame(frame: number): SceneFrame {
  const snapshot = new Snapshot().appendColor([0.97, 0.97, 0.98, 1], [0, 0, 1280, 720]);
  for (let index = 0; index < 12; index++) {
    const [x, y] = [16 + (index % 6) * 210, 16 + Math.floor(index / 6) * 150];
    const zoom = 4 + ((frame + index * 5) % 41);
    snapshot.withRoundedClip([x, y, 198, 138, 12], (s) =>
      s.appendTexture(`photo-${index % PHOTOS}`, [x - zoom, y - zoom * 0.7, 198 + 2 * zoom, 138 + 1.4 * zoom]),
    );
  }
  for (let index = 0; index < 12; index++) {
    const left = 16 + (index % 3) * 420;
    const series = Math.floor(index / 3);
    const line = curve(left, 380 + series * 28, 408, frame * 0.13 + index);
    snapshot
      .appendFill(`${line} V 540 H ${left} Z`, 'winding', hue(index / 12, 0.25))
      .appendStroke(line, { lineWidth: 2, lineJoin: 'round', dash: series === 0 ? [6, 4] : [] }, hue(index / 12));
  }
  for (let index = 0; index < 160; index++) {
    const shape = star(5 + (index % 4));
    snapshot.withSave((s) =>
      s
        .translate([32 + (index % 40) * 31.2, 574 + Math.floor(index / 40) * 38])
        .rotate(frame * 7 + index * 11)
        .appendFill(shape, 'even-odd', hue((index + frame) / 53))
        .appendStroke(shape, { lineWidth: 1 }, INK),
    );
  }
  return { width: 1280, height: 720, commands: snapshot.commands };
}

/** Photographs that zoom, charts whose curves are new in each frame, and stars that rotate. */
export async function galleryScene(): Promise<BenchScene> {
  const resources: Resources = {};
  for (let index = 0; index < PHOTOS; index++) {
    resources[`photo-${index}`] = { type: 'texture', data: await photo(index, 480, 336) };
  }
  return { name: 'gallery', resources, frame: galleryFrame };
}
