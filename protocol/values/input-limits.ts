// The viewer's page loads this file unbundled, so it imports nothing.

/** The most UTF-16 code units in one text event. A longer paste arrives as several. */
export const INPUT_TEXT_LENGTH = 16_384;
/** The largest viewport that a viewer can report: in logical pixels a side, and as a scale. */
export const MAX_VIEWPORT_SIDE = 16_384;
export const MAX_VIEWPORT_SCALE = 8;
/** The most UTF-16 code units that go from a live surface's clipboard to its user's. */
export const COPIED_LENGTH = 2 ** 20;

/** The most files in one answer to `requestFiles`. */
export const MOST_FILES = 64;
/** A file travels in pieces of this size, with so many unacknowledged. Frames wait behind no more than those. */
export const FILE_PIECE_BYTES = 48 * 1024;
export const FILE_PIECES_IN_FLIGHT = 4;

/** Any other scheme could run a script in the page's origin, or start a program on the user's machine. */
export function isOpenable(url: string): boolean {
  return URL.canParse(url) && ['http:', 'https:', 'mailto:'].includes(new URL(url).protocol);
}
