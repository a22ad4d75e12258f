import { SnapwireError } from '../../../protocol/errors.js';
import type { Metadata } from '../../../protocol/files/pages.js';
import type { Point } from '../../../protocol/values/geometry.js';
import { mapRect, multiply, scaleAndMove } from '../../geometry/affine.js';
import { view as memoryAt, type Pointer } from '../../bindings/bind.js';
import { cairo } from '../../bindings/cairo.js';
import { documents, pdfMetadata, svgUnits, writeCallback } from '../../bindings/cairo-documents.js';
import type { Item } from '../../scene/items.js';
import type { Link } from '../../scene/links.js';
import { viewOf, type View } from '../view.js';
import { blankRepeatedKeys, forCairo, renumberIds } from './cairo-output.js';
import type { DocumentFormat, DocumentState } from './context.js';
import { drawItem } from './handlers.js';
import { addPdfLinks, linksOnPage, withSvgLinks } from './links.js';

let written: Uint8Array[] = [];
const write = writeCallback((_, data, length) => {
  written.push(memoryAt(data, length).slice());
  return 0;
});

/** What has no vector form, such as a blur, becomes an image this much finer than the page, to stand some zooming. */
const OVERSAMPLING = 2;

/** Draws a page, one unit to a device pixel: pixels in SVG, and points in PDF. Its `size` need not be whole. */
export type AddPage = (tree: Item, view: View, size: Point) => void;

/** The file of the pages that `addPages` adds: one for SVG, and any number above none for PDF. */
export function writeDocument(
  format: DocumentFormat,
  metadata: Metadata,
  addPages: (addPage: AddPage) => void,
): Uint8Array {
  const kept = new Map<string, unknown>();
  const document: DocumentState = {
    keep<Value>(key: string, make: () => Value): Value {
      if (!kept.has(key)) kept.set(key, make());
      return kept.get(key) as Value;
    },
  };
  let surface: Pointer | undefined;
  let links: readonly Link[] = [];
  try {
    addPages((tree, view, size) => {
      if (surface === undefined) surface = createSurface(format, size, metadata);
      else documents.cairo_pdf_surface_set_size(surface, ...size);
      links = linksOnPage(tree, view);
      drawPage(tree, view, links, surface, format, document);
    });
    cairo.cairo_surface_finish(surface!);
    // Fonts and images are written only now, and a failure would leave the file cut short.
    const status = cairo.cairo_surface_status(surface!);
    if (status !== 0) {
      const message = `Cairo cannot write this scene as ${format} (${cairo.cairo_status_to_string(status)}).`;
      throw new SnapwireError('limit-exceeded', `${message} Use a raster format.`, 'format');
    }
    const file = Buffer.concat(written);
    return format === 'svg' ? withSvgLinks(renumberIds(file), links) : blankRepeatedKeys(file);
  } finally {
    if (surface !== undefined) cairo.cairo_surface_destroy(surface);
    kept.clear();
    written = [];
  }
}

function drawPage(
  tree: Item,
  { ctm, box, output }: View,
  links: readonly Link[],
  surface: Pointer,
  format: DocumentFormat,
  document: DocumentState,
): void {
  const [, , width, height] = box;
  const fine = width * height * OVERSAMPLING ** 2 <= output.limits.imagePixels / 4 && Math.max(width, height) <= 8192;
  const factor = fine ? OVERSAMPLING : Math.min(1, 16_384 / Math.max(width, height));
  const finer = scaleAndMove(factor, factor);
  const layerPixels = output.layerPixels * factor ** 2;
  const page = mapRect(finer, box).map(Math.ceil) as [number, number, number, number];
  const view = viewOf({ ...output, layerPixels }, multiply(finer, ctm), page);
  const cr = cairo.cairo_create(surface);
  try {
    documents.cairo_surface_set_fallback_resolution(surface, 72 * factor, 72 * factor);
    if (format === 'pdf') addPdfLinks(cr, links);
    drawItem(tree, { cr, format, document, view, toSurface: scaleAndMove(1 / factor, 1 / factor), draw: drawItem });
    if (format === 'pdf') documents.cairo_show_page(cr);
  } finally {
    cairo.cairo_destroy(cr);
  }
}

function createSurface(format: DocumentFormat, size: Point, metadata: Metadata): Pointer {
  if (format === 'svg') {
    const surface = documents.cairo_svg_surface_create_for_stream(write, null, ...size);
    documents.cairo_svg_surface_set_document_unit(surface, svgUnits.px);
    return surface;
  }
  const surface = documents.cairo_pdf_surface_create_for_stream(write, null, ...size);
  // Without the time of writing, the same scene gives the same bytes.
  documents.cairo_pdf_surface_set_metadata(surface, pdfMetadata['create-date'], '');
  for (const name of ['title', 'author', 'subject'] as const) {
    const text = metadata[name];
    if (text) documents.cairo_pdf_surface_set_metadata(surface, pdfMetadata[name], forCairo(text));
  }
  return surface;
}
