// Requests as Rust and Go encode them: every key of a struct is there, and those that are not set are nil.
import t from 'tap';
import { connect } from '../../../client/index.js';
import { sceneSchema } from '../../../protocol/files/scenes.js';
import { methodTable } from '../../../protocol/methods/index.js';
import { textShape } from '../../../protocol/values/text.js';
import { editSchema } from '../../../protocol/widgets/edits.js';
import { constraintSchema, layoutSchema } from '../../../protocol/widgets/managers.js';
import { widgetSchema } from '../../../protocol/widgets/schema.js';
import { encode } from '../../../protocol/wire/messagepack.js';
import { folderWith } from '../../cli/run.js';
import { testServer } from '../../support/server.js';

const server = await testServer(t);

const keysOf = (schema) => (schema.options ?? [schema]).flatMap(({ shape }) => Object.keys(shape));
const struct = (keys) => (given) => ({ ...Object.fromEntries(keys.map((key) => [key, null])), ...given });
const [widget, layout, constraint, edit] = [widgetSchema, layoutSchema, constraintSchema, editSchema]
  .map(keysOf)
  .map(struct);
const text = struct(Object.keys(textShape));
const resource = struct(['data', 'format', 'width', 'height', 'commands', 'css', 'state', 'source', 'root', 'text']);
const layoutChild = struct(['position', 'transform', 'column', 'row', 'columnSpan', 'rowSpan', 'measure']);
const parameter = (method, given) => struct(keysOf(methodTable[method].parameter))(given);
const withoutNulls = (value) =>
  JSON.parse(
    JSON.stringify(value, function (_, item) {
      return item === null && !Array.isArray(this) ? undefined : item;
    }),
  );
const comparable = (result) => ({ ...result, timings: undefined });

const leaf = (id, more = {}) =>
  widget({ id, size: { horizontal: [5, 10], vertical: null }, heightRequest: 4, ...more });
const root = widget({
  id: 'top',
  layout: layout({ type: 'box' }),
  children: [
    widget({ text: text({ text: 'Hi' }), style: { css: '* { padding: 2px }', classes: null, state: null } }),
    leaf('a', { layoutChild: layoutChild({}) }),
    widget({ layout: layout({ type: 'grid' }), children: [leaf('b', { layoutChild: layoutChild({ row: 1 }) })] }),
    widget({
      layout: layout({
        type: 'constraint',
        constraints: [constraint({ target: 'c', targetAttribute: 'width', constant: 20 })],
        guides: [{ name: 'g', minWidth: null, natWidth: null, strength: null }],
      }),
      children: [leaf('c')],
    }),
  ],
});
const rect = [0, 0, 40, 20];
const commands = [
  [
    'appendStroke',
    'M0 0L40 20',
    { lineWidth: 2, lineCap: null, miterLimit: null, dash: null, dashOffset: null },
    'red',
  ],
  ['appendLayout', text({ text: 'a\tb', tabs: [{ position: 20, alignment: null, decimalPoint: null }] }), 'blue'],
  ['appendGlyphs', { font: 'Sans 9px', glyphs: ['x'], hintStyle: null, antialias: null }, 'black', [0, 15]],
  [
    'appendCairo',
    rect,
    [['setSource', { type: 'solid', color: '#0f04', stops: null, extend: null, matrix: null }], ['paint']],
  ],
  ['appendPaintable', 'dot', [30, 0, 5, 5]],
  ['appendWidget', root, null, null],
];
const resources = { dot: resource({ type: 'paintable', commands: [['appendColor', 'teal', [0, 0, 1, 1]]] }) };

t.test('a nil key is an absent one, in every method', async (t) => {
  const requests = [
    ['hello', {}],
    ['define', { resources: { ...resources, tree: resource({ type: 'tree', root }) } }],
    ['render', { commands }],
    ['measureText', { text: 'One' }],
    ['measureText', { font: 'Sans 30px', texts: [text({ text: 'Defaults still apply' })] }],
    ['measure', { root, orientation: 'vertical' }],
    ['layout', { root }],
    ['editTree', { tree: 'tree' }],
    [
      'editTree',
      {
        tree: 'tree',
        edits: [
          edit({ op: 'insert', parent: 'top', widget: leaf('d') }),
          edit({ op: 'move', widget: 'a', parent: 'top' }),
        ],
        layout: { width: null, baseline: null },
      },
    ],
    ['getLayoutChild', { tree: 'tree', widget: 'b' }],
    ['createSurface', { id: 's', width: 40, height: 20 }],
    ['present', { surface: 's', commands }],
    ['resizeSurface', { id: 's', width: 30 }],
    ['present', { surface: 's' }],
    ['readSurface', { surface: 's' }],
    ['setInputHints', { surface: 's' }],
    ['shareSurface', { surface: 's', secret: 'sixteen characters' }],
    ['unshareSurface', { surface: 's' }],
  ];
  const [plain, padded] = [await server.connect(), await server.connect()];
  for (const [method, given] of requests) {
    const expected = await plain.call(method, withoutNulls(given));
    t.strictSame(comparable(await padded.call(method, parameter(method, given))), comparable(expected), method);
  }
});

t.test('nil is an empty list, and an absent item of a glyph or a size', async (t) => {
  const draw = async (...commands) =>
    (await server.call('render', { width: 40, height: 20, format: 'rgba', commands })).data;
  const glyphs = (...glyphs) => ['appendGlyphs', { font: 'Sans 16px', glyphs }, 'black', [0, 15]];
  const line = (dashes) => [
    'appendCairo',
    rect,
    [['setDash', dashes, null], ['moveTo', 0, 0], ['lineTo', 40, 20], ['stroke']],
  ];
  t.same(await draw(glyphs([40, null, null, 2, null])), await draw(glyphs([40, null, 0, 2])));
  t.same(await draw(['pushShadow', null], line(null), ['appendCairo', rect, null], ['pop']), await draw(line([])));
  const size = { vertical: [3, 7, null, null] };
  t.has(await server.call('measure', { root: { size }, orientation: 'vertical' }), { natural: 7, naturalBaseline: -1 });
  t.has(await server.call('define', { resources: { empty: { type: 'node', commands: null } } }), {
    empty: { bounds: [0, 0, 0, 0] },
  });
  t.same(await server.call('define', { resources: null }), {});
  t.same(await server.call('release', { ids: null }), {});
});

t.test('nil keeps its meaning in an edit, and in what a custom layout is handed', async (t) => {
  const client = await server.connect();
  const custom = { type: 'custom', name: 'own', requestMode: 'constant-size', data: { a: null } };
  const tree = { widthRequest: 50, layout: custom, children: [{ layoutChild: { row: null } }] };
  await client.call('define', { resources: { tree: { type: 'tree', root: tree } } });
  await client.call('editTree', {
    tree: 'tree',
    edits: [edit({ op: 'set', widget: [], properties: { widthRequest: null } })],
  });
  let asked;
  client.handle('customMeasure', (given) => ((asked = given), { minimum: 1, natural: 2, minimumBaseline: null }));
  t.has(await client.call('measure', { root: 'tree', orientation: 'horizontal' }), { minimum: 1, natural: 2 });
  t.strictSame([asked.data, asked.children[0].layoutChild], [{ a: null }, { row: null }]);
});

t.test('nil is still refused where a value is needed, and under an unknown key', async (t) => {
  const cases = [
    ['measure', { root: {}, orientation: null }, 'invalid-argument', 'orientation'],
    ['layout', { root: null }, 'invalid-argument', 'root'],
    ['layout', { root: { children: [null] } }, 'invalid-argument', 'root.children[0]'],
    ['layout', { root: { hexpnad: null } }, 'unknown-property', 'root.hexpnad'],
    ['layout', { root: { layout: { type: 'box', rowSpacing: 1 } } }, 'unknown-property', 'root.layout.rowSpacing'],
    ['define', { resources: { a: null } }, 'invalid-argument', 'resources.a'],
    ['render', { scale: null, commands: [['appendColor', null, rect]] }, 'invalid-argument', 'commands[0].color'],
    ['render', { scale: null, width: -1 }, 'invalid-argument', 'width'],
  ];
  for (const [method, given, code, path] of cases) t.has(await server.refusal(method, given), { code, path });
});

t.test('HTTP and files take null as absent', async (t) => {
  const scene = struct(keysOf(sceneSchema))({ commands, resources });
  const { data } = await server.call('render', withoutNulls(scene));
  for (const body of [scene, encode(scene)]) {
    t.same(Buffer.from(await (await server.post('/v1/render', body)).arrayBuffer()), Buffer.from(data));
  }
  const files = { dot: { ...resources.dot, file: null }, unused: resource({ type: 'texture', file: 'a.png' }) };
  const { run } = folderWith(t, {
    'a.png': data,
    'scene.json': { ...scene, resources: files },
    'padded.json': parameter('layout', { root }),
    'plain.json': withoutNulls(root),
  });
  const output = async (...words) =>
    (await run([...words, '-o', '-', '--format', 'png', '--url', server.url, `--token=${server.token}`])).stdout;
  t.same(await output('render', 'scene.json'), Buffer.from(data));
  const plain = await output('layout', 'plain.json');
  t.ok(plain.length > 0);
  t.same(await output('layout', 'padded.json'), plain);
});

t.test('the client replays what was sent with nils', async (t) => {
  const client = await connect({ url: server.url, token: server.token });
  t.teardown(() => client.close());
  client.on('replayError', (error) => t.error(error));
  const tree = await client.createTree('tree', root);
  await tree.edit([edit({ op: 'insert', parent: 'top', widget: leaf('d') })]);
  await client.define({ ...resources, empty: resource({ type: 'node' }) });
  await client.call('createSurface', { id: 's', width: 90, height: 20, scale: null });
  await client.call('resizeSurface', { id: 's', width: null, height: 30 });
  await client.call('present', {
    surface: 's',
    commands: [
      ['appendWidget', 'tree'],
      ['appendCairo', rect, null],
    ],
  });
  const redraw = async () => {
    await client.call('present', { surface: 's', commands: null });
    return (await client.call('readSurface', { surface: 's' })).damage;
  };
  const before = await redraw();
  const back = client.next('reconnect');
  server.killHosts();
  await back;
  t.same(await redraw(), before);
  t.equal((await tree.getWidget()).children.at(-1).id, 'd');
});
