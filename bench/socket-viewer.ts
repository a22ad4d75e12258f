import { EventEmitter, once } from 'node:events';
import { WebSocket } from 'ws';
import { COPIES_PROTOCOL, KEY_PREFIX, VIEWER_PROTOCOL, type PageMessage } from '../protocol/internal/viewer-link.js';

/** Speaks to a link as its page does, but decodes nothing. So it shows what the server and the network allow. */
export class SocketViewer extends EventEmitter<{ frame: [] }> {
  frames = 0;
  bytes = 0;
  readonly #socket: WebSocket;

  private constructor(link: string) {
    super();
    const { host, hash } = new URL(link);
    this.#socket = new WebSocket(`ws://${host}/v1/view`, [
      VIEWER_PROTOCOL,
      KEY_PREFIX + hash.slice(1),
      COPIES_PROTOCOL,
    ]);
    this.#socket.on('message', (data: Buffer, isBinary) => {
      if (!isBinary) return;
      this.frames++;
      this.bytes += data.length;
      this.send({ type: 'shown' });
      this.emit('frame');
    });
  }

  /** Resolves with the first frame. */
  static async open(link: string): Promise<SocketViewer> {
    const viewer = new SocketViewer(link);
    await once(viewer, 'frame');
    return viewer;
  }

  send(message: PageMessage): void {
    this.#socket.send(JSON.stringify(message));
  }

  close(): void {
    this.#socket.terminate();
  }
}
