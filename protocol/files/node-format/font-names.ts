const FAMILY_NAME_IDS = [1, 16, 21];

/** The families that a TrueType or OpenType font or collection names: none where only FreeType could tell. */
export function familiesIn(bytes: Uint8Array): string[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const tagAt = (offset: number): string => String.fromCharCode(...bytes.subarray(offset, offset + 4));
  const records = (start: number, count: number, size: number): number[] =>
    Array.from({ length: Math.min(count, 1024) }, (_, index) => start + index * size);

  const familiesOfFace = (face: number): string[] => {
    const entry = records(face + 12, view.getUint16(face + 4), 16).find((record) => tagAt(record) === 'name');
    if (entry === undefined) return [];
    const table = view.getUint32(entry + 8);
    return records(table + 6, view.getUint16(table + 2), 12)
      .filter((record) => FAMILY_NAME_IDS.includes(view.getUint16(record + 6)))
      .map((record) => {
        const start = table + view.getUint16(table + 4) + view.getUint16(record + 10);
        const name = bytes.subarray(start, start + Math.min(256, view.getUint16(record + 8)));
        return new TextDecoder(name[0] === 0 || view.getUint16(record) !== 1 ? 'utf-16be' : 'utf-8').decode(name);
      });
  };

  try {
    if (tagAt(0).startsWith('wOF')) return [];
    if (tagAt(0) !== 'ttcf') return familiesOfFace(0);
    return records(12, view.getUint32(8), 4).flatMap((record) => familiesOfFace(view.getUint32(record)));
  } catch (error) {
    if (error instanceof RangeError) return [];
    throw error;
  }
}
