// Links as each format writes them. They lie over the page, whatever is drawn there and however.
import type { Pointer } from '../../bindings/bind.js';
import { cairo } from '../../bindings/cairo.js';
import { documents } from '../../bindings/cairo-documents.js';
import { mapRect } from '../../geometry/affine.js';
import { intersection, isEmpty } from '../../geometry/rects.js';
import type { Item } from '../../scene/items.js';
import { linksIn, type Link } from '../../scene/links.js';
import type { View } from '../view.js';

/** In the page's units, and with nothing in a URL that either format would take for its own syntax. */
export function linksOnPage(tree: Item, { ctm, box }: View): Link[] {
  const escape = (character: string): string =>
    `%${character.charCodeAt(0).toString(16).padStart(2, '0').toUpperCase()}`;
  return linksIn(tree)
    .map(({ url, rect }) => ({
      url: new URL(url).href.replace(/[^!-~]|["'<>\\()]/g, escape),
      rect: intersection(box, mapRect(ctm, rect)),
    }))
    .filter(({ rect }) => !isEmpty(rect));
}

const fixed = (length: number): string => String(Number(length.toFixed(3)));

export function addPdfLinks(cr: Pointer, links: readonly Link[]): void {
  if (links.length === 0) return;
  // Cairo drops the links of a page on which nothing is drawn. This speck is too faint to see.
  cairo.cairo_set_source_rgba(cr, 1, 1, 1, 1 / 200);
  cairo.cairo_rectangle(cr, 0, 0, 1 / 64, 1 / 64);
  cairo.cairo_fill(cr);
  for (const { url, rect } of links) {
    // For a link that is inside no other tag, Cairo 1.16 lists an object that it never writes.
    documents.cairo_tag_begin(cr, 'Span', '');
    documents.cairo_tag_begin(cr, 'Link', `rect=[${rect.map(fixed).join(' ')}] uri='${url}'`);
    documents.cairo_tag_end(cr, 'Link');
    documents.cairo_tag_end(cr, 'Span');
  }
}

export function withSvgLinks(svg: Buffer, links: readonly Link[]): Buffer {
  if (links.length === 0) return svg;
  const elements = links.map(({ url, rect }) => {
    const [x, y, width, height] = rect.map(fixed);
    const area = `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="none" pointer-events="all"/>`;
    return `<a xlink:href="${url.replaceAll('&', '&amp;')}">${area}</a>\n`;
  });
  const end = svg.lastIndexOf('</svg>');
  return Buffer.concat([svg.subarray(0, end), Buffer.from(elements.join('')), svg.subarray(end)]);
}
