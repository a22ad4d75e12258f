import t from 'tap';
import { encode } from '../../protocol/wire/messagepack.js';
import { until } from '../support/until.js';
import { metric, scriptedServer } from './scripted-server.js';

t.setTimeout(180_000);
const server = await scriptedServer(t, { limits: { hostBytes: 150 * 2 ** 20 } });
await server.call('echo', {});

t.test('a crash fails what is in flight and queued, then says so, and the connection lives on', async (t) => {
  const client = await server.connect();
  const { pid } = await client.call('pid');
  const order = [];
  const note = ({ code }) => order.push(code);
  await Promise.all([
    client.refusal('exit').then(note),
    client.refusal('echo').then(note),
    client.next('hostLost').then(({ code, message }) => order.push(`lost: ${code}`) && t.match(message, /status 3/)),
  ]);
  t.same(order.sort(), ['host-crashed', 'host-crashed', 'lost: host-crashed']);
  t.not((await client.call('pid')).pid, pid);
  t.same(await server.call('echo', { a: 1 }), { a: 1 }, 'another session notices nothing');
  t.same(server.notifications, []);
  t.equal(await metric(server, 'snapwire_host_restarts_total{reason="crash"}'), 1);
  await client.close();
});

t.test('a host past its memory limit is ended', async (t) => {
  const client = await server.connect();
  t.match(await client.refusal('grow'), { code: 'out-of-memory', message: /150 MiB.*hostBytes/ });
  await client.close();
});

t.test('the watchdog ends a request that runs too long, and times each request by itself', async (t) => {
  const strict = await scriptedServer(t, { limits: { requestMs: 1500 } });
  await Promise.all(Array.from({ length: 8 }, () => strict.call('sleep', { ms: 250 })));
  t.match(await strict.refusal('spin'), { code: 'timeout', message: /1500 ms.*requestMs/ });
  t.equal((await strict.next('hostLost')).code, 'timeout');
  await until(() => strict.hostPids().length === 0);
});

t.test('nonsense from a host ends that host and nothing else', async (t) => {
  const nil = encode(null);
  const hole = Uint8Array.of(0xc6, 0, 0, 0, 0);
  const result = (payloads, body) => ['forge', { head: { kind: 'result', id: 1, payloads }, body }];
  const cases = {
    'a huge length': ['write', { bytes: Buffer.from('01000000ffffffff', 'hex') }],
    'a head that is not MessagePack': ['write', { bytes: Buffer.from('0100000000000000c1', 'hex') }],
    'an unknown kind': ['forge', { head: { kind: 'constructor' }, body: nil }],
    'an invented error code': [
      'forge',
      { head: { kind: 'error', id: 1, error: { code: 'x', message: '' } }, body: nil },
    ],
    "another request's id": ['forge', { head: { kind: 'result', id: 9, payloads: [] }, body: nil }],
    'a result of two values': result([], Uint8Array.of(1, 2)),
    'a payload outside its slot': result([{ offset: 2 ** 26 - 1, length: 2 }], hole),
    'a payload longer than the body': result([{ length: 1000 }], hole),
    'a payload with no hole': result([{ offset: 0, length: 8 }], nil),
    'one range many times over': result(
      [0, 0].map((offset) => ({ offset, length: 2 ** 26 })),
      Uint8Array.of(0x92, ...hole, ...hole),
    ),
    'a malformed notification': ['forge', { head: { kind: 'notify', method: 'input' }, body: Uint8Array.of(0x92) }],
  };
  const client = await server.connect();
  for (const [name, [method, parameter]] of Object.entries(cases)) {
    t.match(await client.refusal(method, parameter), { code: 'host-crashed', message: /broke the protocol/ }, name);
    await client.next('hostLost');
  }
  t.same(await server.call('echo', { a: 1 }), { a: 1 });
  await client.close();
});

t.test('a result that the server reads for itself is checked first', async (t) => {
  t.match(await server.refusal('hello'), { code: 'internal-error', message: /wrong form/ });
});

t.test('a host cannot shrink the memory that the server reads', async (t) => {
  t.match(await server.refusal('shrink'), { message: /EPERM/ });
});

t.test('a GLib critical is logged and counted', async (t) => {
  await server.call('critical');
  await until(() => server.criticals.length > 0);
  t.match(server.criticals.splice(0), [/Gtk-CRITICAL.*made on purpose/]);
  t.equal(await metric(server, 'snapwire_glib_criticals_total'), 1);
});

t.test('a host cannot flood the log', async (t) => {
  await server.call('chatter');
  await until(() => server.logs.some(({ msg }) => /some is dropped/.test(msg)));
  t.ok(server.logs.length < 10_000);
});

t.test('the pool backs off while hosts keep dying, says why, and recovers', async (t) => {
  const ailing = await scriptedServer(t, { warmHosts: 1 });
  const health = async () => (await fetch(`${ailing.url}/healthz`)).status;
  ailing.launcher.broken = true;
  ailing.killHosts();
  await until(async () => (await health()) === 503);
  t.match(await ailing.refusal('echo'), { code: 'host-unavailable', message: /no display here/ });
  const response = await ailing.post('/v1/measure', { method: 'echo' });
  t.same([response.status, response.headers.get('retry-after')], [503, '1']);
  const { launchedAt } = ailing.launcher;
  await until(() => launchedAt.length >= 5);
  t.ok(launchedAt[4] - launchedAt[3] >= 800, 'the fourth wait is 100 ms doubled three times');
  ailing.launcher.broken = false;
  await until(async () => (await health()) === 200);
  t.same(await ailing.call('echo', { a: 1 }), { a: 1 });
  await until(() => ailing.internals.pool.spareCount === 1);
});

t.test('a host serves one session or one token, and ends with its session', async (t) => {
  const shared = await scriptedServer(t, { token: ['one', 'two'], httpHosts: 1 });
  const overHttp = async (token) =>
    (await (await shared.post('/v1/measure', { method: 'pid' }, { authorization: `Bearer ${token}` })).json()).pid;
  const [one, again, two] = await Promise.all(['one', 'one', 'two'].map(overHttp));
  const client = await shared.connect();
  const { pid } = await client.call('pid');
  t.equal(one, again);
  t.equal(new Set([one, two, pid]).size, 3);
  await client.close();
  await until(() => !shared.hostPids().includes(pid));

  const crashed = await shared.post('/v1/measure', { method: 'exit' });
  t.match([crashed.status, await crashed.json()], [502, { error: { code: 'host-crashed' } }]);
  t.not(await overHttp('one'), one);
});
