// Values that GTK parses and then cannot draw: it would pass them on to GSK, which aborts or complains.
import { TokenType, isTokenNumeric, type CSSToken } from '@csstools/css-tokenizer';
import { hasValidStart } from './conic-gradients.js';
import { isVar } from './variables.js';

/** A function's name, and its tokens without white space. A function or brackets inside it count as their opener. */
export interface Call {
  readonly name: string;
  readonly offset: number;
  readonly tokens: CSSToken[];
  /** The most that its arithmetic, and that of the calls inside it, can multiply a number by. */
  gain: number;
}

const MAX_GAIN = 1e12;
const SHAPE_WORDS = /^(?:circle|ellipse|at|in|(?:closest|farthest)-\w+)$/i;

const isSign = (token: CSSToken | undefined, signs: string): boolean =>
  token?.[0] === TokenType.Delim && signs.includes(token[1]);

/** Whether a token opens a function that `faultOf` has rules for. */
export function isChecked(token: CSSToken): boolean {
  return token[0] === TokenType.Function && /^(?:calc|conic-gradient|repeating-.*)$/i.test(token[4].value);
}

/** Why a finished call cannot be drawn, if it cannot. */
export function faultOf(call: Call, inCalc: boolean): string | undefined {
  if (call.name === 'repeating-radial-gradient' && !hasPeriod(call.tokens)) {
    return "A repeating radial gradient's stops must start at 0 or more and end further out, in one unit";
  }
  if (call.name === 'repeating-linear-gradient' && !reachesZero(call.tokens)) {
    return 'A repeating linear gradient needs a stop at a plain offset of 0 or more';
  }
  // One with a var() is checked again with each of its values.
  if (call.name === 'conic-gradient' && !call.tokens.some(isVar) && !hasValidStart(argumentsOf(call.tokens))) {
    return 'A conic gradient starts with a colour stop, or with settings such as `from 90deg at 50% 50%`, and then a comma';
  }
  if (!inCalc) return undefined;
  for (const [index, token] of call.tokens.entries()) {
    const size = isTokenNumeric(token) ? Math.abs(token[4].value) : undefined;
    if (isSign(call.tokens[index - 1], '/')) {
      if (!size) return 'calc() can divide only by a plain number that is not 0';
      call.gain *= Math.max(1, 1 / size);
    } else if (isSign(call.tokens[index - 1], '*') || isSign(call.tokens[index + 1], '*')) {
      call.gain *= Math.max(1, size ?? 1);
    }
  }
  return call.gain > MAX_GAIN ? 'This calc() makes a number that is too large to draw' : undefined;
}

function argumentsOf(tokens: readonly CSSToken[]): CSSToken[][] {
  const parts: CSSToken[][] = [[]];
  for (const token of tokens) {
    if (token[0] === TokenType.Comma) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}

/** GTK raises each stop to 0, but not the end of the period. */
function reachesZero(tokens: readonly CSSToken[]): boolean {
  const offsets = argumentsOf(tokens).map(([, offset]) => offset);
  return offsets.at(-1) === undefined || offsets.some((offset) => isTokenNumeric(offset) && offset[4].value >= 0);
}

function hasPeriod(tokens: readonly CSSToken[]): boolean {
  const parts = argumentsOf(tokens);
  const [lead] = parts[0];
  const isShape =
    lead !== undefined && (isTokenNumeric(lead) || SHAPE_WORDS.test(lead[1]) || /^calc\($/i.test(lead[1]));
  const offsets = parts.slice(isShape ? 1 : 0).map(([, offset]) => {
    if (offset === undefined) return undefined;
    if (!isTokenNumeric(offset)) return { value: NaN, unit: '' };
    return { value: offset[4].value, unit: offset[0] === TokenType.Dimension ? offset[4].unit.toLowerCase() : '%' };
  });
  const first = offsets[0] ?? { value: 0, unit: '%' };
  const later = [...offsets.slice(1, -1), offsets.at(-1) ?? { value: 100, unit: '%' }];
  const isFurther = (stop: typeof first | undefined): boolean =>
    stop !== undefined && stop.value > 1.001 * first.value + 1e-4 && (first.value === 0 || stop.unit === first.unit);
  return first.value >= 0 && later.some(isFurther);
}
