import {
  COPIES_PROTOCOL,
  HEARTBEAT_MS,
  KEY_LENGTH,
  KEY_PREFIX,
  VIEWER_PROTOCOL,
  closeCodes,
  unpackFrame,
  type PageMessage,
  type ServerMessage,
  type ViewerFrame,
} from '../../protocol/internal/viewer-link.js';
import { introduction } from './introduction.js';

export interface ConnectionListener {
  receive(message: ServerMessage): void;
  frame(frame: ViewerFrame): Promise<void>;
  /** Whether a file is being chosen or is on its way. A phone hides the page while its chooser is open. */
  isBusy(): boolean;
  /** The connection is open, and nothing comes. The reason is empty once something does. */
  stalled(reason: string): void;
  lost(reason: string): void;
}

const FIRST_RETRY_MS = 200;
const LAST_RETRY_MS = 3000;
/** The user is told of a silence this long. */
const STALL_MS = HEARTBEAT_MS + 3000;
/** The connection is given up after this. It is long, because a large frame on a slow line is silent until all of it is here. */
const SILENCE_MS = 6 * HEARTBEAT_MS;
/** A page that stays hidden disconnects, so that an owner with no other viewers can stop drawing. */
const HIDDEN_MS = 10_000;

const CUT_SHORT = 'This link is not complete. Copy all of it, with the part after the #.';
const NOT_SERVED = 'Nothing is shared at this link now. Its application may have stopped. Trying again…';
const UNREACHABLE = 'Disconnected: the server cannot be reached. Trying again…';
const INTERRUPTED = 'Disconnected. Reconnecting…';
const SILENT = 'Nothing is coming from the server. Check your network…';

/** A browser does not tell why a WebSocket was refused. If the server answers otherwise, it does not have the link. */
async function serverAnswers(): Promise<boolean> {
  try {
    return (await fetch('view/icon.svg', { cache: 'no-store', signal: AbortSignal.timeout(STALL_MS) })).ok;
  } catch {
    return false;
  }
}

const reasons: Record<number, string> = {
  [closeCodes.full]: 'Too many people are watching. Waiting for a place…',
  [closeCodes.noRoom]: 'This application has as many visitors as it can take. Waiting for a place…',
  [closeCodes.tooFast]: 'Too many people are arriving at once. Waiting for a turn…',
  [closeCodes.linkClosed]: 'This link has been closed.',
};

/** The page's WebSocket, which comes back by itself for as long as the page is in view. */
export class Connection {
  #socket?: WebSocket;
  #reason = INTERRUPTED;
  #stallTimer?: number;
  #isStalled = false;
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
    if (!/^[\w-]+$/.test(key) || key.length !== KEY_LENGTH) {
      listener.lost(CUT_SHORT);
      return;
    }
    document.addEventListener('visibilitychange', () => this.#visibilityChanged());
    // A socket from before a change of network may never say that it is dead.
    addEventListener('online', () => this.#isStalled && this.#retry());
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
    socket.onclose = () => void this.#refused(socket);
    socket.onopen = () => (socket.onclose = ({ code }) => this.#retry(reasons[code] ?? INTERRUPTED));
    this.#socket = socket;
    this.#after(STALL_MS, () => this.#retry(UNREACHABLE));
  }

  async #refused(socket: WebSocket): Promise<void> {
    const isUp = await serverAnswers();
    if (socket !== this.#socket) return;
    const wasClosed = this.#reason === reasons[closeCodes.linkClosed];
    this.#retry(isUp ? (wasClosed ? this.#reason : NOT_SERVED) : UNREACHABLE);
  }

  #heard(): void {
    this.#after(SILENCE_MS, () => this.#retry(UNREACHABLE));
    if (this.#isStalled) this.listener.stalled('');
    this.#isStalled = false;
    clearTimeout(this.#stallTimer);
    this.#stallTimer = window.setTimeout(() => {
      this.#isStalled = true;
      this.listener.stalled(SILENT);
    }, STALL_MS);
  }

  #receive(socket: WebSocket, data: string | ArrayBuffer): void {
    this.#heard();
    if (typeof data !== 'string') {
      this.#shown = this.#shown.then(() => this.#show(socket, data));
      return;
    }
    const message = JSON.parse(data) as ServerMessage;
    if (message.type === 'entrance') this.#isVisitor = true;
    if (message.type === 'turnedAway') {
      this.#turnedAway = true;
      this.#reason = message.message;
      this.#hangUp();
    }
    if (message.type === 'welcome') this.#reason = INTERRUPTED;
    this.listener.receive(message);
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
    clearTimeout(this.#stallTimer);
    this.#isStalled = false;
    if (!this.#socket) return;
    this.#socket.onopen = this.#socket.onmessage = this.#socket.onclose = null;
    this.#socket.close();
    this.#socket = undefined;
    this.listener.lost(this.#reason);
  }

  #visibilityChanged(): void {
    clearTimeout(this.#hiddenTimer);
    const rest = (): void => (this.listener.isBusy() ? this.#visibilityChanged() : this.#hangUp());
    if (document.hidden) this.#hiddenTimer = window.setTimeout(() => this.#isVisitor || rest(), HIDDEN_MS);
    else if (!this.#socket && !this.#turnedAway) this.#open();
  }

  #after(milliseconds: number, work: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(work, milliseconds);
  }
}
