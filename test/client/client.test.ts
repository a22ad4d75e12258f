import { execFile, execFileSync } from 'node:child_process';
import { readFileSync, readdirSync, readlinkSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import sharp from 'sharp';
import t from 'tap';
import { openSharedFrames } from '../../client/connection/shared-frames.js';
import { Snapshot, SnapwireError, connect, ui } from '../../client/index.js';
import { connect as connectHere } from '../../index.js';
import { testServer } from '../support/server.js';
import { BLUE, GREEN, RED, colorOf, pixelAt, square, testClient } from './fixtures.js';
import { startRelay } from './relay.js';

const server = await testServer(t, { limits: { messageBytes: 1 << 20, pipelinedRequests: 16 } });
const client = await testClient(t, server);
const { url, token } = server;
const filled = (color, side = 256) => ({
  width: side,
  height: side,
  format: 'rgba',
  commands: square(color, side).commands,
});

t.test('a snapshot comes back as a PNG', async (t) => {
  const commands = new Snapshot()
    .appendColor('red', [0, 0, 8, 4])
    .withClip([4, 0, 4, 4], (s) => s.appendColor('blue', [0, 0, 8, 4]));
  const result = await client.render({ width: 8, height: 4, scale: 2, commands });
  t.match(result, { width: 16, height: 8, format: 'png' });
  const picture = { width: 16, data: await sharp(result.data).ensureAlpha().raw().toBuffer() };
  t.same([pixelAt(picture, 7, 0), pixelAt(picture, 8, 7)], [RED, BLUE]);
});

t.test('text and widget trees are measured', async (t) => {
  const font = 'DejaVu Sans Mono 20px';
  const one = await client.measureText({ text: 'a', font });
  const { texts } = await client.measureText({ texts: [{ text: 'aaa' }], font });
  t.ok(one.width > 10 && Math.abs(texts[0].width - 3 * one.width) < 0.01);
  const root = ui.row({ spacing: 5 }, { widthRequest: 10 }, { widthRequest: 20 });
  t.match(await client.measure({ root, orientation: 'horizontal' }), { minimum: 35 });
  t.match(await client.layout({ root }), { children: [{ x: 0 }, { x: 15 }] });
});

t.test('a refusal is a SnapwireError with its place, and the next request works', async (t) => {
  const error = await client
    .render({ width: 1, height: 1, commands: new Snapshot().pushBlur(-1).pop() })
    .catch((e) => e);
  t.type(error, SnapwireError);
  t.match(error, { code: 'invalid-argument', path: 'commands[0].radius' });
  await t.rejects(client.define({ big: { type: 'texture', data: new Uint8Array(2 << 20) } }), {
    code: 'limit-exceeded',
  });
  await t.rejects(client.define({ bad: { type: 'node', commands: [['rotate', 1n]] } }), {
    path: 'resources.bad.commands[0]',
  });
  for (const parameter of [null, 5, { resources: 5 }, { resources: { a: null } }]) {
    await t.rejects(client.call('define', parameter), { code: 'invalid-argument' });
  }
  t.same(pixelAt(await client.render(filled('red', 1)), 0, 0), RED);
});

t.test('requests take effect in order, however many more there are than the server takes at once', async (t) => {
  const colors = await Promise.all(
    Array.from({ length: 100 }, (_, index) => {
      void client.define({ dot: square([index / 255, 0, 0, 1]) });
      return colorOf(client, 'dot');
    }),
  );
  t.same(
    colors.map(([red]) => red),
    [...colors.keys()],
  );
});

t.test('the address may be http or ws, with or without the route', async (t) => {
  for (const address of [`${url}/`, `${url.replace('http', 'ws')}/v1/session`, new URL(url)]) {
    const other = await connect({ url: address, token });
    t.equal(other.url, `${url}/`);
    await other.close();
  }
});

t.test('a connection that cannot be made says why', async (t) => {
  await t.rejects(connect({ url, token: 'wrong' }), { name: 'SnapwireError', code: 'unauthorized' });
  await t.rejects(connect({ url, token: 'two\nlines' }), { code: 'invalid-argument', path: 'token' });
  await t.rejects(connect('localhost:7420'), { code: 'invalid-argument', path: 'url' });
  await t.rejects(connect({ url, token, heartbeatMs: 0 }), { code: 'invalid-argument', path: 'heartbeatMs' });
  const relay = await startRelay(t, url);
  relay.refusing = true;
  await t.rejects(connect({ url: relay.url, token }), { code: 'connection-lost', message: /Could not connect/ });
  Object.assign(relay, { refusing: false, muted: true });
  await t.rejects(connect({ url: relay.url, token, timeoutMs: 100 }), { code: 'connection-lost' });
});

t.test('TLS works with the given authority, and not without', async (t) => {
  const folder = t.testdir();
  const [tlsCert, tlsKey] = [`${folder}/cert.pem`, `${folder}/key.pem`];
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), '-out', tlsCert, '-keyout', tlsKey], { stdio: 'ignore' });
  const secure = await testServer(t, { tlsCert, tlsKey });
  await t.rejects(connect({ url: secure.url, token: secure.token }), {
    code: 'connection-lost',
    message: /certificate/,
  });
  const trusting = await testClient(t, secure, { ca: readFileSync(tlsCert) });
  t.same(pixelAt(await trusting.render(filled('blue')), 255, 255), BLUE);
});

t.test('close lets requests finish, and refuses later ones', async (t) => {
  const other = await connect({ url, token });
  const [early, closed] = [other.render(filled('red')), other.next('close')];
  await other.close();
  t.same(pixelAt(await early, 0, 0), RED);
  t.equal(await closed, undefined);
  t.equal(other.connected, false);
  await t.rejects(other.hello(), { code: 'connection-lost', message: /closed/ });
});

t.test('the environment names the server, and with unref a program ends after its last reply', async (t) => {
  const program = `import { connect } from ${JSON.stringify(new URL('../../client/index.js', import.meta.url))};
    const client = await connect({ unref: true });
    console.log((await client.render({ width: 3, height: 3 })).width);`;
  const env = { SNAPWIRE_URL: url, SNAPWIRE_TOKEN: token };
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', program], {
    env,
    timeout: 20_000,
  });
  t.equal(stdout, '3\n');
});

t.test('results keep their bytes, unless buffers are reused', async (t) => {
  const [kept] = [await client.render(filled('red')), await client.render(filled('blue'))];
  t.same(pixelAt(kept, 9, 9), RED);
  const reusing = await testClient(t, server, { reuseBuffers: true });
  const [first, second] = [await reusing.render(filled('red')), await reusing.render(filled('blue'))];
  t.ok(first.data.buffer === second.data.buffer);
  const together = await Promise.all(['red', 'lime', 'blue'].map((color) => reusing.render(filled(color))));
  t.same(
    together.map((result) => pixelAt(result, 9, 9)),
    [RED, GREEN, BLUE],
    'pipelined ones each have their own',
  );
});

t.test('with shared memory, frames are the same and stay off the socket', async (t) => {
  const relay = await startRelay(t, url);
  const sharing = await testClient(t, { url: relay.url, token }, { sharedMemory: true });
  const plain = await client.render(filled('red'));
  for (let count = 0; count < 8; count++)
    t.ok(Buffer.from(plain.data).equals((await sharing.render(filled('red'))).data));
  const surface = await sharing.createSurface({ width: 256, height: 256, format: 'rgba' });
  t.ok(Buffer.from(plain.data).equals((await surface.present(filled('red').commands)).damage[0].data));
  t.ok(relay.received < 20_000, `${relay.received} bytes came through the socket`);
  t.same(pixelAt(await sharing.render(filled('blue', 1)), 0, 0), BLUE, 'a small one comes in its reply');
  t.match(await sharing.define({ data: square('red'), damage: square('red') }), { data: { bounds: [0, 0, 4, 4] } });
  const many = await Promise.all(
    Array.from({ length: 20 }, (_, index) => sharing.render(filled([index / 255, 0, 0, 1]))),
  );
  t.same(
    many.map((result) => pixelAt(result, 255, 255)[0]),
    [...many.keys()],
  );

  relay.drop();
  await sharing.next('reconnect');
  const before = relay.received;
  t.same(pixelAt(await sharing.render(filled('blue')), 255, 255), BLUE);
  t.ok(relay.received - before < 1000, 'after a reconnect too');
});

t.test("with both fast options, the package's own connect gives frames in place, until the next request", async (t) => {
  const fast = await connectHere({ url, token, sharedMemory: true, reuseBuffers: true });
  t.teardown(() => fast.close());
  const mapped = () => readFileSync('/proc/self/maps', 'utf8').match(/rw-s .*snapwire-frames/g)?.length ?? 0;
  const before = mapped();
  for (let level = 0; level < 8; level++) {
    const frame = await fast.render(filled([level / 255, 0, 0, 1]));
    await setTimeout(5);
    t.same(pixelAt(frame, 255, 255), [level, 0, 0, 255]);
    frame.data.fill(9);
  }
  const together = await Promise.all(
    Array.from({ length: 9 }, (_, index) => fast.render(filled([0, index / 255, 0, 1]))),
  );
  t.same(
    together.map((result) => pixelAt(result, 9, 9)[1]),
    [...together.keys()],
    'pipelined ones each have their own',
  );
  const wide = await fast.render({ ...filled('red'), scale: 8 });
  t.ok(mapped() > before, 'the memory is mapped');
  await fast.close();
  await setTimeout(200);
  t.same(pixelAt(wide, 2047, 2047), RED, 'the last outlives its session');
});

t.test('an offer of any file but the shared memory is not taken', async (t) => {
  const open = () => readdirSync('/proc/self/fd').length;
  const before = open();
  for (const name of ['snapwire-frames-other', readlinkSync('/proc/self/fd/1')]) {
    t.equal(openSharedFrames({ pid: process.pid, fd: 1, name }, Buffer.alloc), undefined);
  }
  t.equal(open(), before);
});
