import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import t from 'tap';
import { readAnyPath } from '../../../protocol/values/paths.js';
import { readPlainPath } from '../../../protocol/values/plain-paths.js';

const number = fc.oneof(
  fc.integer({ min: -999, max: 999 }).map(String),
  fc.double({ min: -999, max: 999, noNaN: true }).map((value) => value.toFixed(2)),
  fc.double({ min: 0.001, max: 999, noNaN: true }).map(String),
  fc.constantFrom('.5', '-.25', '3.', '-0'),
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

t.test('reads plain path data as svgpath does', async (t) => {
  const same = (source) => deepStrictEqual(readPlainPath(source), readAnyPath(source));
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
    const plain = readPlainPath(source);
    counts[plain ? 'taken' : 'left']++;
    if (plain) deepStrictEqual(plain, readAnyPath(source));
  };
  t.doesNotThrow(() => fc.assert(fc.property(damaged, agrees), { seed: 3, numRuns: 10_000 }));
  t.ok(counts.taken > 1000 && counts.left > 1000, JSON.stringify(counts));
});
