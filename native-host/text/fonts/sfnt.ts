/** Gives some bytes of a font file, or fewer where the file ends. */
export type Reader = (offset: number, length: number) => Buffer;

interface Table {
  readonly offset: number;
  readonly length: number;
}

/** Far more than any real file has. */
const [MAX_FACES, MAX_TABLES] = [256, 256];

const readerOf =
  (sfnt: Uint8Array): Reader =>
  (offset, length) =>
    Buffer.from(sfnt.buffer, sfnt.byteOffset, sfnt.length).subarray(offset, offset + length);

/** Where the table directory of each face starts. */
function faceStarts(read: Reader): number[] {
  const header = read(0, 12);
  if (header.length < 12 || header.toString('latin1', 0, 4) !== 'ttcf') return [0];
  const starts = read(12, 4 * Math.min(MAX_FACES, header.readUInt32BE(8)));
  return Array.from({ length: starts.length >> 2 }, (_, face) => starts.readUInt32BE(4 * face));
}

/** A face's tables with their tags, or nothing if its directory is damaged. */
function tablesAt(read: Reader, start: number): [string, Table][] | undefined {
  const header = read(start, 12);
  if (header.length < 12) return undefined;
  const count = header.readUInt16BE(4);
  const records = read(start + 12, 16 * Math.min(count, MAX_TABLES));
  if (count > MAX_TABLES || records.length < 16 * count) return undefined;
  return Array.from({ length: count }, (_, index) => [
    records.toString('latin1', 16 * index, 16 * index + 4),
    { offset: records.readUInt32BE(16 * index + 8), length: records.readUInt32BE(16 * index + 12) },
  ]);
}

/** The tables of a file's first face. */
export function findTables(sfnt: Uint8Array): Map<string, Buffer> {
  const read = readerOf(sfnt);
  const tables = tablesAt(read, faceStarts(read)[0] ?? sfnt.length) ?? [];
  return new Map(tables.map(([tag, { offset, length }]) => [tag, read(offset, length)]));
}

export function hasTable(read: Reader, tag: string): boolean {
  return faceStarts(read).some((start) => tablesAt(read, start)?.some(([own]) => own === tag));
}

/** Changes the bytes in place, and gives them back. The new tag has to sort where the old one did. */
export function renameTable(sfnt: Uint8Array, from: string, to: string): Uint8Array {
  const read = readerOf(sfnt);
  for (const start of faceStarts(read)) {
    const index = tablesAt(read, start)?.findIndex(([tag]) => tag === from) ?? -1;
    if (index >= 0) sfnt.set(Buffer.from(to, 'latin1'), start + 12 + 16 * index);
  }
  return sfnt;
}

/** FreeType skips a table that runs past the end of the file, and such a font would draw blanks. */
export function hasWholeTables(sfnt: Uint8Array): boolean {
  const read = readerOf(sfnt);
  const tables = tablesAt(read, faceStarts(read)[0] ?? sfnt.length);
  return tables?.every(([, { offset, length }]) => offset + length <= sfnt.length) ?? false;
}

/** How far from its origin any glyph of a file reaches, in ems, by what each face's `head` says. */
export function glyphReach(sfnt: Uint8Array): number {
  const read = readerOf(sfnt);
  const reaches = faceStarts(read).flatMap((start) => {
    const table = tablesAt(read, start)?.find(([tag]) => tag === 'head')?.[1];
    const head = table && read(table.offset, BOUNDING_BOX + 8);
    if (head?.length !== BOUNDING_BOX + 8) return [];
    const units = head.readUInt16BE(UNITS_PER_EM) || 1;
    return [0, 2, 4, 6].map((at) => Math.abs(head.readInt16BE(BOUNDING_BOX + at)) / units);
  });
  return Math.max(0, ...reaches);
}

/** Offsets in the tables `head` and `OS/2`. */
const [UNITS_PER_EM, SUBSCRIPT_SIZE, SUPERSCRIPT_SIZE, X_HEIGHT, CAP_HEIGHT] = [18, 12, 20, 86, 88];
const BOUNDING_BOX = 36;
const USUAL_SCRIPT_SCALE = 0.65;
const isScale = (scale: number): boolean => scale >= 0.1 && scale <= 2;

/**
 * Pango scales small capitals, superscripts and subscripts by ratios from a font's OS/2 table, and where one is 0 or
 * negative the text vanishes. This gives the offset and a better value for each field that makes no sense.
 */
export function scaleRepairs(read: Reader): [offset: number, value: number][] {
  return faceStarts(read).flatMap((start) => {
    const tables = new Map(tablesAt(read, start));
    const [head, os2] = [tables.get('head'), tables.get('OS/2')];
    if (head === undefined || os2 === undefined) return [];
    const [units, fields] = [read(head.offset + UNITS_PER_EM, 2), read(os2.offset, Math.min(os2.length, 90))];
    if (units.length < 2 || fields.length < SUPERSCRIPT_SIZE + 2) return [];
    const em = units.readUInt16BE();
    const mends = [SUBSCRIPT_SIZE, SUPERSCRIPT_SIZE]
      .filter((field) => !isScale(fields.readInt16BE(field) / em))
      .map((field) => [field, Math.round(em * USUAL_SCRIPT_SCALE)]);
    if (fields.length === 90 && fields.readUInt16BE() >= 2) {
      const [x, cap] = [fields.readInt16BE(X_HEIGHT), fields.readInt16BE(CAP_HEIGHT)];
      // Two zeros say that the heights are not known, and then Pango has a ratio of its own.
      if ((x !== 0 || cap !== 0) && !isScale(x / cap)) mends.push([X_HEIGHT, 0], [CAP_HEIGHT, 0]);
    }
    return mends.map(([field, value]): [number, number] => [os2.offset + field, value]);
  });
}

/** Changes the bytes in place, and gives them back. */
export function repairScales(sfnt: Uint8Array): Uint8Array {
  for (const [offset, value] of scaleRepairs(readerOf(sfnt))) sfnt.set([value >> 8, value & 255], offset);
  return sfnt;
}
