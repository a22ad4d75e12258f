import { SnapwireError } from '../../../protocol/errors.js';
import type { OffsetUnit } from '../../../protocol/methods/session.js';

/** The index of the last item that is not above `value`, in items that ascend. */
export function lastAtOrBelow(length: number, item: (index: number) => number, value: number): number {
  let [low, high] = [0, length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (item(middle) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Converts between a client's offsets into a text, and the bytes and characters that Pango counts. */
export class Offsets {
  /** For each character and for the end, the count of what comes before it. */
  private readonly bytes: Uint32Array;
  private readonly units: Uint32Array;
  readonly characters: number;

  constructor(
    text: string,
    private readonly unit: OffsetUnit,
  ) {
    this.bytes = new Uint32Array(text.length + 1);
    this.units = unit === 'utf-8' ? this.bytes : new Uint32Array(text.length + 1);
    let count = 0;
    for (let index = 0; index < text.length;) {
      const code = text.codePointAt(index) ?? 0;
      index += code > 0xffff ? 2 : 1;
      this.bytes[count + 1] = this.bytes[count] + (code < 0x80 ? 1 : code < 0x800 ? 2 : code <= 0xffff ? 3 : 4);
      count++;
      if (unit !== 'utf-8') this.units[count] = unit === 'utf-16' ? index : count;
    }
    this.characters = count;
  }

  characterAtByte(byte: number): number {
    return lastAtOrBelow(this.characters + 1, (index) => this.bytes[index], byte);
  }

  byteOfCharacter(character: number): number {
    return this.bytes[character];
  }

  fromCharacter(character: number): number {
    return this.units[Math.min(character, this.characters)];
  }

  fromByte(byte: number): number {
    return this.units[this.characterAtByte(byte)];
  }

  /** Refuses an offset that is past the end or inside a character. */
  toByte(offset: number): number {
    const character = lastAtOrBelow(this.characters + 1, (index) => this.units[index], offset);
    const nearest = this.units[character];
    if (nearest === offset) return this.bytes[character];
    const fault =
      character === this.characters
        ? `past the end of the text, which is at ${nearest}`
        : `inside a character, which runs from ${nearest} to ${this.units[character + 1]}`;
    throw new SnapwireError('invalid-argument', `Offset ${offset} is ${fault}. Offsets count in ${this.unit}.`);
  }
}
