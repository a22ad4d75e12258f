import type { RawData, WebSocket } from 'ws';
import { z } from 'zod';
import type { Rect } from '../../protocol/values/geometry.js';
import { actionSchema, type ParsedInputHints } from '../../protocol/values/input.js';
import { fileMessageSchema, type FileMessage, type ServerFileMessage } from '../../protocol/internal/file-transfer.js';
import { controlActionSchema, type MirrorUpdate } from '../../protocol/internal/mirror.js';
import {
  COPIES_PROTOCOL,
  HEARTBEAT_MS,
  closeCodes,
  type ServerMessage,
  type ViewerFrame,
} from '../../protocol/internal/viewer-link.js';
import { FrameWindow, LEAST_CREDITS, MOST_CREDITS } from './frame-window.js';
import type { InputQueue } from './input-queue.js';
import { LossyRects } from './lossy-rects.js';

/** The link that a viewer came by. Links are compared by identity. */
export interface ViewerLink {
  readonly viewOnly: boolean;
}

/** A page that answers none of this many pings is gone. A large frame on a slow line can hold several up. */
const MISSED_PINGS = 6;

/** Exact pixels follow this long after the last lossy frame. */
const REST_MS = 250;

/** A page with this much unread misses what `tell` has for it. */
const BACKLOG_BYTES = 2 ** 24;

const messageSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('shown') }),
  z.object({ type: z.literal('mirror') }),
  controlActionSchema,
  actionSchema,
  fileMessageSchema,
]);

/** One page's WebSocket. Nothing is queued for a page that does not read, so a slow one skips frames. */
export class Viewer {
  /** The last frame that it was sent. */
  frame = 0;
  /** How many of the surface's changes it had when it was last served. */
  changes = -1;
  readonly takesCopies: boolean;
  readonly #window: FrameWindow;
  readonly #lossy = new LossyRects();
  #resting?: NodeJS.Timeout;
  #unwritten = 0;
  #missedPings = 0;
  #mirrorUnwritten = false;
  /** Called when the page asks for the ARIA mirror. */
  onMirror?: () => void;
  onFile?: (message: FileMessage) => void;
  #nextHints?: ParsedInputHints;

  /** `input` is missing for a view-only link. */
  constructor(
    private readonly socket: WebSocket,
    readonly link: ViewerLink,
    private readonly input: InputQueue | undefined,
    private readonly onCredit: () => void,
  ) {
    this.takesCopies = socket.protocol === COPIES_PROTOCOL;
    this.#window = new FrameWindow(this.takesCopies ? MOST_CREDITS : LEAST_CREDITS);
    const heartbeat = setInterval(() => this.#beat(), HEARTBEAT_MS).unref();
    socket.on('message', (data, isBinary) => this.#receive(data, isBinary));
    socket.on('pong', () => (this.#missedPings = 0));
    socket.on('ping', (data) => socket.bufferedAmount === 0 && socket.pong(data));
    socket.on('close', () => {
      clearInterval(heartbeat);
      input?.push({ type: 'close' });
    });
    this.#send({ type: 'welcome', viewOnly: link.viewOnly });
  }

  /** A page's acknowledgement is not enough: the frame has to have left this process too. */
  get hasCredit(): boolean {
    return this.#window.isOpen && this.#unwritten === 0;
  }

  /** The bytes past which its next frame may be lossy. */
  get budget(): number | undefined {
    return this.takesCopies ? this.#window.budget : undefined;
  }

  /** The rects that were lossy, once no more of them have come for a while. */
  get dueRects(): Rect[] {
    return this.#resting === undefined ? this.#lossy.rects : [];
  }

  showFrame(frame: ViewerFrame, packed: Uint8Array): void {
    this.frame = frame.frame;
    this.#lossy.follow(frame);
    // A clock that ticks in a corner must not keep a photo lossy for ever.
    if (frame.damage.some(({ lossy }) => lossy)) {
      clearTimeout(this.#resting);
      this.#resting = setTimeout(() => {
        this.#resting = undefined;
        this.onCredit();
      }, REST_MS).unref();
    }
    this.#window.sent(packed.length, performance.now());
    this.#send(packed);
  }

  showHints(hints: ParsedInputHints): void {
    if (this.link.viewOnly) return;
    this.#nextHints = this.#unwritten > 0 ? hints : undefined;
    if (!this.#nextHints) this.#send({ type: 'hints', hints });
  }

  get isBacklogged(): boolean {
    return this.socket.bufferedAmount >= BACKLOG_BYTES;
  }

  tell(message: Extract<ServerMessage, { type: 'live' | 'copied' | 'page' | 'openUrl' }>): void {
    if (!this.isBacklogged) this.#send(message);
  }

  /** A transfer paces itself, and takes no turn from the frames. */
  send(message: ServerFileMessage, written?: () => void): void {
    this.socket.send(JSON.stringify(message), written);
  }

  /** Refuses while the last update has yet to leave this process. */
  showMirror(update: MirrorUpdate): boolean {
    if (this.#mirrorUnwritten) return false;
    this.#mirrorUnwritten = true;
    this.socket.send(JSON.stringify(update), () => (this.#mirrorUnwritten = false));
    return true;
  }

  close(code: number): void {
    this.socket.close(code);
  }

  #send(message: ServerMessage | Uint8Array): void {
    this.#unwritten++;
    this.socket.send(message instanceof Uint8Array ? message : JSON.stringify(message), () => {
      this.#unwritten--;
      this.onCredit();
      if (this.#nextHints) this.showHints(this.#nextHints);
    });
  }

  #receive(data: RawData, isBinary: boolean): void {
    if (this.socket.readyState !== this.socket.OPEN) return;
    const message = isBinary ? undefined : parseMessage(data.toString());
    if (message?.type === 'shown') {
      this.#window.shown(performance.now());
      this.onCredit();
    } else if (message?.type === 'mirror') {
      this.onMirror?.();
    } else if (
      message?.type === 'upload' ||
      message?.type === 'uploadPiece' ||
      message?.type === 'downloadPieceTaken'
    ) {
      this.onFile?.(message);
    } else if (message && message.type !== 'close' && this.input) {
      this.input.push(message);
    } else {
      this.close(closeCodes.badMessage);
    }
  }

  #beat(): void {
    if (++this.#missedPings > MISSED_PINGS) return this.socket.terminate();
    if (this.#unwritten > 0) return;
    this.socket.ping();
    this.#send({ type: 'heartbeat' });
  }
}

function parseMessage(text: string): z.output<typeof messageSchema> | undefined {
  try {
    return messageSchema.safeParse(JSON.parse(text)).data;
  } catch {
    return undefined;
  }
}
