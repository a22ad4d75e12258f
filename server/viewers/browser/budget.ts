import { enforce, type Limits } from '../../../protocol/limits.js';

/** The bytes of files that the server holds for one session, on their way to or from its viewers. */
export class TransferBudget {
  #held = 0;

  constructor(private readonly limits: Limits) {}

  hasRoom(bytes: number): boolean {
    return this.#held + bytes <= this.limits.transferBytes;
  }

  take(bytes: number): void {
    enforce(this.limits, 'transferBytes', this.#held + bytes);
    this.#held += bytes;
  }

  release(bytes: number): void {
    this.#held -= bytes;
  }
}
