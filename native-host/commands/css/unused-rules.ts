// A style applies to one node named `widget`, which has no id, no parent and no siblings.
import { TokenType, tokenize, type CSSToken } from '@csstools/css-tokenizer';
import { LRUCache } from 'lru-cache';
import { quote } from '../../../protocol/errors.js';
import type { ParsedStyle } from '../../../protocol/values/styles.js';
import { MOST_WARNINGS_OF_A_CODE, type Warning } from '../../../protocol/warnings.js';
import { CLOSERS, OPENERS } from './variables.js';
import { styleKey } from './widgets.js';

const known = new LRUCache<string, readonly Warning[]>({ max: 2048 });

/** For a valid style. A rule for a class or a state that this style lacks may serve another style with the same sheet. */
export function styleWarnings(style: ParsedStyle): readonly Warning[] {
  const key = styleKey(style);
  let warnings = known.get(key);
  if (warnings === undefined) known.set(key, (warnings = unusedRules(style.css)));
  return warnings;
}

const ONE_PLAIN_RULE = /^\s*widget\s*\{[^}]*\}\s*$/;

function unusedRules(css: string): Warning[] {
  const warnings: Warning[] = [];
  if (ONE_PLAIN_RULE.test(css)) return warnings;
  for (const selectors of selectorLists(css.replace(/^\ufeff/, ' '))) {
    if (selectors.some(canMatch)) continue;
    const tokens = selectors.flat();
    const [start, end] = [tokens[0][2], tokens[tokens.length - 1][3] + 1];
    const line = css.slice(0, start).split(/\r\n|[\n\r\f]/).length;
    const selector = quote(css.slice(start, end).replace(/\s+/g, ' '));
    const message = `Line ${line}: ${selector} matches nothing. A style applies to one node, named "widget", with no id and no children.`;
    if (warnings.push({ code: 'unused-css', message, path: 'style.css' }) === MOST_WARNINGS_OF_A_CODE) break;
  }
  return warnings;
}

/** The selectors of each rule, without comments, outer white space, or what is inside brackets. */
function* selectorLists(css: string): Generator<CSSToken[][]> {
  let selectors: CSSToken[][] = [[]];
  let depth = 0;
  for (const token of tokenize({ css })) {
    const [type] = token;
    const [first] = selectors[0];
    const last = selectors[selectors.length - 1];
    if (depth > 0) {
      depth += Number(OPENERS.includes(type)) - Number(CLOSERS.includes(type));
      if (depth === 0 && type !== TokenType.CloseCurly) last.push(token);
    } else if (type === TokenType.OpenCurly) {
      const atRule = first?.[0] === TokenType.AtKeyword ? first[4].value.toLowerCase() : undefined;
      if (first !== undefined && atRule === undefined) yield selectors.map(trimEnd);
      [selectors, depth] = [[[]], atRule === 'media' ? 0 : 1];
    } else if (type === TokenType.Semicolon || type === TokenType.CloseCurly) selectors = [[]];
    else if (type === TokenType.Comma) selectors.push([]);
    else if (type !== TokenType.Comment && (type !== TokenType.Whitespace || last.length > 0)) {
      last.push(token);
      if (OPENERS.includes(type)) depth = 1;
    }
  }
}

function trimEnd(tokens: readonly CSSToken[]): CSSToken[] {
  return tokens.slice(0, tokens.findLastIndex(([type]) => type !== TokenType.Whitespace) + 1);
}

function canMatch(selector: readonly CSSToken[]): boolean {
  const [first] = selector;
  if (first?.[0] === TokenType.Ident && first[4].value !== 'widget') return false;
  return !selector.some(
    ([type, text]) =>
      type === TokenType.Whitespace || type === TokenType.Hash || (type === TokenType.Delim && '>+~'.includes(text)),
  );
}
