import type { ServerFileMessage } from '../../../protocol/internal/file-transfer.js';
import { FILE_PIECES_IN_FLIGHT, FILE_PIECE_BYTES } from '../../../protocol/values/input-limits.js';
import type { TransferBudget } from './budget.js';

/** What an entry of the queue is taken to cost, so that empty files cannot pile up for nothing. */
const OVERHEAD_BYTES = 1024;

export interface FileChannel {
  /** `written` is called once the message has left this process. */
  send(message: ServerFileMessage, written?: () => void): void;
}

/** The files on their way to one page, in turn. */
export class Downloads {
  readonly #queue: { name: string; data: Buffer; sent?: number }[] = [];
  #untaken = 0;
  /** A page's word that it has a piece is not enough, or one that lies could fill the server's memory. */
  #unwritten = 0;

  constructor(
    private readonly page: FileChannel,
    private readonly budget: TransferBudget,
  ) {}

  add(name: string, data: Uint8Array): void {
    this.budget.take(data.length + OVERHEAD_BYTES);
    this.#queue.push({ name, data: Buffer.from(data) });
    this.#pump();
  }

  pieceTaken(): void {
    this.#untaken = Math.max(0, this.#untaken - 1);
    this.#pump();
  }

  end(): void {
    while (this.#queue.length > 0) this.#drop();
  }

  #pump(): void {
    while (this.#queue.length > 0 && Math.max(this.#untaken, this.#unwritten) < FILE_PIECES_IN_FLIGHT) {
      const [file] = this.#queue;
      if (file.sent === undefined) this.page.send({ type: 'download', name: file.name, bytes: file.data.length });
      const start = file.sent ?? 0;
      file.sent = start + FILE_PIECE_BYTES;
      this.#untaken++;
      this.#unwritten++;
      this.page.send({ type: 'downloadPiece', data: file.data.toString('base64', start, file.sent) }, () => {
        this.#unwritten--;
        this.#pump();
      });
      if (file.sent >= file.data.length) this.#drop();
    }
  }

  #drop(): void {
    this.budget.release(this.#queue.shift()!.data.length + OVERHEAD_BYTES);
  }
}
