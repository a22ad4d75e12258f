import t from 'tap';
import { dice } from '../../../bench/scenes/dice.js';
import { createBitmap } from '../../../native-host/images/bitmap.js';
import { resample } from '../../../native-host/images/resample.js';

const [width, height] = [41, 600];
const { between } = dice(1);
const noise = Uint8Array.from({ length: 4 * width * height }, () => between(0, 256));

function scaled(data, ratio, [x, y, across, down]) {
  const stride = 4 * width;
  const read = ([left, top, wide, tall], into) =>
    into.set(data.subarray(top * stride + 4 * left, (top + tall - 1) * stride + 4 * (left + wide)));
  const target = createBitmap(across, down);
  resample({ width, height, stride, read }, [ratio, ratio], [x, y], target);
  return target.data;
}

/** The mean of the area under a pixel, with the edges repeated. */
function mean(ratio, x, y, channel) {
  const under = (place, size) => {
    const parts = [];
    for (let at = Math.floor(place * ratio); at < (place + 1) * ratio; at++) {
      const share = (Math.min(at + 1, (place + 1) * ratio) - Math.max(at, place * ratio)) / ratio;
      parts.push([Math.max(0, Math.min(at, size - 1)), share]);
    }
    return parts;
  };
  let sum = 0;
  for (const [row, down] of under(y, height)) {
    for (const [column, across] of under(x, width)) sum += down * across * noise[4 * (row * width + column) + channel];
  }
  return sum;
}

t.test('a pixel is the mean of the area under it, past the edges too', async (t) => {
  for (const ratio of [0.5, 1, 2 / 1.1, 4 / 3, 2, 3.7]) {
    const across = Math.ceil(width / ratio) + 2;
    const errors = Array.from(scaled(noise, ratio, [-1, -1, across, 9]), (value, at) =>
      Math.abs(value - mean(ratio, ((at >> 2) % across) - 1, Math.floor(at / 4 / across) - 1, at % 4)),
    );
    t.ok(Math.max(...errors) <= 2.5, `ratio ${ratio}: ${Math.max(...errors)}`);
  }
});

t.test('content that moves by whole pixels of both images keeps its bytes', async (t) => {
  for (const [from, to] of [
    [4, 3],
    [8, 5],
    [8, 7],
  ]) {
    const moved = noise.subarray(4 * width * 50 * from);
    t.same(scaled(moved, from / to, [3, 1, 20, 60]), scaled(noise, from / to, [3, 1 + 50 * to, 20, 60]));
  }
});
