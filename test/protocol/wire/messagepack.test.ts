import fc from 'fast-check';
import { Packr, Unpackr } from 'msgpackr';
import t from 'tap';
import { SnapwireError } from '../../../protocol/errors.js';
import { LinkReader, linkMessage } from '../../../protocol/internal/host-link.js';
import { decode, encode } from '../../../protocol/wire/messagepack.js';
import { asBinary, fillHoles, scanSkeleton, splitPayloads } from '../../../protocol/wire/payloads.js';
import { encodeReplyStart, peekEnvelope } from '../../../protocol/wire/rpc.js';
import { deepStrictEqual } from 'node:assert';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const reference = new Unpackr({ useRecords: false, int64AsType: 'number' });
const holds = (t, arbitrary, predicate, numRuns = 500) =>
  t.doesNotThrow(() => fc.assert(fc.property(arbitrary, predicate), { seed: 7, numRuns }));

const number = fc.oneof(fc.integer(), fc.nat(300), fc.maxSafeInteger(), fc.double());
const values = (binary) =>
  fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, true, false),
      number,
      fc.string({ maxLength: 40, size: 'max' }),
      fc.string({ unit: 'grapheme', maxLength: 100, size: 'max' }),
      binary,
      fc.array(number, { maxLength: 5 }),
      fc.array(tie('value'), { maxLength: 20 }),
      fc.dictionary(
        fc.string().filter((key) => key !== '__proto__'),
        tie('value'),
        { maxKeys: 20 },
      ),
    ),
  })).value;
const value = values(fc.uint8Array({ maxLength: 300, size: 'max' }));

t.test('decodes what msgpackr decodes', async (t) => {
  holds(t, value, (given) => {
    const bytes = Buffer.from(encode(given));
    deepStrictEqual(decode(bytes), reference.unpack(bytes));
  });
});

t.test('reads the forms that only other packers write', async (t) => {
  t.equal(decode(hex('cf 0000010000000001')), 2 ** 40 + 1);
  t.equal(decode(hex('d3 fffffffffffffffe')), -2);
  t.equal(decode(hex('db 00000001 61')), 'a');
  t.strictSame(decode(hex('df 00000001 a161 dd00000001 ca3fc00000')), { a: [1.5] });
  t.strictSame(decode(hex(`92 94 ca3fc00000 cc80 cd0100 ff d920${'61'.repeat(32)}`))[0], [1.5, 128, 256, -1]);
});

t.test('never confuses short strings that differ in one byte', async (t) => {
  const strings = [];
  for (let length = 1; length <= 33; length++) {
    for (let at = 0; at < length; at++) {
      for (const letter of 'bcdefghijk') strings.push('a'.repeat(at) + letter + 'a'.repeat(length - at - 1));
    }
  }
  t.equal(decode(encode([...strings, ...strings])).join(), [...strings, ...strings].join());
  t.equal(decode(encode('\ufeffa')), '\ufeffa', 'a byte-order mark is text');
});

t.test('refuses what is not plain MessagePack, with the cause and the byte', async (t) => {
  const cases = [
    ['', /byte 0: it is cut short/],
    ['92 01 d6ff00000000', /byte 2: it has an extension type/],
    ['c1', /byte 0: no value starts with 0xc1/],
    ['01 02', /byte 1: more bytes follow/],
    ['dd ffffffff 00', /byte 5: it is cut short, with 1 bytes left for 4294967295 values/],
    ['df 7fffffff', /byte 5: it is cut short/],
    ['db 7fffffff 61', /byte 5: it is cut short/],
    ['c6 ffffffff', /byte 5: it is cut short/],
    ['81 01 02', /byte 1: a map's key is not a string/],
    ['91 a2 c328', /byte 2: a string is not UTF-8/],
  ];
  for (const [bytes, message] of cases) t.throws(() => decode(hex(bytes)), { code: 'invalid-message', message }, bytes);
  t.throws(() => decode(new Packr({ useRecords: true }).pack({ a: 1 })), { message: /useRecords: false/ });
});

t.test('takes widgets 512 deep, and refuses nesting without end', async (t) => {
  let root = {};
  for (let level = 0; level < 512; level++) root = { children: [root] };
  t.equal(JSON.stringify(decode(encode([0, 1, 'layout', [{ root }]]))[3][0].root), JSON.stringify(root));
  const endless = Buffer.alloc(1e6, 0x91);
  t.throws(() => decode(endless), { code: 'limit-exceeded', message: /more than 2048 .* at byte 2049/ });
  t.throws(() => decode(endless, { maxDepth: Infinity }), { code: 'limit-exceeded' });
});

t.test('treats the names of built-in properties as ordinary keys', async (t) => {
  const text = '{"__proto__":{"polluted":1},"constructor":1,"toJSON":2,"hasOwnProperty":3}';
  const decoded = decode(encode(JSON.parse(text)));
  t.equal(JSON.stringify(decoded), text);
  t.equal(decoded.polluted, undefined);
});

t.test('packs undefined without an extension, and maps of any size', async (t) => {
  t.same(Buffer.from(encode({ a: undefined, b: [undefined] })), hex('81 a162 91 c0'));
  const large = Object.fromEntries(Array.from({ length: 70_000 }, (_, index) => [`k${index}`, index]));
  t.equal(decode(encode(large)).k69999, 69_999);
});

t.test('damaged bytes give a value or a coded error, and the scan passes whatever decodes', async (t) => {
  holds(
    t,
    fc.tuple(value, fc.nat(), fc.nat(255), fc.boolean()),
    ([given, at, byte, cut]) => {
      let bytes = Buffer.from(encode(given));
      if (cut) bytes = bytes.subarray(0, at % bytes.length);
      else bytes[at % bytes.length] = byte;
      const outcome = (read) => {
        try {
          read(bytes);
          return 'value';
        } catch (error) {
          if (!(error instanceof SnapwireError)) throw error;
          return /UTF-8|key is not/.test(error.message) ? 'content' : 'structure';
        }
      };
      peekEnvelope(bytes);
      return outcome(decode) === 'content' || outcome(decode) === outcome(scanSkeleton);
    },
    2000,
  );
});

t.test('a value that is split from its payloads and written in pieces is the same value', async (t) => {
  const large = fc.nat(255).map((byte) => Buffer.alloc(9000 + byte, byte));
  holds(
    t,
    values(large),
    (given) => {
      const { skeleton, payloads } = splitPayloads(given);
      const joined = Buffer.concat(skeleton);
      const expected = reference.unpack(Buffer.from(encode(given)));
      const pieces = fillHoles(joined, scanSkeleton(joined).holes, (index) => asBinary(payloads[index]));
      deepStrictEqual(reference.unpack(Buffer.concat(pieces)), expected);
      deepStrictEqual(decode(joined, { payloads }), expected);
    },
    200,
  );
  const data = Buffer.alloc(9000);
  t.equal(splitPayloads({ damage: [{ rect: [0, 0, 1, 1], data }] }).payloads[0], data, 'a payload is not copied');
});

t.test('an envelope is read in every spelling, without its parameter', async (t) => {
  t.same(peekEnvelope(hex('94 00 07 a161 c1')), { type: 0, id: 7, method: 'a' });
  t.same(peekEnvelope(hex('dc0004 cc00 d200010000 da000161 90')), { type: 0, id: 65_536, method: 'a' });
  t.same(peekEnvelope(hex('93 02 a161 90')), { type: 2, method: 'a' });
  t.same(peekEnvelope(hex('94 01 ceffffffff c0 c0')), { type: 1, id: 2 ** 32 - 1 });
  for (const bytes of ['', '80', '94 03 01 a161 90', '94 00 ff a161 90', '94 00 cd01', '94 00 a161 a161 90']) {
    t.match(peekEnvelope(hex(bytes)), { type: 'invalid', id: null }, bytes);
  }
  for (const bytes of ['93 00 05 a161', '94 00 05 01 90', '94 00 05 a461']) {
    t.match(peekEnvelope(hex(bytes)), { type: 'invalid', id: 5 }, bytes);
  }
  t.same(Buffer.from(encodeReplyStart(2 ** 40)), hex('94 01 d30000010000000000 c0'));
});

t.test("the link's messages survive being cut anywhere", async (t) => {
  holds(t, fc.tuple(fc.array(fc.uint8Array()), fc.integer({ min: 1, max: 40 })), ([bodies, step]) => {
    const sent = bodies.map((body, id) => ({ head: { kind: 'answer', id }, body }));
    const stream = Buffer.concat(sent.flatMap(({ head, body }) => linkMessage(head, [body])));
    const received = [];
    const reader = new LinkReader(100, (message) => received.push(message));
    for (let at = 0; at < stream.length; at += step) reader.push(stream.subarray(at, at + step));
    deepStrictEqual(received, sent);
  });
});
