// Small capitals, superscripts and subscripts, whose sizes Pango takes from the font.
import t from 'tap';
import { testServer } from '../../support/server.js';
import { boxFont, toWoff } from './font-files.js';
import { drawText, paintedEdges } from './ink.js';

const font = (scales, family = 'Boxes') => boxFont({ family, characters: 'Aa', scales });
const scratch = t.testdir({
  'plain.ttf': font([0, 0, 0, 768], 'Plain'),
  'web.woff': toWoff(font([0, 0, 0, 768], 'Web')),
});
const server = await testServer(t, { fontFiles: [scratch] });
const widthOf = async (text) => (await server.call('measureText', text)).width;

/** The scales of a subscript, a superscript and a small capital. A box of the plain font is 50 pixels wide. */
async function scalesOf(family, resources?) {
  const texts = ['A<sub>A</sub>', 'A<sup>A</sup>', 'A<span variant="small-caps">a</span>'];
  const widths = await Promise.all(texts.map((markup) => widthOf({ markup, font: `${family} 100px`, resources })));
  return widths.map((width) => Math.round(2 * (width - 50)) / 100);
}
const uploaded = (scales) => scalesOf('Boxes', { font: { type: 'font', data: font(scales) } });

t.test("a font's own scales are kept", async (t) => {
  t.same(await uploaded([256, 512, 576, 768]), [0.25, 0.5, 0.75]);
});

t.test('scales that make no sense give way to usual ones', async (t) => {
  for (const scales of [
    [0, 0, 0, 768],
    [-600, -600, 500, 0],
    [32767, 1, -500, 768],
    [1, 32767, 32767, 1],
  ]) {
    t.same(await uploaded(scales), [0.65, 0.65, 0.8], scales.join());
  }
  for (const family of ['Plain', 'Web']) t.same(await scalesOf(family), [0.65, 0.65, 0.8], family);
});

t.test('emoji keep their size among small capitals', async (t) => {
  for (const variant of ['Small-Caps', 'All-Small-Caps', 'Petite-Caps', 'All-Petite-Caps', 'Unicase']) {
    const [plain, varied] = ['Sans 20px', `Sans ${variant} 20px`].map((font) => ({ text: '😀', font }));
    t.equal(await widthOf(varied), await widthOf(plain), variant);
    t.same(paintedEdges(await drawText(server, varied)), paintedEdges(await drawText(server, plain)), variant);
  }
});

t.test('a colour font of letters has small capitals', async (t) => {
  const data = boxFont({ characters: 'Aa', color: [0, 128, 0] });
  const text = { text: 'a', font: 'Boxes Small-Caps 100px', resources: { font: { type: 'font', data } } };
  t.equal(Math.round(await widthOf(text)), 40);
});

t.test('superscripts are refused where they nest down to nothing', async (t) => {
  const nested = (depth) => ({ markup: `${'a<sup>'.repeat(depth)}a${'</sup>'.repeat(depth)}` });
  t.ok((await server.call('measureText', nested(14))).height < 32);
  t.ok((await widthOf({ markup: 'a<sup>a</sup>'.repeat(100) })) > 1000, 'those side by side do not add up');
  await t.rejects(widthOf(nested(30)), { code: 'invalid-argument', path: 'markup', message: /size is from 0.01/ });
});

t.test('the least size is allowed', async (t) => {
  t.ok((await widthOf({ text: 'm'.repeat(100), font: 'Sans 0.01px' })) > 0);
});
