import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import t from 'tap';
import { serveCommand } from '../../cli/serve.js';
import { launch } from '../../index.js';
import { defaultLimits } from '../../protocol/limits.js';
import { rawConnection } from '../support/server.js';
import { until } from '../support/until.js';
import { cli, descendants, isRunning, serveProcess } from './serve-process.js';

t.setTimeout(180_000);
const scene = { commands: [['appendColor', 'red', [0, 0, 1, 1]]], format: 'rgba' };

function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), 'serve-'));
  t.teardown(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

t.test('serve prints its URL and a token, and SIGTERM drains it and leaves nothing', async (t) => {
  const TMPDIR = scratch(t);
  const server = await serveProcess(t, ['--port', '0', '--warm-hosts', '1'], { TMPDIR });
  const client = await rawConnection(server);
  t.same([...(await client.call('render', scene)).data], [255, 0, 0, 255]);
  const processes = descendants(server.child.pid);
  t.ok(processes.length > 0);
  const inFlight = client.call('render', { ...scene, width: 2000, height: 2000, format: 'png' });
  await client.call('ping');
  server.child.kill('SIGTERM');
  t.has(await inFlight, { width: 2000 });
  t.same(await Promise.all([client.closed, server.exited]), [1001, [0, null]]);
  t.same([processes.filter(isRunning), readdirSync(TMPDIR)], [[], []]);
  const records = server.output.stderr.trim().split('\n').map(JSON.parse);
  t.same(
    records.map(({ msg }) => msg).filter((msg) => msg !== 'host stderr'),
    [`Server listening at ${server.url}`, 'ready', 'session opened', 'draining', 'session closed', 'closed'],
  );
  t.notOk(server.output.stderr.includes(server.token));
});

t.test('flags win over variables, a given token is not printed, and SIGKILL leaves nothing', async (t) => {
  const TMPDIR = scratch(t);
  const variables = {
    TMPDIR,
    SNAPWIRE_TOKEN: 'one-secret two-secret',
    SNAPWIRE_MAX_SURFACES: '3',
    SNAPWIRE_MAX_NESTING: '9',
  };
  const server = await serveProcess(t, ['--max-nesting', '20', '--max-message-bytes', '2MiB'], variables);
  const client = await rawConnection({ url: server.url, token: 'two-secret' });
  const { limits } = await client.call('hello');
  t.same(limits, { ...defaultLimits, surfaces: 3, nesting: 20, messageBytes: 2 * 1024 * 1024 });
  t.notMatch(JSON.stringify(server.output), /secret/);
  const processes = descendants(server.child.pid);
  server.child.kill('SIGKILL');
  await t.resolves(until(() => !processes.some(isRunning) && readdirSync(TMPDIR).length === 0));
});

t.test('wrong usage exits with 2, and a server that cannot start with 1', async (t) => {
  const run = (...flags) =>
    spawnSync(process.execPath, [cli, 'serve', ...flags], { encoding: 'utf8', timeout: 60_000 });
  t.match(run('--port', '70000'), { status: 2, stderr: /from 0 to 65535/ });
  t.match(run('--max-sessions', 'many'), { status: 2, stderr: /whole number/ });
  t.match(run('--port', '0', '--token', ''), { status: 2, stderr: /empty/ });
  t.match(run('--port', '0', '--token-file', join(scratch(t), 'absent')), {
    status: 1,
    stderr: /Cannot read the token file/,
  });
});

t.test('every flag has a variable, and the manual names each', async (t) => {
  const manual = readFileSync(new URL('../../../docs/server.md', import.meta.url), 'utf8');
  for (const { long, envVar } of serveCommand().options) {
    t.equal(envVar, `SNAPWIRE_${long.slice(2).toUpperCase().replaceAll('-', '_')}`);
    t.ok(new RegExp(`\`${long}[ \`]`).test(manual), long);
  }
});

t.test('launch starts a sandboxed server that ends with its client', async (t) => {
  const before = descendants(process.pid);
  const client = await launch();
  t.not(client.info.sandbox, 'none');
  t.same([...(await client.render(scene)).data], [255, 0, 0, 255]);
  await client.close();
  t.same(
    descendants(process.pid).filter((pid) => !before.includes(pid)),
    [],
  );
  await t.rejects(fetch(`${client.url}healthz`));
});

t.test('a program that launches a server and forgets to close it ends all the same', async (t) => {
  const TMPDIR = scratch(t);
  const program = `
    const { launch } = await import(${JSON.stringify(new URL('../../index.js', import.meta.url))});
    const client = await launch();
    await new Promise((resolve) => setTimeout(resolve, 100));
    client.render(${JSON.stringify(scene)}).then(({ width }) => (process.exitCode = 40 + width));`;
  const options = { env: { ...process.env, TMPDIR }, stdio: 'ignore', timeout: 60_000 };
  t.same(await once(spawn(process.execPath, ['--input-type=module', '-e', program], options), 'exit'), [41, null]);
  await t.resolves(until(() => readdirSync(TMPDIR).length === 0));
});
