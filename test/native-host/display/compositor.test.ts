import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync, readdirSync } from 'node:fs';
import { Socket } from 'node:net';
import t from 'tap';
import { startCompositor } from '../../../native-host/display/compositor-thread.js';
import { decodeArguments, encodeMessage, firstMessage } from '../../../native-host/display/wire/messages.js';
import { DescriptorSocket } from '../../../native-host/display/wire/socket.js';
import { socketPair } from '../../../native-host/display/wire/socket-pair.js';
import { until } from '../../support/until.js';

const compositor = await startCompositor();
const words = (...values) => Buffer.from(Int32Array.from(values).buffer);
const header = (id, opcode, size) => words(id, (size << 16) | opcode);
const descriptorCount = () => readdirSync('/proc/self/fd').length;

function connect(t) {
  let unread = Buffer.alloc(0);
  const client = { events: [], closed: false };
  const socket = new DescriptorSocket(compositor.connect().descriptor, {
    receive(bytes) {
      unread = Buffer.concat([unread, bytes]);
      for (let message; (message = firstMessage(unread)); unread = unread.subarray(8 + message.body.length)) {
        client.events.push(message);
      }
    },
    closed: () => (client.closed = true),
  });
  t.teardown(() => socket.close());
  const send = (...message) => {
    const { bytes, descriptors } = encodeMessage(...message);
    socket.write(bytes, descriptors);
  };
  const eventsOf = (id, opcode, signature) =>
    client.events
      .filter((event) => event.id === id && event.opcode === opcode)
      .map(({ body }) => decodeArguments(signature, body, []));
  let callback = 1000;
  async function roundTrip() {
    const id = ++callback;
    send(1, 0, ['new_id'], [id]);
    await until(() => eventsOf(id, 0, ['uint']).length > 0);
  }
  async function bind(name, id) {
    send(1, 1, ['new_id'], [2]);
    await roundTrip();
    const [number] = eventsOf(2, 0, ['uint', 'string', 'uint']).find((global) => global[1] === name);
    send(2, 0, ['uint', 'string', 'uint', 'new_id'], [number, name, 1, id]);
  }
  return Object.assign(client, { socket, send, eventsOf, roundTrip, bind });
}

t.test("each type of argument has the bytes that Wayland's documentation gives it", async (t) => {
  const signature = ['int', 'uint', 'fixed', 'string', 'string?', 'fd', 'array', 'object?'];
  const values = [-2, 0xffffffff, -1.5, 'añb', null, 9, Uint8Array.of(7), 0];
  const body = Buffer.concat([words(-2, -1, -384, 5), Buffer.from('añb\0\0\0\0'), words(0, 1, 7, 0)]);
  t.same(encodeMessage(3, 4, signature, values), {
    bytes: Buffer.concat([header(3, 4, 8 + body.length), body]),
    descriptors: [9],
  });
  t.same(decodeArguments(signature, body, [9]), values);
  t.throws(() => encodeMessage(3, 4, ['string'], ['x'.repeat(5000)]), /4096 bytes/);
});

t.test('descriptors and bytes arrive whole and in order, through a socket that fills up', async (t) => {
  const [near, far] = socketPair();
  const [chunks, files] = [[], []];
  const sender = new DescriptorSocket(near, { receive() {}, closed() {} });
  const receiver = new DescriptorSocket(far, {
    receive: (bytes, descriptors) => (chunks.push(bytes), files.push(...descriptors)),
    closed() {},
  });
  t.teardown(() => [sender, receiver].forEach((socket) => socket.close()));
  const names = Array.from({ length: 60 }, (_, index) => `${index}`);
  const folder = t.testdir(Object.fromEntries(names.map((name) => [name, name])));
  const sent = names.map((_, index) => Buffer.alloc(1 + 997 * index, index));
  const before = descriptorCount();
  sent.forEach((bytes, index) => sender.write(bytes, [openSync(`${folder}/${index}`)]));
  await until(() => Buffer.concat(chunks).equals(Buffer.concat(sent)));
  t.same(
    files.map((file) => readFileSync(file, 'utf8')),
    names,
  );
  files.forEach((file) => closeSync(file));
  t.equal(descriptorCount(), before);
});

t.test('a request may arrive a byte at a time', async (t) => {
  const socket = new Socket({ fd: compositor.connect().descriptor });
  t.teardown(() => socket.destroy());
  const reply = once(socket, 'data');
  for (const byte of Buffer.concat([header(1, 0, 12), words(2)])) {
    socket.write(Buffer.of(byte));
    await new Promise((resolve) => setTimeout(resolve, 2));
  }
  t.same((await reply)[0], Buffer.concat([header(2, 0, 12), words(1), header(1, 1, 12), words(2)]));
});

t.test("a pool's descriptor goes with it, and a destroyed object's id is freed", async (t) => {
  const client = connect(t);
  await client.bind('wl_shm', 3);
  const before = descriptorCount();
  client.send(3, 0, ['new_id', 'fd', 'int'], [4, openSync('/dev/zero'), 4096]);
  client.send(4, 1, [], []);
  await client.roundTrip();
  t.same(client.eventsOf(3, 0, ['uint']), [[0], [1]]);
  t.ok(client.eventsOf(1, 1, ['uint']).flat().includes(4));
  t.equal(descriptorCount(), before);
});

t.test('a wrong request ends its own connection with the cause, and no other', async (t) => {
  const bystander = connect(t);
  const cases = [
    [header(9, 0, 8), /no object 9/],
    [header(1, 7, 8), /wl_display has no request 7/],
    [header(1, 0, 4), /cannot be 4 bytes/],
    [header(1, 0, 8), /ends before its arguments/],
    [Buffer.concat([header(1, 0, 12), words(0)]), /is null/],
    [Buffer.concat([header(1, 0, 12), words(3)]), /id 3 is in use/],
    [Buffer.concat([header(3, 0, 16), words(4, 4096)]), /without its descriptor/],
    [encodeMessage(2, 0, ['uint', 'string', 'uint', 'new_id'], [1, 'wl_compositor', 99, 4]).bytes, /version 99/],
  ];
  for (const [bytes, cause] of cases) {
    const client = connect(t);
    await client.bind('wl_shm', 3);
    client.socket.write(bytes);
    await until(() => client.closed);
    t.match(client.eventsOf(1, 0, ['object', 'uint', 'string'])[0][2], cause);
  }
  await bystander.roundTrip();
  t.notOk(bystander.closed);
});

t.test('a process ends cleanly while its compositor is busy', async (t) => {
  const script = `
    import { closeSync } from 'node:fs';
    import { startCompositor } from ${JSON.stringify(new URL('../../../native-host/display/compositor-thread.js', import.meta.url))};
    const compositor = await startCompositor();
    const sockets = Array.from({ length: 200 }, () => compositor.connect().descriptor);
    await new Promise((resolve) => setTimeout(resolve, 150));
    sockets.forEach((socket) => closeSync(socket));
    process.exit(0);`;
  const folder = t.testdir({ 'busy.mjs': script });
  t.has(spawnSync(process.execPath, [`${folder}/busy.mjs`]), { status: 0, signal: null });
});
