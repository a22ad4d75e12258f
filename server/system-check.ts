import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { SnapwireError } from '../protocol/errors.js';
import {
  installCommand,
  type Evidence,
  type PackageManager,
  type SystemPackage,
} from '../protocol/internal/system-packages.js';

/** Where the system keeps its programs. The user's PATH is not asked, since a host does not get it. */
const programFolders = ['/usr/bin', '/bin', '/usr/sbin', '/sbin', '/usr/local/bin'];

export function findProgram(name: string): string | undefined {
  return programFolders.map((folder) => `${folder}/${name}`).find(existsSync);
}

/** What a system program prints when it runs, as a host does, with none of the user's environment. */
export function outputOf(name: string, ...parameters: string[]): string {
  const program = findProgram(name);
  return (program && spawnSync(program, parameters, { encoding: 'utf8', env: {}, maxBuffer: 2 ** 26 }).stdout) || '';
}

/** Those of the packages that this machine lacks. */
export function findMissing(rows: readonly SystemPackage[]): SystemPackage[] {
  let libraries: string | undefined;
  let fonts: string[] | undefined;
  const present = (evidence: Evidence): boolean => {
    if ('program' in evidence) return findProgram(evidence.program) !== undefined;
    if ('file' in evidence) return existsSync(evidence.file);
    if ('library' in evidence) return (libraries ??= outputOf('ldconfig', '-p')).includes(`\t${evidence.library} `);
    if ('font' in evidence)
      return (fonts ??= outputOf('fc-list', '-f', '%{family},').split(',')).includes(evidence.font);
    const script = 'import importlib.util, sys; print(importlib.util.find_spec(sys.argv[1]) is not None)';
    return outputOf('python3', '-c', script, evidence.python).startsWith('True');
  };
  return rows.filter(({ evidence }) => !evidence.every(present));
}

/** Each manager's program, and the distributions that use it, as os-release names them. */
const managers: Record<PackageManager, { program: string; distributions: string[] }> = {
  apt: { program: 'apt-get', distributions: ['debian', 'ubuntu'] },
  dnf: { program: 'dnf', distributions: ['fedora', 'rhel'] },
  pacman: { program: 'pacman', distributions: ['arch'] },
};

function readOsRelease(): string {
  const file = ['/etc/os-release', '/usr/lib/os-release'].find(existsSync);
  return file === undefined ? '' : readFileSync(file, 'utf8');
}

/** Distributions package each other's managers, so finding a program decides only on one that is not known. */
export function packageManager(
  osRelease = readOsRelease(),
  has: (program: string) => unknown = findProgram,
): PackageManager | undefined {
  const ids = [...osRelease.matchAll(/^ID(?:_LIKE)?=(.*)/gm)].flatMap(([, value]) => value.split(/["' ]/));
  const present = (Object.keys(managers) as PackageManager[]).filter((name) => has(managers[name].program));
  return present.find((name) => managers[name].distributions.some((id) => ids.includes(id))) ?? present[0];
}

/** What to run to get the packages. */
export function remedy(missing: readonly SystemPackage[]): string {
  const manager = packageManager();
  const command = installCommand(missing, manager ?? 'apt', process.getuid?.() === 0);
  return manager ? command : `your system's equivalent of: ${command}`;
}

/** Refuses to go on without the packages. */
export function requirePackages(rows: readonly SystemPackage[]): void {
  if (process.platform !== 'linux') {
    throw new SnapwireError(
      'missing-dependency',
      'The server runs on Linux only. Run it in a container, and connect to it with "snapwire/client" or --url.',
    );
  }
  const missing = findMissing(rows);
  if (missing.length === 0) return;
  const names = missing.map(({ name }) => name).join(', ');
  throw new SnapwireError('missing-dependency', `This machine lacks ${names}. Run ${remedy(missing)}`);
}
