// Rects, cards, text and a blur. Every frame has new colours and new text, so keeping an earlier picture gains nothing.
import type { Command, Point, Rgba } from '../../client/index.js';
import { dice } from './dice.js';
import { onBackdrop, repeated, type BenchScene, type SceneFrame } from './scene.js';
import { scripts, words } from './words.js';

export const CARDS = 48;
const WHITE: Rgba = [1, 1, 1, 1];

const tint = (n: number): Rgba => [((n * 37) % 200) / 255, ((n * 91) % 200) / 255, ((n * 53) % 200) / 255, 1];
const scene = (commands: Command[]): SceneFrame => onBackdrop([0.96, 0.96, 0.97, 1], commands);

function label(text: string, font: string, origin: Point, color: Rgba): Command[] {
  return [['save'], ['translate', origin], ['appendLayout', { text, font }, color], ['restore']];
}

export const cardOrigin = (index: number): Point => [12 + (index % 8) * 158, 12 + Math.floor(index / 8) * 117];

export function card(index: number, frame: number): Command[] {
  const outline = [0, 0, 144, 102, 10] as const;
  const stops = [0, 1].map((offset) => [offset, tint(index + frame + 7 * offset)] as const);
  return [
    ['appendOutsetShadow', outline, [0, 0, 0, 0.3], 0, 2, 0, 6],
    ['pushRoundedClip', outline],
    ['appendLinearGradient', [0, 0, 144, 102], [0, 0], [144, 102], stops],
    ...label(`Sensor ${index}`, 'DejaVu Sans Bold 15px', [12, 12], WHITE),
    ...label(`${(frame * CARDS + index) * 7} events`, 'DejaVu Sans 13px', [12, 42], WHITE),
    ...label('Updated just now', 'DejaVu Sans 11px', [12, 70], WHITE),
    ['pop'],
  ];
}

function allCards(frame: number): Command[] {
  return repeated(CARDS, (index) => [['save'], ['translate', cardOrigin(index)], ...card(index, frame), ['restore']]);
}

export const cardsFrame = (frame: number): SceneFrame => scene(allCards(frame));

function rectsFrame(frame: number): SceneFrame {
  return scene(
    repeated(10_000, (i) => [['appendColor', tint(i + frame), [(i * 131 + frame) % 1260, (i * 71) % 701, 20, 20]]]),
  );
}

function textFrame(frame: number): SceneFrame {
  const random = dice(frame);
  return scene(
    repeated(45, (i) => label(words(random, scripts.latin, 150), 'DejaVu Sans 13px', [8, i * 16], [0.1, 0.1, 0.1, 1])),
  );
}

export const basicScenes: BenchScene[] = [
  { name: 'rects', frame: rectsFrame },
  { name: 'cards', frame: cardsFrame },
  { name: 'text', frame: textFrame },
  { name: 'blur', frame: (frame) => scene([['pushBlur', 20], ...allCards(frame), ['pop']]) },
];
