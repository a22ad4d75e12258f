// From GTK 4.16, the parser loops for ever on a conic gradient whose first argument has a token that it cannot take.
import { TokenType, type CSSToken } from '@csstools/css-tokenizer';
import { colorsNamed } from 'culori';

const HEX = /^(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;
const COLOR_FUNCTION = /^(?:rgba?|hsla?|hwb|oklab|oklch|color|color-mix|lighter|darker|shade|alpha|mix)$/;
const MATH_FUNCTION = /^(?:calc|min|max|clamp)$/;
const ANGLE_UNIT = /^(?:deg|rad|grad|turn)$/i;

/** A keyword as itself, and any other token as its kind. */
function wordFor(token: CSSToken): string {
  switch (token[0]) {
    case TokenType.Ident: {
      const name = token[4].value.toLowerCase();
      if (Object.hasOwn(colorsNamed, name) || name === 'transparent' || name === 'currentcolor') return 'COLOR';
      return /^[a-z-]+$/.test(name) ? name : 'OTHER';
    }
    case TokenType.Function: {
      const name = token[4].value.toLowerCase();
      return COLOR_FUNCTION.test(name) ? 'COLOR' : MATH_FUNCTION.test(name) ? 'ANY' : 'FUNCTION';
    }
    case TokenType.Hash:
      return HEX.test(token[4].value) ? 'COLOR' : 'OTHER';
    case TokenType.AtKeyword:
      return 'COLOR';
    case TokenType.Percentage:
      return 'ANY';
    case TokenType.Number:
      return token[4].value === 0 ? 'ANY' : 'OTHER';
    case TokenType.Dimension:
      return ANGLE_UNIT.test(token[4].unit) ? 'ANGLE' : 'LENGTH';
    default:
      return 'OTHER';
  }
}

const ANGLE = '(?:ANGLE|ANY) ';
const [ACROSS, DOWN] = ['left|right|center', 'top|bottom|center'];
const POSITION = [
  `(?:${ACROSS}|${DOWN}|LENGTH|ANY|FUNCTION) `,
  `(?:${ACROSS}|LENGTH|ANY) (?:${DOWN}|LENGTH|ANY) `,
  `(?:${DOWN}) (?:${ACROSS}) `,
].join('|');
const SPACE = '[a-z-]+ |(?:hsl|hwb|oklch) (?:shorter|longer|increasing|decreasing) hue ';
const SETTINGS = `(?:from (?:${ANGLE}|FUNCTION )|at (?:${POSITION})|in (?:${SPACE})){1,3}`;
const STOP = `COLOR (?:${ANGLE}){0,2}|(?:${ANGLE}){1,2}COLOR `;
const FIRST_ARGUMENT = new RegExp(`^(?:${SETTINGS}|${STOP})$`);

/** Whether a conic gradient's arguments start with its settings or with a stop, and have more after it. */
export function hasValidStart([first, ...rest]: readonly CSSToken[][]): boolean {
  const words = first.map(wordFor);
  const isRepeated = (keyword: string): boolean => words.indexOf(keyword) !== words.lastIndexOf(keyword);
  return rest.length > 0 && !['from', 'at', 'in'].some(isRepeated) && FIRST_ARGUMENT.test(`${words.join(' ')} `);
}
