// Runs the test_*.py files beside this one against a real server. Each of their tests counts as one here.
import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import t from 'tap';
import { testServer } from '../../support/server.js';
import { startRelay } from '../relay.js';
import { PYTHON, environmentFor, inCheckout } from './interpreter.js';

t.setTimeout(600_000);
const [cert, key] = ['cert.pem', 'key.pem'].map((name) => join(t.testdirName, name));
t.testdir();
const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
execFileSync('openssl', [...request.split(' '), '-out', cert, '-keyout', key], { stdio: 'pipe' });

let server = await testServer(t);
const secure = await testServer(t, { token: server.token, tlsCert: cert, tlsKey: key });
const relay = await startRelay(t, server.url);
async function restart(limits) {
  const old = server;
  server = await testServer(t, { token: old.token, limits });
  relay.target = server.url;
  await old.close();
}
const disturbances = {
  '/restart': () => restart({}),
  '/restart-smaller': () => restart({ imageSide: 16 }),
  '/kill-hosts': () => server.killHosts(),
  '/drop': relay.drop,
  '/freeze': relay.freeze,
  '/refuse': () => (relay.refusing = true),
  '/mute': () => (relay.muted = true),
  '/heal': () => (relay.refusing = relay.muted = false),
};
const control = createServer(async ({ url }, response) => (await disturbances[url](), response.end())).listen(
  0,
  '127.0.0.1',
);
await once(control, 'listening');
t.teardown(() => control.close());

const cwd = inCheckout('test/client/python');
const env = {
  ...environmentFor({ url: relay.url, token: server.token }),
  PYTHONPATH: inCheckout('client/python'),
  TEST_CONTROL_URL: `http://127.0.0.1:${control.address().port}`,
  TEST_TLS_URL: secure.url,
  TEST_TLS_CERT: cert,
};
const files = readdirSync(cwd).flatMap((name) => /^test_\w+(?=\.py$)/.exec(name) ?? []);
const names = process.argv.length > 2 ? process.argv.slice(2) : files;
const { stdout, stderr } = await promisify(execFile)(PYTHON, ['run.py', ...names], { cwd, env, timeout: 500_000 });

for (const { name, failures } of stdout
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))) {
  t.test(name, async (t) => t.equal(failures.join('\n'), ''));
}
t.test('Python warns of nothing, such as a socket left open or a coroutine never awaited', async (t) =>
  t.equal(stderr, ''),
);
