import type { CairoCall } from '../../commands/cairo-calls.js';
import type { Command } from '../../commands/table.js';
import { interpretScript } from './cairo-script/index.js';
import { Unsupported } from './cairo-script/scanner.js';
import type { NodeType } from './node-reader.js';
import { readTexture } from './textures.js';
import { DEFAULT_BOUNDS, readBytes, readRect } from './values.js';

/** A script stays sharp at any scale, so the node's pixels stand in only where the script cannot be followed. */
export const cairoNode: NodeType = (reader) => {
  const node = reader.declarations({
    bounds: readRect,
    pixels: () => ({ start: reader.offset, texture: readTexture(reader) }),
    script: () => ({ start: reader.offset, bytes: readBytes(reader) }),
  });
  const { bounds = DEFAULT_BOUNDS, pixels, script } = node;
  const painted: CairoCall[] = pixels === undefined ? [] : [['setSourceSurface', pixels.texture, 0, 0], ['paint']];
  const fromOrigin: Command[] = [['appendCairo', bounds, painted]];
  if (script === undefined) return fromOrigin;

  // A script is written from the corner of the bounds.
  const [x, y, width, height] = bounds;
  const fromCorner = (calls: CairoCall[]): Command[] => [
    ['save'],
    ['translate', [x, y]],
    ['appendCairo', [0, 0, width, height], calls],
    ['restore'],
  ];
  try {
    return fromCorner(
      interpretScript(script.bytes, reader.scriptAllowance, (image) => reader.define(image, script.start)),
    );
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    // Cairo 1.18 writes pixels from the corner too, and 1.16 from the origin. The one sign of which wrote a file is that
    // the GTKs of 1.18's time start their base64 on a new line.
    if (pixels !== undefined) {
      return /base64,\\/.test(reader.text.slice(pixels.start, pixels.start + 40)) ? fromCorner(painted) : fromOrigin;
    }
    throw reader.error(`This Cairo script has ${error.message}, and the node has no "pixels" to show.`, script.start);
  }
};
