import type { Pointer } from '../../bindings/bind.js';
import { imageFormats } from '../../bindings/cairo.js';
import { documents } from '../../bindings/cairo-documents.js';
import { endLoan, lendBitmap, serialOf, type Bitmap } from '../../images/bitmap.js';
import type { Context } from './context.js';

/** Lends a bitmap as a surface that the document holds once, however often it is drawn, and as `jpeg` if that is given. */
export function withImage(
  bitmap: Bitmap,
  jpeg: Uint8Array | undefined,
  { document }: Context,
  use: (surface: Pointer) => void,
): void {
  // Cairo would write a JPEG that may have alpha together with a mask.
  const surface = lendBitmap(bitmap, jpeg === undefined ? imageFormats.argb32 : imageFormats.rgb24);
  try {
    // Cairo reads these when the document is finished.
    const attach = (type: string, make: () => Uint8Array): void => {
      const bytes = document.keep(`${type} ${serialOf(bitmap)}`, make);
      documents.cairo_surface_set_mime_data(surface, type, bytes, bytes.length, null, null);
    };
    attach('application/x-cairo.uuid', () => Buffer.from(`image ${serialOf(bitmap)}`));
    if (jpeg !== undefined) attach('image/jpeg', () => jpeg);
    use(surface);
  } finally {
    endLoan(bitmap, surface);
  }
}
