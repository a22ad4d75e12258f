import t from 'tap';
import { ui } from '../../../index.js';
import { testServer } from '../../support/server.js';

const server = await testServer(t);
const UNASSIGNED = '\u{50000}';
const size = { width: 300, height: 200 };
const brief = ({ warnings }) => warnings.map(({ code, path }) => `${code} ${path}`);
const rendered = async (commands, resources?) => brief(await server.call('render', { ...size, commands, resources }));
const laidOut = async (root, room?) => brief(await server.call('layout', { root, ...room }));
const layout = (text) => ['appendLayout', text, 'black'];
const lost = layout({ text: 'Hello', font: 'Nowhere 16px' });

t.test('each kind of text says where its font or its glyphs are missing, every time', async (t) => {
  const style = { css: 'widget { font-family: Nowhere; }' };
  const cases = [
    [lost, 'font-substituted commands[1].text.font'],
    [layout({ text: 'Привет', font: 'Nowhere, sans-serif 16px' }), 'font-substituted commands[1].text.font'],
    [layout({ markup: 'a <span face="Nowhere">b</span>' }), 'font-substituted commands[1].text.markup'],
    [layout({ text: `a${UNASSIGNED}` }), 'missing-glyphs commands[1].text.text'],
    [['appendLayout', { text: `😀${UNASSIGNED}` }, '#0008'], 'missing-glyphs commands[1].text.text'],
    [layout({ text: `${'line\n'.repeat(2000)}${UNASSIGNED}` }), 'missing-glyphs commands[1].text.text'],
    [layout({ text: 'Unbreakable', width: 20 }), 'content-overflows commands[1].text.width'],
    [['renderLayout', style, 0, 0, { text: 'a' }], 'font-substituted commands[1].style.css'],
    [['appendGlyphs', { font: 'Nowhere', glyphs: ['a'] }, 'black'], 'font-substituted commands[1].run.font'],
    [['appendGlyphs', { font: 'Sans', glyphs: [UNASSIGNED] }, 'black'], 'missing-glyphs commands[1].run.glyphs'],
    [['appendWidget', { type: 'GtkLabel', label: UNASSIGNED }], 'missing-glyphs commands[1]'],
  ];
  for (const [command, expected] of [...cases, ...cases])
    t.same(await rendered([['pushOpacity', 0.5], command, ['pop']]), [expected]);
  const { warnings } = await server.call('render', { commands: [lost, layout({ text: UNASSIGNED })] });
  t.match(warnings, [{ message: /"Nowhere", so "DejaVu Sans"/ }, { message: /U\+50000/ }]);
});

t.test('text that is as it was meant has no warning', async (t) => {
  const fonts = ['Sans', 'serif', 'ui-monospace', 'system-ui', 'dejavu sans', 'Nowhere, Cantarell', 'Sans, Nowhere'];
  const texts = [
    ...fonts.map((font) => ({ text: 'Hello', font })),
    { text: '', font: 'Nowhere' },
    { text: 'a\u200b\u200d\u00ad\ufe0f\u2060\u{e0041}\u2028\t\r\n\u3000\u202f\u2067b 👩‍🚀' },
    { text: 'a\nb\u2028c', singleParagraphMode: true },
    { text: 'end           ', width: 40 },
    { text: 'Unbreakable', width: 40, ellipsize: 'end' },
    { text: 'Unbreakable', width: 40, wrap: 'word-char' },
    { text: 'one two three four five', width: 60, lines: 2, justify: true },
  ];
  for (const [index, text] of texts.entries()) t.same(await rendered([layout(text)]), [], `text ${index}`);
  t.same(await rendered([['appendWidget', { type: 'GtkButton', label: 'Save' }]]), []);
});

t.test('a rule is unused if no class or state could make it match', async (t) => {
  const of = (css) => rendered([['renderBackground', { css }, 0, 0, 9, 9]]);
  for (const selector of ['button', '#id', 'widget label', 'widget > *', '* + *', 'a, b.c:not(.d)', 'widget#a'])
    t.same(await of(`* { color: red; }\n${selector} { color: red; }`), ['unused-css commands[0].style.css'], selector);
  for (const selector of [
    'widget.other',
    ':hover',
    '*',
    'button, widget',
    'widget:not(#a) /* b */ ',
    ':nth-child(2n + 1)',
  ])
    t.same(await of(`@define-color a red; ${selector} { color: @a; }`), [], selector);
  t.same(await of('@keyframes spin { from { opacity: 0; } to { opacity: 1; } } widget { font-family: "} a {"; }'), []);
  const { warnings } = await server.call('layout', { root: { style: { css: '* {}\n\nbox  > label {}' } } });
  t.match(warnings, [{ message: /^Line 3: "box > label" matches nothing/, path: 'root.style.css' }]);
});

t.test('a tree names the widget, the same in layout and in a drawing', async (t) => {
  const root = ui.column(
    { font: 'Nowhere 12px' },
    ui.row({}, ui.label('inherits'), ui.label(UNASSIGNED, { font: 'Sans' })),
    ui.column({ height: 10 }, { heightRequest: 40 }),
    { style: { css: 'button { color: red; }' } },
    ui.bin({ visible: false }, ui.label('hidden', { font: 'Elsewhere' })),
    ui.column({ height: 10, overflow: 'hidden' }, { heightRequest: 50 }),
  );
  const expected = [
    'content-overflows root',
    'font-substituted root.font',
    'missing-glyphs root.children[0].children[1].text.text',
    'unused-css root.children[2].style.css',
    'content-overflows root.children[1].height',
  ];
  t.same(await laidOut(root, { width: 200, height: 5 }), expected);
  t.same(
    await rendered([['appendWidget', root, 200, 5]]),
    expected.map((line) => line.replace(' ', ' commands[0].')),
  );
  const padded = { width: 30, halign: 'start', marginStart: 7, style: { css: '* { padding: 4px; }' } };
  const { warnings } = await server.call('layout', { root: ui.bin(padded, { widthRequest: 50 }) });
  t.match(warnings, [{ message: /needs a width of 58, and has 30/ }]);
  const scrolled = { type: 'GtkScrolledWindow', children: [{ heightRequest: 900 }] };
  t.same(await laidOut(scrolled, size), []);
  t.same(await laidOut(ui.label('A long line of text', { ellipsize: 'end' }), { width: 40 }), []);
});

t.test('a tree that grows past the edge of its scene is cut off, unless it is clipped or scrolled', async (t) => {
  const tree = (height, css = '') => [
    'appendWidget',
    { heightRequest: height, style: { css: `* { background: red; ${css} }` } },
    100,
  ];
  const cut = ['content-overflows commands[2].root'];
  t.same(await rendered([['translate', [0, 50]], ['scale', 2, 2], tree(80)]), cut);
  t.same(await rendered([['translate', [0, 40]], ['scale', 2, 2], tree(80, 'box-shadow: 0 9px 9px red;')]), []);
  t.same(await rendered([['translate', [0, -50]], tree(900)]), []);
  t.same(await rendered([['pushClip', [0, 0, 300, 300]], tree(900), ['pop']]), []);
});

t.test('a surface reports what it still shows, and no longer what was mended', async (t) => {
  const rows = Array.from({ length: 20 }, (_, row) => ui.label('row', { id: `r${row}`, height: 30 }));
  const resources = {
    list: { type: 'tree', root: ui.column({}, rows) },
    badge: { type: 'node', commands: [['save'], lost, ['restore']] },
    other: { type: 'node', commands: [] },
    picture: { type: 'paintable', commands: [layout({ text: UNASSIGNED })] },
  };
  const commands = [['appendNode', 'badge'], ['appendNode', 'other'], ['appendWidget', 'list'], ['appendPaintable', 'picture', [0, 0, 9, 9]]]; // prettier-ignore
  await server.call('createSurface', { id: 's', ...size });
  const present = async (more?) => brief(await server.call('present', { surface: 's', format: 'none', ...more }));
  const edit = (...edits) => server.call('editTree', { tree: 'list', edits });
  const [font, glyphs] = ['font-substituted resources.badge.commands[1].text.font', 'missing-glyphs resources.picture.commands[0].text.text']; // prettier-ignore
  t.same(await present({ resources, commands }), [font, glyphs]);
  t.same(await present(), [font, glyphs]);
  t.same(await present({ resources: { other: { type: 'node', commands: [layout({ text: 'a' })] } } }), [font, glyphs]);
  t.same(await present({ resources: { badge: resources.other, picture: { type: 'paintable', commands: [] } } }), []);

  await edit({ op: 'set', widget: 'r5', properties: { height: 2, font: 'Nowhere' } });
  const inRow = (row) => [
    `font-substituted commands[2].root.children[${row}].font`,
    `content-overflows commands[2].root.children[${row}].height`,
  ];
  t.same(await present(), inRow(5));
  await edit({ op: 'remove', widget: 'r0' });
  t.same(await present(), inRow(4));
  await edit({ op: 'set', widget: 'r5', properties: { height: null, font: null } });
  t.same(await present(), []);
});

t.test('pages name their page and its part', async (t) => {
  const pages = [
    { ...size, commands: [lost] },
    {
      ...size,
      root: ui.column({}, { heightRequest: 500 }, ui.label(UNASSIGNED)),
      footer: ui.label('{page}', { font: 'Elsewhere' }),
    },
  ];
  t.same(brief(await server.call('render', { format: 'pdf', pages })), [
    'font-substituted pages[0].commands[0].text.font',
    'missing-glyphs pages[1].root.children[1].text.text',
    'font-substituted pages[1].footer.text.font',
  ]);
});

t.test('a warning is given once, and many of one code hide no other', async (t) => {
  t.same(await rendered(Array(500).fill(lost)), ['font-substituted commands[0].text.font']);
  const many = Array.from({ length: 100 }, (_, index) => layout({ text: 'a', font: `Nowhere${index}x` }));
  t.same(await rendered([...many, layout({ text: UNASSIGNED })]), [
    ...many.slice(0, 8).map((_, index) => `font-substituted commands[${index}].text.font`),
    'missing-glyphs commands[100].text.text',
  ]);
});

t.test('a warning changes no output', async (t) => {
  for (const format of ['png', 'svg', 'node']) {
    const draw = async (css) =>
      (await server.call('render', { format, commands: [['renderBackground', { css }, 5, 5, 9, 9]] })).data;
    t.same(await draw('* { background: red; } a {}'), await draw('* { background: red; }'), format);
  }
});

t.test('an HTTP image lists the codes, and a layout has the warnings', async (t) => {
  const header = async (commands) => (await server.post('/v1/render', { commands })).headers.get('snapwire-warnings');
  const second = layout({ text: UNASSIGNED, font: 'Else\r\nwhere' });
  t.equal(await header([lost, second]), 'font-substituted, missing-glyphs');
  t.equal(await header([layout({ text: 'fine' })]), null);
  const reply = await server.post('/v1/layout', { root: { widthRequest: 50 }, width: 10 });
  t.same(brief(await reply.json()), ['content-overflows root']);
});
