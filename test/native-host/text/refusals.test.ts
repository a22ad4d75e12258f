import t from 'tap';
import { testServer } from '../../support/server.js';

const server = await testServer(t);

// prettier-ignore
const cases = {
  'no text': [{}, 'invalid-argument', undefined, /Give one of/],
  'both text and markup': [{ text: 'a', markup: 'a' }, 'invalid-argument', undefined, /Give one of/],
  'a misspelt key': [{ text: 'a', elipsize: 'end' }, 'unknown-property', 'elipsize', /ellipsize/],
  'a NUL': [{ text: 'a\0b' }, 'invalid-argument', 'text', /NUL/],
  'a NUL in a font': [{ text: 'a', font: 'Sans\0' }, 'invalid-argument', 'font', /NUL/],
  'an unclosed tag': [{ markup: 'a\n<b>b' }, 'invalid-markup', 'markup', /line 2.*never closed/],
  'an unknown tag': [{ markup: '<div>a</div>' }, 'invalid-markup', 'markup', /div/],
  'a bare ampersand': [{ markup: 'a & b' }, 'invalid-markup', 'markup', /&amp;/],
  'a font of no size': [{ text: 'a', font: 'Sans 0px' }, 'invalid-argument', 'font', /size/],
  'a font of negative size': [{ text: 'a', font: 'Sans -3' }, 'invalid-argument', 'font', /size/],
  'a huge font': [{ text: 'a', font: 'Sans 99999px' }, 'limit-exceeded', 'font', /size/],
  'a font too large for Pango to read': [{ text: 'a', font: 'Sans 1e12' }, 'limit-exceeded', 'font', /size/],
  'a huge span': [{ markup: '<span font="90000">a</span>' }, 'limit-exceeded', 'markup', /size/],
  'sizes that multiply': [{ markup: `${'<big>'.repeat(99)}a${'</big>'.repeat(99)}` }, 'limit-exceeded', 'markup', /size/],
  'a huge rise': [{ markup: '<span rise="2000000000">a</span>' }, 'invalid-markup', 'markup', /at most/],
  'a number that is no baseline shift': [{ markup: '<span baseline_shift="784">a</span>' }, 'invalid-markup', 'markup', /baseline_shift/],
  'a number that is no underline': [{ markup: '<span underline="99">a</span>' }, 'invalid-markup', 'markup', /underline/],
  'a width that overflows': [{ text: 'a', width: 3e6 }, 'invalid-argument', 'width', /at most/],
  'a line that overflows': [{ text: 'W'.repeat(900), font: 'Sans 9000px' }, 'limit-exceeded', undefined, /wider/],
  'lines that overflow': [{ text: '\n'.repeat(900), font: 'Sans 9000px' }, 'limit-exceeded', undefined, /taller/],
  'tabs that overflow': [{ text: '\t'.repeat(100), tabs: [100_000] }, 'limit-exceeded', undefined, /wider/],
  'a text past the limit': [{ text: 'a'.repeat(1_000_001) }, 'limit-exceeded', undefined, /textLength/],
  'tabs out of order': [{ text: 'a', tabs: [20, 10] }, 'invalid-argument', 'tabs', /beyond/],
  'bad features': [{ text: 'a', features: 'ligatures' }, 'invalid-argument', 'features', /OpenType/],
  'bad variations': [{ text: 'a', variations: 'bold' }, 'invalid-argument', 'variations', /axes/],
};

for (const [name, [text, code, path, message]] of Object.entries(cases)) {
  t.test(`${name} is refused, in a measurement and in a scene`, async (t) => {
    t.match((await server.refusal('measureText', text)).toJSON(), { code, path, message });
    const scene = { width: 9, height: 9, commands: [['appendLayout', text, 'black']] };
    t.match(await server.refusal('render', scene), {
      code,
      path: `commands[0].text${path ? `.${path}` : ''}`,
      message,
    });
  });
}

t.test('an offset inside a surrogate pair, or past the end, is refused', async (t) => {
  const refusal = async (query) =>
    (await server.refusal('measureText', { texts: [{ text: '' }, { text: 'a😀', ...query }] })).toJSON();
  t.match(await refusal({ offsets: [1, 2] }), { path: 'texts[1].offsets[1]', message: /from 1 to 3/ });
  t.match(await refusal({ ranges: [[0, 4]] }), { path: 'texts[1].ranges[0]', message: /past the end/ });
});

t.test('an unknown id is refused', async (t) => {
  t.has(await server.refusal('measureText', { id: 'none' }), { code: 'unknown-id', path: 'id' });
});

t.test('half a surrogate pair is one replacement character', async (t) => {
  const measure = async (text) => (await server.post('/v1/measure-text', { text })).json();
  t.same(await measure('a\ud83db'), await measure('a\ufffdb'));
});

t.test('a paragraph wider than Pango can count wraps all the same', async (t) => {
  const { lines, height } = await server.call('measureText', {
    text: 'word '.repeat(100_000),
    font: 'Monospace 10px',
    width: 605,
  });
  t.equal(lines.length, 5000);
  t.equal(height, 5000 * lines[0].rect[3]);
});
