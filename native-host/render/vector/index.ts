import { SnapwireError } from '../../../protocol/errors.js';
import { mapRect, multiply, scaleAndMove } from '../../geometry/affine.js';
import { view as memoryAt, type Pointer } from '../../bindings/bind.js';
import { cairo } from '../../bindings/cairo.js';
import { documents, svgUnits, writeCallback } from '../../bindings/cairo-documents.js';
import type { Backend, FileTarget } from '../backend.js';
import { viewOf } from '../view.js';
import type { DocumentFormat } from './context.js';
import { drawItem } from './handlers.js';

let written: Uint8Array[] = [];
const write = writeCallback((_, data, length) => {
  written.push(memoryAt(data, length).slice());
  return 0;
});

/** What has no vector form, such as a blur, becomes an image this much finer than the page, to stand some zooming. */
const OVERSAMPLING = 2;

/** A document one unit to a device pixel: pixels in SVG, and points in PDF. */
export function vectorBackend(format: DocumentFormat): Backend<FileTarget> {
  return {
    draw(tree, { ctm, box, output }, file) {
      const [, , width, height] = box;
      const fine =
        width * height * OVERSAMPLING ** 2 <= output.limits.imagePixels / 4 && Math.max(width, height) <= 8192;
      const factor = fine ? OVERSAMPLING : Math.min(1, 16_384 / Math.max(width, height));
      const finer = scaleAndMove(factor, factor);
      const layerPixels = output.layerPixels * factor ** 2;
      const page = mapRect(finer, box).map(Math.ceil) as [number, number, number, number];
      const view = viewOf({ ...output, layerPixels }, multiply(finer, ctm), page);
      const surface = createSurface(format, width, height);
      const cr = cairo.cairo_create(surface);
      try {
        documents.cairo_surface_set_fallback_resolution(surface, 72 * factor, 72 * factor);
        drawItem(tree, { cr, format, view, toSurface: scaleAndMove(1 / factor, 1 / factor), draw: drawItem });
        cairo.cairo_surface_finish(surface);
        // Fonts and images are written only now, and a failure would leave the file cut short.
        const status = cairo.cairo_surface_status(surface);
        if (status !== 0) {
          const message = `Cairo cannot write this scene as ${format} (${cairo.cairo_status_to_string(status)}).`;
          throw new SnapwireError('limit-exceeded', `${message} Use a raster format.`, 'format');
        }
        file.data = Buffer.concat(written);
        return {};
      } finally {
        cairo.cairo_destroy(cr);
        cairo.cairo_surface_destroy(surface);
        written = [];
      }
    },
  };
}

function createSurface(format: DocumentFormat, width: number, height: number): Pointer {
  if (format === 'pdf') return documents.cairo_pdf_surface_create_for_stream(write, null, width, height);
  const surface = documents.cairo_svg_surface_create_for_stream(write, null, width, height);
  documents.cairo_svg_surface_set_document_unit(surface, svgUnits.px);
  return surface;
}
