import { createHash } from 'node:crypto';
import { closeSync, openSync, readFileSync, readSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { SnapwireError } from '../../../protocol/errors.js';
import { openFontData, openFontFile, type FontFile } from './faces.js';
import type { Font } from './font.js';
import { forgetFont, useOperatorFaces } from './font-maps.js';
import { hasTable, hasWholeTables, repairScales, scaleRepairs, type Reader } from './sfnt.js';
import { hideSvgGlyphs } from './svg-glyphs.js';
import { isWoff, unpackWoff } from './woff.js';

const FORMATS = 'a TTF, OTF, TTC, WOFF or WOFF2 font';

/** A smaller font's map is left in the cache, since a client that sends a font with each scene sends the same one. */
const LARGE_FONT_BYTES = 4 * 2 ** 20;

const prepare = (sfnt: Uint8Array): Uint8Array => hideSvgGlyphs(repairScales(sfnt));

export async function loadFont(data: Uint8Array): Promise<Font> {
  const sfnt = prepare(isWoff(data) ? unpackWoff(data) : new Uint8Array(data));
  const file = openFontData(sfnt);
  const families = [...new Set(file.faces.flatMap((face) => face.families.slice(0, 1)))];
  const usable = file.faces.length > 0 && hasWholeTables(sfnt);
  file.close();
  if (!usable) throw new SnapwireError('invalid-font', `This is not ${FORMATS}, or it is damaged or cut short.`);
  const digest = createHash('sha256').update(sfnt).digest('base64');
  const dispose = (): void => {
    if (sfnt.length > LARGE_FONT_BYTES) forgetFont(digest);
  };
  return { families, bytes: sfnt.length, sfnt, digest, dispose };
}

function needsRepair(path: string): boolean {
  const descriptor = openSync(path, 'r');
  try {
    const read: Reader = (offset, length) => {
      const bytes = Buffer.alloc(length);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, length, offset));
    };
    return scaleRepairs(read).length > 0 || hasTable(read, 'SVG ');
  } finally {
    closeSync(descriptor);
  }
}

/** A file is opened where it lies if it can be, so that all hosts share its pages. */
function openPath(path: string): FontFile {
  const data = /\.woff2?$/i.test(path) ? readFileSync(path) : undefined;
  if (data !== undefined && isWoff(data)) return openFontData(prepare(unpackWoff(data)));
  const file = openFontFile(path);
  if (file.faces.length === 0 || !needsRepair(path)) return file;
  file.close();
  return openFontData(prepare(readFileSync(path)));
}

/** Adds the operator's fonts, each a file or a folder, for the life of the host. Later ones win. */
export function useFontFiles(paths: readonly string[]): void {
  const faces = paths.flatMap((path) => {
    const found = filesUnder(path).flatMap((file) => openPath(file).faces);
    if (found.length > 0) return [found];
    throw new SnapwireError('invalid-font', `${JSON.stringify(path)} is not ${FORMATS}, nor a folder with one in it.`);
  });
  useOperatorFaces(faces.reverse().flat());
}

function filesUnder(path: string): string[] {
  const kind = (of: string): ReturnType<typeof statSync> => statSync(of, { throwIfNoEntry: false });
  const inside = (): string[] => readdirSync(path, { recursive: true, encoding: 'utf8' }).sort();
  return (kind(path)?.isDirectory() ? inside().map((name) => join(path, name)) : [path]).filter((file) =>
    kind(file)?.isFile(),
  );
}
