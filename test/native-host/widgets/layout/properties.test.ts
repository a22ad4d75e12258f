import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { layoutServer } from './server.js';
import * as random from './random-trees.js';
import { flatten } from './trees.js';

const { call, reply } = await layoutServer(t);
const options = (runs) => ({
  seed: Number(process.env.SEED ?? 4),
  numRuns: runs * Number(process.env.EFFORT ?? 1),
  endOnFailure: !process.env.SHRINK,
});

const all = (widget, parent?) => [
  { widget, parent },
  ...(widget.children ?? []).flatMap((child) => all(child, widget)),
];

/** Turns a random edit into one of `root`, and does it to `root` by hand. Gives nothing if it would be invalid. */
function perform(root, step, nextId) {
  const widgets = all(root);
  const { widget, parent } = widgets[step.widget % widgets.length];
  const containers = widgets.map((each) => each.widget).filter((each) => each.layout);
  const target = containers[step.parent % containers.length];
  const isFull = target.layout.type === 'center' && target.children.length >= 3;
  const takeOut = () => parent.children.splice(parent.children.indexOf(widget), 1);
  const putIn = (child) => {
    const index = step.index % (target.children.length + 1);
    target.children.splice(index, 0, child);
    return index;
  };
  const set = (properties) => {
    for (const [key, value] of Object.entries(properties)) widget[key] = value ?? undefined;
    return { op: 'set', widget: widget.id, properties };
  };
  switch (step.op) {
    case 'insert': {
      if (isFull) return;
      const child = { ...random.named(step.subtree, nextId), layoutChild: step.placements[target.layout.type] };
      return { op: 'insert', parent: target.id, widget: structuredClone(child), index: putIn(child) };
    }
    case 'move':
      if (!parent || isFull || all(widget).some((each) => each.widget === target)) return;
      takeOut();
      if (parent.layout.type !== target.layout.type) delete widget.layoutChild;
      return { op: 'move', widget: widget.id, parent: target.id, index: putIn(widget) };
    case 'remove':
      return parent && takeOut() && { op: 'remove', widget: widget.id };
    case 'set':
      return set(step.properties);
    case 'unset':
      return set({ [step.key]: null });
    case 'content':
      return !widget.layout && set(step.index % 2 ? { text: step.text, size: null } : { size: step.size, text: null });
    case 'setLayout':
      if (step.layout.type === 'center' && target.children.length > 3) return;
      if (step.layout.type !== target.layout.type) for (const child of target.children) delete child.layoutChild;
      target.layout = step.layout;
      return { op: 'setLayout', widget: target.id, layout: step.layout };
    case 'setLayoutChild': {
      const properties = step.placements[parent?.layout.type] ?? {};
      widget.layoutChild = { ...widget.layoutChild, ...properties };
      return { op: 'setLayoutChild', widget: widget.id, properties };
    }
    default:
      return { op: 'layoutChanged', widget: widget.id };
  }
}

const byId = (allocation) =>
  new Map(flatten(allocation).map((box) => [box.id, { ...box, children: undefined, warnings: undefined }]));

t.test('a retained tree after random edits lays out as the same tree sent anew, and reports what moved', async (t) => {
  const batch = fc.tuple(fc.array(random.edit, { minLength: 1, maxLength: 4 }), random.room, fc.nat(4));
  let [accepted, refused] = [0, 0];
  const property = fc.asyncProperty(
    random.tree(3),
    fc.array(batch, { minLength: 4, maxLength: 8 }),
    async (tree, batches) => {
      let count = 0;
      const nextId = () => `w${count++}`;
      let root = random.named(tree, nextId);
      let room = batches[0][1];
      await call('define', { resources: { tree: { type: 'tree', root } } });
      const allocated = (allocation) => (root.visible === false ? new Map() : byId(allocation));
      const known = allocated(await call('layout', { root: 'tree', ...room }));
      for (const [steps, nextRoom, die] of batches) {
        const edited = structuredClone(root);
        const edits = steps.map((step) => perform(edited, step, nextId)).filter(Boolean);
        if (die === 1) room = nextRoom;
        if (die === 0) {
          // This passes every check but Pango's, so the edits before it have reached GTK when it is refused.
          const spoiler = { op: 'insert', parent: edited.id, widget: { text: { markup: '<b>' } } };
          const [, , error] = await reply('editTree', { tree: 'tree', edits: [...edits, spoiler], layout: room });
          assert.equal(error?.code, 'invalid-markup');
          refused++;
        } else {
          root = edited;
          accepted += edits.length;
        }
        const { moved, removed } = await call('editTree', { tree: 'tree', edits: die ? edits : [], layout: room });
        for (const id of removed) assert.ok(known.delete(id));
        for (const box of moved) known.set(box.id, { ...box, children: undefined, warnings: undefined });
        const anew = await call('layout', { root, ...room });
        assert.deepEqual(known, allocated(anew));
        if (die === 2) assert.deepEqual(await call('layout', { root: 'tree', ...room }), anew);
      }
    },
  );
  await fc.assert(property, options(60));
  t.ok(accepted > 300 && refused > 20, `${accepted} edits were accepted, and ${refused} batches taken back`);
});

t.test('text paints inside the box that was measured for it', async (t) => {
  // Glyphs may overhang their advances by a little, as the tail of a "j" does.
  const [MARGIN, OVERHANG] = [24, 3];
  const sides = { marginStart: MARGIN, marginEnd: MARGIN, marginTop: MARGIN, marginBottom: MARGIN };
  let inked = 0;
  const direction = fc.constantFrom('ltr', 'rtl');
  const property = fc.asyncProperty(random.text, fc.nat(400), direction, async (text, width, direction) => {
    const root = { text, direction, ...sides };
    const box = await call('layout', { root, width });
    const size = { width: box.width + 2 * MARGIN, height: box.height + 2 * MARGIN };
    const { data } = await call('render', { ...size, commands: [['appendWidget', root, width]], format: 'rgba' });
    const ink = [Infinity, Infinity, -Infinity, -Infinity];
    for (let pixel = 0; pixel < data.length / 4; pixel++) {
      if (data[pixel * 4 + 3] === 0) continue;
      const [x, y] = [(pixel % size.width) - box.x, Math.floor(pixel / size.width) - box.y];
      ink.splice(0, 4, Math.min(ink[0], x), Math.min(ink[1], y), Math.max(ink[2], x + 1), Math.max(ink[3], y + 1));
    }
    if (ink[0] === Infinity) return assert.equal(text.text.trim(), '');
    inked++;
    const outside = Math.max(-ink[0], -ink[1], ink[2] - box.width, ink[3] - box.height);
    assert.ok(outside <= OVERHANG, `ink ${ink} in ${box.width}×${box.height}, of ${JSON.stringify(root)}`);
  });
  await fc.assert(property, options(150));
  t.ok(inked > 100, `${inked} texts had ink`);
});
