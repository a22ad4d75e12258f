import { dice } from './dice.js';
import { onBackdrop, repeated, type BenchScene } from './scene.js';
import { scripts, words } from './words.js';

/** Twelve wrapped paragraphs of new words: two in each of six scripts. */
export const paragraphsScene: BenchScene = {
  name: 'paragraphs',
  frame(frame) {
    const random = dice(frame);
    const commands = repeated(12, (index) => {
      const script = Object.values(scripts)[index % 6];
      const text = words(random, script, script === scripts.han ? 220 : 380);
      return [
        ['save'],
        ['translate', [16 + (index % 4) * 316, 12 + Math.floor(index / 4) * 236]],
        ['appendLayout', { text, font: `${script.family} 14px`, width: 296 }, [0.2, 0.2, 0.25, 1]],
        ['restore'],
      ];
    });
    return onBackdrop([1, 1, 1, 1], commands);
  },
};
