import { deepStrictEqual, ok } from 'node:assert';
import fc from 'fast-check';
import t from 'tap';
import { CURVE, LINE, MOVE, readAnyPath } from '../../../protocol/values/paths.js';
import { readPlainPath } from '../../../protocol/values/plain-paths.js';

function readPlain(source) {
  // With other bytes on both sides, as in a message.
  const bytes = Buffer.from(`7${source}7`);
  const read = readPlainPath(bytes, 1, bytes.length - 1);
  return read && { verbs: read.verbs, points: read.points };
}

const number = fc.oneof(
  fc.integer({ min: -999, max: 999 }).map(String),
  fc.double({ min: -999, max: 999, noNaN: true }).map((value) => value.toFixed(2)),
  fc.double({ min: 0.001, max: 999, noNaN: true }).map(String),
  fc.constantFrom('.5', '-.25', '3.', '-0', '+2', '1e2', '25E-1'),
);
const operands = { M: 2, L: 2, H: 1, V: 1, C: 6, Q: 4, Z: 0 };
const segment = fc
  .tuple(fc.constantFrom(...'MLHVCQZmlhvcqz'), fc.integer({ min: 1, max: 2 }), fc.constantFrom(' ', ',', ' , '))
  .chain(([letter, times, gap]) => {
    const count = operands[letter.toUpperCase()];
    const group = fc.array(number, { minLength: count, maxLength: count }).map((list) => list.join(gap));
    return fc.array(group, { minLength: times, maxLength: times }).map((groups) => letter + groups.join(' '));
  });
const path = fc.array(segment, { maxLength: 8 }).map((segments) => `m1 2${segments.join('\n')}`);

/** A path's length, and the sums of x and of y along it. */
function moments({ verbs, points }) {
  const sums = [0, 0, 0];
  let [next, start, current] = [0];
  const reach = (point) => {
    const length = Math.hypot(point[0] - current[0], point[1] - current[1]);
    [1, ...point.map((value, axis) => (value + current[axis]) / 2)].forEach((term, at) => (sums[at] += length * term));
    current = point;
  };
  const take = () => points.slice(next, (next += 2));
  for (const verb of verbs) {
    if (verb === MOVE) start = current = take();
    else if (verb !== CURVE) reach(verb === LINE ? take() : start);
    else {
      const hull = [current, take(), take(), take()];
      for (let t = 1 / 64; t <= 1; t += 1 / 64) {
        const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
        reach([0, 1].map((axis) => hull.reduce((sum, point, at) => sum + weights[at] * point[axis], 0)));
      }
    }
  }
  return sums;
}

/** Where an arc is all but a whole number of quarter turns, rounding decides into how many curves it is cut. */
function assertClose(ours, theirs) {
  const [found, expected] = [ours, theirs].map(moments);
  const size = Math.max(1, ...theirs.points.map(Math.abs));
  ok(found.every((value, at) => Math.abs(value - expected[at]) <= 5e-4 * expected[0] * (at === 0 ? 1 : size)));
}

t.test('reads arcs and shorthand curves as svgpath does', async (t) => {
  const n = fc.noBias(fc.integer({ min: -9999, max: 9999 })).map((value) => value / 100);
  const flag = fc.constantFrom(0, 1);
  const some = (letters, ...parts) => fc.tuple(fc.constantFrom(...letters), ...parts).map((all) => all.join(' '));
  const parts = fc.oneof(
    some('Aa', n, n, n, flag, flag, n, n),
    some('SsQq', n, n, n, n),
    some('TtLl', n, n),
    some('Cc', n, n, n, n, n, n),
    fc.constantFrom('z', 'a5 5 0 1010 0', 'a0 5 0 0 0 3 4', 'a5 5 0 0 1 5 5', 'a5 5 0 1 1 0 0'),
  );
  const sources = fc.array(parts, { maxLength: 6 }).map((all) => `M1 2${all.join('')}`);
  const close = (source) => assertClose(readPlain(source), readAnyPath(source));
  t.doesNotThrow(() => fc.assert(fc.property(sources, close), { seed: 3, numRuns: 5000 }));
});

t.test('reads plain path data as svgpath does', async (t) => {
  const same = (source) => deepStrictEqual(readPlain(source), readAnyPath(source));
  t.doesNotThrow(() => fc.assert(fc.property(path, same), { seed: 3, numRuns: 3000 }));
});

t.test('of damaged path data, it takes nothing that svgpath refuses or reads differently', async (t) => {
  const damaged = fc
    .tuple(path, fc.nat(), fc.nat(2), fc.constantFrom('', ...'0.-+,eE aAsSzZm\t\u00e3'))
    .map(([source, place, cut, extra]) => {
      const at = place % source.length;
      return source.slice(0, at) + extra + source.slice(at + cut);
    });
  const counts = { taken: 0, left: 0 };
  const agrees = (source) => {
    const plain = readPlain(source);
    counts[plain ? 'taken' : 'left']++;
    if (plain) (/[ast]/i.test(source) ? assertClose : deepStrictEqual)(plain, readAnyPath(source));
  };
  t.doesNotThrow(() => fc.assert(fc.property(damaged, agrees), { seed: 3, numRuns: 10_000 }));
  t.ok(counts.taken > 1000 && counts.left > 1000, JSON.stringify(counts));
});
