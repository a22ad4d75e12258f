import { check } from '../../protocol/values/check.js';
import { SnapwireError } from '../../protocol/errors.js';
import { enforce, enforceImageSize, type Limits } from '../../protocol/limits.js';
import { viewerFrameMethods } from '../../protocol/internal/viewer-frames.js';
import type { ViewerFrame } from '../../protocol/internal/viewer-link.js';

/** A PNG's signature, and the length and name of the chunk that has to come first. */
const PNG_START = Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'latin1');

const jpegMarkers = { image: 0xffd8, baselineFrame: 0xffc0, quantisation: 0xffdb, huffman: 0xffc4, jfif: 0xffe0 };

/** How many times over a frame's rectangles may cover the surface, since they can overlap. */
const OVERLAP = 4;

/** Checks a frame's images against their stated sizes, so that a compromised host cannot send a browser a decompression bomb. */
export function checkFrame(result: unknown, limits: Limits): ViewerFrame {
  const frame = check(viewerFrameMethods.readViewerFrame.result, result);
  enforceImageSize(limits, frame.width, frame.height);
  const isInside = (x: number, y: number, width: number, height: number): boolean =>
    Math.min(x, y, width, height) >= 0 && x + width <= frame.width && y + height <= frame.height;
  if (frame.copies?.some(({ rect, from }) => !isInside(...rect) || !isInside(...from, rect[2], rect[3]))) {
    throw new SnapwireError('internal-error', "The host's frame copies pixels outside itself.");
  }
  let pixels = 0;
  for (const { rect, data, lossy } of frame.damage) {
    const [, , width, height] = rect;
    const inside = isInside(...rect);
    pixels += width * height;
    if (
      !inside ||
      !(lossy ? isJpeg : isPng)(data, width, height) ||
      pixels > OVERLAP * frame.width * frame.height ||
      frame.scale <= 0
    ) {
      throw new SnapwireError('internal-error', "The host's frame does not fit its own description.");
    }
  }
  enforce(
    limits,
    'unreadBytes',
    frame.damage.reduce((sum, { data }) => sum + data.length, 0),
  );
  return frame;
}

function isPng(data: Uint8Array, width: number, height: number): boolean {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
  return (
    bytes.length >= PNG_START.length + 8 &&
    PNG_START.equals(bytes.subarray(0, PNG_START.length)) &&
    bytes.readUInt32BE(PNG_START.length) === width &&
    bytes.readUInt32BE(PNG_START.length + 4) === height
  );
}

/** Only tables may come before the frame's header. A decoder refuses a second header. */
function isJpeg(data: Uint8Array, width: number, height: number): boolean {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
  const { image, baselineFrame, ...tables } = jpegMarkers;
  for (let at = 2; at + 9 <= bytes.length && bytes.readUInt16BE(0) === image; at += 2 + bytes.readUInt16BE(at + 2)) {
    const marker = bytes.readUInt16BE(at);
    if (marker === baselineFrame) return bytes.readUInt16BE(at + 5) === height && bytes.readUInt16BE(at + 7) === width;
    if (!Object.values(tables).includes(marker)) break;
  }
  return false;
}
