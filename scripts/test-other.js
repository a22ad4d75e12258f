// `npm run test:other -- [FILE or FOLDER…]`: runs the tests on the other Debian release, in a root that it builds once.
// With `--run COMMAND…` it runs that command there instead.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { asRoot, installPackages, updateLists } from './package-managers.js';
import { modulesFolder, root, setUp, step, stop } from './setup.js';

await setUp([]);
const { packageNames, systemPackages } = await import('../dist/protocol/internal/system-packages.js');
const { findProgram } = await import('../dist/server/system-check.js');

const current = /^VERSION_CODENAME=(\w+)/m.exec(readFileSync('/etc/os-release', 'utf8'))?.[1];
const release = { bookworm: 'trixie', trixie: 'bookworm' }[current] ?? stop('this needs Debian 12 or 13.');
const folder = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'snapwire', release);
const packages = [...packageNames(systemPackages, 'apt'), 'ca-certificates', 'libatomic1'];
const outputOf = (command, ...parameters) => spawnSync(command, parameters, { encoding: 'utf8' }).stdout ?? '';

/** The Debian mirror that this machine's apt uses. */
function mirror() {
  const filters = ['Label: Debian', `Codename: ${current}`, 'Identifier: Packages'];
  return outputOf('apt-get', 'indextargets', '--format', '$(REPO_URI)', ...filters).split('\n')[0];
}

function buildRoot() {
  if (!mirror()) updateLists('apt');
  if (!mirror()) stop("apt's sources name no Debian mirror.");
  console.error(`snapwire: building a Debian ${release} root in ${folder}`);
  const partial = `${folder}.partial`;
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial, { recursive: true });
  // Unpacked from a tar stream, the root belongs to the user, who can then delete it without sudo.
  const unpack = 'set -o pipefail; "${@:2}" | tar -x --exclude=./dev -C "$1"';
  const bootstrap = asRoot('mmdebstrap', '--variant=apt', `--include=${packages}`, release, '-', mirror());
  if (!step('bash', '-c', unpack, 'bash', partial, ...bootstrap))
    stop('mmdebstrap failed. Its output gives the cause.');
  rmSync(folder, { recursive: true, force: true });
  renameSync(partial, folder);
}

if (
  !(findProgram('mmdebstrap') && findProgram('bwrap')) &&
  !installPackages('apt', [{ names: ['mmdebstrap', 'bubblewrap'] }])
) {
  stop('mmdebstrap and bubblewrap could not be installed.');
}
const installed = outputOf('dpkg-query', `--admindir=${folder}/var/lib/dpkg`, '-Wf', '${Package} ').split(' ');
if (!packages.every((name) => installed.includes(name))) buildRoot();

const nodePrefix = resolve(process.execPath, '../..');
const npm = realpathSync(join(dirname(process.execPath), 'npm'));
const shown = (path) => (existsSync(path) ? ['--ro-bind', realpathSync(path), path] : []);
const parameters = process.argv.slice(2);
const { status } = spawnSync(
  'bwrap',
  [
    ['--bind', folder, '/', '--dev', '/dev', '--perms', '1777', '--tmpfs', '/tmp', '--ro-bind', '/sys', '/sys'],
    // After a fresh `--proc`, which hides parts of it, the hosts' own bubblewrap could not mount one.
    ['--bind', '/proc', '/proc'],
    ['/etc/passwd', '/etc/group', '/etc/hosts', '/etc/resolv.conf', '/etc/ssl/certs/ca-certificates.crt'].map(shown),
    ['--tmpfs', '/opt', '--ro-bind', process.execPath, '/opt/node/bin/node'],
    // conda-forge's Node keeps its libraries beside it.
    existsSync(join(nodePrefix, 'conda-meta')) ? ['--ro-bind', join(nodePrefix, 'lib'), '/opt/node/lib'] : [],
    ['--ro-bind', resolve(npm, '../..'), '/opt/node/npm', '--symlink', '../npm/bin/npm-cli.js', '/opt/node/bin/npm'],
    ['--symlink', '../npm/bin/npx-cli.js', '/opt/node/bin/npx'],
    ['--setenv', 'PATH', '/opt/node/bin:/usr/sbin:/usr/bin', '--dir', '/tmp/home', '--setenv', 'HOME', '/tmp/home'],
    ['--unsetenv', 'TMPDIR', '--setenv', 'npm_config_cache', join(homedir(), '.npm')],
    ['--bind-try', join(homedir(), '.npm'), join(homedir(), '.npm')],
    ['--bind', root, root, shown(modulesFolder()), shown(resolve(root, '../shared'))],
    ['--chdir', root, '--die-with-parent', '--'],
    parameters[0] === '--run' ? parameters.slice(1) : ['node', 'scripts/test.js', ...parameters],
  ].flat(Infinity),
  { stdio: 'inherit' },
);
process.exitCode = status ?? 1;
