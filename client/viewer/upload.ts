import type { FileMessage, FileRequest } from '../../protocol/internal/file-transfer.js';
import { FILE_PIECES_IN_FLIGHT, FILE_PIECE_BYTES, MOST_FILES } from '../../protocol/values/input-limits.js';
import { formatBytes } from './downloads.js';
import { hasGesture, type Prompts } from './prompts.js';

/** One request of a program's for files: the chooser, and then the bytes. */
export class Upload {
  isOpen = true;
  readonly #input = document.createElement('input');
  #withdraw?: () => void;
  #untaken = 0;
  #onTaken?: () => void;

  constructor(
    readonly asked: FileRequest,
    private readonly prompts: Prompts,
    private readonly send: (message: FileMessage) => void,
  ) {
    Object.assign(this.#input, { type: 'file', accept: asked.accept.join(), multiple: asked.multiple });
    this.#input.addEventListener('change', () => this.#chosen([...(this.#input.files ?? [])]));
    this.#input.addEventListener('cancel', () => this.#cancel());
    if (hasGesture()) this.#input.click();
    else this.#ask(`This application asks for ${asked.multiple ? 'files' : 'a file'}`);
  }

  pieceTaken(): void {
    this.#untaken--;
    this.#onTaken?.();
  }

  /** Gives up. It tells the user if their files were on the way. */
  abandon(): void {
    if (this.isOpen && this.#input.files?.length) this.prompts.show({ text: 'The upload did not finish. Try again.' });
    this.isOpen = false;
    this.#withdraw?.();
    this.#onTaken?.();
  }

  #ask(text: string): void {
    this.#input.value = '';
    const action = { label: 'Choose…', run: () => this.#input.click() };
    this.#withdraw = this.prompts.show({ text, action, dismissed: () => this.#cancel() });
  }

  #cancel(): void {
    if (this.isOpen) this.send({ type: 'upload', request: this.asked.request, files: [] });
    this.abandon();
  }

  #chosen(files: File[]): void {
    const { maxBytes } = this.asked;
    const all = new Blob(files);
    if (!this.isOpen) this.prompts.show({ text: 'The application is no longer waiting for a file. Try again.' });
    else if (files.length > MOST_FILES) this.#ask(`Choose at most ${MOST_FILES} files.`);
    else if (all.size > maxBytes)
      this.#ask(`That is ${formatBytes(all.size)}, and the most is ${formatBytes(maxBytes)}.`);
    // A folder, or a file that has changed since it was chosen, cannot be read.
    else this.#upload(files, all).catch(() => this.#cancel());
  }

  async #upload(chosen: File[], all: Blob): Promise<void> {
    const { request } = this.asked;
    const files = chosen.map(({ name, type, size }) => ({
      name: name.slice(-255),
      type: type.slice(0, 255),
      bytes: size,
    }));
    this.send({ type: 'upload', request, files });
    const awaitRoom = async (most: number): Promise<void> => {
      while (this.isOpen && this.#untaken > most) await new Promise<void>((resolve) => (this.#onTaken = resolve));
    };
    for (let start = 0; start < all.size; start += FILE_PIECE_BYTES) {
      const piece = new Uint8Array(await all.slice(start, start + FILE_PIECE_BYTES).arrayBuffer());
      await awaitRoom(FILE_PIECES_IN_FLIGHT - 1);
      if (!this.isOpen) return;
      this.#untaken++;
      this.send({ type: 'uploadPiece', request, data: btoa(String.fromCharCode(...piece)) });
    }
    await awaitRoom(0);
    this.isOpen = false;
  }
}
