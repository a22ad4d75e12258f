import { SnapwireError, quote } from '../../../protocol/errors.js';
import { gunzip, isGzipped } from '../../../protocol/files/gzip.js';
import type { Limits } from '../../../protocol/limits.js';
import { SourceError, decodeText } from '../../../protocol/files/source-text.js';

/** Byte-order marks, white space, and the zeros of UTF-16 and UTF-32. */
const LEADING_BYTES = new Set([0xef, 0xbb, 0xbf, 0xfe, 0xff, 0x09, 0x0a, 0x0d, 0x20, 0x00]);
const DECLARED_ENCODING = /^(<\?xml\s[^>]*?)encoding\s*=\s*["']([\w.-]*)["']/;

/** The text of a file that is XML, gzipped or not, with no encoding declared in it. Any other file has none. */
export function svgSource(file: Buffer, limits: Limits): string | undefined {
  if (!isGzipped(file)) return isXml(file) ? textOf(file) : undefined;
  const inflated = inflate(file, limits);
  if (isXml(inflated)) return textOf(inflated);
  throw new SnapwireError('invalid-image', 'This is gzipped, and what is inside is not an SVG. Unpack it first.');
}

function isXml(file: Buffer): boolean {
  // An AVIF starts with a length, whose last byte can be that of "<".
  return file.find((byte) => !LEADING_BYTES.has(byte)) === 0x3c && file.toString('latin1', 4, 8) !== 'ftyp';
}

function inflate(file: Buffer, { messageBytes }: Limits): Buffer {
  try {
    return gunzip(file, messageBytes) as Buffer;
  } catch (error) {
    const { code, message } = error as SnapwireError;
    throw code === 'syntax-error' ? new SnapwireError('invalid-image', message) : error;
  }
}

function textOf(file: Buffer): string {
  const [, , encoding = 'utf-8'] = DECLARED_ENCODING.exec(file.toString('latin1', 0, 256)) ?? [];
  try {
    // A file that has been saved again often declares the wrong form of Unicode, so that is told from its bytes.
    const text = /^utf-?(8|16|32)/i.test(encoding) ? decodeText(file) : new TextDecoder(encoding).decode(file);
    return text.replace(DECLARED_ENCODING, '$1');
  } catch (error) {
    const unknown = `This SVG's encoding, ${quote(encoding)}, is unknown. Save the file as UTF-8.`;
    throw new SnapwireError('invalid-image', error instanceof SourceError ? error.message : unknown);
  }
}
