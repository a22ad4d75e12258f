import { TokenType, tokenizer, type CSSToken } from '@csstools/css-tokenizer';
import { FLOAT_MAX } from '../../values/check.js';
import { SnapwireError, quote, type ErrorCode } from '../../errors.js';
import { SourceError } from '../source-text.js';
import { suggest } from '../../suggestions.js';

/** How each property of a block is read, by name. */
type Properties<Self> = Record<string, (reader: Self) => unknown>;
export type Declared<Table extends Properties<never>> = { [Name in keyof Table]?: ReturnType<Table[Name]> };

const BASE64_URL = /"(data:[\w/+.;=-]*;base64,[A-Za-z0-9+/=\\\r\n]*)"/y;

/** Walks the tokens of a `.node` text, which are CSS's. The first fault ends the walk. */
export class Reader {
  /** Where the next token starts. */
  offset = 0;
  #token: CSSToken = [TokenType.EOF, '', 0, 0, undefined];
  #previous?: TokenType;
  #tokens: ReturnType<typeof tokenizer>;
  /** Where the part of the text that `#tokens` reads starts. */
  #base = 0;

  constructor(readonly text: string) {
    this.#tokens = tokenizer({ css: text });
    this.#advance();
  }

  #advance(): void {
    this.#previous = this.#token[0];
    do {
      this.#token = this.#tokens.nextToken();
      this.offset = this.atEnd() ? this.text.length : this.#base + this.#token[2];
      if (this.has(TokenType.Comment) && !/^\/\*.*\*\/$/s.test(this.#token[1])) {
        throw this.error('This comment is never closed. End it with "*/".');
      }
    } while (this.has(TokenType.Whitespace) || this.has(TokenType.Comment) || this.#atRepeatedEnding());
    if (this.has(TokenType.BadString)) throw this.error('This string is not closed on its line.');
  }

  /** GTK 4.18 ends a cairo node's script with `");` twice. */
  #atRepeatedEnding(): boolean {
    return this.#previous === TokenType.Semicolon && this.has(TokenType.BadString) && this.#token[1] === '");';
  }

  error(reason: string, offset = this.offset, code?: ErrorCode): SourceError {
    return new SourceError(this.text, offset, reason, code);
  }

  expected(what: string): SourceError {
    const found = this.has(TokenType.String) ? `the string ${quote(this.#value())}` : quote(this.#token[1]);
    return this.error(`Expected ${what}, but got ${this.atEnd() ? 'the end of the file' : found}.`);
  }

  /** Runs `work`, and gives whatever it refuses the place `offset`. */
  blaming<T>(offset: number, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof SnapwireError ? this.error(error.message, offset) : error;
    }
  }

  has(type: TokenType): boolean {
    return this.#token[0] === type;
  }

  atEnd(): boolean {
    return this.has(TokenType.EOF);
  }

  /** Whether the value of a declaration has ended. */
  atValueEnd(): boolean {
    return this.has(TokenType.Semicolon) || this.has(TokenType.CloseCurly) || this.atEnd();
  }

  #value(): string | number | undefined {
    return (this.#token[4] as { value: string | number } | undefined)?.value;
  }

  /** The next token's name, in lower case, if it is of this type. */
  peek(type: TokenType): string | undefined {
    return this.has(type) ? String(this.#value()).toLowerCase() : undefined;
  }

  /** Passes the next token if it is of this type and, where one is given, has this name. */
  skip(type: TokenType, name?: string): boolean {
    if (!this.has(type) || (name !== undefined && this.peek(type) !== name)) return false;
    this.#advance();
    return true;
  }

  take(type: TokenType, what: string): string {
    if (!this.has(type)) throw this.expected(what);
    const value = String(this.#value());
    this.#advance();
    return value;
  }

  string(what = 'a string'): string {
    return this.take(TokenType.String, what);
  }

  number(what = 'a number', accepts: (value: number) => boolean = () => true, type = TokenType.Number): number {
    const value = this.#value() as number;
    if (!this.has(type) || !accepts(value)) throw this.expected(what);
    if (Math.abs(value) > FLOAT_MAX) throw this.expected('a number that fits a 32-bit float');
    this.#advance();
    return value;
  }

  choice<const Name extends string>(what: string, names: readonly Name[], type = TokenType.Ident): Name {
    const written = this.peek(type);
    const name = names.find((known) => known.toLowerCase() === written);
    if (name === undefined) throw this.error(this.expected(what).reason + suggest(written, names));
    this.#advance();
    return name;
  }

  hasUrl(): boolean {
    return this.has(TokenType.URL) || this.has(TokenType.BadURL) || this.peek(TokenType.Function) === 'url';
  }

  url(): string {
    if (this.peek(TokenType.Function) !== 'url') return this.take(TokenType.URL, 'url("data:…")');
    const url = this.#plainBase64() ?? (this.#advance(), this.string());
    this.take(TokenType.CloseParen, '")"');
    return url;
  }

  /** The tokenizer takes seconds over a photograph, so base64 whose only escapes are line breaks goes around it. */
  #plainBase64(): string | undefined {
    BASE64_URL.lastIndex = this.offset + this.#token[1].length;
    const url = BASE64_URL.exec(this.text)?.[1].replace(/\\(\r\n?|\n)/g, '');
    if (url === undefined || /[\\\r\n]/.test(url)) return undefined;
    this.#base = BASE64_URL.lastIndex;
    this.#tokens = tokenizer({ css: this.text.slice(this.#base) });
    this.#advance();
    return url;
  }

  /** One item or more, with commas between. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.skip(TokenType.Comma)) items.push(item());
    return items;
  }

  endStatement(): void {
    if (!this.skip(TokenType.Semicolon) && !this.atValueEnd()) throw this.expected('";"');
  }

  /** Reads `{ … }`, one `statement` at a time. As in GTK, a lone `;` is an empty block. */
  block(statement: () => void): void {
    if (this.skip(TokenType.Semicolon)) return;
    const start = this.offset;
    this.take(TokenType.OpenCurly, '"{"');
    while (!this.skip(TokenType.CloseCurly)) {
      if (this.atEnd()) throw this.error('This "{" is never closed. Add a "}".', start);
      statement();
    }
  }

  /** Reads a block of `name: value;`. */
  declarations<Table extends Properties<this>>(table: Table): Declared<Table> {
    const declared: Record<string, unknown> = {};
    const names = Object.keys(table);
    this.block(() => {
      const start = this.offset;
      const name = this.choice('a property of this block', names);
      if (name in declared) throw this.error(`${quote(name)} is given twice. Remove one.`, start);
      this.take(TokenType.Colon, '":"');
      declared[name] = table[name](this);
      // A child node ends its own statement.
      if (this.#previous !== TokenType.CloseCurly && this.#previous !== TokenType.Semicolon) this.endStatement();
    });
    return declared as Declared<Table>;
  }
}
