import fc from 'fast-check';
import t from 'tap';
import { offsetInJson, parseJson } from '../../../protocol/files/json.js';
import { savedForms } from './encodings.js';

t.test('JSON reads the same however it was saved', async (t) => {
  for (const [form, bytes] of Object.entries(savedForms('{\n "a": ["é😀", 1]\n}'))) {
    t.strictSame(parseJson(bytes), { a: ['é😀', 1] }, form);
  }
});

t.test('comments and trailing commas are dropped, but not from inside strings', async (t) => {
  t.strictSame(parseJson('{ // one\n "a": ["//", "/* , ]", /* two */ ], }'), { a: ['//', '/* , ]'] });
  const same = (value) =>
    JSON.stringify(parseJson(`// x\n${JSON.stringify(value, null, 1)}`)) === JSON.stringify(value);
  fc.assert(fc.property(fc.jsonValue(), same), { seed: 1 });
});

t.test('"__proto__" is an ordinary key, with comments too', async (t) => {
  t.strictSame(Object.keys(parseJson('/**/ {"__proto__": {"width": 1}}')), ['__proto__']);
});

t.test('a fault is refused with its line, its column and its cause', async (t) => {
  const cases = [
    ['', /^Line 1, column 1: .*end of the text/],
    ['{\r\n  "a": 1\r\n  "b": 2}', /^Line 3, column 3: Expected ","/],
    ["{\n'a': 1}", /^Line 2, column 1: .*double quotes/],
    ['["😀", NaN]', /^Line 1, column 7: "NaN" is not JSON/],
    ['[1,,]', /^Line 1, column 4: Expected a value/],
    ['{,}', /^Line 1, column 2/],
    ['["C:\\pictures"]', /^Line 1, column 2: .*backslash/],
    ['[1]\n[2]', /^Line 2, column 1: Expected the end/],
    ['[1, /* 2]', /^Line 1, column 5: .*comment/],
    [Buffer.from('[\n"caf\xe9"]', 'latin1'), /^Line 2, column 5: .*Save the file as UTF-8/],
    ['['.repeat(200_000), /nests too deeply/],
  ];
  for (const [text, message] of cases)
    t.throws(() => parseJson(text), { code: 'syntax-error', message }, String(message));
});

t.test("an error's path leads to its place in the text, or to the nearest around it", async (t) => {
  const text = '{"commands": [["save"], /* c */ ["pushBlur", -1]], "command": 0, "a b": {"c": 1}}';
  t.equal(offsetInJson(text, 'commands[1].radius'), text.indexOf('["pushBlur"'));
  t.equal(offsetInJson(text, 'command'), text.indexOf('"command"'));
  t.equal(offsetInJson(text, '["a b"].c'), text.indexOf('"c"'));
  t.equal(offsetInJson(text, 'missing'), 0);
});
