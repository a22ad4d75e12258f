import { hasGesture, type Prompts } from './prompts.js';

/** Long enough for a browser that asks where to save. */
const KEEP_MS = 60_000;

export function formatBytes(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${['bytes', 'kB', 'MB', 'GB'][power]}`;
}

function save(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}

/** Puts together the files that a program offers. */
export class Downloads {
  #file?: { name: string; missing: number; pieces: Uint8Array<ArrayBuffer>[]; wasAskedFor: boolean };

  constructor(private readonly prompts: Prompts) {}

  get isBusy(): boolean {
    return this.#file !== undefined;
  }

  begin(name: string, bytes: number): void {
    this.#file = { name, missing: bytes, pieces: [], wasAskedFor: hasGesture() };
  }

  add(base64: string): void {
    if (!this.#file) return;
    const piece = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const { name, pieces, wasAskedFor } = this.#file;
    pieces.push(piece);
    if ((this.#file.missing -= piece.length) > 0) return;
    this.#file = undefined;
    // A blob has the page's origin, so it must have no type that a browser would show or run.
    const blob = new Blob(pieces, { type: 'application/octet-stream' });
    if (wasAskedFor) return save(name, blob);
    const action = { label: 'Save', run: () => save(name, blob) };
    this.prompts.show({ text: `This application offers ${name} (${formatBytes(blob.size)})`, action });
  }

  connectionLost(): void {
    if (this.#file) this.prompts.show({ text: `${this.#file.name} was not saved, as the connection was lost.` });
    this.#file = undefined;
  }
}
