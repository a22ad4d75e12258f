import sharp from 'sharp';
import t from 'tap';
import { testServer } from '../support/server.js';
import { folderWith } from './run.js';

const server = await testServer(t);
const remote = ['--url', server.url, `--token=${server.token}`];
const leaf = (id, width, more) => ({ id, size: { horizontal: [width, width], vertical: [10, 10] }, ...more });
const row = {
  layout: { type: 'box', spacing: 6 },
  marginStart: 4,
  marginBottom: 2,
  children: [leaf('a', 20), leaf('b', 30, { hexpand: true, style: { css: 'widget { background: lime; }' } })],
};
const spans = (json) => JSON.parse(json).children.map(({ id, x, width }) => [id, x, width]);

t.test("it prints the allocations of a bare tree or of a request, and --width overrides the file's", async (t) => {
  const { run, read } = folderWith(t, { 'bare.json': row, 'request.json': { $schema: 'x', root: row, width: 80 } });
  t.strictSame(spans((await run(['layout', 'bare.json'])).stdout), [
    ['a', 0, 20],
    ['b', 26, 30],
  ]);
  t.strictSame(spans((await run(['layout', '-', ...remote], { input: read('request.json') })).stdout)[1], [
    'b',
    26,
    50,
  ]);
  await run(['layout', 'request.json', '--width', '100', '-o', 'out.json', ...remote]);
  t.strictSame(spans(read('out.json'))[1], ['b', 26, 70]);
});

t.test('it draws the tree with its margins, no smaller than its minimum, and can outline each box', async (t) => {
  const { run, read } = folderWith(t, { 'row.json': row });
  const draw = async (...flags) => {
    await run(['layout', 'row.json', '-o', 'row.png', ...flags, ...remote]);
    const { data, info } = await sharp(read('row.png')).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
    return { size: [info.width, info.height], at: (x) => data.readUInt32BE((5 * info.width + x) * 4) };
  };
  const plain = await draw('--width', '100');
  t.strictSame([plain.size, plain.at(29), plain.at(30), plain.at(99)], [[100, 12], 0, 0x00ff00ff, 0x00ff00ff]);
  t.strictSame((await draw('--width', '5', '--scale', '2')).size, [120, 24]);
  const outlined = await draw('--width', '100', '--outline');
  const changed = [...Array(100).keys()].filter((x) => outlined.at(x) !== plain.at(x));
  t.strictSame(changed, [4, 23, 30, 99]);
});

t.test('a fault has its line, its column and its place in the file', async (t) => {
  const tree = '{ "children": [\n  { "hexpnad": true } ] }';
  const { run } = folderWith(t, { 'bare.json': tree, 'request.json': `{ "root": ${tree} }` });
  t.match(await run(['layout', 'bare.json', ...remote]), {
    status: 1,
    stderr: /^bare.json:2:5: children\[0\].hexpnad: .*"hexpand"/,
  });
  t.match(await run(['layout', 'request.json', '-o', 'a.png', ...remote]), {
    status: 1,
    stderr: /^request.json:2:5: root.children\[0\]/,
  });
});
