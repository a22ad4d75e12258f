import { unzlibSync } from 'fflate';
import type { Resource } from '../../scenes.js';
import { Unsupported, type Data } from './scanner.js';

/** Where a script keeps blue, green, red and alpha in a pixel of each format. A channel that it lacks is -1. */
const layouts: Record<string, { size: number; channels: number[] } | undefined> = {
  ARGB32: { size: 4, channels: [3, 2, 1, 0] },
  RGB24: { size: 3, channels: [2, 1, 0, -1] },
  A8: { size: 1, channels: [-1, -1, -1, 0] },
};

function inflate({ bytes }: Data, length: number): Uint8Array {
  try {
    return unzlibSync(bytes.subarray(4), { out: new Uint8Array(length) });
  } catch {
    throw new Unsupported('an image that does not inflate');
  }
}

export function textureOf(width: number, height: number, format: string, source: Data): Resource {
  const layout = layouts[format];
  if (layout?.size === undefined) throw new Unsupported(`an image in the format ${format}`);
  const count = width * height;
  const packed = source.deflated ? inflate(source, count * layout.size) : source.bytes;
  if (packed.length !== count * layout.size) throw new Unsupported('an image of the wrong length');
  const data = new Uint8Array(count * 4);
  layout.channels.forEach((from, to) => {
    const absent = to === 3 ? 255 : 0;
    for (let pixel = 0; pixel < count; pixel++)
      data[pixel * 4 + to] = from < 0 ? absent : packed[pixel * layout.size + from];
  });
  return { type: 'texture', data, format: 'bgra-premultiplied', width, height };
}
