import type { FileMessage, FileRequest } from '../../../protocol/internal/file-transfer.js';
import type { ChosenFile } from '../../../protocol/methods/browser.js';
import { FILE_PIECE_BYTES } from '../../../protocol/values/input-limits.js';
import type { TransferBudget } from './budget.js';
import type { FileChannel } from './downloads.js';

/** A page that sends no piece for this long gives its share of the budget back. */
const STALL_MS = 30_000;

/** Leaves nothing that would take a program which joins the name to a folder out of that folder. */
function plainName(name: string): string {
  const last = name.toWellFormed().replace(/^.*[/\\]|\p{Cc}/gsu, '');
  return /^\.{0,2}$/.test(last) ? 'file' : last;
}

/** One request for files, from the question to its only answer. */
export class Upload {
  #files?: Extract<FileMessage, { type: 'upload' }>['files'];
  #total = 0;
  readonly #pieces: Buffer[] = [];
  #received = 0;
  #stall?: NodeJS.Timeout;
  #hasEnded = false;

  constructor(
    private readonly asked: FileRequest,
    private readonly page: FileChannel,
    private readonly budget: TransferBudget,
    private readonly answer: (files: ChosenFile[]) => void,
  ) {
    page.send(asked);
  }

  receive(message: Extract<FileMessage, { request: number }>): void {
    const { request, multiple, maxBytes } = this.asked;
    if (this.#hasEnded || message.request !== request) return;
    if (message.type === 'upload') {
      this.#total = message.files.reduce((sum, { bytes }) => sum + bytes, 0);
      if (this.#files || this.#total > maxBytes || (message.files.length > 1 && !multiple)) return this.#fail();
      this.#files = message.files;
      this.#stall = setTimeout(() => this.#fail(), STALL_MS).unref();
    } else {
      const piece = Buffer.from(message.data, 'base64');
      const expected = Math.min(FILE_PIECE_BYTES, this.#total - this.#received);
      if (!this.#files || piece.length !== expected || !this.budget.hasRoom(expected)) return this.#fail();
      this.budget.take(expected);
      this.#received += expected;
      this.#pieces.push(piece);
      this.#stall?.refresh();
      this.page.send({ type: 'uploadPieceTaken', request });
    }
    if (this.#received < this.#total) return;
    const all = Buffer.concat(this.#pieces);
    let offset = 0;
    this.end(
      this.#files.map(({ name, type, bytes }) => ({
        name: plainName(name),
        type: /^[\w.+-]+\/[\w.+-]+$/.test(type) ? type : '',
        data: all.subarray(offset, (offset += bytes)),
      })),
    );
  }

  end(files: ChosenFile[] = []): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    clearTimeout(this.#stall);
    this.budget.release(this.#received);
    this.#pieces.length = 0;
    this.answer(files);
  }

  #fail(): void {
    this.page.send({ type: 'uploadFailed', request: this.asked.request });
    this.end();
  }
}
