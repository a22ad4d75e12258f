import '../../support/gtk-prefix.js';
import { readdirSync } from 'node:fs';
import t from 'tap';
import { readsWoff2 } from '../../../native-host/text/fonts/woff.js';
import { testServer } from '../../support/server.js';
import { boxFont, installedFont, toWoff, toWoff2 } from './font-files.js';
import { drawText, paintedEdges } from './ink.js';

const scratch = t.testdir({
  'wide.ttf': boxFont({ family: 'Operator', advance: 1024 }),
  folder: { inner: { 'web.woff': toWoff(boxFont({ family: 'Web' })) }, 'notes.txt': 'not a font' },
});
const server = await testServer(t, { fontFiles: [`${scratch}/wide.ttf`, `${scratch}/folder`] });
const text = { text: 'AB', font: 'Boxes 32px' };
const only = (data) => ({ resources: { font: { type: 'font', data } } });
const widthOf = async (given, session = server) => (await session.call('measureText', given)).width;
const paintedWidth = async (given, scene?) => paintedEdges(await drawText(server, given, scene))[2];

// FreeType takes no WOFF2 file of under about 200 bytes.
const ttf = boxFont({ characters: 'ABcéπЖאبक天地ぁ😀€→∑☂♞' });
const noWoff2 = !readsWoff2() && 'this FreeType has no Brotli';
const asWoff2 = (data) => toWoff2(data, scratch);

for (const [format, pack, skip] of [
  ['as it is', (data) => data, false],
  ['as WOFF', toWoff, false],
  ['as WOFF2', asWoff2, noWoff2],
]) {
  t.test(`a TTF file ${format} measures and paints by its own metrics`, { skip }, async (t) => {
    const scene = only(pack(ttf));
    t.same([await widthOf({ ...text, ...scene }), await paintedWidth(text, scene)], [32, 32]);
  });

  t.test(`an OTF file ${format} is shaped as the installed font is`, { skip }, async (t) => {
    const kerned = { text: 'AVATAR office', font: 'Cantarell 30px' };
    const otf = installedFont('Cantarell:style=Regular');
    t.equal(otf.toString('latin1', 0, 4), 'OTTO');
    t.equal(await widthOf({ ...kerned, ...only(pack(otf)) }), await widthOf(kerned));
  });
}

t.test('a FreeType that cannot read WOFF2 is named as the cause', { skip: !noWoff2 && 'this one can' }, async (t) => {
  t.match(await server.refusal('define', only(asWoff2(ttf))), { code: 'invalid-font', message: /without Brotli/ });
});

t.test("a variable font's axes apply to what is measured and what is painted", async (t) => {
  const scene = only(boxFont({ variable: true }));
  const cases = [
    [{}, 32],
    [{ variations: 'wght=650' }, 48],
    [{ font: 'Boxes 32px @wght=900' }, 64],
    [{ font: 'Boxes Heavy 32px' }, 64],
  ];
  for (const [more, width] of cases) {
    t.same(
      [await widthOf({ ...text, ...more, ...scene }), await paintedWidth({ ...text, ...more }, scene)],
      [width, width],
    );
  }
});

t.test('a glyph that is many ems long is painted whole', async (t) => {
  const scene = only(boxFont({ advance: 19 * 1024 }));
  t.equal(await paintedWidth({ text: 'A', font: 'Boxes 8px' }, scene), 19 * 8);
});

t.test('kerning across a space is painted', async (t) => {
  t.equal(await paintedWidth({ ...text, text: 'A A A' }, only(boxFont({ kernSpace: 512 }))), 3 * 16 + 2 * (8 + 16));
});

t.test('a font is in effect from its definition to its release, in its own session only', async (t) => {
  const other = await server.connect();
  const fallback = await widthOf(text);
  t.same(await server.call('define', only(boxFont())), { font: { families: ['Boxes'] } });
  t.same([await widthOf(text), await widthOf(text, other)], [32, fallback]);
  await server.call('define', only(boxFont({ advance: 256 })));
  t.same([await widthOf(text), await paintedWidth(text)], [16, 16]);
  await server.call('release', { ids: ['font'] });
  t.has(await server.call('measureText', text), { width: fallback, substitutedFonts: [{ requested: 'Boxes' }] });
  await other.close();
});

t.test("a scene's font leaves no trace, however many come and go", async (t) => {
  const before = await drawText(server, text);
  const descriptors = () => server.hostPids().reduce((sum, pid) => sum + readdirSync(`/proc/${pid}/fd`).length, 0);
  const atStart = descriptors();
  for (let width = 1; width <= 40; width++) {
    t.equal(await paintedWidth(text, only(boxFont({ advance: 32 * width }))), 2 * width);
  }
  t.same((await drawText(server, text)).data, before.data);
  t.ok(descriptors() <= atStart + 8);
});

t.test('an uploaded family hides every style of an installed one, and the newest upload wins', async (t) => {
  const resources = {
    old: { type: 'font', data: boxFont({ family: 'DejaVu Sans', advance: 1024 }) },
    new: { type: 'font', data: boxFont({ family: 'DejaVu Sans' }) },
  };
  for (const font of ['DejaVu Sans 32px', 'DejaVu Sans Oblique 32px', 'Sans 32px']) {
    t.equal(await widthOf({ text: 'AB', font, resources }), 32, font);
  }
});

t.test('an uploaded colour font draws the emoji that it has', async (t) => {
  const data = boxFont({ family: 'My <Emoji> & "Co"', characters: '😀', color: [0, 0, 255] });
  t.has(await server.call('measureText', { text: '😀', ...only(data) }), { width: 8, fonts: ['My <Emoji> & "Co"'] });
});

t.test("the operator's files and folders are in every session, under its own fonts", async (t) => {
  t.equal(await widthOf({ text: 'AB', font: 'Operator 32px' }), 64);
  t.equal(await widthOf({ text: 'AB', font: 'Web 32px' }), 32);
  t.equal(await widthOf({ text: 'AB', font: 'Operator 32px', ...only(boxFont({ family: 'Operator' })) }), 32);
});

t.test('what is not a whole font is refused', async (t) => {
  const cut = (data) => data.subarray(0, data.length - 12);
  const files = [
    Buffer.alloc(0),
    Buffer.from('<html>Not found</html>'),
    cut(boxFont()),
    cut(toWoff(boxFont())),
    cut(toWoff2(boxFont(), scratch)),
  ];
  for (const data of [...files, installedFont('DejaVu Sans').subarray(0, 400_000)]) {
    t.match((await server.refusal('define', only(data))).toJSON(), { code: 'invalid-font', path: /^resources\.font/ });
  }
});

t.test('a WOFF file that unpacks to too much is refused, whatever size it declares', async (t) => {
  const [honest, lying] = [toWoff(boxFont()), toWoff(boxFont())];
  honest.writeUInt32BE(2 ** 30, 16);
  lying.writeUInt32BE(2 ** 30, 44 + 12);
  t.has(await server.refusal('define', only(honest)), { code: 'limit-exceeded' });
  t.has(await server.refusal('define', only(lying)), { code: 'invalid-font' });
});

t.test('a font with any one byte changed is refused or drawn, and the host lives', async (t) => {
  const whole = boxFont({ variable: true, kernSpace: 9 });
  const outcomes = new Set();
  for (let at = 0; at < whole.length; at += 3) {
    const data = Buffer.from(whole);
    data[at] ^= 0xc5;
    const scene = {
      width: 50,
      height: 50,
      ...only(data),
      commands: [['appendLayout', { ...text, text: 'A B' }, 'black']],
    };
    const [, , error] = await server.reply('render', scene);
    outcomes.add(error?.code ?? 'drawn');
  }
  t.same([...outcomes].sort(), ['drawn', 'invalid-font']);
});
