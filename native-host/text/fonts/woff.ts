import { SnapwireError } from '../../../protocol/errors.js';
import { hasSymbol } from '../../bindings/bind.js';
import { glib } from '../../bindings/glib.js';
import { FREETYPE, freetype } from '../../bindings/fonts.js';

const MAX_UNPACKED_BYTES = 64 * 2 ** 20;
const TOTAL_SFNT_SIZE_AT = 16;
const WHOLE_FILE = 0;

export function isWoff(bytes: Uint8Array): boolean {
  return bytes.length >= TOTAL_SFNT_SIZE_AT + 4 && /^wOF[F2]$/.test(String.fromCharCode(...bytes.subarray(0, 4)));
}

/** A search for a symbol in a library covers those that it links. */
export function readsWoff2(): boolean {
  return hasSymbol(FREETYPE, 'BrotliDecoderDecompress');
}

/** The TTF or OTF inside a WOFF or WOFF2 file. FreeType reads those, but HarfBuzz does not. */
export function unpackWoff(packed: Uint8Array): Uint8Array {
  // FreeType refuses tables that add up to more than this field says, before it inflates them.
  const declared = new DataView(packed.buffer, packed.byteOffset).getUint32(TOTAL_SFNT_SIZE_AT);
  if (declared > MAX_UNPACKED_BYTES) {
    const message = `This font unpacks to ${declared} bytes, and the most is ${MAX_UNPACKED_BYTES}. Send a subset of it.`;
    throw new SnapwireError('limit-exceeded', message);
  }
  const [library, face, length] = [new BigUint64Array(1), new BigUint64Array(1), new BigUint64Array(1)];
  // FreeType keeps reading from the address after the call that is given it, so the bytes go to native memory.
  const copy = glib.g_bytes_new(packed, packed.length);
  freetype.FT_Init_FreeType(library);
  try {
    const failed =
      freetype.FT_New_Memory_Face(library[0], glib.g_bytes_get_data(copy, null), packed.length, 0, face) ||
      freetype.FT_Load_Sfnt_Table(face[0], WHOLE_FILE, 0, null, length);
    if (failed && packed[3] === '2'.charCodeAt(0) && !readsWoff2()) {
      const message =
        "This server's FreeType was built without Brotli, which WOFF2 needs. Send a TTF, OTF or WOFF file.";
      throw new SnapwireError('invalid-font', message);
    }
    if (failed) throw new SnapwireError('invalid-font', 'This WOFF file is damaged or cut short. Export it again.');
    const unpacked = new Uint8Array(Number(length[0]));
    freetype.FT_Load_Sfnt_Table(face[0], WHOLE_FILE, 0, unpacked, length);
    return unpacked;
  } finally {
    freetype.FT_Done_FreeType(library[0]);
    glib.g_bytes_unref(copy);
  }
}
