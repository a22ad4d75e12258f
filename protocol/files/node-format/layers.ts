import { TokenType } from '@csstools/css-tokenizer';
import { clamp01, type Shadows } from '../../values/colors.js';
import { commandTable, type BlendMode, type Command, type MaskMode } from '../../commands/table.js';
import type { Matrix, Rect } from '../../values/geometry.js';
import { IDENTITY } from '../../values/matrices.js';
import type { z } from 'zod';
import { BLACK, GREEN, PINK, readColor } from './colors.js';
import type { NodeReader, NodeType } from './node-reader.js';
import { DEFAULT_BOUNDS, oneOf, readClampedLength, readLength, readNumber, readRect } from './values.js';
import { readRoundedRect, readString, readTransform, readVector4 } from './values.js';

export function readNode(reader: NodeReader): Command[] {
  return reader.node();
}

/** What GTK draws for a child that a file leaves out. */
export function placeholder(color = PINK, bounds = DEFAULT_BOUNDS): Command[] {
  return [['appendColor', color, bounds]];
}

/** A push with its children, each ended by a `pop`. */
export function layer(push: Command, ...children: (Command[] | undefined)[]): Command[] {
  return [push].concat(...children.map((child = placeholder()): Command[] => [...child, ['pop']]));
}

function nicksOf<Nick extends string>(command: 'pushBlend' | 'pushMask'): Nick[] {
  return (commandTable[command].args[0][1].schema as unknown as z.ZodEnum).options as Nick[];
}

const blendModes = nicksOf<BlendMode>('pushBlend').map((nick) => (nick === 'default' ? 'normal' : nick));
const maskModes = nicksOf<MaskMode>('pushMask');

function readShadows(reader: NodeReader): Shadows {
  return reader.list(() => [
    readColor(reader),
    reader.number("the shadow's offset in x"),
    reader.number("the shadow's offset in y"),
    reader.has(TokenType.Number) ? readClampedLength(reader) : 0,
  ]);
}

function onlyMovesAndScales(matrix: Matrix): boolean {
  return matrix.every((element, index) => [0, 5, 12, 13].includes(index) || element === IDENTITY[index]);
}

/** GTK 4.22 can also work in other colour states, and pad or reflect a tile. No command does that. */
export const onlySrgb = oneOf('srgb, the only colour state that is supported here', 'srgb');
const onlyRepeat = oneOf('"repeat", the only mode that is supported here', 'repeat');

const clip: NodeType = (reader) => {
  const { clip: outline = DEFAULT_BOUNDS, child } = reader.declarations({ clip: readRoundedRect, child: readNode });
  return layer(outline.length === 4 ? ['pushClip', outline as Rect] : ['pushRoundedClip', outline], child);
};

/** The nodes that have other nodes inside them. */
export const layerNodes: Record<string, NodeType> = {
  container(reader) {
    const children: Command[][] = [];
    reader.block(() => children.push(reader.node()));
    return children.flat();
  },
  transform(reader, offset) {
    const { transform, child = placeholder() } = reader.declarations({ transform: readTransform, child: readNode });
    if (transform === undefined || transform.text === 'none') return child;
    // GSK rotates a child's bounds as one box, which is larger than the boxes of its parts rotated one by one.
    const whole = child.length > 1 && !onlyMovesAndScales(transform.matrix);
    const content: Command[] = whole
      ? [['appendNode', reader.define({ type: 'node', commands: child }, offset)]]
      : child;
    return [['save'], ['transform', transform.text], ...content, ['restore']];
  },
  clip,
  'rounded-clip': clip,
  opacity(reader) {
    const { opacity = 0.5, child } = reader.declarations({ opacity: readNumber, child: readNode });
    return layer(['pushOpacity', clamp01(opacity)], child);
  },
  blur(reader) {
    const { blur = 1, child } = reader.declarations({ blur: readLength, child: readNode });
    return layer(['pushBlur', blur], child);
  },
  shadow(reader) {
    const { shadows = [[BLACK, 1, 1, 0]], child } = reader.declarations({ shadows: readShadows, child: readNode });
    return layer(['pushShadow', shadows], child);
  },
  'color-matrix'(reader) {
    const { matrix, offset, child } = reader.declarations({
      matrix: readTransform,
      offset: readVector4,
      'color-state': onlySrgb,
      child: readNode,
    });
    return layer(['pushColorMatrix', matrix?.matrix ?? IDENTITY, offset ?? [0, 0, 0, 0]], child);
  },
  repeat(reader) {
    const node = reader.declarations({
      bounds: readRect,
      'child-bounds': readRect,
      repeat: onlyRepeat,
      child: readNode,
    });
    const { bounds, 'child-bounds': childBounds, child = placeholder() } = node;
    if (bounds === undefined && childBounds === undefined) return child;
    return layer(['pushRepeat', bounds ?? null, childBounds ?? null], child);
  },
  blend(reader) {
    const node = reader.declarations({
      mode: oneOf('a blend mode', ...blendModes),
      bottom: readNode,
      top: readNode,
      'color-state': onlySrgb,
    });
    const { mode = 'normal', bottom = placeholder(GREEN), top } = node;
    return layer(['pushBlend', mode === 'normal' ? 'default' : mode], bottom, top);
  },
  'cross-fade'(reader) {
    const {
      progress = 0.5,
      start,
      end,
    } = reader.declarations({ progress: readNumber, start: readNode, end: readNode });
    return layer(['pushCrossFade', clamp01(progress)], start ?? placeholder(GREEN), end);
  },
  mask(reader) {
    const node = reader.declarations({ mode: oneOf('a mask mode', ...maskModes), source: readNode, mask: readNode });
    return layer(['pushMask', node.mode ?? 'alpha'], node.mask ?? placeholder(GREEN), node.source);
  },
  debug(reader) {
    const { message = '', child } = reader.declarations({ message: readString, child: readNode });
    return layer(['pushDebug', message], child);
  },
  subsurface: (reader) => reader.declarations({ child: readNode }).child ?? placeholder(),
};
