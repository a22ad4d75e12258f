// Other versions of Node and GTK, from conda-forge. Each is fetched once, and kept in the user's cache.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'snapwire');

export const hasMicromamba = () => spawnSync('micromamba', ['--version']).status === 0;

/** Installs the first of the lists of packages that conda-forge can satisfy, and gives its prefix. */
function install(name, ...choices) {
  const prefix = join(cache, name);
  // A prefix cannot be renamed once it is made, so a file marks it as whole.
  const mark = join(prefix, 'complete');
  if (existsSync(mark)) return prefix;
  if (!hasMicromamba()) throw new Error(`${name} comes from conda-forge, which needs micromamba on the PATH.`);
  console.error(`snapwire: installing ${name} from conda-forge in ${prefix}`);
  let output = '';
  for (const packages of choices) {
    rmSync(prefix, { recursive: true, force: true });
    const words = ['create', '--yes', '--quiet', '--prefix', prefix, '--override-channels', '-c', 'conda-forge'];
    const { status, stdout, stderr } = spawnSync('micromamba', [...words, ...packages], { encoding: 'utf8' });
    if (status === 0) {
      writeFileSync(mark, '');
      return prefix;
    }
    output = stdout + stderr;
  }
  throw new Error(`micromamba could not install ${name}. It said:\n${output}`);
}

/** A runtime for `runTests`. A version that is left out stays this machine's. */
export function condaRuntime({ node, gtk }) {
  const runtime = { name: [node && `node${node}`, gtk && `gtk${gtk}`].filter(Boolean).join('-'), env: {} };
  if (node) {
    const programs = join(install(`node${node}`, [`nodejs=${node}`]), 'bin');
    runtime.node = join(programs, 'node');
    runtime.env.PATH = `${programs}${delimiter}${process.env.PATH}`;
  }
  // Some versions of GTK have no libadwaita to go with them.
  if (gtk) runtime.env.SNAPWIRE_GTK_PREFIX = install(`gtk${gtk}`, [`gtk4=${gtk}`, 'libadwaita'], [`gtk4=${gtk}`]);
  return runtime;
}
