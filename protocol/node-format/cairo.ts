import type { CairoCall } from '../cairo-calls.js';
import type { Command } from '../commands.js';
import { interpretScript } from './cairo-script/index.js';
import { Unsupported } from './cairo-script/scanner.js';
import type { NodeType } from './node-reader.js';
import { readTexture } from './textures.js';
import { DEFAULT_BOUNDS, readBytes, readRect } from './values.js';

/** A script stays sharp at any scale, so the node's pixels stand in only where the script cannot be followed. */
export const cairoNode: NodeType = (reader) => {
  const node = reader.declarations({
    bounds: readRect,
    pixels: readTexture,
    script: () => ({ start: reader.offset, bytes: readBytes(reader) }),
  });
  const { bounds = DEFAULT_BOUNDS, pixels, script } = node;
  const painted: CairoCall[] = pixels === undefined ? [] : [['setSourceSurface', pixels, 0, 0], ['paint']];
  if (script === undefined) return [['appendCairo', bounds, painted]];

  // GTK writes both from the corner of the bounds.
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
    if (pixels !== undefined) return fromCorner(painted);
    throw reader.error(`This Cairo script has ${error.message}, and the node has no "pixels" to show.`, script.start);
  }
};
