// What passes between the server and the viewer's page. The page loads this file and its imports unbundled.
import type { Rect } from '../values/geometry.js';
import type { Action, Modifier, ParsedInputHints } from '../values/input.js';
import { INPUT_TEXT_LENGTH } from '../values/input-limits.js';
import type { FileMessage, ServerFileMessage } from './file-transfer.js';
import type { ControlAction, MirrorUpdate } from './mirror.js';
import type { ParsedPageSettings, Shortcut } from '../methods/browser.js';
import type { Timings } from '../methods/method.js';
import type { Copy } from '../methods/surfaces.js';

export const VIEWER_PROTOCOL = 'snapwire';
/** A page that offers this as well is sent copies, an encoding for each rect, and more frames at a time. */
export const COPIES_PROTOCOL = 'snapwire.copies';
/** The key travels as a second subprotocol, with this in front, because URLs reach logs. */
export const KEY_PREFIX = 'link.';
/** Every key has 24 bytes, in base64url. */
export const KEY_LENGTH = 32;
/** A third subprotocol introduces the page to an entrance: this, and then JSON in base64url. */
export const PAGE_PREFIX = 'page.';

/** What a wheel that counts in lines scrolls for each. */
export const PIXELS_PER_LINE = 40;

/** The server says something at least this often, since a page cannot see a WebSocket's pings. */
export const HEARTBEAT_MS = 5000;

export const closeCodes = {
  ownerAway: 1001,
  badMessage: 1008,
  full: 1013,
  linkClosed: 4410,
  tooFast: 4429,
  noRoom: 4503,
} as const;

/** A text message to the page. Binary ones are frames. */
export type ServerMessage =
  | { type: 'welcome'; viewOnly: boolean }
  | { type: 'hints'; hints: ParsedInputHints }
  /** The surface is live, and so has a clipboard of its own. */
  | { type: 'live' }
  /** This page's user has copied text there. */
  | { type: 'copied'; text: string }
  | MirrorUpdate
  | { type: 'page'; settings: ParsedPageSettings }
  | { type: 'openUrl'; url: string }
  | ServerFileMessage
  | { type: 'heartbeat' }
  | { type: 'entrance' }
  | { type: 'turnedAway'; message: string };

/** A text message from the page. `shown` returns the credit that a frame took, and `mirror` asks for updates of that name. */
export type PageMessage =
  ControlAction | FileMessage | { type: 'mirror' } | Exclude<Action, { type: 'close' }> | { type: 'shown' };

export interface ViewerFrame {
  frame: number;
  width: number;
  height: number;
  scale: number;
  timings: Timings;
  /** Made in order, before the damage is drawn. */
  copies?: Copy[];
  /** Each `data` is a PNG or, if `lossy`, a JPEG, whose exact pixels follow once the surface is at rest. */
  damage: { rect: Rect; data: Uint8Array; lossy?: true }[];
}

type Header = Omit<ViewerFrame, 'damage'> & { damage: { rect: Rect; bytes: number; lossy?: true }[] };

/** The length of a JSON header, that header, and then each image. */
export function packFrame(frame: ViewerFrame): Uint8Array {
  const header: Header = {
    ...frame,
    damage: frame.damage.map(({ data, ...rest }) => ({ ...rest, bytes: data.length })),
  };
  const parts = [new TextEncoder().encode(JSON.stringify(header)), ...frame.damage.map(({ data }) => data)];
  const packed = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 4));
  new DataView(packed.buffer).setUint32(0, parts[0].length);
  let offset = 4;
  for (const part of parts) {
    packed.set(part, offset);
    offset += part.length;
  }
  return packed;
}

export function unpackFrame(packed: Uint8Array): ViewerFrame {
  let offset = 4;
  const take = (bytes: number): Uint8Array => packed.subarray(offset, (offset += bytes));
  const headerBytes = new DataView(packed.buffer, packed.byteOffset).getUint32(0);
  const header = JSON.parse(new TextDecoder().decode(take(headerBytes))) as Header;
  return { ...header, damage: header.damage.map(({ bytes, ...rest }) => ({ ...rest, data: take(bytes) })) };
}

/** A live surface is not sent these. The user's clipboard arrives as text, and the surface would paste its own as well. */
export function isPasteKey(key: string, modifiers: readonly Modifier[]): boolean {
  return /^((shift\+)?(control|meta)\+v|shift\+insert)$/.test([...modifiers, key.toLowerCase()].join('+'));
}

/** The claimed shortcut that a key is. Cmd stands for Control, and Shift is ignored where it only makes a sign such as `?`. */
export function claimOf(claimed: readonly Shortcut[] = [], pressed: Shortcut): Shortcut | undefined {
  const chordOf = ({ key, modifiers }: Shortcut): string => {
    const isSign = /^[\p{P}\p{S}\p{N}]$/u.test(key);
    const held = modifiers.map((name) => (name === 'meta' ? 'control' : name));
    return [...new Set(held.filter((name) => name !== 'shift' || !isSign).sort()), key.toLowerCase()].join('+');
  };
  const chord = chordOf(pressed);
  return claimed.find((each) => chordOf(each) === chord);
}

/** Cuts a text into pieces that each fit one event, never inside a surrogate pair. */
export function splitText(text: string): string[] {
  const pieces: string[] = [];
  for (let start = 0; start < text.length;) {
    let end = start + INPUT_TEXT_LENGTH;
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end--;
    pieces.push(text.slice(start, end));
    start = end;
  }
  return pieces;
}
