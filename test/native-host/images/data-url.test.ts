import fc from 'fast-check';
import t from 'tap';
import { readData } from '../../../protocol/values/data-url.js';

const text = (url) => Buffer.from(readData(url)).toString();

t.test('any bytes come back from base64, padded or not, wrapped or escaped', async (t) => {
  const spellings = [
    (bytes) => bytes.toString('base64'),
    (bytes) => bytes.toString('base64url'),
    (bytes) => bytes.toString('base64').replace(/.{7}/g, '$&\r\n '),
    (bytes) => encodeURIComponent(bytes.toString('base64')),
  ];
  const property = fc.property(fc.uint8Array({ maxLength: 80 }), fc.constantFrom(...spellings), (bytes, spell) =>
    Buffer.from(bytes).equals(readData(`data:image/png;base64,${spell(Buffer.from(bytes))}`)),
  );
  t.doesNotThrow(() => fc.assert(property, { seed: 1, numRuns: 400 }));
});

t.test('a URL that is not base64 is percent-decoded, and a lone percent sign stays', async (t) => {
  t.equal(text('data:image/svg+xml;utf8,<a b="100%" c="%23f00">é%C3%A9%'), '<a b="100%" c="#f00">éé%');
  t.equal(text('DATA:;BASE64,aGk='), 'hi');
});

t.test('a path, another URL and broken base64 are refused', async (t) => {
  for (const wrong of ['logo.png', 'file:///logo.png', 'data:image/png']) {
    t.throws(() => readData(wrong), { code: 'invalid-argument', message: /not a data: URL/ });
  }
  t.throws(() => readData('data:;base64,aG*k'), { message: /"\*" at offset 2/ });
  t.throws(() => readData('data:;base64,aGkhx'), { message: /cut short/ });
});
