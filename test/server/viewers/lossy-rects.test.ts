import fc from 'fast-check';
import t from 'tap';
import { LossyRects } from '../../../server/viewers/lossy-rects.js';

const SIDE = 16;
const [place, length] = [fc.nat(SIDE / 2), fc.integer({ min: 1, max: SIDE / 2 })];
const rect = fc.tuple(place, place, length, length);
const frame = fc.record({
  copies: fc.array(fc.record({ rect, from: fc.tuple(place, place) }), { maxLength: 2 }),
  damage: fc.array(fc.record({ rect, lossy: fc.boolean() }), { maxLength: 3 }),
});
const cellsOf = ([x, y, width, height]) =>
  Array.from({ length: width * height }, (_, at) => (y + Math.floor(at / width)) * SIDE + x + (at % width));

t.test('the rects cover every lossy pixel, and sending them again leaves none', async (t) => {
  const property = fc.property(fc.array(frame, { maxLength: 12 }), (frames) => {
    const [tracked, lossy] = [new LossyRects(), new Array(SIDE * SIDE).fill(false)];
    for (const { copies, damage } of frames) {
      tracked.follow({ width: SIDE, height: SIDE, copies, damage });
      for (const { rect, from } of copies) {
        const source = cellsOf([...from, rect[2], rect[3]]).map((at) => lossy[at]);
        cellsOf(rect).forEach((at, index) => (lossy[at] = source[index]));
      }
      for (const patch of damage) for (const at of cellsOf(patch.rect)) lossy[at] = patch.lossy;
    }
    const covered = new Set(tracked.rects.flatMap(cellsOf));
    tracked.follow({ width: SIDE, height: SIDE, damage: tracked.rects.map((rect) => ({ rect })) });
    return lossy.every((is, at) => !is || covered.has(at)) && tracked.rects.length === 0;
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 1, numRuns: 500 }));
});
