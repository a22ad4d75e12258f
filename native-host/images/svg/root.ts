import { SaxesParser } from 'saxes';
import { SnapwireError } from '../../../protocol/errors.js';

export interface SvgAttribute {
  readonly name: string;
  readonly value: string;
  /** As it is written, with the white space before it. */
  readonly source: string;
}

/** The start tag of an SVG's root element. Its attributes lie between two offsets in the text. */
export interface SvgRoot {
  readonly attributes: readonly SvgAttribute[];
  readonly start: number;
  readonly end: number;
}

const CHUNK_LENGTH = 4096;
/** Entities may add this many characters to the root's attributes. Further references are left as they are. */
const MAX_EXPANSION = 2 ** 16;
/** The parser hands a document type over unread. Comments and strings are matched only so as to be passed over. */
const ENTITY_DECLARATION = /<!ENTITY\s+([^\s"'<>]+)\s+(?:"([^"]*)"|'([^']*)')|<!--.*?(?:-->|$)|"[^"]*"|'[^']*'/gs;

export function entitiesOf(doctype: string, predefined: Record<string, string>): Record<string, string> {
  const declared = new Map<string, string>();
  for (const [, name, double, single] of doctype.matchAll(ENTITY_DECLARATION)) {
    if (name !== undefined && !declared.has(name)) declared.set(name, double ?? single);
  }
  let left = MAX_EXPANSION;
  return new Proxy(predefined, {
    get(_, name: string): string {
      const value = predefined[name] ?? declared.get(name);
      return value !== undefined && (left -= value.length) >= 0 ? value : `&${name};`;
    },
  });
}

/** Parses a document up to the end of its root's start tag. The rest is left to the library that draws it. */
export function readSvgRoot(source: string): SvgRoot {
  const parser = new SaxesParser();
  const attributes: SvgAttribute[] = [];
  let [start, end] = [0, 0];
  let isComplete = false;
  parser.on('doctype', (doctype) => (parser.ENTITIES = entitiesOf(doctype, parser.ENTITIES)));
  parser.on('opentagstart', ({ name }) => {
    if (isComplete) return;
    if (name.split(':').at(-1) !== 'svg') throw notSvg();
    start = end = source.lastIndexOf('<', parser.position - 1) + 1 + name.length;
  });
  parser.on('attribute', ({ name, value }) => {
    if (!isComplete) attributes.push({ name, value, source: source.slice(end, (end = parser.position)) });
  });
  parser.on('opentag', () => (isComplete = true));
  parser.on('error', ({ message }) => {
    if (isComplete) return;
    const cause = message
      .replace(/^\d+:\d+: /, '')
      .slice(0, 200)
      .toWellFormed();
    throw new SnapwireError(
      'invalid-image',
      `This is not well-formed XML. Line ${parser.line}, column ${parser.column}: ${cause}`,
    );
  });
  for (let at = 0; at < source.length && !isComplete; at += CHUNK_LENGTH)
    parser.write(source.slice(at, at + CHUNK_LENGTH));
  if (!isComplete) throw notSvg();
  return { attributes, start, end };
}

function notSvg(): SnapwireError {
  const message = 'This looks like XML or HTML, but it does not start with an <svg> element.';
  return new SnapwireError('invalid-image', `${message} Check that the file is an image, and is whole.`);
}
