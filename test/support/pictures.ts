import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import sharp from 'sharp';

/** A picture here is `{width, height, data}`, with premultiplied BGRA, as the format `bgra-premultiplied` gives it. */
export const raw = (scene) => ({ ...scene, format: 'bgra-premultiplied' });

/** Premultiplied red, green, blue and alpha. */
export function pixel({ width, data }, x, y) {
  const [blue, green, red, alpha] = data.subarray(4 * (y * width + x), 4 * (y * width + x) + 4);
  return [red, green, blue, alpha];
}

export async function readPicture(source) {
  const image = sharp(source, { limitInputPixels: false }).toColourspace('srgb').ensureAlpha();
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  for (let at = 0; at < data.length; at += 4) {
    const [red, factor] = [data[at], data[at + 3] / 255];
    data[at] = Math.round(data[at + 2] * factor);
    data[at + 1] = Math.round(data[at + 1] * factor);
    data[at + 2] = Math.round(red * factor);
  }
  return { width: info.width, height: info.height, data };
}

function distanceAt(a, b, at) {
  let distance = 0;
  for (let channel = at; channel < at + 4; channel++) distance = Math.max(distance, Math.abs(a[channel] - b[channel]));
  return distance;
}

/** Of the pixels that either picture paints, the share that differ by more than `tolerance` in some channel. */
function shareThatDiffers(a, b, tolerance) {
  if (a.width !== b.width || a.height !== b.height) return Infinity;
  let [painted, different] = [0, 0];
  for (let at = 0; at < a.data.length; at += 4) {
    if (a.data[at + 3] === 0 && b.data[at + 3] === 0) continue;
    painted++;
    if (distanceAt(a.data, b.data, at) > tolerance) different++;
  }
  return painted === 0 ? 0 : different / painted;
}

function writePicture({ width, height, data }, path) {
  const straight = Buffer.alloc(data.length);
  for (let at = 0; at < data.length; at += 4) {
    const factor = 255 / (data[at + 3] || 255);
    straight.set([data[at + 2] * factor, data[at + 1] * factor, data[at] * factor, data[at + 3]], at);
  }
  return sharp(straight, { raw: { width, height, channels: 4 } }).toFile(path);
}

/** Asserts that two pictures match. If they do not, test-results/ gets both and their difference. */
export async function assertPicture(t, actual, expected, name, { tolerance = 8, share = 0.01 } = {}) {
  const found = shareThatDiffers(actual, expected, tolerance);
  if (found <= share) return t.pass(name);
  const folder = fileURLToPath(new URL('../../../test-results/', import.meta.url));
  const stem = folder + name.replace(/[^\w-]+/g, '-');
  mkdirSync(folder, { recursive: true });
  await writePicture(actual, `${stem}.actual.png`);
  await writePicture(expected, `${stem}.expected.png`);
  if (found === Infinity) {
    return t.fail(`${name}: ${actual.width}×${actual.height}, and not ${expected.width}×${expected.height}`);
  }
  const data = Buffer.alloc(actual.data.length);
  for (let at = 0; at < data.length; at += 4) {
    const distance = distanceAt(actual.data, expected.data, at);
    data.set([0, distance > tolerance ? 0 : 8 * distance, distance > tolerance ? 255 : 0, 255], at);
  }
  await writePicture({ ...actual, data }, `${stem}.diff.png`);
  return t.fail(`${name}: ${(100 * found).toFixed(2)}% of the pixels differ by more than ${tolerance}`);
}
