import { SnapwireError, quote } from '../errors.js';

/** The bytes of a resource's `data`: binary as it is, or the contents of a `data:` URL. */
export function readData(data: string | Uint8Array): Uint8Array {
  if (typeof data !== 'string') return data;
  const comma = data.indexOf(',');
  if (!/^\s*data:/i.test(data) || comma < 0) {
    throw new SnapwireError(
      'invalid-argument',
      `${quote(data)} is not a data: URL. The server opens no path and no other URL, ` +
        'so send the bytes, as binary or as "data:;base64,…".',
    );
  }
  const body = data.slice(comma + 1);
  if (!/;\s*base64\s*$/i.test(data.slice(Math.max(0, comma - 32), comma))) return percentDecode(body);
  return base64Decode(body.includes('%') ? new TextDecoder().decode(percentDecode(body)) : body);
}

/** As in a browser, a percent sign that starts no escape stands for itself: inline SVG is full of them. */
function percentDecode(text: string): Uint8Array {
  const bytes = new TextEncoder().encode(text);
  const digit = (byte = 0): number => parseInt(String.fromCharCode(byte), 16);
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    const escaped = bytes[index] === 0x25 ? digit(bytes[index + 1]) * 16 + digit(bytes[index + 2]) : NaN;
    bytes[length++] = Number.isNaN(escaped) ? bytes[index] : escaped;
    if (!Number.isNaN(escaped)) index += 2;
  }
  return bytes.subarray(0, length);
}

const SPACE = 64;
const INVALID = 65;
const sextets = new Uint8Array(128).fill(INVALID);
[...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'].forEach(
  (c, i) => (sextets[c.charCodeAt(0)] = i),
);
[...'-_'].forEach((c, i) => (sextets[c.charCodeAt(0)] = 62 + i));
[...' \t\r\n\f'].forEach((c) => (sextets[c.charCodeAt(0)] = SPACE));

/** Node's own decoder silently skips what is not base64, and `atob` is many times slower on Node 20. */
function base64Decode(text: string): Uint8Array {
  let end = text.length;
  while (end > 0 && /[=\s]/.test(text[end - 1])) end--;
  const bytes = new Uint8Array(Math.floor((end * 3) / 4));
  let length = 0;
  let bits = 0;
  let count = 0;
  for (let index = 0; index < end; index++) {
    const code = text.charCodeAt(index);
    const sextet = code < 128 ? sextets[code] : INVALID;
    if (sextet === SPACE) continue;
    if (sextet === INVALID) {
      const message = `This data: URL has ${quote(text[index])} at offset ${index} of its data, which is not base64.`;
      throw new SnapwireError('invalid-argument', message);
    }
    bits = (bits << 6) | sextet;
    if ((count += 6) >= 8) bytes[length++] = bits >> (count -= 8);
  }
  if (count === 6) throw new SnapwireError('invalid-argument', "This data: URL's base64 is cut short.");
  return bytes.subarray(0, length);
}
