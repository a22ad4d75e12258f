// Builds small fonts whose every measure is known, so that what is expected of them is arithmetic.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';

export const words = (...values: number[]) => Buffer.from(values.flatMap((value) => [(value >> 8) & 255, value & 255]));
export const longs = (...values: number[]) => words(...values.flatMap((value) => [value >>> 16, value]));
const padded = (table: Buffer) => Buffer.concat([table, Buffer.alloc(-table.length & 3)]);

/**
 * A font of 1024 units to the em, with an ascent of 768 and a descent of 256. Glyph 1 stands for each of `characters`:
 * a box as wide as `advance`, from the baseline to the ascent. Glyph 2 is a space of 256.
 * - `variable` adds an axis `wght`, from 400 to 900, along which the box grows by 512.
 * - `color` makes the box that colour.
 * - `blanks` are more characters for glyph 2, and `more` are more tables.
 * - `kernSpace` moves a box that follows a space by that much, in a `kern` table.
 * - `scales` adds an OS/2 table with the sizes of a subscript and a superscript, the x-height and the capitals' height.
 */
export function boxFont({
  family = 'Boxes',
  advance = 512,
  characters = 'AB',
  variable = false,
  color = undefined,
  blanks = '',
  more = {},
  kernSpace = 0,
  scales = undefined,
} = {}) {
  const name = Buffer.from(family, 'utf16le').swap16();
  const codes = [...` ${blanks}${characters}`].map((character) => character.codePointAt(0)).sort((a, b) => a - b);
  const box = Buffer.concat([
    words(1, 0, 0, advance, 768, 3, 0),
    Buffer.from([1, 1, 1, 1]),
    words(0, 0, advance, 0, 0, 768, 0, -768),
  ]);
  const tables: Record<string, Buffer> = {
    cmap: Buffer.concat([
      words(0, 1, 3, 10, 0, 12, 12, 0),
      longs(
        16 + 12 * codes.length,
        0,
        codes.length,
        ...codes.flatMap((code) => [code, code, ` ${blanks}`.includes(String.fromCodePoint(code)) ? 2 : 1]),
      ),
    ]),
    ...more,
    glyf: box,
    head: Buffer.concat([
      longs(0x10000, 0x10000, 0, 0x5f0f3cf5),
      words(3, 1024),
      longs(0, 0, 0, 0),
      words(0, 0, advance, 768, 0, 8, 2, 0, 0),
    ]),
    hhea: words(1, 0, 768, -256, 0, advance, 0, 0, advance, 1, 0, 0, 0, 0, 0, 0, 0, 3),
    hmtx: words(advance, 0, advance, 0, 256, 0),
    loca: words(0, 0, box.length / 2, box.length / 2),
    maxp: words(1, 0, 3, 4, 1, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0),
    name: Buffer.concat([words(0, 1, 18, 3, 1, 0x409, 1, name.length, 0), name]),
  };
  if (kernSpace) tables.kern = words(0, 1, 0, 20, 1, 1, 6, 0, 0, 2, 1, kernSpace);
  if (scales) {
    const [sub, sup, x, cap] = scales;
    tables['OS/2'] = Buffer.concat([
      words(2, advance, 400, 5, 0, sub, sub, 0, 128, sup, sup, 0, 384, 50, 256, 0),
      Buffer.alloc(30),
      words(0x40, 32, 0xffff, 768, -256, 0, 768, 256, 0, 1, 0, 0, x, cap, 0, 32, 0),
    ]);
  }
  if (color) {
    tables.COLR = words(0, 1, 0, 14, 0, 20, 1, 1, 0, 1, 1, 0);
    tables.CPAL = Buffer.concat([words(0, 1, 1, 1, 0, 14, 0), Buffer.from([color[2], color[1], color[0], 255])]);
  }
  if (variable) {
    tables.fvar = Buffer.concat([
      words(1, 0, 16, 2, 1, 20, 0, 8),
      Buffer.from('wght'),
      words(400, 0, 400, 0, 900, 0, 0, 1),
    ]);
    // One tuple, at the axis's end, for all the points: the four corners, then the four that hold the metrics.
    const deltas = Buffer.concat([Buffer.from([0, 0x47]), words(0, 0, 512, 512, 0, 512, 0, 0), Buffer.from([0x87])]);
    const glyph = padded(Buffer.concat([words(1, 10, deltas.length, 0xa000, 0x4000), deltas]));
    tables.gvar = Buffer.concat([
      words(1, 0, 1, 0, 0, 28, 3, 0, 0, 28, 0, 0, glyph.length / 2, glyph.length / 2),
      glyph,
    ]);
  }

  const entries = Object.entries(tables).sort(([a], [b]) => (a < b ? -1 : 1));
  let offset = 12 + 16 * entries.length;
  const records = entries.map(([tag, table]) => {
    offset += padded(table).length;
    return Buffer.concat([Buffer.from(tag), longs(0, offset - padded(table).length, table.length)]);
  });
  return Buffer.concat([
    words(1, 0, entries.length, 128, 3, 0),
    ...records,
    ...entries.map(([, table]) => padded(table)),
  ]);
}

export function toWoff(sfnt: Buffer) {
  const count = sfnt.readUInt16BE(4);
  let offset = 44 + 20 * count;
  const [records, tables] = [[], []];
  for (let record = 12; record < 12 + 16 * count; record += 16) {
    const [start, length] = [sfnt.readUInt32BE(record + 8), sfnt.readUInt32BE(record + 12)];
    const table = sfnt.subarray(start, start + length);
    const stored = deflateSync(table).length < length ? deflateSync(table) : table;
    records.push(sfnt.subarray(record, record + 4), longs(offset, stored.length, length, 0));
    tables.push(padded(stored));
    offset += padded(stored).length;
  }
  const header = [
    Buffer.from('wOFF'),
    sfnt.subarray(0, 4),
    longs(offset),
    words(count, 0),
    longs(sfnt.length, 0, 0, 0, 0, 0, 0),
  ];
  return Buffer.concat([...header, ...records, ...tables]);
}

export function toWoff2(sfnt: Buffer, scratch: string) {
  writeFileSync(join(scratch, 'font.ttf'), sfnt);
  execFileSync('woff2_compress', [join(scratch, 'font.ttf')], { stdio: 'ignore' });
  return readFileSync(join(scratch, 'font.woff2'));
}

export function installedFont(pattern: string) {
  return readFileSync(execFileSync('fc-match', ['--format=%{file}', pattern], { encoding: 'utf8' }));
}
