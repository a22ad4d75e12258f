// Two parts of CSS that browsers have and librsvg lacks.
import { localName, walk, type Element } from './tree.js';

const DECLARATION = /(?<![\w-])(--[\w-]+)\s*:([^;{}]*)/g;
const REFERENCE = /var\(\s*(--[\w-]+)\s*(?:,(?:[^()]|\([^()]*\)){0,200})?\)/g;
const ROOT_EM = /(?<![\w.#+/-])(-?\d{0,9}\.?\d{1,9})rem(?![\w+/=-])/g;
const ROOT_FONT_SIZE = 16;
const [MOST_NESTING, MOST_EXPANSION] = [8, 2 ** 22];

export const mayHaveCssValues = (source: string): boolean => /var\(\s*--|\drem\b/.test(source);

/**
 * Puts custom properties' values in their places, and `rem` in pixels. A property counts if a `style` attribute on the way
 * to the root sets it; otherwise its first value in a style sheet does, whatever the selector.
 */
export function resolveCssValues(root: Element): void {
  const sheets = [...walk(root)].map(([element]) => element).filter((element) => localName(element) === 'style');
  const declaredIn = (css: string): [string, string][] =>
    Array.from(css.matchAll(DECLARATION), ([, name, value]) => [name, value.trim()]);
  const textOf = ({ children }: Element): string => children.filter((child) => typeof child === 'string').join('');
  const global = new Map(sheets.flatMap((sheet) => declaredIn(textOf(sheet))).reverse());
  const local = new Map<Element, Map<string, string>>();
  let left = MOST_EXPANSION;
  const resolve = (css: string, chain: readonly Element[], depth = 0): string =>
    css
      .replace(ROOT_EM, (_, number: string) => `${Number(number) * ROOT_FONT_SIZE}px`)
      .replace(REFERENCE, (whole, name: string) => {
        const value =
          local.get(chain.findLast((each) => local.get(each)?.has(name)) ?? root)?.get(name) ?? global.get(name);
        return value === undefined || depth > MOST_NESTING || (left -= value.length + 16) < 0
          ? whole
          : resolve(value, chain, depth + 1);
      });

  for (const [element, ancestors] of walk(root)) {
    const { attributes } = element;
    if (attributes.style?.includes('--')) local.set(element, new Map(declaredIn(attributes.style)));
    for (const [name, value] of Object.entries(attributes)) {
      if (!/href$|^(id|class)$/.test(name) && mayHaveCssValues(value))
        attributes[name] = resolve(value, [...ancestors, element]);
    }
  }
  for (const sheet of sheets) sheet.children = [resolve(textOf(sheet), [root])];
}
