// The JPEG files behind textures, which PDF and SVG can hold as they are.
import type { Metadata } from 'sharp';
import type { Affine } from '../geometry/affine.js';
import type { Bitmap } from './bitmap.js';

export interface JpegFile {
  readonly data: Uint8Array;
  /** From the texture's pixels to the file's, which EXIF may have turned or flipped. */
  readonly toStored: Affine;
  readonly width: number;
  readonly height: number;
}

const files = new WeakMap<Bitmap, JpegFile>();

export function jpegFileOf(texture: Bitmap): JpegFile | undefined {
  return files.get(texture);
}

/** Keeps a copy of the file if it is a JPEG whose samples are sRGB, as a reader will take them to be. */
export function keepJpegFile(texture: Bitmap, file: Buffer, header: Metadata): void {
  const { format, space, icc, orientation = 1, width, height } = header;
  if (format !== 'jpeg' || (space !== 'srgb' && space !== 'b-w') || (icc !== undefined && !namesSrgb(icc))) return;
  // prettier-ignore
  const toStored = ([
    [1, 0, 0, 1, 0, 0], [-1, 0, 0, 1, width, 0], [-1, 0, 0, -1, width, height], [1, 0, 0, -1, 0, height],
    [0, 1, 1, 0, 0, 0], [0, -1, 1, 0, 0, height], [0, -1, -1, 0, width, height], [0, 1, -1, 0, width, 0],
  ] satisfies Affine[])[orientation - 1];
  if (toStored !== undefined) files.set(texture, { data: withoutMetadata(file), toStored, width, height });
}

/** A profile's description is in ASCII or in UTF-16. */
function namesSrgb(profile: Buffer): boolean {
  return profile.includes('sRGB') || profile.includes('\0s\0R\0G\0B');
}

const [APP1, APP13, START_OF_SCAN] = [0xe1, 0xed, 0xda];

/** Leaves out EXIF, XMP and IPTC: a browser would apply the orientation again, and they can say where a photo was taken. */
function withoutMetadata(file: Buffer): Uint8Array {
  const kept = [file.subarray(0, 2)];
  let at = 2;
  while (at + 4 <= file.length && file[at] === 0xff && file[at + 1] !== START_OF_SCAN) {
    const isFill = file[at + 1] === 0xff;
    const end = isFill ? at + 1 : at + 2 + file.readUInt16BE(at + 2);
    if (!isFill && file[at + 1] !== APP1 && file[at + 1] !== APP13) kept.push(file.subarray(at, end));
    at = end;
  }
  return Buffer.concat([...kept, file.subarray(at)]);
}
