import { TokenType, isTokenNumeric, tokenizer, type CSSToken } from '@csstools/css-tokenizer';
import { SnapwireError, quote } from '../../../protocol/errors.js';
import { suggest } from '../../../protocol/suggestions.js';
import { faultOf, isChecked, type Call } from './values.js';
import { CLOSERS, OPENERS, Variables } from './variables.js';

const FILE_FUNCTIONS = new Set(['url', 'src', '-gtk-icontheme', '-gtk-recolor']);
const AT_RULES = new Set(['define-color', 'keyframes', 'media']);

/** GTK's parser recurses for each level, and for each part of a selector. */
const MAX_DEPTH = 32;
const MAX_TOKENS_IN_A_ROW = 4096;
const ENDS = [TokenType.Semicolon, TokenType.OpenCurly, TokenType.CloseCurly];
/** A limit on the expansions of var() in all of a sheet's calc()s and repeating gradients. */
const MAX_SUBSTITUTED_TOKENS = 200_000;
const MAX_NUMBER = 1_000_000;
/** GTK resolves a named colour anew at each use, so names that each use the last twice would take for ever. */
const MAX_COLOR_LOOKUPS = 1000;

export function cssError(line: number, column: number, cause: string): SnapwireError {
  return new SnapwireError('invalid-css', `Line ${line}, column ${column}: ${cause.replace(/(?<![.?])$/, '.')}`, 'css');
}

const THEME_COLORS =
  /^((accent|destructive|success|warning|error)(_bg|_fg)?_color|(window|view|headerbar|card|dialog|popover)_(bg|fg)_color|(blue|green|yellow|orange|red|purple|brown|light|dark)_[1-5])$/;

type Refuse = (offset: number, cause: string) => never;
interface ColorUse {
  name: string;
  offset: number;
}

/**
 * Refuses CSS that would make GTK open a file, read its theme or work without bound. Returns the text to give GTK, in
 * which no comment or string holds anything that a parser which split it otherwise could take for a function or a rule.
 * The rules of a sheet that `isThemed` may use libadwaita's named colours.
 */
export function screenCss(given: string, isThemed = false): string {
  const source = given.toWellFormed().replace(/^\ufeff/, '');
  const refuse: Refuse = (offset, cause) => {
    const lines = source.slice(0, offset).split(/\r\n|[\n\r\f]/);
    throw cssError(lines.length, lines[lines.length - 1].length + 1, cause);
  };
  if (/^\s*[\w-]+\s*:[^{]*$/.test(source)) refuse(0, 'Declarations belong in a rule: put `widget { … }` around them');
  const tokens = tokenizer({ css: source }, { onParseError: (error) => refuse(error.sourceStart, error.message) });

  const colors = new Map<string, ColorUse[]>();
  const uses: ColorUse[] = [];
  let defining: ColorUse[] | 'name' | undefined;
  const open: Call[] = [];
  const declarations: CSSToken[][] = [[]];
  let [screened, inARow] = ['', 0];
  for (let token = tokens.nextToken(); token[0] !== TokenType.EOF; token = tokens.nextToken()) {
    const offset = token[2];
    checkToken(token, refuse);
    if (token[0] !== TokenType.Whitespace && token[0] !== TokenType.Comment) {
      follow(token, open, refuse);
      if (ENDS.includes(token[0])) declarations.push([]);
      else declarations[declarations.length - 1].push(token);
    }
    if (token[0] === TokenType.Semicolon || token[0] === TokenType.CloseCurly) [inARow, defining] = [0, undefined];
    if (++inARow > MAX_TOKENS_IN_A_ROW)
      refuse(offset, `A selector or a value has at most ${MAX_TOKENS_IN_A_ROW} parts`);

    if (token[0] === TokenType.Ident && defining === 'name') colors.set(token[4].value, (defining = []));
    if (token[0] === TokenType.AtKeyword) {
      const name = token[4].value;
      if (name.toLowerCase() === 'define-color') defining = 'name';
      else if (!AT_RULES.has(name.toLowerCase()) && !(isThemed && !defining && THEME_COLORS.test(name))) {
        uses.push({ name, offset });
        if (Array.isArray(defining)) defining.push({ name, offset });
      }
    }
    // GTK draws a live surface's boxes by itself, at sizes that we never see, and would draw each of millions of tiles.
    if (isThemed && spacesTiles(token, declarations[declarations.length - 1][0])) screened += 'round';
    else
      screened +=
        open.length <= 1 && isTiny(token) ? token[1].replace(/^[+-]?[\d.]+(?:e[+-]?\d+)?/i, '0') : defuse(token);
  }
  const unclosed = open.findLast(({ name }) => name !== '');
  if (unclosed !== undefined) refuse(unclosed.offset, `${quote(`${unclosed.name}(`)} is never closed. Add a ")"`);
  checkColors(colors, uses, refuse);
  checkVariables(declarations, refuse);
  return screened;
}

/** Keeps the stack of open brackets, and checks each function as it closes. */
function follow(token: CSSToken, open: Call[], refuse: Refuse): void {
  // GTK 4.18's parser loops for ever on these.
  if (ENDS.includes(token[0]) && open.some(({ name }) => name !== '')) {
    refuse(token[2], `${quote(token[1])} cannot stand inside a function. Close that with ")" first`);
  }
  if (CLOSERS.includes(token[0])) {
    const inCalc = open.some(({ name }) => name === 'calc');
    const call = open.pop();
    if (call === undefined) return;
    const fault = faultOf(call, inCalc);
    if (fault !== undefined) refuse(call.offset, fault);
    if (open.length > 0) open[open.length - 1].gain *= call.gain;
    return;
  }
  open.at(-1)?.tokens.push(token);
  if (!OPENERS.includes(token[0])) return;
  const name = token[0] === TokenType.Function ? token[4].value.toLowerCase() : '';
  open.push({ name, offset: token[2], tokens: [], gain: 1 });
  if (open.length > MAX_DEPTH) refuse(token[2], `Brackets nest at most ${MAX_DEPTH} deep`);
}

/** Checks each function again with every value that its variables can have. */
function checkVariables(declarations: readonly CSSToken[][], refuse: Refuse): void {
  const variables = new Variables(declarations);
  let allowance = MAX_SUBSTITUTED_TOKENS;
  for (const declaration of declarations.filter((tokens) => tokens.some(isChecked))) {
    const pending = variables.substitute(declaration) ?? [];
    for (let tokens = pending.pop(); tokens !== undefined; tokens = pending.pop()) {
      const substituted = variables.substitute(tokens);
      for (const choice of substituted ?? []) {
        allowance -= choice.length;
        if (allowance < 0) refuse(declaration[0][2], 'The variables here refer to themselves, or have too many values');
        pending.push(choice);
      }
      const open: Call[] = [];
      if (substituted === undefined) for (const token of tokens) follow(token, open, refuse);
    }
  }
}

function checkToken(token: CSSToken, refuse: Refuse): void {
  const noFiles = (what: string): never =>
    refuse(token[2], `A style cannot use ${what}, which loads a file. Draw an image as a texture`);
  switch (token[0]) {
    case TokenType.URL:
    case TokenType.BadURL:
      return noFiles('url()');
    case TokenType.Function:
      if (FILE_FUNCTIONS.has(token[4].value.toLowerCase())) noFiles(`${token[4].value.toLowerCase()}()`);
      return;
    case TokenType.AtKeyword:
      if (token[4].value.toLowerCase() === 'import') noFiles('@import');
      return;
    case TokenType.Number:
    case TokenType.Percentage:
    case TokenType.Dimension:
      if (Math.abs(token[4].value) <= MAX_NUMBER) return;
      refuse(token[2], `A number in a style is at most ${MAX_NUMBER}, and ${quote(token[1])} is more`);
  }
}

function spacesTiles(token: CSSToken, property: CSSToken | undefined): boolean {
  const nameOf = (each: CSSToken | undefined): string =>
    each?.[0] === TokenType.Ident ? each[4].value.toLowerCase() : '';
  return nameOf(token) === 'space' && /^(border-image|--)/.test(nameOf(property));
}

/** A length far below a pixel shows as 0 does, but GTK would tile an image that small. */
function isTiny(token: CSSToken): boolean {
  return isTokenNumeric(token) && Math.abs(token[4].value) < 1e-4;
}

function defuse([type, text]: CSSToken): string {
  if (type === TokenType.Comment) return text.replace(/[(@\\"']/g, ' ');
  if (type !== TokenType.String) return text;
  return text.replace(/\\?([(@])|\\[^]/g, (all, sign?: string) =>
    sign ? `\\${sign.charCodeAt(0).toString(16)} ` : all,
  );
}

/** A name that the style does not define would come from GTK's theme, or silently be no colour. */
function checkColors(colors: Map<string, ColorUse[]>, uses: readonly ColorUse[], refuse: Refuse): void {
  const sound = new Set<string>();
  for (const use of uses) {
    if (sound.has(use.name)) continue;
    const pending = [use];
    for (let lookups = 0, next = pending.pop(); next !== undefined; next = pending.pop()) {
      const inner = colors.get(next.name);
      if (inner === undefined) {
        const hint = suggest(next.name, [...colors.keys()].slice(0, 100));
        refuse(next.offset, `${quote(`@${next.name}`)} is no rule, and no @define-color here names it.${hint}`);
      }
      if (++lookups > MAX_COLOR_LOOKUPS) {
        refuse(
          use.offset,
          `${quote(`@${use.name}`)} is defined by itself, or by over ${MAX_COLOR_LOOKUPS} other colours`,
        );
      }
      pending.push(...inner);
    }
    sound.add(use.name);
  }
}
