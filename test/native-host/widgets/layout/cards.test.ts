import t from 'tap';
import { ui } from '../../../../index.js';
import { testServer } from '../../../support/server.js';

const server = await testServer(t);
const words = 'The quick brown fox jumps over the lazy dog';
const resources = {
  photo: { type: 'texture', format: 'rgba', width: 600, height: 300, data: new Uint8Array(720_000) },
};

async function boxes(root, size) {
  const found = {};
  const visit = ({ id, x, y, width, height, children }) => {
    found[id] = [x, y, width, height];
    children.forEach(visit);
  };
  visit(await server.call('layout', { root, resources, ...size }));
  return found;
}
const measured = (text) => server.call('measureText', text);

t.test('a wrapped manager expands in a center layout as any other does', async (t) => {
  for (const kind of ['grid', 'column']) {
    const first = ui[kind]({ id: 'first', vexpand: true }, { heightRequest: 20 });
    const root = ui.center({ orientation: 'vertical' }, { start: first, center: { heightRequest: 20 } });
    t.equal((await boxes(root, { width: 100, height: 220 })).first[3], 100, kind);
  }
});

t.test('width and height set the border box, whatever it holds', async (t) => {
  const style = { css: 'widget { padding: 5px; border: 2px solid; }' };
  const row = ui.row(
    {},
    { id: 'photo', texture: 'photo', width: 444, valign: 'start' },
    { id: 'padded', width: 50, height: 30, marginStart: 3, valign: 'end', style },
    ui.column(
      { id: 'small', width: 20, height: 10, valign: 'center' },
      { id: 'large', widthRequest: 90, heightRequest: 40 },
    ),
  );
  t.match(await boxes(row, { width: 1000, height: 400 }), {
    photo: [0, 0, 444, 222],
    padded: [447, 370, 50, 30],
    small: [497, 195, 20, 10],
    large: [0, 0, 90, 40],
  });
  const { height } = await measured({ text: words, width: 100 });
  for (const parent of [{ halign: 'start' }, {}]) {
    const text = { id: 'text', width: 100, text: { text: words, wrap: 'word' }, ...parent };
    t.same((await boxes(ui.column({}, text), parent.halign && { width: 900 })).text, [0, 0, 100, Math.ceil(height)]);
  }
});

t.test('a font is inherited, in whole or in part, and follows an edit', async (t) => {
  const label = (id, font) => ui.label(words, { id, font, halign: 'start' });
  const root = ui.column(
    { id: 'root', font: 'DejaVu Serif 30px' },
    label('plain'),
    label('bold', 'Bold'),
    ui.bin({ font: '10px' }, label('small')),
  );
  const widthOf = async (font) => Math.ceil((await measured({ text: words, font })).width);
  const found = await boxes(root);
  t.same(
    [found.plain[2], found.bold[2], found.small[2]],
    await Promise.all(['DejaVu Serif 30px', 'DejaVu Serif Bold 30px', 'DejaVu Serif 10px'].map(widthOf)),
  );
  await server.call('define', { resources: { tree: { type: 'tree', root } } });
  await server.call('editTree', {
    tree: 'tree',
    edits: [{ op: 'set', widget: 'root', properties: { font: 'DejaVu Sans 12px' } }],
  });
  t.equal((await boxes('tree')).small[2], await widthOf('DejaVu Sans 10px'));
  await t.rejects(boxes(ui.column({}, ui.bin({ font: 'Sans 99999px' }, label('x')))), {
    path: 'root.children[0].font',
  });
});

t.test('a text shrinks as little as makes it fit, and no further than shrinkTo', async (t) => {
  const text = { text: words, font: 'DejaVu Sans Bold 60px', width: 400, shrinkTo: 10 };
  const one = await measured(text);
  t.ok(one.lines.length === 1 && one.width <= 400 && one.width > 390, 'on one line', { width: one.width });
  const two = await measured({ ...text, lines: 2 });
  t.ok(two.lines.length === 2 && two.lines[1].end === words.length && two.height > 2 * one.height, 'larger on two');
  const sizeOf = async (given) => (({ width, height }) => [width, height])(await measured(given));
  t.same(
    await sizeOf({ ...text, shrinkTo: 40, lines: 1 }),
    await sizeOf({ text: words, font: 'DejaVu Sans Bold 40px', width: 400, lines: 1 }),
  );
  t.same(await sizeOf({ ...text, text: 'Hi' }), await sizeOf({ text: 'Hi', font: text.font }));
  const { data } = await server.call('render', {
    format: 'rgba',
    width: 500,
    height: 80,
    commands: [['appendWidget', { text: { ...text, width: undefined } }, 400, 80]],
  });
  const columns = Array.from({ length: 500 * 80 }, (_, at) => (data[4 * at + 3] ? at % 500 : 0));
  const last = Math.max(...columns);
  t.ok(last > 385 && last < 400, "in a widget, to the widget's width", { last });
});
