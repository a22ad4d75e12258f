import { SnapwireError, type ErrorCode } from '../errors.js';
import { defaultLimits } from '../limits.js';
import { gunzip } from './gzip.js';

/** A place in a text. Both count from 1, and a column counts characters. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export function positionAt(text: string, offset: number): Position {
  const before = text.slice(0, offset);
  const breaks = /\r\n?|\n/g;
  let line = 1;
  let lineStart = 0;
  for (; breaks.test(before); line++) lineStart = breaks.lastIndex;
  return { line, column: before.slice(lineStart).replace(/[\uDC00-\uDFFF]/g, '').length + 1 };
}

/** A refusal of a text, whose message starts with the line and the column. */
export class SourceError extends SnapwireError {
  readonly position: Position;

  constructor(
    text: string,
    offset: number,
    readonly reason: string,
    code: ErrorCode = 'syntax-error',
  ) {
    const position = positionAt(text, offset);
    super(code, `Line ${position.line}, column ${position.column}: ${reason}`);
    this.position = position;
  }
}

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

/** Our formats start with an ASCII character, so without a byte-order mark its zero bytes tell the encoding. */
function encodingOf(bytes: Uint8Array): Encoding {
  const [a, b, c, d] = bytes;
  if (a === 0 && b === 0) return 'utf-32be';
  if (c === 0 && d === 0 && (b === 0 || (a === 0xff && b === 0xfe))) return 'utf-32le';
  if (a === 0 || (a === 0xfe && b === 0xff)) return 'utf-16be';
  return b === 0 || (a === 0xff && b === 0xfe) ? 'utf-16le' : 'utf-8';
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const codePoint = offset + 4 <= bytes.length ? view.getUint32(offset, littleEndian) : Infinity;
    if (codePoint > 0x10ffff) throw notText(text, text.length, 'utf-32');
    text += String.fromCodePoint(codePoint);
  }
  return text;
}

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding === 'utf-32le');
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lossy = new TextDecoder(encoding).decode(bytes);
    throw notText(lossy, lossy.indexOf('\uFFFD'), encoding);
  }
}

function notText(text: string, offset: number, encoding: string): SourceError {
  return new SourceError(text, offset, `These bytes are not ${encoding.toUpperCase()} text. Save the file as UTF-8.`);
}

/** The text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, gzipped or not. */
export function decodeText(source: Uint8Array | string): string {
  return (typeof source === 'string' ? source : decode(gunzip(source, defaultLimits.messageBytes))).replace(
    /^\uFEFF+/,
    '',
  );
}
