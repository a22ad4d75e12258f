import { BLACK, PINK, readColor } from './colors.js';
import type { NodeReader, NodeType } from './node-reader.js';
import { DEFAULT_BOUNDS, readClampedLength, readFour, readLength, readNumber } from './values.js';
import { readRect, readRoundedRect } from './values.js';

function boxShadow(command: 'appendInsetShadow' | 'appendOutsetShadow'): NodeType {
  return (reader) => {
    const sizes = { dx: readNumber, dy: readNumber, spread: readNumber, blur: readLength };
    const node = reader.declarations({ outline: readRoundedRect, color: readColor, ...sizes });
    const { outline = DEFAULT_BOUNDS, color = BLACK, dx = 1, dy = 1, spread = 0, blur = 0 } = node;
    return [[command, outline, color, dx, dy, spread, blur]];
  };
}

export const boxNodes: Record<string, NodeType> = {
  color(reader) {
    const { color = PINK, bounds = DEFAULT_BOUNDS } = reader.declarations({ bounds: readRect, color: readColor });
    return [['appendColor', color, bounds]];
  },
  border(reader) {
    const { outline, widths, colors } = reader.declarations({
      outline: readRoundedRect,
      widths: (reader: NodeReader) => readFour(reader, readClampedLength),
      colors: (reader: NodeReader) => readFour(reader, () => readColor(reader)),
    });
    return [
      ['appendBorder', outline ?? DEFAULT_BOUNDS, widths ?? [1, 1, 1, 1], colors ?? [BLACK, BLACK, BLACK, BLACK]],
    ];
  },
  'inset-shadow': boxShadow('appendInsetShadow'),
  'outset-shadow': boxShadow('appendOutsetShadow'),
};
