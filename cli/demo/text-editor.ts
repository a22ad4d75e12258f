import type { Input } from '../../client/index.js';

const MOST_CHARACTERS = 200;

const graphemes = new Intl.Segmenter(undefined, { granularity: 'grapheme' });
const words = new Intl.Segmenter(undefined, { granularity: 'word' });

/** The places where a caret can stand: never inside an emoji, or between a letter and its accent. */
function caretStops(text: string): number[] {
  return [...Array.from(graphemes.segment(text), ({ index }) => index), text.length];
}

/** One line of text with a selection, which runs from `anchor` to `caret`. Offsets count UTF-16 code units. */
export class TextEditor {
  anchor: number;
  caret: number;
  /** What an input method is composing at the caret. It is not yet part of the text. */
  preedit = '';

  constructor(public text: string) {
    this.anchor = this.caret = text.length;
  }

  get range(): [start: number, end: number] {
    return [Math.min(this.anchor, this.caret), Math.max(this.anchor, this.caret)];
  }

  get selection(): string {
    return this.text.slice(...this.range);
  }

  get shown(): string {
    return this.text.slice(0, this.caret) + this.preedit + this.text.slice(this.caret);
  }

  /** Replaces the selection with as much of a text as fits, on one line. */
  insert(text: string): void {
    const [start, end] = this.range;
    const maxLength = MOST_CHARACTERS - (this.text.length - (end - start));
    const inserted = fit(text, maxLength);
    this.text = this.text.slice(0, start) + inserted + this.text.slice(end);
    this.preedit = '';
    this.moveTo(start + inserted.length);
  }

  compose(preedit: string): void {
    if (preedit !== '') this.insert('');
    this.preedit = fit(preedit, MOST_CHARACTERS);
  }

  moveTo(offset: number, extend = false): void {
    this.caret = Math.min(offset, this.text.length);
    if (!extend) this.anchor = this.caret;
  }

  selectAll(): void {
    this.moveTo(0);
    this.moveTo(this.text.length, true);
  }

  selectWord(offset: number): void {
    const word = words.segment(this.text).containing(Math.min(offset, this.text.length - 1));
    if (!word) return;
    this.moveTo(word.index);
    this.moveTo(word.index + word.segment.length, true);
  }

  press({ key, modifiers }: Extract<Input, { type: 'key-down' }>): void {
    const extend = modifiers.includes('shift');
    const command = modifiers.includes('control') || modifiers.includes('meta');
    const byWord = modifiers.includes('control') || modifiers.includes('alt');
    const selected = this.anchor !== this.caret;
    if (key === 'ArrowLeft' || key === 'ArrowRight') {
      const forward = key === 'ArrowRight';
      this.moveTo(selected && !extend ? this.range[Number(forward)] : this.#step(forward, byWord), extend);
    } else if (key === 'Home' || key === 'End') {
      this.moveTo(key === 'Home' ? 0 : this.text.length, extend);
    } else if (key === 'Backspace' || key === 'Delete') {
      if (!selected) this.moveTo(this.#step(key === 'Delete', byWord), true);
      this.insert('');
    } else if (command && key.toLowerCase() === 'a') {
      this.selectAll();
    } else if (command && key.toLowerCase() === 'x') {
      this.insert('');
    }
  }

  #step(forward: boolean, byWord: boolean): number {
    const stops = byWord
      ? [...words.segment(this.text)]
          .filter(({ isWordLike }) => isWordLike)
          .map(({ index, segment }) => (forward ? index + segment.length : index))
      : caretStops(this.text);
    return forward
      ? (stops.find((stop) => stop > this.caret) ?? this.text.length)
      : (stops.findLast((stop) => stop < this.caret) ?? 0);
  }
}

function fit(text: string, maxLength: number): string {
  const line = text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ').replace(/\p{Cs}/gu, '\ufffd');
  return line.slice(0, graphemes.segment(line).containing(maxLength)?.index);
}
