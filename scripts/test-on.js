// `npm run test:on -- [--node 24] [--gtk 4.22] [FILE or FOLDER…]`: runs the tests on other versions of Node and GTK.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { condaRuntime } from './conda-builds.js';
import { root, setUp, stop } from './setup.js';

/** These versions of GTK come from Debian, as conda-forge lacks them. */
const debianReleases = { 4.8: 'bookworm', 4.18: 'trixie' };

function choose() {
  const options = { node: { type: 'string' }, gtk: { type: 'string' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const versions = Object.values(values);
  if (versions.length === 0 || !versions.every((version) => /^\d+(\.\d+)*$/.test(version))) {
    throw new Error('give a version of Node, of GTK or of both, as in "--node 24 --gtk 4.22".');
  }
  const release = debianReleases[values.gtk];
  const current = /^VERSION_CODENAME=(\w+)/m.exec(readFileSync('/etc/os-release', 'utf8'))?.[1];
  const runtime = condaRuntime(release ? { node: values.node } : values);
  if (release) runtime.env.SNAPWIRE_GTK_PREFIX = '';
  return { runtime, paths: positionals, script: release && release !== current ? 'test-other.js' : 'test.js' };
}

await setUp([]);
try {
  const { runtime, paths, script } = choose();
  const { status } = spawnSync(runtime.node ?? process.execPath, [`${root}scripts/${script}`, ...paths], {
    env: { ...process.env, ...runtime.env },
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
} catch (error) {
  stop(error.message);
}
