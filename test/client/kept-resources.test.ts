import t from 'tap';
import { Packed, write } from '../../client/connection/writer.js';
import { KeptResources } from '../../client/replay/kept-resources.js';
import { decode } from '../../protocol/wire/messagepack.js';

const packed = (value) => new Packed(write(value));
const uses = (...ids) => packed({ type: 'node', commands: ids.map((id) => ['appendNode', id]) });
const order = (kept) => kept.sweep().resources.map(([id]) => id);

t.test('fonts come first, and each resource after all that it names', async (t) => {
  const kept = new KeptResources(() => []);
  kept.set('page', packed({ type: 'tree', root: { children: [{ node: 'card' }, { text: 'title' }] } }));
  kept.set('card', uses('icon'));
  kept.set('icon', uses());
  kept.set('title', packed({ type: 'text', text: 'page' }));
  kept.set('face', packed({ type: 'font', data: new Uint8Array(1) }));
  t.same(order(kept), ['face', 'icon', 'card', 'title', 'page']);
});

t.test('a texture comes before the Cairo calls that name it, however deep', async (t) => {
  const kept = new KeptResources(() => []);
  const tile = { type: 'recording', rect: [0, 0, 4, 4], calls: [['setSource', { type: 'texture', texture: 'weave' }]] };
  const calls = [['setSourceSurface', 'photo', 0, 0], ['mask', tile], ['paint']];
  kept.set('card', packed({ type: 'node', commands: [['appendCairo', [0, 0, 9, 9], calls]] }));
  for (const id of ['photo', 'weave', 'paint']) kept.set(id, packed({ type: 'texture', data: new Uint8Array(1) }));
  t.same(order(kept), ['photo', 'weave', 'card', 'paint']);
});

t.test('a released resource stays only while something names it', async (t) => {
  const streams = [packed([['appendNode', 'shown']])];
  const kept = new KeptResources(() => streams);
  for (const id of ['inner', 'shown', 'unused']) kept.set(id, uses());
  kept.set('outer', uses('inner'));
  for (const id of ['inner', 'shown', 'unused']) kept.release(id);
  t.same(kept.sweep().released, ['inner', 'shown']);
  kept.release('outer');
  streams.pop();
  t.same(order(kept), []);
  t.equal(kept.bytes, 0);
});

t.test('defining and releasing for ever takes bounded memory', async (t) => {
  const kept = new KeptResources(() => []);
  let most = 0;
  for (let frame = 0; frame < 2000; frame++) {
    kept.set(`photo-${frame}`, packed({ type: 'texture', data: new Uint8Array(10_000) }));
    kept.release(`photo-${frame}`);
    most = Math.max(most, kept.bytes);
  }
  t.ok(most < 500_000, `${most} bytes at most, of 20 MB`);
});

t.test('a long run of edits is folded into its tree', async (t) => {
  const kept = new KeptResources(() => []);
  kept.set('tree', packed({ type: 'tree', root: { id: 'root' } }));
  const before = kept.bytes;
  for (let width = 1; width <= 20_000; width++) {
    kept.edit('tree', [{ op: 'set', widget: 'root', properties: { widthRequest: width } }]);
  }
  t.ok(kept.bytes > before, 'before any replay asks for it');
  t.match(decode(kept.sweep().resources[0][1].bytes), { root: { id: 'root', widthRequest: 20_000 } });
});
