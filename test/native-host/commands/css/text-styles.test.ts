import t from 'tap';
import { ui } from '../../../../index.js';
import { testServer } from '../../../support/server.js';

const server = await testServer(t);
const text = 'AVATAR office 1110';
const css = (declarations) => ({ css: `widget { ${declarations} }` });
const pixels = async (...command) =>
  Buffer.from((await server.call('render', { width: 420, height: 90, format: 'rgba', commands: [command] })).data);
/** Its size and its pixels. */
async function looks(root) {
  const { width, height } = await server.call('layout', { root });
  return `${width} ${height} ${(await pixels('appendWidget', root)).toString('base64')}`;
}
const inFont = (font, child) => ui.bin({ font: `${font} 20px` }, child);
const spanned = (attributes) => ui.label({ markup: `<span ${attributes}>${text}</span>` });

/** The declarations, the same in markup, and whether they are inherited. */
const cases = [
  ['letter-spacing: 3px', 'letter_spacing="3072"', true],
  ['letter-spacing: 0.1em', 'letter_spacing="2048"', true],
  ['line-height: 2', 'line_height="2.0"', true],
  ['line-height: 50px', 'line_height="51200"', true],
  ['line-height: 200%', 'line_height="40960"', true],
  ['font-feature-settings: "tnum", "liga" 0', 'font_features="tnum, liga=0"', true],
  ['font-size: 1.5em', 'font="30px"', true],
  ['font-weight: bold', 'weight="bold"', true],
  ['font-style: italic', 'style="italic"', true],
  ['font-family: "DejaVu Serif"; font-stretch: condensed', 'font="DejaVu Serif Condensed"', true],
  ['text-transform: uppercase', 'text_transform="uppercase"', true],
  ['text-transform: capitalize', 'text_transform="capitalize"', true],
  ['text-decoration: underline', 'underline="single"', false],
  ['text-decoration: underline wavy red', 'underline="error" underline_color="red"', false],
  ['text-decoration: line-through blue', 'strikethrough="true" strikethrough_color="blue"', false],
  ['text-decoration-line: overline', 'overline="single"', false],
  ['font-kerning: none', 'font_features="kern=0"', true],
  ['font-variant-ligatures: none', 'font_features="liga=0"', true],
  ['font-variant-numeric: tabular-nums', 'font_features="tnum"', true],
  ['font-variant-caps: small-caps', 'variant="small-caps"', true],
] as const;

t.test('each text property measures and draws as its markup does, and is inherited as in GTK', async (t) => {
  for (const [declarations, attributes, isInherited] of cases) {
    const family = /tnum/.test(attributes) ? 'Cantarell' : 'Sans';
    const plain = await looks(inFont(family, ui.label(text)));
    const style = css(declarations);
    const expected = await looks(inFont(family, spanned(attributes)));
    t.ok(expected !== plain && expected === (await looks(inFont(family, ui.label(text, { style })))), declarations);
    const child = ui.label(text, { style: css('font-variant-position: normal') });
    for (const below of [ui.label(text), child]) {
      const found = await looks(inFont(family, ui.bin({ style }, ui.bin({}, below))));
      t.ok(found === (isInherited ? expected : plain), `${declarations}, on an ancestor`);
    }
  }
});

t.test('a text’s own properties win, and an em is one of its own font', async (t) => {
  const style = css('letter-spacing: 0.1em; line-height: 3; font-feature-settings: "tnum"');
  const own = { font: 'Cantarell 40px', lineHeight: 1.2 };
  const expected = await looks(ui.label(text, { ...own, letterSpacing: 4, features: 'tnum, kern=0' }));
  t.ok(expected === (await looks(ui.label(text, { ...own, style, features: 'kern=0' }))));
  const unspaced = await looks(ui.label(text, { ...own, features: 'tnum' }));
  t.ok(unspaced === (await looks(ui.label(text, { ...own, style, letterSpacing: 0 }))));
  const reset = ui.bin(
    { style },
    ui.label(text, { style: css('letter-spacing: 0; font-feature-settings: normal; line-height: normal') }),
  );
  t.ok((await looks(ui.label(text))) === (await looks(reset)));
});

t.test('a child can take back one variant and keep another', async (t) => {
  const inner = ui.label(text, { font: 'Cantarell', style: css('font-variant-numeric: normal') });
  const outer = ui.bin({ style: css('font-variant-numeric: tabular-nums; font-variant-caps: small-caps') }, inner);
  t.ok((await looks(outer)) === (await looks(ui.label(text, { font: 'Cantarell Small-Caps' }))));
});

t.test('a text shadow is inherited', async (t) => {
  const style = css('text-shadow: 2px 2px red');
  const expected = await looks(ui.label(text, { style }));
  t.ok(expected !== (await looks(ui.label(text))) && expected === (await looks(ui.bin({ style }, ui.label(text)))));
});

t.test('renderLayout takes them too', async (t) => {
  const style = css('letter-spacing: 0.25em; text-transform: uppercase');
  const expected = await pixels('appendLayout', { text: 'ABC', font: '20px', letterSpacing: 5 }, 'black');
  t.ok(expected.equals(await pixels('renderLayout', style, 0, 0, { text: 'abc', font: '20px' })));
});

t.test('a retained tree follows its ancestors’ styles, when edited or redefined', async (t) => {
  const tree = (style) => ui.column({ id: 'top', style }, Array(9).fill(ui.label(text)));
  const resources = {
    look: { type: 'style', ...css('letter-spacing: 2px') },
    tree: { type: 'tree', root: tree('look') },
  };
  await server.call('define', { resources });
  t.ok((await looks('tree')) === (await looks(tree(css('letter-spacing: 2px')))));
  await server.call('define', { resources: { look: { type: 'style', ...css('font-size: 9px') } } });
  t.ok((await looks('tree')) === (await looks(tree(css('font-size: 9px')))));
  await server.call('editTree', { tree: 'tree', edits: [{ op: 'set', widget: 'top', properties: { style: null } }] });
  t.ok((await looks('tree')) === (await looks(tree(undefined))));
});

t.test('an inherited family stays text, and a size out of range names its style', async (t) => {
  const odd = ui.bin({ font: 'a"; } url(x) \\ @wght=1e99' }, ui.label(text, { style: css('font-size: 20px') }));
  t.match(await server.call('layout', { root: odd }), { warnings: [{ code: 'font-substituted' }] });
  t.match(await server.refusal('layout', { root: ui.label(text, { style: css('font-size: 99999px') }) }), {
    path: 'root.style.css',
  });
});
