import type { ParsedInputHints } from '../../protocol/values/input.js';
import {
  COPIES_PROTOCOL,
  HEARTBEAT_MS,
  KEY_PREFIX,
  VIEWER_PROTOCOL,
  closeCodes,
  unpackFrame,
  type PageMessage,
  type ServerMessage,
  type ViewerFrame,
} from '../../protocol/internal/viewer-link.js';
import type { MirrorUpdate } from '../../protocol/internal/mirror.js';
import { introduction } from './introduction.js';

export interface ConnectionListener {
  welcome(viewOnly: boolean): void;
  hints(hints: ParsedInputHints): void;
  live(): void;
  mirror(update: MirrorUpdate): void;
  copied(text: string): void;
  frame(frame: ViewerFrame): Promise<void>;
  lost(reason: string): void;
}

const FIRST_RETRY_MS = 200;
const LAST_RETRY_MS = 3000;
/** Long, because a large frame on a slow line is silent until all of it is here. */
const SILENCE_MS = 6 * HEARTBEAT_MS;
/** A page that stays hidden disconnects, so that an owner with no other viewers can stop drawing. */
const HIDDEN_MS = 10_000;

const reasons: Record<number, string> = {
  [closeCodes.full]: 'Too many people are watching. Waiting for a place…',
  [closeCodes.noRoom]: 'This application has as many visitors as it can take. Waiting for a place…',
  [closeCodes.tooFast]: 'Too many people are arriving at once. Waiting for a turn…',
  [closeCodes.linkClosed]: 'This link has been closed.',
};

/** The page's WebSocket, which comes back by itself for as long as the page is in view. */
export class Connection {
  #socket?: WebSocket;
  #reason = 'Nothing is shared at this link now. Trying again…';
  #retryMs = FIRST_RETRY_MS;
  /** Without a socket, this times the next attempt; with one, the heartbeat timeout. */
  #timer?: number;
  #hiddenTimer?: number;
  /** A visitor's page stays connected while it is hidden, or their surface would be given up. */
  #isVisitor = false;
  #turnedAway = false;
  /** Frames are decoded off the main thread, and have to land in order. */
  #shown = Promise.resolve();

  constructor(
    private readonly key: string,
    private readonly listener: ConnectionListener,
  ) {
    if (!/^[\w-]+$/.test(key)) {
      listener.lost('This link is not complete. Copy all of it, with the part after the #.');
      return;
    }
    document.addEventListener('visibilitychange', () => this.#visibilityChanged());
    this.#visibilityChanged();
  }

  send(message: PageMessage): void {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(JSON.stringify(message));
  }

  #open(): void {
    const url = new URL('v1/view', location.href);
    url.protocol = url.protocol.replace('http', 'ws');
    const socket = new WebSocket(url, [
      VIEWER_PROTOCOL,
      KEY_PREFIX + this.key,
      introduction(this.key),
      COPIES_PROTOCOL,
    ]);
    socket.binaryType = 'arraybuffer';
    socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => this.#receive(socket, data);
    socket.onclose = ({ code }) => this.#retry(reasons[code]);
    this.#socket = socket;
    this.#after(2 * HEARTBEAT_MS, () => this.#retry());
  }

  #receive(socket: WebSocket, data: string | ArrayBuffer): void {
    this.#after(SILENCE_MS, () => this.#retry());
    if (typeof data !== 'string') {
      this.#shown = this.#shown.then(() => this.#show(socket, data));
      return;
    }
    const message = JSON.parse(data) as ServerMessage;
    if (message.type === 'hints') this.listener.hints(message.hints);
    if (message.type === 'live') this.listener.live();
    if (message.type === 'mirror') this.listener.mirror(message);
    if (message.type === 'copied') this.listener.copied(message.text);
    if (message.type === 'entrance') this.#isVisitor = true;
    if (message.type === 'turnedAway') {
      this.#turnedAway = true;
      this.#reason = message.message;
      this.#hangUp();
    }
    if (message.type === 'welcome') {
      this.#reason = 'Disconnected. Reconnecting…';
      this.listener.welcome(message.viewOnly);
    }
  }

  async #show(socket: WebSocket, data: ArrayBuffer): Promise<void> {
    try {
      await this.listener.frame(unpackFrame(new Uint8Array(data)));
      this.#retryMs = FIRST_RETRY_MS;
      // The credit goes back at the pace of the screen, and not at all from a hidden page.
      requestAnimationFrame(() => socket === this.#socket && this.send({ type: 'shown' }));
    } catch {
      // Later damage would land on a wrong picture, and a new connection begins with a whole one.
      if (socket === this.#socket) this.#retry();
    }
  }

  #retry(reason = this.#reason): void {
    this.#reason = reason;
    this.#hangUp();
    // The jitter keeps a restarted server's viewers from all coming back at once.
    this.#after(this.#retryMs * (0.5 + Math.random() / 2), () => this.#open());
    this.#retryMs = Math.min(2 * this.#retryMs, LAST_RETRY_MS);
  }

  #hangUp(): void {
    clearTimeout(this.#timer);
    if (!this.#socket) return;
    this.#socket.onmessage = this.#socket.onclose = null;
    this.#socket.close();
    this.#socket = undefined;
    this.listener.lost(this.#reason);
  }

  #visibilityChanged(): void {
    clearTimeout(this.#hiddenTimer);
    if (document.hidden) this.#hiddenTimer = window.setTimeout(() => this.#isVisitor || this.#hangUp(), HIDDEN_MS);
    else if (!this.#socket && !this.#turnedAway) this.#open();
  }

  #after(milliseconds: number, work: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(work, milliseconds);
  }
}
