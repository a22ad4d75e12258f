import { SaxesParser } from 'saxes';
import { entitiesOf } from './root.js';

export interface Element {
  name: string;
  attributes: Record<string, string>;
  children: (Element | string)[];
}

/** As libxml2's, past which the file is refused anyway. */
const MOST_DEPTH = 256;

export const localName = ({ name }: Element): string => name.slice(name.indexOf(':') + 1);
export const escapeXml = (text: string): string =>
  text.replace(/[&<>"\r]/g, (character) => `&#${character.charCodeAt(0)};`);

/** The root element. Undefined for a document that is not well-formed, whose refusal is left to the library that draws it. */
export function parseSvg(source: string): Element | undefined {
  const parser = new SaxesParser();
  const open: Element[] = [{ name: '', attributes: {}, children: [] }];
  const add = (child: Element | string): number => open[open.length - 1].children.push(child);
  parser.on('doctype', (doctype) => (parser.ENTITIES = entitiesOf(doctype, parser.ENTITIES)));
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name, attributes, children: [] };
    add(element);
    if (open.push(element) > MOST_DEPTH) parser.fail('too deep');
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', add);
  parser.on('cdata', add);
  try {
    parser.write(source).close();
  } catch {
    return undefined;
  }
  return open[0].children.find((child) => typeof child !== 'string');
}

export function writeSvg(node: Element | string): string {
  if (typeof node === 'string') return escapeXml(node);
  const attributes = Object.entries(node.attributes).map(([name, value]) => ` ${name}="${escapeXml(value)}"`);
  return `<${node.name}${attributes.join('')}>${node.children.map(writeSvg).join('')}</${node.name}>`;
}

/** Each element in order, with its ancestors from the root down. That list changes as the walk goes on. */
export function* walk(element: Element, ancestors: Element[] = []): Generator<[Element, readonly Element[]]> {
  yield [element, ancestors];
  ancestors.push(element);
  for (const child of element.children) if (typeof child !== 'string') yield* walk(child, ancestors);
  ancestors.pop();
}
