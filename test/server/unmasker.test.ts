import { deepStrictEqual } from 'node:assert';
import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import t from 'tap';
import { Sender } from 'ws';
import { Unmasker } from '../../server/unmasker.js';

t.test('frames that ws has masked come out as ws frames them with a zero key, wherever they are cut', async (t) => {
  const frame = fc.record({
    length: fc.oneof(fc.nat(300), fc.constantFrom(0, 125, 126, 65_535, 65_536)),
    key: fc.uint8Array({ minLength: 4, maxLength: 4 }),
    mask: fc.boolean(),
  });
  const steps = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 70_000 })), {
    minLength: 1,
  });
  const property = fc.property(fc.array(frame), steps, (frames, cuts) => {
    const payloads = frames.map(({ length }) => randomBytes(length));
    const stream = (keyOf) =>
      Buffer.concat(
        frames.flatMap(({ key, mask }, index) => {
          const options = { fin: true, opcode: 2, mask, readOnly: true, generateMask: (into) => into.set(keyOf(key)) };
          return Sender.frame(payloads[index], options);
        }),
      );
    const bytes = stream((key) => key);
    const unmasker = new Unmasker();
    for (let at = 0, turn = 0; at < bytes.length; turn++)
      unmasker.push(bytes.subarray(at, (at += cuts[turn % cuts.length])));
    deepStrictEqual(
      bytes,
      stream(() => [0, 0, 0, 0]),
    );
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 3, numRuns: 200 }));
});
