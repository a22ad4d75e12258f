// Stand-ins take the place of apt-get, dnf, pacman and sudo, so nothing is installed.
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { packageManager } from '../../server/system-check.js';

const MANAGER = `#!/bin/sh
echo "\${0##*/} $*" >> "$CALLS"
seq -f 'Unpacking %g' 1000
case " $* " in *' unknown '*) echo 'No package is named unknown' >&2; exit 100;; esac`;
const SUDO = '#!/bin/sh\necho sudo >> "$CALLS"\n[ -z "$REFUSE" ] || { echo Sorry >&2; exit 1; }\nexec "$@"';

function install(t, manager, groups, { uid = 0, files = {}, env = {} } = {}) {
  const system = t.testdir({ bin: { 'apt-get': MANAGER, dnf: MANAGER, pacman: MANAGER, sudo: SUDO }, ...files });
  for (const name of readdirSync(join(system, 'bin'))) chmodSync(join(system, 'bin', name), 0o755);
  const script = `
    import { installPackages } from '${new URL('../../../scripts/package-managers.js', import.meta.url)}';
    process.getuid = () => ${uid};
    process.exitCode = installPackages(...${JSON.stringify([manager, groups, system])}) ? 0 : 1;`;
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    env: { PATH: `${system}/bin:/usr/bin:/bin`, CALLS: join(system, 'calls'), ...env },
    encoding: 'utf8',
  });
  return { status, stdout, stderr, calls: readFileSync(join(system, 'calls'), 'utf8').trim().split('\n') };
}

const gtk = { names: ['gtk', 'adwaita'], required: true };
const fonts = { names: ['fonts'] };
const synced = { var: { lib: { pacman: { sync: { 'core.db': '' } } } } };

t.test('each manager installs without asking, and shows three lines of progress', async (t) => {
  const expected = {
    apt: [/^apt-get .* update$/, /^apt-get .* install -y --no-install-recommends .* gtk adwaita fonts$/],
    dnf: [/^dnf install -y \S+ gtk adwaita fonts$/],
    pacman: [/^pacman -S --needed --noconfirm gtk adwaita fonts$/],
  };
  for (const [manager, patterns] of Object.entries(expected)) {
    const { status, stdout, stderr, calls } = install(t, manager, [gtk, fonts], { files: synced });
    t.same([status, stdout, calls.length], [0, '', patterns.length], manager);
    t.match(calls, patterns);
    t.match(stderr, /^(snapwire: .*\n){3}$/);
  }
});

t.test('pacman fetches its lists, and upgrades, only on a system that has none', async (t) => {
  t.same(install(t, 'pacman', [gtk]).calls, ['pacman -Syu --needed --noconfirm gtk adwaita']);
});

t.test('a package that the distribution lacks does not keep the others out', async (t) => {
  const { status, stderr, calls } = install(t, 'dnf', [{ names: ['unknown'] }, gtk, fonts]);
  t.same(
    calls.map((call) => call.split(' ').slice(4).join(' ')),
    ['unknown gtk adwaita fonts', 'gtk adwaita', 'unknown', 'fonts'],
  );
  t.match(stderr, /dnf could not install unknown\. The log above gives the cause\.\n$/);
  t.equal(status, 1);
});

t.test('a failure shows the whole log, and a required package ends the attempt', async (t) => {
  const { status, stderr, calls } = install(t, 'apt', [{ names: ['unknown'], required: true }, fonts]);
  t.match(stderr, /update\nUnpacking 1\n[^]*unknown\nUnpacking 1\n[^]*Unpacking 1000\nNo package is named unknown\n/);
  t.same([status, calls.length], [1, 3]);
});

t.test('a user goes through sudo, which is asked only once if it refuses', async (t) => {
  t.match(install(t, 'dnf', [gtk], { uid: 1000 }), { status: 0, calls: ['sudo', 'sudo', /^dnf install/] });
  const { status, stderr, calls } = install(t, 'apt', [gtk, fonts], { uid: 1000, env: { REFUSE: '1' } });
  t.same([status, calls], [1, ['sudo']]);
  t.match(stderr, /Sorry\n[^]*sudo refused/);
});

t.test("the distribution's own manager is chosen, whichever others are installed", async (t) => {
  const releases = {
    apt: ['ID=debian', 'ID=ubuntu\nID_LIKE=debian', 'NAME="Linux Mint"\nID=linuxmint\nID_LIKE="ubuntu"'],
    dnf: ['VERSION_ID=42\nID=fedora', 'ID="rocky"\nID_LIKE="rhel centos fedora"'],
    pacman: ['ID=arch', 'ID=manjaro\nID_LIKE=arch'],
  };
  for (const [manager, texts] of Object.entries(releases)) {
    for (const text of texts)
      t.equal(
        packageManager(text, () => true),
        manager,
        text,
      );
  }
  t.equal(
    packageManager('ID=other', (program) => program === 'dnf'),
    'dnf',
  );
  t.equal(
    packageManager('ID=alpine', () => false),
    undefined,
  );
});
