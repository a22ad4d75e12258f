// Installs system packages with apt, dnf or pacman. Their output is shown only when they fail.
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The words that run a command as root. */
export const asRoot = (...command) => (process.getuid() === 0 ? command : ['sudo', ...command]);

const say = (message) => console.error(`snapwire: ${message}`);

/** Runs a command as root, and gives all that it printed, in order. sudo asks for a password on the terminal itself. */
function runLogged(words) {
  const [command, ...parameters] = asRoot(...words);
  const folder = mkdtempSync(join(tmpdir(), 'snapwire-setup-'));
  const file = openSync(join(folder, 'log'), 'w');
  try {
    const { status, error } = spawnSync(command, parameters, { stdio: ['ignore', file, file] });
    const output = error ? `${error.message}\n` : readFileSync(join(folder, 'log'), 'utf8');
    return { ok: status === 0, log: `$ ${[command, ...parameters].join(' ')}\n${output}` };
  } finally {
    closeSync(file);
    rmSync(folder, { recursive: true });
  }
}

const APT = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-q', '-oDPkg::Lock::Timeout=300'];

/** For each manager: the command that fetches its lists, if it needs one, and the command that installs. */
function commandsOf(manager, system) {
  switch (manager) {
    case 'apt':
      return {
        update: [...APT, 'update'],
        install: [...APT, 'install', '-y', '--no-install-recommends', '-oDpkg::Use-Pty=0'],
      };
    case 'dnf':
      return { install: ['dnf', 'install', '-y', '--setopt=install_weak_deps=False'] };
    case 'pacman': {
      // Arch supports new lists only together with a full upgrade. That is the user's decision, unless there are none.
      const lists = join(system, 'var/lib/pacman/sync');
      const hasLists = existsSync(lists) && readdirSync(lists).length > 0;
      return { install: ['pacman', hasLists ? '-S' : '-Syu', '--needed', '--noconfirm'] };
    }
  }
}

export const updateLists = (manager) => runLogged(commandsOf(manager, '/').update);

/**
 * Installs groups of packages, each `{ names, required }`, and tells whether all went in. One name that a distribution
 * lacks fails a whole command, so after a failure the required groups are tried alone, and then each of the others.
 */
export function installPackages(manager, groups, system = '/') {
  const { update, install } = commandsOf(manager, system);
  const namesOf = (some) => [...new Set(some.flatMap(({ names }) => names))];
  const logs = [];
  const run = (words) => {
    const { ok, log } = runLogged(words);
    logs.push(log);
    return ok;
  };
  const add = (some) => some.length === 0 || run([...install, ...namesOf(some)]);
  const fail = (what) => {
    console.error(logs.join('\n'));
    say(`${what}. The log above gives the cause.`);
    return false;
  };

  say(`installing with ${manager}${process.getuid() === 0 ? '' : ', through sudo'}: ${namesOf(groups).join(' ')}`);
  // A wrong password should be asked for once, and not again at each step.
  if (process.getuid() !== 0 && !run(['true'])) return fail('sudo refused');
  // One unreachable source fails the update, though the others may be enough.
  if (update !== undefined) run(update);
  say('downloading and unpacking, which can take a few minutes');
  if (!add(groups)) {
    const required = groups.filter((group) => group.required);
    if (groups.length === 1 || required.length === groups.length || !add(required)) {
      return fail(`${manager} could not install the packages`);
    }
    const failed = groups.filter((group) => !group.required && !add([group]));
    if (failed.length > 0) return fail(`${manager} could not install ${namesOf(failed).join(' ')}`);
  }
  say('the system packages are installed');
  return true;
}
