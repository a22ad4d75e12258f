import { TokenType } from '@csstools/css-tokenizer';
import { clamp01, parseCssColor, type Rgba } from '../../values/colors.js';
import { quote } from '../../errors.js';
import { suggest } from '../../suggestions.js';
import { builtInStates, cicpState, primaries, srgb, toRgba, transfers } from '../../values/color-states.js';
import type { ColorState, StateColor } from '../../values/color-states.js';
import type { NodeReader } from './node-reader.js';
import { oneOf, readInteger } from './values.js';

export const BLACK: Rgba = [0, 0, 0, 1];
/** GTK's two placeholders, for the colours and children that a file leaves out. */
export const PINK: Rgba = [1, 0, 0.8, 1];
export const GREEN: Rgba = [2 / 3, 1, 0, 1];

export function inSrgb([red, green, blue, alpha]: Rgba): StateColor {
  return { state: srgb, channels: [red, green, blue], alpha };
}

/** Reads what follows `@cicp`, which starts at `start`. */
export function readCicpRule(reader: NodeReader, start: number): void {
  const nameStart = reader.offset;
  const name = reader.string("the colour state's name in quotes");
  if (reader.colorStates.has(name) || Object.hasOwn(builtInStates, name)) {
    throw reader.error(`There is already a colour state named ${quote(name)}.`, nameStart);
  }
  const rule = reader.declarations({
    primaries: readInteger,
    transfer: readInteger,
    matrix: readInteger,
    range: oneOf('a range', 'narrow', 'full'),
  });
  const code = (property: 'primaries' | 'transfer' | 'matrix', known: object): number => {
    const value = rule[property];
    if (value !== undefined && value in known) return value;
    const choices = Object.keys(known).join(', ');
    throw reader.error(`This rule needs "${property}" to be one of ${choices}, but got ${quote(value)}.`, start);
  };
  const state = cicpState(code('primaries', primaries), code('transfer', transfers));
  code('matrix', [0]);
  if (rule.range === 'narrow') throw reader.error('A colour state with a narrow range is not supported.', start);
  reader.colorStates.set(name, state);
}

export function readColorState(reader: NodeReader): ColorState {
  if (!reader.has(TokenType.String)) return builtInStates[reader.choice('a colour state', Object.keys(builtInStates))];
  const start = reader.offset;
  const name = reader.string();
  const state = reader.colorStates.get(name);
  if (state !== undefined) return state;
  throw reader.error(`No @cicp rule is named ${quote(name)}.${suggest(name, [...reader.colorStates.keys()])}`, start);
}

/** A percentage, or a number out of `whole`, as a fraction. */
function readFraction(reader: NodeReader, whole = 1): number {
  if (reader.has(TokenType.Percentage)) return reader.number('a percentage', undefined, TokenType.Percentage) / 100;
  return reader.number('a number or a percentage') / whole;
}

function readColorFunction(reader: NodeReader, start: number): StateColor {
  const state = readColorState(reader);
  const channels = [readFraction(reader), readFraction(reader), readFraction(reader)] as const;
  const alpha = reader.skip(TokenType.Delim, '/') ? readFraction(reader) : 1;
  if ((state.bounded ? [...channels, alpha] : [alpha]).some((value) => value !== clamp01(value))) {
    throw reader.error('This colour is out of range: its values run from 0 to 1.', start);
  }
  return { state, channels, alpha };
}

function readRgbOrHsl(reader: NodeReader, isHsl: boolean): StateColor {
  const [a, b, c] = (isHsl ? [360, 100, 100] : [255, 255, 255]).map((whole, index) => {
    if (index > 0) reader.skip(TokenType.Comma);
    return readFraction(reader, whole);
  });
  const alpha = reader.skip(TokenType.Comma) || reader.skip(TokenType.Delim, '/') ? clamp01(readFraction(reader)) : 1;
  if (!isHsl) return inSrgb([clamp01(a), clamp01(b), clamp01(c), alpha]);
  return { ...inSrgb(parseCssColor(`hsl(${(a % 1) * 360} ${clamp01(b) * 100}% ${clamp01(c) * 100}%)`)!), alpha };
}

export function readStateColor(reader: NodeReader): StateColor {
  const start = reader.offset;
  if (reader.has(TokenType.Function)) {
    const name = reader.choice('a colour', ['rgb', 'rgba', 'hsl', 'hsla', 'color'], TokenType.Function);
    const color = name === 'color' ? readColorFunction(reader, start) : readRgbOrHsl(reader, name.startsWith('hsl'));
    reader.take(TokenType.CloseParen, '")"');
    return color;
  }
  const hash = reader.peek(TokenType.Hash);
  const name = reader.peek(TokenType.Ident) ?? '';
  // The library would read a name such as "fade" as hexadecimal.
  const color = hash === undefined && /^[\da-f]*$/.test(name) ? undefined : parseCssColor(hash ? `#${hash}` : name);
  if (color === undefined) throw reader.expected('a colour');
  reader.skip(hash ? TokenType.Hash : TokenType.Ident);
  return inSrgb(color);
}

export function readColor(reader: NodeReader): Rgba {
  return toRgba(readStateColor(reader));
}
