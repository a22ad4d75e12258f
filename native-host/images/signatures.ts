// Well-known formats that a texture cannot have, so that a refusal can name them.
import { SnapwireError } from '../../protocol/errors.js';

/* eslint-disable no-control-regex -- These are bytes. */
const UNREAD_FORMATS: readonly [RegExp, string][] = [
  [/^BM.{4}\0\0\0\0/s, 'a BMP image'],
  [/^\0\0[\x01\x02]\0[^\0]\0/, 'an ICO or CUR file'],
  [/^(\xff\n|\0\0\0\fJXL )/, 'a JPEG XL image'],
  [/^\0\0\0\fjP {2}/, 'a JPEG 2000 image'],
  [/^.{4}ftyp(hei[cxms]|hev[cxms])/s, 'a HEIC image'],
  [/^%PDF-/, 'a PDF document'],
  [/^8BPS/, 'a Photoshop document'],
];

export function refuseUnreadFormat(file: Buffer): void {
  const start = file.toString('latin1', 0, 16);
  const [, name] = UNREAD_FORMATS.find(([signature]) => signature.test(start)) ?? [];
  if (name === undefined) return;
  throw new SnapwireError(
    'invalid-image',
    `This is ${name}, which cannot be read. Convert it to PNG, JPEG, WebP or AVIF.`,
  );
}
