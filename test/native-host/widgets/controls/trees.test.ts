import assert from 'node:assert';
import { readFileSync } from 'node:fs';
import t from 'tap';
import { applyEdits } from '../../../../client/widgets/apply-edits.js';
import { testServer } from '../../../support/server.js';
import { box, complaints, label } from './classes.js';

const server = await testServer(t, { renderer: 'cairo' });
const define = (root) => server.call('define', { resources: { tree: { type: 'tree', root } } });
const edit = (...edits) => server.call('editTree', { tree: 'tree', edits, layout: { width: 200 } });
const set = (widget, properties) => ({ op: 'set', widget, properties });
const get = (widget) => server.call('getWidget', { tree: 'tree', widget });
const call = (widget, method, ...values) =>
  server.call('callWidget', { tree: 'tree', widget, method, arguments: values });
const block = (id, width, height) => ({ id, size: { horizontal: [width, width], vertical: [height, height] } });
const flat = ({ children, ...own }) => [own, ...children.flatMap(flat)];
const boxes = async (root, size = {}) =>
  Object.fromEntries(
    flat(await server.call('layout', { root, ...size })).flatMap(({ id, x, y, width, height }) =>
      id ? [[id, [x, y, width, height]]] : [],
    ),
  );

async function picture(root, width, height, resources?) {
  const { data } = await server.call('render', {
    width,
    height,
    format: 'rgba',
    resources,
    commands: [['appendWidget', root, width, height]],
  });
  return (x, y) => [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
}

t.afterEach(async () => assert.deepEqual(await complaints(server), []));

t.test('libadwaita is loaded by the first control, and not before', async (t) => {
  const isLoaded = () =>
    server.hostPids().some((pid) => readFileSync(`/proc/${pid}/maps`, 'utf8').includes('libadwaita'));
  await server.call('layout', { root: { children: [block('a', 5, 5)] } });
  t.notOk(isLoaded());
  await server.call('layout', { root: label() });
  t.ok(isLoaded());
});

t.test('controls and plain widgets lay each other out', async (t) => {
  const inner = {
    id: 'inner',
    type: 'GtkBox',
    spacing: 3,
    marginStart: 2,
    children: [block('a', 10, 20), block('b', 30, 20)],
  };
  const plain = { id: 'plain', style: { css: 'widget { padding: 4px; }' }, children: [inner] };
  t.same(await boxes({ ...box(block('top', 1, 7), plain), spacing: 5 }), {
    top: [0, 0, 53, 7],
    plain: [0, 12, 53, 28],
    inner: [6, 4, 43, 20],
    a: [0, 0, 10, 20],
    b: [13, 0, 30, 20],
  });
  t.match(await server.call('measure', { root: inner, orientation: 'horizontal' }), { minimum: 45, natural: 45 });
  t.match(await boxes({ direction: 'rtl', children: [inner] }), { a: [33, 0, 10, 20], b: [0, 0, 30, 20] });
});

t.test('layoutChild places a child, and a page that is not shown has no allocation', async (t) => {
  const cell = (id, layoutChild) => ({ ...block(id, 10, 10), layoutChild });
  await define({ type: 'GtkGrid', columnSpacing: 2, children: [cell('a', {}), cell('b', { column: 1, row: 1 })] });
  t.match(await boxes('tree'), { b: [12, 10, 10, 10] });
  t.same(await server.call('getLayoutChild', { tree: 'tree', widget: 'b' }), {
    column: 1,
    row: 1,
    columnSpan: 1,
    rowSpan: 1,
  });
  await define({
    id: 'stack',
    type: 'GtkStack',
    visibleChildName: 'b',
    children: [cell('a', { name: 'a' }), cell('b', { name: 'b' })],
  });
  t.same(Object.keys(await boxes('tree')), ['stack', 'b']);
  t.match(await edit(set('stack', { visibleChildName: 'a' })), {
    moved: [{ id: 'stack' }, { id: 'a' }],
    removed: ['b'],
  });
  const rename = (widget, name) => ({ op: 'setLayoutChild', widget, properties: { name } });
  await edit(rename('a', 'b'), rename('b', 'a'));
  t.equal((await get('stack')).visibleChildName, 'b');
});

t.test('children keep their order through any edits, in each kind of container', async (t) => {
  for (const type of ['GtkBox', 'GtkListBox', 'AdwPreferencesGroup']) {
    await define({
      id: 'it',
      type,
      ...(type === 'GtkBox' && { orientation: 'vertical' }),
      children: [...'abc'].map((id) => label(id, { id })),
    });
    await edit(
      { op: 'move', widget: 'c', parent: 'it', index: 0 },
      { op: 'insert', parent: 'it', index: 2, widget: block('d', 5, 5) },
      { op: 'remove', widget: 'a' },
    );
    const { it, ...rest } = await boxes('tree');
    t.same(
      Object.keys(rest).sort((a, b) => rest[a][1] - rest[b][1]),
      [...'cdb'],
      `${type} of ${it[3]} pixels`,
    );
  }
});

t.test('a style class changes a retained size, and null takes it back', async (t) => {
  await define(label('Title', { id: 'it' }));
  const height = async () => (await server.call('measure', { root: 'tree', orientation: 'vertical' })).natural;
  const before = await height();
  await edit(set('it', { cssClasses: ['title-1'] }));
  t.ok((await height()) > before * 1.3);
  await edit(set('it', { cssClasses: null }));
  t.equal(await height(), before);
});

t.test('an inline value is a node: it has an id, can be shared, and is replaced by `set`', async (t) => {
  const adjustment = { id: 'amount', type: 'GtkAdjustment', value: 30, upper: 100 };
  const root = box(
    { id: 'spin', type: 'GtkSpinButton', adjustment: 'amount' },
    { type: 'GtkScale', adjustment },
    { id: 'frame', type: 'GtkFrame', child: label('a', { id: 'a' }) },
  );
  await define(root);
  t.match(await get('spin'), { value: 30, text: '30' });
  const edits = [set('amount', { value: 40 }), set('frame', { child: label('b', { id: 'b' }) })];
  await edit(...edits);
  t.match(await get('spin'), { value: 40 });
  t.same((await get('frame')).child, label('b', { id: 'b' }));
  t.match(applyEdits(root, edits), { children: [{}, { adjustment: { value: 40 } }, { child: { label: 'b' } }] });
  t.match(await server.refusal('editTree', { tree: 'tree', edits: [{ op: 'remove', widget: 'amount' }] }), {
    code: 'unknown-id',
    path: 'root.children[0].adjustment',
  });
  await define(await get([]));
  t.match(await get('spin'), { value: 40 }, 'what getWidget gives is a tree');
});

t.test('refused edits leave values, selections and children as they were', async (t) => {
  const model = { type: 'GtkStringList', strings: ['a', 'b', 'c'] };
  const tabs = { id: 'tabs', type: 'GtkNotebook', children: [label('1'), label('2', { id: 'second' })] };
  await define(
    box(
      { id: 'entry', type: 'GtkEntry', text: 'kept' },
      { id: 'pick', type: 'GtkDropDown', model, selected: 2 },
      tabs,
      label('z', { id: 'last' }),
    ),
  );
  await call('tabs', 'nextPage');
  const [before, laidOut] = [await get([]), await boxes('tree')];
  t.equal(before.children[2].page, 1);
  const edits = [
    set('entry', { text: 'lost', widthChars: 50 }),
    set('pick', { model: { ...model, strings: ['x'] }, selected: 0 }),
    { op: 'remove', widget: 'second' },
    set('last', { xalign: 7 }),
  ];
  t.match(await server.refusal('editTree', { tree: 'tree', edits }), { path: 'edits[3].properties.xalign' });
  t.same(await get([]), before);
  t.same(await boxes('tree'), laidOut);
});

t.test('properties that depend on each other can change together', async (t) => {
  await define(
    box(
      { id: 'date', type: 'GtkCalendar', day: 31, month: 0, year: 2024 },
      { id: 'scroll', type: 'GtkScrolledWindow', minContentHeight: 10, maxContentHeight: 20, child: label() },
      label('a & b', { id: 'text' }),
      { id: 'button', type: 'GtkButton', label: 'a' },
    ),
  );
  await edit(
    set('date', { day: 29, month: 1 }),
    set('scroll', { minContentHeight: 100, maxContentHeight: 200 }),
    set('text', { label: '<b>a</b> <a href="https://example.org/?a&amp;b">b</a>', useMarkup: true }),
    set('button', { label: null, child: block('face', 9, 9) }),
  );
  t.match(await get('date'), { year: 2024, month: 1, day: 29 });
  const { scroll, face } = await boxes('tree');
  t.equal(scroll[3], 100);
  t.ok(face);
});

t.test('methods select text and rows', async (t) => {
  await define(
    box(
      { id: 'entry', type: 'GtkEntry', text: 'hello' },
      { id: 'list', type: 'GtkListBox', children: [label('a', { id: 'a' }), label('b', { id: 'b' })] },
    ),
  );
  await call('entry', 'selectRegion', 1, 3);
  await edit(set('entry', { text: 'hello' }));
  t.same(await call('entry', 'getSelectionBounds'), [1, 3], 'the same text again leaves the selection');
  await call('list', 'selectRow', 'b');
  t.same(await call('list', 'getSelectedRows'), ['b']);
});

t.test('a render has controls, and plain widgets clipped and faded by them', async (t) => {
  const resources = { red: { type: 'node', commands: [['appendColor', 'red', [0, 0, 200, 200]]] } };
  const scrolled = {
    type: 'GtkScrolledWindow',
    heightRequest: 60,
    marginEnd: 20,
    opacity: 0.5,
    child: { node: 'red' },
  };
  const button = { type: 'GtkButton', cssClasses: ['suggested-action'], vexpand: true, marginTop: 10 };
  const at = await picture(box(scrolled, button), 100, 120, resources);
  t.same(at(10, 10).slice(0, 3), [255, 0, 0]);
  t.ok(Math.abs(at(10, 10)[3] - 128) <= 1);
  t.same([at(90, 10)[3], at(10, 65)[3]], [0, 0]);
  t.same(at(50, 95), [0x35, 0x84, 0xe4, 255], "libadwaita's accent colour");
});

t.test('an image follows its resource', async (t) => {
  const texture = (...pixel) => ({
    type: 'texture',
    format: 'rgba',
    width: 1,
    height: 1,
    data: Uint8Array.from(pixel),
  });
  await server.call('define', { resources: { photo: texture(0, 255, 0, 255) } });
  await define({ type: 'GtkPicture', paintable: 'photo' });
  t.same((await picture('tree', 20, 20))(10, 10), [0, 255, 0, 255]);
  await server.call('define', {
    resources: {
      photo: { type: 'paintable', width: 20, height: 20, commands: [['appendColor', 'blue', [0, 0, 20, 20]]] },
    },
  });
  t.same((await picture('tree', 20, 20))(10, 10), [0, 0, 255, 255]);
});

t.test('icons come from the theme, in every format', async (t) => {
  const icon = (iconName) => ({ type: 'GtkImage', iconName, pixelSize: 32 });
  const [plus, minus] = [
    await picture(icon('list-add-symbolic'), 32, 32),
    await picture(icon('list-remove-symbolic'), 32, 32),
  ];
  t.same(
    [plus(16, 16), plus(16, 6), minus(16, 16), minus(16, 6)].map((pixel) => pixel[3] > 100),
    [true, true, true, false],
  );
  for (const format of ['svg', 'pdf', 'node']) {
    const { data } = await server.call('render', {
      format,
      commands: [['appendWidget', box(icon('list-add-symbolic'), label())]],
    });
    t.ok(data.length > 300, format);
  }
});

t.test("a control's id is its tag in hit tests", async (t) => {
  await server.call('createSurface', { id: 'surface', width: 100, height: 100 });
  const root = { id: 'all', ...box(block('top', 100, 20), { id: 'button', type: 'GtkButton' }) };
  await server.call('present', { surface: 'surface', commands: [['appendWidget', root]] });
  const hits = async (y) => (await server.call('hitTest', { surface: 'surface', x: 50, y })).hits;
  t.same(await hits(30), [
    { tag: 'button', x: 50, y: 10 },
    { tag: 'all', x: 50, y: 30 },
  ]);
  t.match(await hits(5), [{ tag: 'top' }, { tag: 'all' }]);
});

t.test('the schema lists the classes, with the versions that they need', async (t) => {
  const response = await fetch(`${server.url}/v1/schema`, { headers: { authorization: `Bearer ${server.token}` } });
  const { controls }: { controls?: Record<string, { properties }> } = await response.json();
  t.match(controls, {
    GtkButton: { properties: { label: {}, canShrink: { needs: 'GTK 4.12' } }, signals: { clicked: {} } },
    AdwToolbarView: { needs: 'libadwaita 1.4', slots: ['top', 'bottom', 'content'] },
  });
  t.notOk('file' in controls.GtkImage.properties);
});
