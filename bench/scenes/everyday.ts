// Everyday drawing, in which no shape repeats and nothing lies on the pixel grid.
import type { Command } from '../../client/index.js';
import { dice, toHundredths, type Dice } from './dice.js';
import { HEIGHT, WIDTH, onBackdrop, repeated, type BenchScene } from './scene.js';

function scene(
  name: string,
  count: number,
  make: (random: Dice, index: number, frame: number) => Command[],
): BenchScene {
  return {
    name,
    frame(frame) {
      const random = dice(frame);
      return onBackdrop(
        [1, 1, 1, 1],
        repeated(count, (index) => make(random, index, frame)),
      );
    },
  };
}

/** Six series of 1,500 points, each a line over a translucent area. */
const chart = scene('chart', 6, ({ between, color }, series) => {
  let y = 70 + series * 110;
  const point = (_: unknown, i: number): string =>
    `${toHundredths(20 + i * 0.826)} ${toHundredths((y += between(-3, 3)))}`;
  const line = `M${Array.from({ length: 1500 }, point).join('L')}`;
  const [red, green, blue] = color();
  return [
    ['appendFill', `${line}V700H20Z`, 'winding', [red, green, blue, 0.12]],
    ['appendStroke', line, { lineWidth: 1.5, lineJoin: 'round' }, [red, green, blue, 1]],
  ];
});

/** Translucent dots of many sizes, written with arcs. */
const scatter = scene('scatter', 4000, ({ between, color }) => {
  const [x, y, r] = [between(0, WIDTH), between(0, HEIGHT), between(2, 9)];
  return [['appendFill', `M${x} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`, 'winding', color(0.6)]];
});

/** The curved edges of a graph, a quarter of them dashed. */
const edges = scene('edges', 500, ({ between, color }, index) => {
  const [x, y, dx, dy] = [between(0, 1000), between(0, HEIGHT), between(80, 280), between(-160, 160)];
  const stroke = { lineWidth: between(1, 5), lineCap: 'round' as const, ...(index % 4 === 0 && { dash: [8, 8] }) };
  return [['appendStroke', `M${x} ${y}c${dx / 2} 0 ${dx / 2} ${dy} ${dx} ${dy}`, stroke, color(0.8)]];
});

/** Rects, each at an angle of its own. */
const confetti = scene('confetti', 2000, ({ between, color }) => [
  ['save'],
  ['translate', [between(0, WIDTH), between(0, HEIGHT)]],
  ['rotate', between(0, 360)],
  ['appendColor', color(), [0, 0, between(8, 48), between(8, 24)]],
  ['restore'],
]);

/** Panels in the middle of an animation: each has its own size, corners, shadow, gradient and label. */
const panels = scene('panels', 150, ({ between, color }, index, frame) => {
  const rect = [0, 0, between(90, 200), between(36, 80)] as const;
  const outline = [...rect, between(6, 16)] as const;
  return [
    ['save'],
    ['translate', [between(0, 1120), between(0, 650)]],
    ['appendOutsetShadow', outline, [0, 0, 0, 0.3], 0, 2, 0, 8],
    ['pushRoundedClip', outline],
    ['appendLinearGradient', rect, [0, 0], [rect[2], rect[3]], [0, 1].map((offset) => [offset, color()] as const)],
    ['pop'],
    ['translate', [10, 8]],
    ['appendLayout', { text: `Task ${frame + index}`, font: 'DejaVu Sans 14px' }, [1, 1, 1, 1]],
    ['restore'],
  ];
});

/** Labels at angles, as on a map or an axis. */
const labels = scene('labels', 400, ({ between, color }, index, frame) => [
  ['save'],
  ['translate', [between(0, 1200), between(20, 700)]],
  ['rotate', [-45, -90, 30, 12][index % 4]],
  ['appendLayout', { text: `Route ${frame + index}`, font: 'DejaVu Sans 13px' }, color()],
  ['restore'],
]);

/** The scenes that are all shapes, where the draw stage has a target of its own. */
export const shapeScenes = [chart, scatter, edges, confetti];

export const everydayScenes = [...shapeScenes, panels, labels];
