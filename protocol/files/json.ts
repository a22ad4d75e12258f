import { createScanner, printParseErrorCode, visit } from 'jsonc-parser';
import { SnapwireError, formatPath, quote, type PathStep } from '../errors.js';
import { SourceError, decodeText } from './source-text.js';

/** Parses JSON as people save it: in any Unicode encoding, with comments and with trailing commas. */
export function parseJson(source: Uint8Array | string): unknown {
  const text = decodeText(source);
  try {
    return JSON.parse(text);
  } catch {
    try {
      return JSON.parse(strictForm(text));
    } catch {
      throw firstFault(text);
    }
  }
}

/** Drops comments and trailing commas. The library's own parser recurses, and lets `__proto__` set a prototype. */
function strictForm(text: string): string {
  const scanner = createScanner(text, true);
  const tokens: string[] = [];
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition());
    const trailing = (token === ']' || token === '}') && tokens.at(-1) === ',' && !'[{'.includes(tokens.at(-2) ?? '');
    if (trailing) tokens.pop();
    tokens.push(token);
  }
  return tokens.join(' ');
}

const causes: Record<string, (found: string) => string> = {
  InvalidSymbol: (found) =>
    `${found} is not JSON: keys and strings take straight double quotes, and numbers are finite.`,
  InvalidNumberFormat: (found) => `${found} is not a number.`,
  PropertyNameExpected: (found) => `Expected a key in double quotes, but got ${found}.`,
  ValueExpected: (found) => `Expected a value, but got ${found}.`,
  ColonExpected: (found) => `Expected ":" after the key, but got ${found}.`,
  CommaExpected: (found) => `Expected "," before ${found}.`,
  CloseBraceExpected: (found) => `Expected "}", but got ${found}.`,
  CloseBracketExpected: (found) => `Expected "]", but got ${found}.`,
  EndOfFileExpected: (found) => `Expected the end of the text, but got ${found}.`,
  UnexpectedEndOfComment: () => 'This comment is never closed. End it with "*/".',
  UnexpectedEndOfString: () => 'This string is not closed on its line. Write a line break as \\n.',
  UnexpectedEndOfNumber: (found) => `The number ${found} is cut short.`,
  InvalidUnicode: () => 'In this string, \\u needs four hexadecimal digits.',
  InvalidEscapeCharacter: () => 'This string has an unknown escape. Write a backslash as \\\\.',
  InvalidCharacter: () => 'This string has a control character. Write a tab as \\t.',
};

function firstFault(text: string): SnapwireError {
  try {
    const onError = (code: number, offset: number, length: number): never => {
      const found = offset < text.length ? quote(text.slice(offset, offset + length)) : 'the end of the text';
      throw new SourceError(text, offset, (causes[printParseErrorCode(code)] ?? causes.InvalidSymbol)(found));
    };
    visit(text, { onError }, { allowTrailingComma: true });
  } catch (error) {
    if (error instanceof SourceError) return error;
  }
  return new SnapwireError('syntax-error', 'This is not JSON, and it nests too deeply to say where.');
}

/** The offset in a JSON text of the value at `path`, or of the nearest thing around it that the text has. */
export function offsetInJson(text: string, path: string): number {
  let nearest = { offset: 0, length: -1 };
  const consider = (offset: number, steps: readonly PathStep[]): boolean => {
    const place = formatPath(steps);
    const leads = place === '' || (path.startsWith(place) && /^($|[.[])/.test(path.slice(place.length)));
    if (leads && place.length > nearest.length) nearest = { offset, length: place.length };
    return leads;
  };
  const onValue = (offset: number, _length: number, _line: number, _column: number, steps: () => PathStep[]): boolean =>
    consider(offset, steps());
  try {
    visit(
      text,
      {
        onObjectBegin: onValue,
        onArrayBegin: onValue,
        // Without these, the library hangs on a value that it was told to skip.
        onObjectEnd: () => {},
        onArrayEnd: () => {},
        onLiteralValue: (_value, ...place) => void onValue(...place),
        onObjectProperty: (key, offset, _length, _line, _column, steps) => void consider(offset, [...steps(), key]),
      },
      { allowTrailingComma: true },
    );
  } catch (error) {
    // The library recurses. The nearest place before the stack ran out is still right.
    if (!(error instanceof RangeError)) throw error;
  }
  return nearest.offset;
}
