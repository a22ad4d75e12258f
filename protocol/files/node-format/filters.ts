// The nodes that GTK 4.20 and 4.22 added.
import { TokenType } from '@csstools/css-tokenizer';
import { channelNames, porterDuffOperators, type ComponentTransfer, type Isolation } from '../../values/filters.js';
import type { Point } from '../../values/geometry.js';
import { GREEN } from './colors.js';
import { layer, onlySrgb, placeholder, readNode } from './layers.js';
import type { NodeType } from './node-reader.js';
import type { Reader } from './reader.js';
import { DEFAULT_BOUNDS, oneOf, readNumber, readPositive, readRect, readVector4 } from './values.js';

function readTransfer(reader: Reader): ComponentTransfer {
  if (reader.skip(TokenType.Ident, 'none')) return { type: 'identity' };
  const start = reader.offset;
  const type = reader.choice(
    'a transfer function',
    ['levels', 'linear', 'gamma', 'discrete', 'table'],
    TokenType.Function,
  );
  const values = reader.list(() => reader.number());
  reader.take(TokenType.CloseParen, '")"');
  if (type === 'discrete' || type === 'table') return { type, values };
  const count = { levels: 1, linear: 2, gamma: 3 }[type];
  if (values.length !== count)
    throw reader.error(`${type}() takes ${count} number${count > 1 ? 's' : ''}, not ${values.length}.`, start);
  const [first, second, third] = values;
  if (type === 'levels') return { type, n: first };
  return type === 'linear' ? { type, m: first, b: second } : { type, amp: first, exp: second, ofs: third };
}

const FEATURES = ['background', 'copy-paste'] as const;

function readIsolation(reader: Reader): Isolation {
  if (reader.skip(TokenType.Ident, 'none')) return [];
  if (reader.skip(TokenType.Ident, 'all')) return ['all'];
  const isNegated = reader.skip(TokenType.Ident, 'not');
  const named = new Set<string>();
  do named.add(reader.choice('a feature to isolate', FEATURES));
  while (!reader.atValueEnd());
  return FEATURES.filter((feature) => named.has(feature) !== isNegated);
}

/** One value stands for both. */
function pairOf<T>(read: (reader: Reader) => T): (reader: Reader) => [T, T] {
  return (reader) => {
    const first = read(reader);
    return [first, reader.atValueEnd() ? first : read(reader)];
  };
}

const IDENTITY: ComponentTransfer = { type: 'identity' };
const twice = (value: number): Point => [value, value];

export const filterNodes: Record<string, NodeType> = {
  'component-transfer'(reader) {
    const channels = { red: readTransfer, green: readTransfer, blue: readTransfer, alpha: readTransfer };
    const node = reader.declarations({ ...channels, 'color-state': onlySrgb, child: readNode });
    const { red = IDENTITY, green = IDENTITY, blue = IDENTITY, alpha = IDENTITY } = node;
    return layer(['pushComponentTransfer', red, green, blue, alpha], node.child);
  },
  composite(reader) {
    const operator = oneOf('a Porter-Duff operator', ...porterDuffOperators);
    const node = reader.declarations({ operator, mask: readNode, child: readNode });
    return layer(
      ['pushComposite', node.operator ?? 'source-over-dest'],
      node.mask ?? placeholder([1, 1, 1, 1]),
      node.child,
    );
  },
  copy: (reader) => layer(['pushCopy'], reader.declarations({ child: readNode }).child),
  paste(reader) {
    const depth = (from: Reader): number =>
      from.number('a whole number that is not negative', (n) => Number.isSafeInteger(n) && n >= 0);
    const node = reader.declarations({ bounds: readRect, depth });
    return [['appendPaste', node.bounds ?? DEFAULT_BOUNDS, node.depth ?? 0]];
  },
  isolation(reader) {
    const { isolations = ['all'], child } = reader.declarations({ isolations: readIsolation, child: readNode });
    return layer(['pushIsolation', isolations], child);
  },
  displacement(reader) {
    const node = reader.declarations({
      bounds: readRect,
      channels: pairOf(oneOf('a channel', ...channelNames)),
      max: pairOf(readPositive),
      scale: pairOf(readNumber),
      offset: pairOf(readNumber),
      displacement: readNode,
      child: readNode,
    });
    const {
      bounds = DEFAULT_BOUNDS,
      channels = ['red', 'green'],
      max = twice(5),
      scale = twice(10),
      offset = twice(0.5),
    } = node;
    return layer(['pushDisplacement', bounds, channels, max, scale, offset], node.displacement, node.child);
  },
  arithmetic(reader) {
    const node = reader.declarations({
      bounds: readRect,
      k: readVector4,
      'color-state': onlySrgb,
      first: readNode,
      second: readNode,
    });
    const { bounds = DEFAULT_BOUNDS, k = [0, 0, 0, 0], first = placeholder(GREEN) } = node;
    return layer(['pushArithmetic', bounds, k], first, node.second);
  },
};
