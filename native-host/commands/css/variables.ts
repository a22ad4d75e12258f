// From GTK 4.16, var() can bring into a value what its own tokens do not show.
import { TokenType, type CSSToken } from '@csstools/css-tokenizer';

export const OPENERS = [TokenType.Function, TokenType.OpenParen, TokenType.OpenSquare, TokenType.OpenCurly];
export const CLOSERS = [TokenType.CloseParen, TokenType.CloseSquare, TokenType.CloseCurly];

export const isVar = (token: CSSToken): boolean =>
  token[0] === TokenType.Function && token[4].value.toLowerCase() === 'var';
const nameOf = (token: CSSToken | undefined): string => (token?.[0] === TokenType.Ident ? token[4].value : '');

/** The custom properties of a sheet, each with every value that a rule gives it. Tokens have no white space. */
export class Variables {
  private readonly values = new Map<string, CSSToken[][]>();

  constructor(declarations: readonly CSSToken[][]) {
    for (const [first, , ...value] of declarations) {
      const name = nameOf(first);
      if (!name.startsWith('--')) continue;
      if (!this.values.has(name)) this.values.set(name, []);
      this.values.get(name)!.push(value);
    }
  }

  /** What some tokens can become when their first var() is replaced, or nothing if they have none. */
  substitute(tokens: readonly CSSToken[]): CSSToken[][] | undefined {
    const start = tokens.findIndex(isVar);
    if (start < 0) return undefined;
    let end = start + 1;
    for (let depth = 1; depth > 0 && end < tokens.length; end++) {
      depth += Number(OPENERS.includes(tokens[end][0])) - Number(CLOSERS.includes(tokens[end][0]));
    }
    const fallback = tokens[start + 2]?.[0] === TokenType.Comma ? [tokens.slice(start + 3, end - 1)] : [];
    const choices = [...(this.values.get(nameOf(tokens[start + 1])) ?? []), ...fallback];
    return choices.map((value) => [...tokens.slice(0, start), ...value, ...tokens.slice(end)]);
  }
}
