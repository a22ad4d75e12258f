import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import t from 'tap';
import { write } from '../../../client/connection/writer.js';
import { ColorRun } from '../../../protocol/wire/color-runs.js';
import { streamReader } from '../../../protocol/wire/stream-reader.js';
import { defaultLimits } from '../../../protocol/limits.js';
import { decode, encode } from '../../../protocol/wire/messagepack.js';
import { parseStream } from '../../../protocol/commands/streams.js';
import { pixel, raw } from '../../support/pictures.js';
import { testServer } from '../../support/server.js';

const server = await testServer(t, { limits: { commands: 2000 } });

const channel = fc.oneof(
  fc.constantFrom(0, 1, 0.5),
  fc.nat(255).map((level) => level / 255),
);
const color = fc.oneof(
  fc.tuple(channel, channel, channel, channel),
  fc.stringMatching(/^#[\da-fA-F]{6}([\da-f]{2})?$/),
  fc.constantFrom('teal', '#f80', 'rgb(1 2 3 / 50%)'),
);
const place = fc.oneof(fc.integer({ min: -140, max: 140 }), fc.constantFrom(0.5, 10.3, -3.25, 300, 70_000));
const side = fc.oneof(fc.nat(60), fc.constantFrom(0.3, 7.5, 400));
const valid = fc.tuple(fc.constant('appendColor'), color, fc.tuple(place, place, side, side));
const colors = (command) => fc.array(command, { minLength: 16, maxLength: 60, size: 'max' });

t.test('a run holds what its commands say, and a fault among them is reported just as without runs', async (t) => {
  const odd = fc.oneof(
    fc.tuple(
      fc.constant('appendColor'),
      fc.constantFrom('#12345g', 'téal', '', [2, 0, 0, 1], [0, 0, 0], [NaN, 0, 0, 1]),
      fc.constant([0, 0, 1, 1]),
    ),
    fc.tuple(
      fc.constant('appendColor'),
      color,
      fc.constantFrom([9, 9, -4, 4], [0, 0, 1e39, 1], [NaN, 0, 1, 1], [0, 0, 1, '1'], [0, 0, 1], [2 ** 31, 0, 1, 1]),
    ),
    fc.constantFrom(
      ['appendColor', 'red'],
      ['appendColor', 'red', [0, 0, 1, 1], 0],
      ['appendColoR', 'red', [0, 0, 1, 1]],
      ['save'],
      ['pop'],
      ['rotate', 3],
    ),
  );
  const outcome = (bytes, options?) => {
    const { commands } = decode(bytes, options);
    packed += commands.filter((step) => step instanceof ColorRun).length;
    try {
      return parseStream(commands, defaultLimits);
    } catch (error) {
      return error.toJSON();
    }
  };
  let packed = 0;
  const same = (commands) => {
    for (const bytes of [encode({ commands }), write({ commands })]) {
      deepStrictEqual(outcome(bytes, { streams: streamReader }), outcome(bytes));
    }
  };
  const streams = colors(fc.oneof({ weight: 30, arbitrary: valid }, { weight: 1, arbitrary: odd }));
  t.doesNotThrow(() => fc.assert(fc.property(streams, same), { seed: 5, numRuns: 400 }));
  t.ok(packed > 800, `${packed} runs were read`);
});

t.test('a run draws the very bytes that its commands draw one by one', async (t) => {
  const around = fc.constantFrom(
    [[], []],
    [[['scale', 1.3, 0.7]], []],
    [[['rotate', 10]], []],
    [[['pushClip', [10, 10, 80, 60]]], [['pop']]],
    [[['pushRoundedClip', [10.5, 10, 80, 60, 20]]], [['pop']]],
    [[['pushOpacity', 0.5]], [['pop']]],
  );
  for (const [[before, after], run] of fc.sample(fc.tuple(around, colors(valid)), { seed: 5, numRuns: 60 })) {
    const scene = { width: 120, height: 90, commands: [...before, ...run, ...after] };
    // JSON is never read as runs.
    const single = await (await server.post('/v1/render?format=bgra-premultiplied', scene)).arrayBuffer();
    t.ok(Buffer.from(single).equals((await server.call('render', raw(scene))).data));
  }
});

const row = (count, tint = () => 'red') =>
  Array.from({ length: count }, (_, index) => ['appendColor', tint(index), [4 * index, 0, 4, 4]]);

t.test("only a parameter's own stream and those of its resources are read as runs", async (t) => {
  const stream = { commands: row(20) };
  const parameter = { root: { layoutChild: stream }, resources: { a: { more: stream }, b: stream }, ...stream };
  const [, , , [read]] = decode(encode([0, 1, 'render', [parameter]]), { streams: streamReader });
  t.type(read.commands[0], ColorRun);
  t.type(read.resources.b.commands[0], ColorRun);
  t.strictSame([read.root.layoutChild, read.resources.a.more], [stream, stream]);
});

t.test("a layout's data reaches its callbacks as it was sent, even if it looks like a stream", async (t) => {
  const data = { commands: row(20) };
  const seen = [];
  server.handle('customMeasure', (widget) => (seen.push(widget.data), { minimum: 1, natural: 1 }));
  server.handle('customRequestMode', () => 'constant-size');
  await server.call('measure', { root: { layout: { type: 'custom', name: 'spy', data } }, orientation: 'horizontal' });
  t.strictSame(seen[0], data);
});

t.test('each command of a run counts towards the limit, and towards the index in a path', async (t) => {
  t.equal((await server.call('render', { commands: row(2000) })).width, 8000);
  t.match(await server.refusal('render', { commands: row(2001) }), { code: 'limit-exceeded', path: 'commands' });
  const resources = { row: { type: 'node', commands: row(1100) } };
  const twice = Array(2).fill(['appendNode', 'row']);
  t.match(await server.refusal('render', { resources, commands: twice }), { code: 'limit-exceeded' });
  const unknown = await server.refusal('render', { commands: [...row(600), ['appendNode', 'none']] });
  t.equal(unknown.path, 'commands[600].node');
});

t.test('a change to one command of a run damages only its rect', async (t) => {
  await server.call('createSurface', { id: 's', width: 400, height: 4 });
  await server.call('present', { surface: 's', commands: row(100) });
  const commands = row(100, (index) => (index === 40 ? 'blue' : 'red'));
  const { damage } = await server.call('present', raw({ surface: 's', commands }));
  t.same(
    damage.map(({ rect }) => rect),
    [[160, 0, 4, 4]],
  );
  t.same(pixel({ width: 4, data: damage[0].data }, 0, 0), [0, 0, 255, 255]);
});

t.test("the client's writer narrows the colours of streams, and not of data that only looks like one", async (t) => {
  const commands = [['appendColor', [0.1, 0, 0, 1], [0, 0, 1, 1]]];
  const sent = decode(write({ commands, resources: { a: { commands } }, root: { layout: { data: { commands } } } }));
  const reds = [sent, sent.resources.a, sent.root.layout.data].map((holder) => holder.commands[0][1][0]);
  t.same(reds, [Math.fround(0.1), Math.fround(0.1), 0.1]);
});
