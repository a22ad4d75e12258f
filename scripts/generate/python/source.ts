// Spells names, literals and definitions as Python does. No formatter runs afterwards, as generating needs only Node.
const LINE_LENGTH = 120;
const KEYWORDS = new Set(
  'and as async await break class def del from global import in is lambda not or pass return with'.split(' '),
);

/** The inverse of the package's `camel_case`. */
export function snakeCase(name: string): string {
  if (KEYWORDS.has(name) && name !== 'from') throw new Error(`Teach names.py the Python keyword "${name}".`);
  return name === 'from' ? 'from_' : name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

export const pascalCase = (name: string): string =>
  name.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());

export function literal(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  return value === null ? 'None' : JSON.stringify(value);
}

export const indent = (text: string): string => text.replace(/^(?=.)/gm, '    ');

const wrap = (text: string): string[] => text.trim().match(/\S.{0,103}(?=\s|$)|\S+/g) ?? [];

export function docstring(...paragraphs: string[]): string {
  const text = paragraphs.map((each) => wrap(each.replace(/["\\]/g, '\\$&')).join('\n')).join('\n\n');
  return `"""${text}${text.includes('\n') ? '\n' : ''}"""`;
}

/** An annotated name in a class, under its description. */
export const member = (name: string, type: string, description = ''): string =>
  [...wrap(description).map((line) => `#: ${line}`), `${name}: ${type}`].join('\n');

/** Items between brackets: on one line if they fit there at two levels of indentation, or else one to a line. */
export function listed(open: string, items: readonly string[], close: string): string {
  const line = open + items.join(', ') + close;
  return line.length + 8 <= LINE_LENGTH
    ? line
    : `${open}\n${indent(items.map((item) => `${item},\n`).join(''))}${close}`;
}

export const literalType = (values: readonly unknown[]): string => listed('Literal[', values.map(literal), ']');

export const block = (head: string, body: readonly string[], gap = '\n'): string =>
  `${head}:\n${indent(body.join(gap) || 'pass')}`;

/** Each name that a module may need, after where it comes from. `.` is the package. */
const IMPORTS: Readonly<Record<string, string>> = {
  'collections.abc': 'Callable Mapping Sequence',
  typing: 'TYPE_CHECKING Any Literal TypedDict TypeVar Union',
  '.': 'results values',
  '.failure': 'SnapwireError',
  '.record': 'OpenRecord Record',
  '.recording': 'Recording',
  '.threads': 'Face blocking',
  '.widgets.building': 'Children control',
  '.wire': 'Encodable',
  '.generated': 'control_options methods',
};

/** A whole file, with the imports that its code uses. `path` is from the package's root. */
export function pythonModule(path: string, summary: string, definitions: readonly string[]): [string, string] {
  const body = definitions.join('\n\n\n');
  const code = body.replace(/"""[^]*?"""|#.*|"[^"\n]*"/g, '');
  const isUsed = (name: string): boolean =>
    new RegExp(`(?<![\\w.])${name}${/^[a-z]/.test(name) ? '[.(]' : '\\b'}`).test(code);
  const typing = ['Required', 'Unpack'].filter(isUsed);
  const imports = Object.entries(IMPORTS).map(([from, names]) => {
    const used = names.split(' ').filter((name) => (name === 'TYPE_CHECKING' ? typing.length > 0 : isUsed(name)));
    const relative = from.startsWith('.') && path.includes('/') ? `.${from}`.replace('..generated', '.') : from;
    return used.length > 0 ? `from ${relative} import ${used.join(', ')}\n` : '';
  });
  const head = [
    `# Generated from protocol/ by \`npm run generate\`. Edit the tables there, not this file.\n${docstring(summary)}\n`,
    /^ *(def|async def|\w+:) /m.test(code) ? 'from __future__ import annotations\n' : '',
    imports.slice(0, 2).join(''),
    imports.slice(2).join(''),
    typing.length > 0 ? `if TYPE_CHECKING:\n    from typing_extensions import ${typing.join(', ')}\n` : '',
  ];
  return [`client/python/snapwire/${path}`, `${head.filter(Boolean).join('\n')}\n\n${body}\n`];
}
