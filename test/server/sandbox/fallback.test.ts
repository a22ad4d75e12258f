import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { findSkips } from './probe-host.js';

const skips = await findSkips();

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const env = { ...process.env, SNAPWIRE_RENDERER: 'auto' };
const snapwire = (without, ...words) =>
  spawnSync(
    process.execPath,
    [path('without-calls.js'), without, process.execPath, path('../../../cli/main.js'), ...words],
    {
      encoding: 'utf8',
      env,
      timeout: 60_000,
    },
  );

t.test('with user namespaces, hosts run under bubblewrap', { skip: skips.bubblewrap }, async (t) => {
  t.match(snapwire('landlock', 'doctor'), { status: 0, stdout: /^ok +Sandbox in force +bubblewrap\nok +Test frame/m });
});

t.test('without user namespaces, hosts run under Landlock', { skip: skips.landlock }, async (t) => {
  const { status, stdout } = snapwire('namespaces', 'doctor');
  t.match(stdout, /^note +Sandbox: bubblewrap .*namespace/m);
  t.match(stdout, /^ok +Sandbox in force +landlock\nok +Test frame/m);
  t.equal(status, 0);
});

t.test('with neither, the server refuses to start and says why', async (t) => {
  const { status, stderr } = snapwire('namespaces,landlock', 'serve', '--port', '0');
  t.match(stderr, /bubblewrap \(.*namespace.*\) or landlock \(.*ENOSYS\).*--no-sandbox/);
  t.equal(status, 1);
  t.match(snapwire('namespaces,landlock', 'doctor'), { status: 1, stdout: /^lacks +Server .*--no-sandbox/m });
});

t.test('with neither, --no-sandbox still draws', async (t) => {
  t.match(snapwire('namespaces,landlock', 'doctor', '--no-sandbox'), {
    status: 0,
    stdout: /^note +Sandbox in force +none\nok +Test frame/m,
  });
});
