// The viewer's page loads this file unbundled, so it imports nothing.

/** The most UTF-16 code units in one text event. A longer paste arrives as several. */
export const INPUT_TEXT_LENGTH = 16_384;
/** The largest viewport that a viewer can report: in logical pixels a side, and as a scale. */
export const MAX_VIEWPORT_SIDE = 16_384;
export const MAX_VIEWPORT_SCALE = 8;
/** The most UTF-16 code units that go from a live surface's clipboard to its user's. */
export const COPIED_LENGTH = 2 ** 20;
