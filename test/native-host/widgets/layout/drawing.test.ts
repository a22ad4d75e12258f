import t from 'tap';
import { ui } from '../../../../client/index.js';
import { assertPicture, pixel, raw } from '../../../support/pictures.js';
import { layoutServer } from './server.js';
import { leaf } from './trees.js';

const { call } = await layoutServer(t);

const [RED, GREEN, BLUE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];
const css = (declarations) => ({ css: `widget { ${declarations} }` });
const filled = (color) => ({ style: css(`background: ${color};`) });
const render = (commands, resources?) => call('render', raw({ width: 100, height: 60, commands, resources }));
const draw = (root, resources?) => render([['appendWidget', root, 100, 60]], resources);
const exactly = { tolerance: 0, share: 0 };
const FONT = 'DejaVu Sans 16px';

t.test('a tree draws what the same commands would with its allocations written out', async (t) => {
  const style = css(
    'background: yellow; border: 2px solid navy; border-radius: 6px; padding: 4px; outline: 1px solid red;',
  );
  const root = ui.row(
    { style, margin: 5, spacing: 3 },
    leaf('a', 20, 10, filled('teal')),
    ui.label('Hi', { font: FONT, valign: 'start', color: 'purple' }),
  );
  const byHand = await render([
    ...['renderBackground', 'renderFrame'].map((name) => [name, style, 5, 5, 90, 50]),
    ['appendColor', 'teal', [11, 11, 20, 38]],
    ['renderFocus', style, 5, 5, 90, 50],
    ['translate', [34, 11]],
    ['appendLayout', { text: 'Hi', font: FONT }, 'purple'],
  ]);
  await assertPicture(t, await draw(root), byHand, 'widget-row', exactly);
});

t.test('without a size, a tree takes its natural one', async (t) => {
  t.same((await render([['appendWidget', leaf('a', [5, 30], [5, 20], filled('red'))]])).bounds, [0, 0, 30, 20]);
});

t.test("text takes its own colour, else its style's, else its parent's, and its style's font", async (t) => {
  const text = { text: 'Hi', font: FONT };
  const label = (more) => ({ text, valign: 'start', ...more });
  const expected = await render([['appendLayout', text, 'green']]);
  const trees = {
    own: ui.bin({ color: 'red' }, label({ color: 'green', style: css('color: blue;') })),
    shadowed: label({ color: 'green', style: css('color: blue; text-shadow: 0 0 transparent;') }),
    style: ui.bin({ color: 'red' }, label({ style: css('color: green;') })),
    parent: ui.bin({ style: css('color: green;') }, ui.bin({}, label({ style: css('padding: 0;') }))),
    font: label({ text: { text: 'Hi' }, color: 'green', style: css('font: 16px "DejaVu Sans";') }),
  };
  for (const [name, root] of Object.entries(trees))
    await assertPicture(t, await draw(root), expected, `widget-color-${name}`, exactly);
});

t.test('text lies where its alignment, its direction and its baseline say', async (t) => {
  const text = { text: 'Hi', font: FONT };
  const { width, height, baseline } = await call('measureText', text);
  const at = (x, y) =>
    render([
      ['translate', [Math.floor(x), y]],
      ['appendLayout', text, 'black'],
    ]);
  const middle = Math.floor((60 - Math.ceil(height)) / 2);
  await assertPicture(
    t,
    await draw({ text: { ...text, alignment: 'center' } }),
    await at((100 - width) / 2, middle),
    'widget-centered',
    exactly,
  );
  await assertPicture(t, await draw({ text, direction: 'rtl' }), await at(100 - width, middle), 'widget-rtl', exactly);
  const tall = { size: { vertical: [50, 50, 45, 45] }, valign: 'baseline' };
  const root = ui.row({ baselinePosition: 'top' }, tall, { text, valign: 'baseline', style: css('padding-top: 7px;') });
  await assertPicture(t, await draw(root), await at(0, 45 - Math.floor(baseline)), 'widget-baseline', exactly);
});

t.test("a right-to-left word that is wider than its text's own width stays inside the widget", async (t) => {
  const root = { text: { text: 'wide', font: FONT, width: 5 }, direction: 'rtl' };
  t.ok((await render([['appendWidget', root]])).bounds[0] >= -1);
});

t.test('a texture or a paintable fits its room as contentFit says, and a node keeps its size', async (t) => {
  const commands = [['appendColor', 'red', [0, 0, 10, 10]]];
  const resources = {
    picture: {
      type: 'texture',
      format: 'rgba',
      width: 10,
      height: 10,
      data: Uint8Array.from(Array(100).fill(RED).flat()),
    },
    vector: { type: 'paintable', commands },
    dot: { type: 'node', commands },
  };
  const rects = {
    contain: [25, 5, 50, 50],
    fill: [5, 5, 90, 50],
    cover: [5, 5, 90, 50],
    'scale-down': [45, 25, 10, 10],
  };
  for (const source of [{ texture: 'picture' }, { paintable: 'picture' }, { paintable: 'vector' }]) {
    for (const [contentFit, rect] of Object.entries(rects)) {
      t.same((await draw(ui.leaf({ ...source, contentFit, margin: 5 }), resources)).bounds, rect, contentFit);
    }
  }
  t.match(await call('layout', { root: ui.column({}, { texture: 'picture' }), width: 70, resources }), { height: 70 });
  t.same((await draw(ui.row({}, leaf('a', 7, 7), { node: 'dot', valign: 'end' }), resources)).bounds, [7, 50, 10, 10]);
});

t.test('opacity fades a widget and its children as one', async (t) => {
  const root = ui.bin({ opacity: 0.5, ...filled('red') }, filled('blue'));
  const [red, , blue, alpha] = pixel(await draw(root), 50, 30);
  t.ok(red === 0 && Math.abs(blue - 127.5) < 1 && blue === alpha);
});

t.test('hidden overflow clips children to the rounded padding box', async (t) => {
  const child = ui.at(leaf('a', 40, 40, filled('red')), -20, -20);
  const card = (overflow) =>
    draw(ui.fixed({ margin: 10, overflow, style: css('border: 2px solid blue; border-radius: 14px;') }, child));
  const [clipped, free] = [await card('hidden'), await card('visible')];
  t.same(
    [pixel(clipped, 5, 5), pixel(clipped, 12, 12), pixel(clipped, 28, 11), pixel(clipped, 20, 20)],
    [CLEAR, CLEAR, BLUE, RED],
  );
  t.same([pixel(free, 5, 5), pixel(free, 28, 11)], [RED, RED]);
});

t.test('an overlay clips only the children that ask for it', async (t) => {
  const overlay = (clipOverlay) =>
    draw(
      ui.overlay(
        { halign: 'start' },
        leaf('a', 20, 20),
        leaf('b', 50, 20, { ...filled('lime'), layoutChild: { clipOverlay } }),
      ),
    );
  t.same(
    [pixel(await overlay(false), 30, 5), pixel(await overlay(true), 30, 5), pixel(await overlay(true), 10, 5)],
    [GREEN, CLEAR, GREEN],
  );
});

t.test('widgets with ids are hit regions, topmost first, through transforms and rounded corners', async (t) => {
  const root = ui.fixed(
    { id: 'page' },
    ui.at(leaf('under', 40, 40), 10, 10),
    ui.at(leaf('round', 40, 40, { style: css('border-radius: 50%;') }), 20, 10),
    ui.at(ui.bin({ canTarget: false }, leaf('ghost', 100, 60)), 0, 0),
    ui.placed(leaf('turned', 20, 10), { transform: 'translate(90, 10) rotate(90)' }),
  );
  await call('createSurface', { id: 'hits', width: 100, height: 60 });
  await call('present', { surface: 'hits', commands: [['appendWidget', root]], format: 'none' });
  const hits = async (x, y) => (await call('hitTest', { surface: 'hits', x, y })).hits.map(({ tag }) => tag);
  t.same(await hits(35, 30), ['round', 'under', 'page']);
  t.same(await hits(21, 11), ['under', 'page']);
  t.same(await hits(85, 25), ['turned', 'page']);
  t.match((await call('hitTest', { surface: 'hits', x: 15, y: 12 })).hits[0], { tag: 'under', x: 5, y: 2 });
});

t.test('a surface redraws only the widget that an edit, or a redefined style, changed', async (t) => {
  const root = ui.row({}, leaf('a', 30, 60, filled('red')), leaf('b', 30, 60, { style: 'look' }));
  const look = (color) => ({ look: { type: 'style', ...css(`background: ${color};`) } });
  await call('define', { resources: { ...look('red'), tree: { type: 'tree', root } } });
  await call('createSurface', { id: 'live', width: 400, height: 60 });
  const present = async (more = {}) => {
    const [{ rect, data }] = (await call('present', raw({ surface: 'live', ...more }))).damage;
    return { left: rect[0], right: rect[0] + rect[2], middle: pixel({ width: rect[2], data }, rect[2] >> 1, 30) };
  };
  await present({ commands: [['appendWidget', 'tree']] });
  await call('editTree', { tree: 'tree', edits: [{ op: 'set', widget: 'a', properties: filled('blue') }] });
  const edited = await present();
  t.same([edited.right <= 34, edited.middle], [true, BLUE]);
  const restyled = await present({ resources: look('lime') });
  t.same([restyled.left >= 26, restyled.right <= 64, restyled.middle], [true, true, GREEN]);
});

t.test('a tree as deep as the limit draws, with layers at every level', async (t) => {
  let root = filled('red');
  for (let depth = 1; depth < 512; depth++)
    root = ui.bin({ id: `w${depth}`, overflow: 'hidden', valign: 'baseline', style: css('min-width: 1px;') }, root);
  t.same(pixel(await draw(root), 50, 30), RED);
});
