import fc from 'fast-check';
import { Unpackr } from 'msgpackr';
import t from 'tap';
import { packRequest } from '../../client/connection/channel.js';
import { write } from '../../client/connection/writer.js';
import { Snapshot } from '../../client/index.js';

const unpackr = new Unpackr({ useRecords: false });
const through = (value) => unpackr.unpack(write(value));

t.test('msgpackr reads back whatever is written', async (t) => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        fc.integer(),
        fc.maxSafeInteger(),
        fc.double().map((n) => n + 0),
        fc.float().map((n) => n + 0),
      ),
      fc.string({ unit: 'binary', maxLength: 40, size: 'max' }),
      fc.string({ maxLength: 40, size: 'max' }),
      fc.constantFrom(null, true, false),
      fc.array(tie('value'), { maxLength: 20, size: 'max' }),
      fc.dictionary(fc.stringMatching(/^[a-zé]{0,6}$/), tie('value'), { maxKeys: 20, noNullPrototype: true }),
    ),
  }));
  const values = fc.sample(value, { seed: 1, numRuns: 400 });
  t.strictSame(values.map(through), values);
});

t.test('each size of number, string, array, map and binary is right at its edges', async (t) => {
  const numbers = [0, 5, 7, 8, 15, 16, 31, 32].flatMap((bits) => [-1, 0, 1].map((step) => 2 ** bits + step));
  const signed = [...numbers, ...numbers.map((n) => 0 - n), NaN, Infinity, 1e39, 0.1];
  t.strictSame(through(signed), signed);
  for (const size of [0, 15, 16, 31, 32, 21_845, 21_846, 65_535, 65_536]) {
    const map = Object.fromEntries(Array.from({ length: size }, (_, index) => [`k${index}`, index]));
    const values = ['a'.repeat(size), '語'.repeat(size), Array(size).fill(0.1), map];
    t.ok(JSON.stringify(through(values)) === JSON.stringify(values), `${size} items`);
    t.ok(Buffer.alloc(size, 7).equals(through(new Uint8ClampedArray(size).fill(7))), `${size} bytes`);
  }
});

t.test("only a valid colour's channels are rounded to 32 bits", async (t) => {
  const commands = new Snapshot()
    .appendColor([0.1, 0, 0, 1], [0.1, 0, 1, 1])
    .appendColor([1.1, 0.1, 0, 1], [0, 0, 1, 1]);
  t.strictSame(through({ width: 0.1, commands }), {
    width: 0.1,
    commands: [
      ['appendColor', [Math.fround(0.1), 0, 0, 1], [0.1, 0, 1, 1]],
      ['appendColor', [1.1, 0.1, 0, 1], [0, 0, 1, 1]],
    ],
  });
});

t.test('undefined leaves a key out, and is nil in an array', async (t) => {
  t.strictSame(through({ a: undefined, b: [undefined] }), { b: [null] });
});

t.test('what cannot travel is refused with its place', async (t) => {
  const refused = (parameter, path) =>
    t.throws(() => packRequest('render', parameter), { code: 'invalid-argument', path });
  refused({ width: 1n }, /^width$/);
  refused({ commands: [['pop'], ['rotate', () => 1]] }, /^commands\[1\]$/);
  refused({ resources: { logo: { data: Promise.resolve() } } }, /^resources\.logo\.data$/);
  const loop = { children: [] };
  loop.children.push(loop);
  t.throws(() => write(loop), /contains itself/);
  t.strictSame(through([1]), [1], 'and the next value is whole');
});
