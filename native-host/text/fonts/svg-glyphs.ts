// OpenType's SVG table, which we do not draw. Some builds of Cairo would, so it is hidden from them all alike.
import type { Pointer } from '../../bindings/bind.js';
import { blobModes, harfbuzz } from '../../bindings/fonts.js';
import { glib } from '../../bindings/glib.js';
import { findTables, renameTable } from './sfnt.js';

const [SVG, HIDDEN] = ['SVG ', 'SVG_'];
const BEFORE_FIRST = 0xffffffff;

/** The characters that a font would draw from SVG documents, and those of them that have no outline to fall back on. */
export interface SvgCharacters {
  readonly all: ReadonlySet<number>;
  readonly blank: readonly number[];
}

/** Changes the bytes in place, and gives them back. */
export const hideSvgGlyphs = (sfnt: Uint8Array): Uint8Array => renameTable(sfnt, SVG, HIDDEN);

/** The ranges of glyphs that have a document. */
function svgRanges(table: Buffer): [first: number, last: number][] {
  const list = table.length >= 6 ? table.readUInt32BE(2) : table.length;
  if (list + 2 > table.length) return [];
  const length = Math.min(table.readUInt16BE(list), Math.floor((table.length - list - 2) / 12));
  return Array.from({ length }, (_, at) => [
    table.readUInt16BE(list + 2 + 12 * at),
    table.readUInt16BE(list + 4 + 12 * at),
  ]);
}

function withShaper<T>(sfnt: Uint8Array, use: (font: Pointer, face: Pointer) => T): T {
  const copy = glib.g_bytes_new(sfnt, sfnt.length);
  const blob = harfbuzz.hb_blob_create(glib.g_bytes_get_data(copy, null), sfnt.length, blobModes.readonly, null, null);
  const face = harfbuzz.hb_face_create(blob, 0);
  const font = harfbuzz.hb_font_create(face);
  try {
    return use(font, face);
  } finally {
    harfbuzz.hb_font_destroy(font);
    harfbuzz.hb_face_destroy(face);
    harfbuzz.hb_blob_destroy(blob);
    glib.g_bytes_unref(copy);
  }
}

/** For a font that `hideSvgGlyphs` has seen. One with a COLR table has the same glyphs there. */
export function svgCharacters(sfnt: Uint8Array): SvgCharacters | undefined {
  const tables = findTables(sfnt);
  if (!tables.has(HIDDEN) || tables.has('COLR')) return undefined;
  const hasDocument = new Uint8Array(2 ** 16);
  for (const [first, last] of svgRanges(tables.get(HIDDEN)!)) hasDocument.fill(1, first, last + 1);
  return withShaper(sfnt, (font, face) => {
    const found = { all: new Set<number>(), blank: [] as number[] };
    const [codes, glyph, extents] = [harfbuzz.hb_set_create(), new Uint32Array(1), new Int32Array(4)];
    harfbuzz.hb_face_collect_unicodes(face, codes);
    for (const code = Uint32Array.of(BEFORE_FIRST); harfbuzz.hb_set_next(codes, code);) {
      if (!harfbuzz.hb_font_get_nominal_glyph(font, code[0], glyph) || !hasDocument[glyph[0]]) continue;
      found.all.add(code[0]);
      if (!harfbuzz.hb_font_get_glyph_extents(font, glyph[0], extents) || extents[2] === 0) found.blank.push(code[0]);
    }
    harfbuzz.hb_set_destroy(codes);
    return found;
  });
}
