import t from 'tap';
import { ui } from '../../../../client/index.js';
import { testServer } from '../../../support/server.js';

const server = await testServer(t, { renderer: 'cairo' });
const refusal = (root) => server.refusal('layout', { root });

t.test('a text or CSS given as a string points to the object that it needs', async (t) => {
  t.match(await refusal({ text: 'Hello' }), { path: 'root.text', message: /\{"text": "Hello"\}/ });
  t.match(await refusal({ style: 'padding: 4px' }), { path: 'root.style', message: /\{"css": "padding: 4px"\}/ });
});

t.test('"margin" points to the four margins', async (t) => {
  for (const root of [{ margin: 8 }, { type: 'GtkBox', margin: 8 }]) {
    t.match(await refusal(root), { code: 'unknown-property', path: 'root.margin', message: /marginTop.*marginEnd/ });
  }
});

t.test('builders name a wrong argument', async (t) => {
  t.throws(() => ui.label(42 as never), { message: /a string, but got 42/ });
  t.throws(() => ui.row(ui.label('a') as never, ui.label('b')), { message: /properties come first/ });
  t.throws(() => ui.column([ui.label('a')] as never), { message: /properties come first/ });
});

t.test('resizeSurface takes "surface" as well as "id"', async (t) => {
  await server.call('createSurface', { id: 'a', width: 1, height: 1 });
  await server.call('resizeSurface', { surface: 'a', width: 3 });
  t.match(await server.call('present', { surface: 'a', commands: [] }), { width: 3 });
  t.match(await server.refusal('resizeSurface', { surface: 'b' }), { code: 'unknown-id', path: 'surface' });
  for (const names of [{}, { id: 'a', surface: 'b' }])
    t.match(await server.refusal('resizeSurface', names), { path: 'id' });
});

t.test('a row of 660 constrained children is solved', async (t) => {
  const children = Array.from({ length: 660 }, (_, index) => ({ id: `c${index}`, size: { horizontal: [5, 10] } }));
  const constraints = children.flatMap(({ id }, index) => [
    {
      target: id,
      targetAttribute: 'left',
      source: index ? `c${index - 1}` : 'super',
      sourceAttribute: index ? 'right' : 'left',
    },
    { target: id, targetAttribute: 'top', sourceAttribute: 'top' },
  ]);
  const result = await server.call('layout', { root: { layout: { type: 'constraint', constraints }, children } });
  t.match(result.children.at(-1), { x: 6590, y: 0, width: 10 });

  const layoutWith = (more, room) => [
    'layout',
    { root: { layout: { type: 'constraint', constraints: more }, children }, ...room },
  ];
  const lefts = constraints.filter(({ targetAttribute }) => targetAttribute === 'left');
  const equal = children
    .slice(1)
    .map(({ id }) => ({ target: id, targetAttribute: 'width', source: 'c0', sourceAttribute: 'width' }));
  const end = { target: 'c659', targetAttribute: 'right', sourceAttribute: 'right' };
  const shared = await server.call(...layoutWith([...lefts, ...equal, end], { width: 660 * 8 }));
  t.match(shared.children.at(-1), { x: 659 * 8, width: 8 }, 'as are equal widths that fill it');

  const tooNear = { target: 'c100', targetAttribute: 'left', relation: 'le', constant: 499 };
  t.match(await server.refusal(...layoutWith([...lefts, tooNear, end])), {
    code: 'conflicting-constraints',
    path: 'root.layout.constraints[660]',
  });
});
