import { readFileSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import t from 'tap';
import { connect, ui } from '../../../../client/index.js';
import { layoutServer } from './server.js';
import { boxes, leaf } from './trees.js';

const server = await layoutServer(t);
const client = await connect(server);
t.teardown(() => client.close());

const room = { width: 100, height: 40 };
const page = () =>
  ui.column(
    { id: 'page' },
    ui.row({ id: 'bar' }, leaf('a', 10, 10), leaf('b', 20, 10)),
    ui.grid({ id: 'table' }, leaf('c', 30, 10), ui.cell(leaf('d', 40, 10), 1, 0)),
  );
async function laidOut(root = page()) {
  const tree = await client.createTree('tree', root);
  await tree.layout(room);
  return tree;
}
const summary = ({ moved, removed }) => ({
  moved: moved.map(({ id, path, x, width }) => [id ?? path, x, width]),
  removed,
});

t.test('a reply holds just the allocations that an edit moved', async (t) => {
  const tree = await laidOut();
  const after = async (edit) => summary(await tree.edit(edit, room));
  t.same(await after((edit) => edit.set('a', { widthRequest: 15 })), {
    moved: [
      ['a', 0, 15],
      ['b', 15, 20],
    ],
    removed: [],
  });
  t.same(await after((edit) => edit.set('a', { color: 'red' })), { moved: [], removed: [] });
  t.same(await after((edit) => edit.set('a', { visible: false })), { moved: [['b', 0, 20]], removed: ['a'] });
  t.same(await after((edit) => edit.set('a', { visible: null, widthRequest: null })), {
    moved: [
      ['a', 0, 10],
      ['b', 10, 20],
    ],
    removed: [],
  });
  t.same(await after((edit) => edit.insert('bar', leaf(undefined, 5, 5))), { moved: [[[0, 2], 30, 5]], removed: [] });
  t.same(await after((edit) => edit.remove('table')), { moved: [], removed: ['table', 'c', 'd'] });
});

t.test('edits that were not laid out, and drawing at another size, leave nothing unreported', async (t) => {
  const tree = await laidOut();
  t.same(await tree.edit((edit) => edit.set('b', { hexpand: true })), { moved: [], removed: [] });
  await client.call('render', { width: 300, height: 40, commands: [['appendWidget', 'tree', 300, 40]] });
  t.same(summary(await tree.edit([], room)), { moved: [['b', 10, 90]], removed: [] });
});

t.test("layout properties are read with GTK's defaults, and written one at a time", async (t) => {
  const tree = await laidOut();
  t.strictSame(await tree.getLayoutChild('c'), { column: 0, row: 0, columnSpan: 1, rowSpan: 1 });
  t.strictSame(await tree.getLayoutChild('a'), {});
  await tree.edit((edit) => edit.setLayoutChild('d', { row: 1, columnSpan: 2 }).setLayoutChild('d', { column: null }));
  t.strictSame(await tree.getLayoutChild('d'), { column: 0, row: 1, columnSpan: 2, rowSpan: 1 });
  t.same(boxes(await tree.layout(room)).d, [0, 10, 40, 10]);
  const defaults = {
    overlay: { measure: false, clipOverlay: false },
    fixed: { transform: 'none' },
    center: { position: 'center' },
  };
  for (const [type, expected] of Object.entries(defaults)) {
    await tree.edit((edit) => edit.setLayout('table', { type }));
    t.strictSame(await tree.getLayoutChild('d'), expected, type);
  }
});

t.test("a widget's manager is read and replaced, and a manager's widget found", async (t) => {
  const tree = await laidOut();
  await tree.edit((edit) => edit.setLayout('bar', { type: 'box', id: 'manager', spacing: 7 }));
  t.strictSame(await tree.getLayoutManager('bar'), {
    layout: {
      type: 'box',
      id: 'manager',
      orientation: 'horizontal',
      spacing: 7,
      homogeneous: false,
      baselinePosition: 'center',
      baselineChild: -1,
    },
    requestMode: 'constant-size',
  });
  t.equal((await tree.getLayoutManager('a')).layout, null);
  t.equal(await tree.getLayoutWidget('manager'), 'bar');
  t.match(await tree.measure('horizontal', -1, 'bar'), { natural: 37 });
  await t.rejects(tree.getLayoutWidget('manger'), {
    code: 'unknown-id',
    path: 'layout',
    message: /Did you mean "manager"/,
  });
});

t.test('a batch with a bad edit is refused with its place, and the tree stays as it was', async (t) => {
  const tree = await laidOut();
  const [before, allocations] = [await tree.getWidget(), await tree.layout(room)];
  const cases = [
    [(edit) => edit.remove('nobody'), 'unknown-id', 'edits[2].widget'],
    [(edit) => edit.remove([1, 5]), 'unknown-id', 'edits[2].widget[1]'],
    [(edit) => edit.remove('page'), 'invalid-layout', 'edits[2].widget'],
    [(edit) => edit.move('page', 'bar'), 'invalid-layout', 'edits[2].widget'],
    [(edit) => edit.move('table', 'b'), 'invalid-layout', 'edits[2].parent'],
    [(edit) => edit.move('c', 'bar', 9), 'invalid-argument', 'edits[2].index'],
    [(edit) => edit.move('c', 'bar', 0, { row: 1 }), 'unknown-property', 'edits[2].layoutChild.row'],
    [
      (edit) => edit.insert('bar', ui.bin({}, { id: 'new' }, { id: 'd' })),
      'duplicate-id',
      'edits[2].widget.children[1].id',
    ],
    [
      (edit) => edit.insert('bar', ui.bin({}, { style: { css: '{' } })),
      'invalid-css',
      'edits[2].widget.children[0].style.css',
    ],
    [(edit) => edit.insert('c', {}), 'invalid-layout', 'root.children[1].children[0].size'],
    [(edit) => edit.set('c', { hexpnd: true }), 'unknown-property', 'edits[2].properties.hexpnd'],
    [(edit) => edit.set('c', { size: { vertical: [9, 3] } }), 'invalid-layout', 'edits[2].properties.size.vertical'],
    [(edit) => edit.set('c', { style: 'missing' }), 'unknown-id', 'edits[2].properties.style'],
    [(edit) => edit.setLayoutChild('c', { rowSpan: 0 }), 'invalid-argument', 'edits[2].properties.rowSpan'],
    [(edit) => edit.setLayout('bar', { type: 'constraint', vfl: ['['] }), 'invalid-vfl', 'edits[2].layout.vfl[0]'],
    [(edit) => edit.setLayout('bar', { type: 'custom', name: 'none' }), 'callback-failed', 'edits[2].layout'],
  ];
  for (const [spoil, code, path] of cases) {
    await t.rejects(
      tree.edit((edit) => spoil(edit.remove('a').move('b', 'table')), room),
      { code, path: new RegExp(`^${path.replace(/[[\].]/g, '\\$&')}$`) },
      path,
    );
    t.strictSame([await tree.getWidget(), await tree.edit([], room)], [before, { moved: [], removed: [] }]);
    t.strictSame(await tree.layout(room), allocations);
  }
});

t.test('a tree follows texts, styles and textures that are redefined or released', async (t) => {
  const define = (resources) => client.call('define', { resources });
  const texture = (width) => ({ type: 'texture', format: 'rgba', width, height: 1, data: new Uint8Array(4 * width) });
  const text = (text) => ({ type: 'text', text, font: 'DejaVu Sans Mono 20px' });
  const style = (padding) => ({ type: 'style', css: `widget { padding: ${padding}px; }` });
  await define({ words: text('ab'), look: style(1), picture: texture(4) });
  const tree = await client.createTree(
    'tree',
    ui.row({}, { text: 'words' }, { style: 'look' }, { texture: 'picture' }),
  );
  const widths = async () => (await tree.layout()).children.map(({ width }) => width);
  const widthOf = async (words) =>
    Math.ceil((await client.call('measureText', { ...text(words), type: undefined })).width);
  t.same(await widths(), [await widthOf('ab'), 2, 4]);
  await define({ words: text('abcd'), look: style(6), picture: texture(9) });
  t.same(await widths(), [await widthOf('abcd'), 12, 9]);
  await client.call('release', { ids: ['look'] });
  await t.rejects(widths(), { code: 'unknown-id', path: 'root.children[1].style' });
  await tree.edit((edit) => edit.set([1], { style: null }));
  t.same(await widths(), [await widthOf('abcd'), 0, 9]);
});

t.test('a tree follows a font that is uploaded later', async (t) => {
  // The file is given another name of the same length, so that only the upload has that family.
  const data = readFileSync(execFileSync('fc-match', ['-f', '%{file}', 'DejaVu Sans Mono'], { encoding: 'utf8' }));
  const names = (family) => [Buffer.from(family), Buffer.from(family, 'utf16le').swap16()];
  names('DejaVu').forEach((name, index) => {
    for (let at; (at = data.indexOf(name)) >= 0;) names('Upload')[index].copy(data, at);
  });
  const tree = await client.createTree('tree', ui.label('iiii', { font: 'Upload Sans Mono, DejaVu Sans 20px' }));
  const before = (await tree.layout()).width;
  await client.call('define', { resources: { font: { type: 'font', data } } });
  const mono = await client.call('measureText', { text: 'iiii', font: 'DejaVu Sans Mono 20px' });
  t.same([before < 30, (await tree.layout()).width], [true, Math.ceil(mono.width)]);
});

t.test("a tree's edits survive the loss of its host", async (t) => {
  const tree = await laidOut();
  await tree.edit((edit) =>
    edit.move('c', 'bar', 0).set('b', { marginStart: 3 }).setLayout('table', { type: 'overlay' }),
  );
  await t.rejects(tree.edit((edit) => edit.remove('a').remove('a')));
  await tree.edit((edit) => edit.insert('table', leaf('e', 5, 5)).setLayoutChild('e', { measure: true }));
  const before = await tree.layout(room);
  const reconnected = new Promise((resolve) => client.on('reconnect', resolve));
  server.killHosts();
  await reconnected;
  t.strictSame(await tree.layout(room), before);
});
