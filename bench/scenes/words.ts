// Made-up words, so that a cache of shaped words gains no more than it would on text that it has never seen.
import type { Dice } from './dice.js';

export interface Script {
  readonly family: string;
  /** A syllable is one of each list, in order. */
  readonly syllable: readonly (readonly string[])[];
  readonly space: string;
}

const script = (family: string, lists: readonly string[], space = ' '): Script => ({
  family,
  syllable: lists.map((list) => list.split(list.includes(' ') ? ' ' : '')),
  space,
});

export const scripts = {
  latin: script('DejaVu Sans', ['b c d f g h l m n p r s t v w th st pr ch', 'a e i o u a e ou ea', 'n r s t l    ']),
  cyrillic: script('DejaVu Sans', ['бвгджзклмнпрстхчш', 'аеиоуыя']),
  greek: script('DejaVu Sans', ['βγδθκλμνπρστφχ', 'αεηιουωάέ']),
  arabic: script('DejaVu Sans', ['بتجحدرسشصعفقكلمنه', 'ا و ي ل م  ']),
  devanagari: script('Lohit Devanagari', ['क ग च ज त द न प ब म र ल स ह क्ष प्र स्त', 'ा ि ी ु े ो ं ']),
  han: script('WenQuanYi Micro Hei', [String.fromCodePoint(...Array.from({ length: 2000 }, (_, i) => 0x4e00 + i))], ''),
};

/** Words of one to three syllables, up to a length in characters. */
export function words({ pick }: Dice, { syllable, space }: Script, length: number): string {
  let text = '';
  while (text.length < length) {
    for (let count = pick([1, 1, 2, 2, 3]); count > 0; count--) text += syllable.map((list) => pick(list)).join('');
    text += space;
  }
  return text.trimEnd();
}
