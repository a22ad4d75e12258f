import { SnapwireError } from '../errors.js';

export const isGzipped = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** A file's bytes, unpacked if it is gzipped, which only Node can do. `limit` names where `maxBytes` comes from. */
export function gunzip(file: Uint8Array, maxBytes: number, limit = 'the limit "messageBytes"'): Uint8Array {
  if (!isGzipped(file)) return file;
  const zlib = globalThis.process?.getBuiltinModule?.('node:zlib');
  if (zlib === undefined) {
    throw new SnapwireError('syntax-error', 'This file is gzipped. Unpack it first, with a DecompressionStream.');
  }
  try {
    return zlib.gunzipSync(file, { maxOutputLength: maxBytes });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'ERR_BUFFER_TOO_LARGE') {
      throw new SnapwireError(
        'syntax-error',
        `This gzipped file cannot be unpacked (${message}). Check that it is whole.`,
      );
    }
    const cause = `This gzipped file unpacks to more than ${maxBytes.toLocaleString('en-US')} bytes`;
    throw new SnapwireError('limit-exceeded', `${cause}, which is ${limit}. Send a smaller one.`);
  }
}
