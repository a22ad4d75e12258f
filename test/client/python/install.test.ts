// Installs the Python package outside the checkout, as its users do. Its dependencies and build tools are the system's.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import t from 'tap';
import { testServer } from '../../support/server.js';
import { PYTHON, environmentFor, inCheckout } from './interpreter.js';

const env = environmentFor(await testServer(t));
const top = mkdtempSync(join(tmpdir(), 'python-install-'));
t.teardown(() => rmSync(top, { recursive: true }));
const run = async (program, args, more = {}) =>
  (await promisify(execFile)(program, args, { cwd: top, env, ...more })).stdout;
const pip = (...args) =>
  run(PYTHON, [
    '-m',
    'pip',
    '--isolated',
    ...args,
    '--no-index',
    '--no-deps',
    '--no-build-isolation',
    '--no-cache-dir',
  ]);

const source = join(top, 'source');
cpSync(inCheckout('client/python'), join(source, 'client/python'), { recursive: true });
const identity = '-c user.name=Test -c user.email=test@example.com -c commit.gpgsign=false';
for (const words of ['init -q', 'add .', `${identity} commit -qm Test`])
  await run('git', words.split(' '), { cwd: source });

const [, program] = /```python\n([^]*?)```/.exec(readFileSync(inCheckout('client/python/README.md'), 'utf8'));
const { version } = JSON.parse(readFileSync(inCheckout('package.json'), 'utf8'));

async function installAndUse(t, name, specifier) {
  const site = join(top, name);
  await pip('install', '--target', site, specifier);
  const printed = await run(PYTHON, ['-c', `${program}print(snapwire.__file__)`], {
    env: { ...env, PYTHONPATH: site },
  });
  t.equal(printed, `b'\\xff\\x00\\x00\\xff\\x00\\x00\\x00\\x00'\n${site}/snapwire/__init__.py\n`);
  t.ok(existsSync(join(site, 'snapwire/py.typed')), 'it ships its types');
  t.ok(existsSync(join(site, `snapwire-${version}.dist-info`)), "its version is the server's");
}

t.test('installed from a wheel, it draws', async (t) => {
  await pip('wheel', '--wheel-dir', 'wheels', join(source, 'client/python'));
  await installAndUse(t, 'from a wheel', join('wheels', readdirSync(join(top, 'wheels'))[0]));
});

t.test('installed from a git URL, it draws', (t) =>
  installAndUse(t, 'from-git', `git+file://${source}#subdirectory=client/python`),
);
