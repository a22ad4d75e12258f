import t from 'tap';
import { ui } from '../../../../client/index.js';
import { layoutServer } from './server.js';

const server = await layoutServer(t);
const square = (id, options = {}) => ui.leaf({ id, size: { horizontal: [10, 10], vertical: [10, 10] }, ...options });

/** The top left corner of each child that has an id. */
async function corners(root, width?, height?) {
  const { children } = await server.call('layout', { root, width, height });
  return Object.fromEntries(children.filter(({ id }) => id).map(({ id, x, y }) => [id, [x, y]]));
}

t.test('a spacer takes the spare room of a row or a column, and falsy children take none', async (t) => {
  const row = ui.row({ spacing: 5 }, square('a'), false, [null, ui.spacer()], square('b'));
  t.same(await corners(row, 100), { a: [0, 0], b: [90, 0] });
  t.same(await corners(ui.column({}, ui.spacer('vertical'), square('a')), 10, 50), { a: [0, 40] });
});

t.test('margin sets every side, or the vertical and then the horizontal ones', async (t) => {
  const row = ui.row({}, square('a', { margin: 3 }), square('b', { margin: [1, 7] }));
  t.same(await corners(row), { a: [3, 3], b: [23, 1] });
});

t.test('each container places its children by its own manager', async (t) => {
  t.same(await corners(ui.center({}, { center: square('a'), end: square('b') }), 100), { a: [45, 0], b: [90, 0] });
  t.same(await corners(ui.clamp({ maximumSize: 20, tighteningThreshold: 20 }, square('a')), 100), { a: [40, 0] });
  t.same(await corners(ui.fixed({}, ui.at(square('a'), 4, 6))), { a: [4, 6] });
  const grid = ui.grid({ rowSpacing: 2 }, ui.cell(square('a'), 0, 0), ui.cell(square('b'), 1, 1));
  t.same(await corners(grid), { a: [0, 0], b: [10, 12] });
  const overlay = ui.overlay({}, square('a'), square('b', { halign: 'end', valign: 'end' }));
  t.same(await corners(overlay, 50, 30), { a: [0, 0], b: [40, 20] });
  const constrained = ui.constrained({ vfl: ['H:|-(8)-[a]', 'V:|-(3)-[a]'] }, square('a'));
  t.same(await corners(constrained, 50, 30), { a: [8, 3] });
});
