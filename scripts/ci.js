// What `npm run lint` and `npm test` do, and a part of the tests on other runtimes, with one count at the end.
import { condaRuntime, hasMicromamba } from './conda-builds.js';
import { setUp } from './setup.js';
import { runStaticChecks } from './static-checks.js';

await setUp(['core', 'feature', 'bench', 'lint', 'test']);
const { runTests, select, summary } = await import('./test-runner.js');

/** The sandbox, drawing and corpus tests on the newest GTK. Without micromamba, each file counts as skipped. */
async function runOnNewer() {
  const paths = ['test/server/sandbox', 'test/native-host/commands', 'test/native-host/render'];
  if (!hasMicromamba()) {
    console.log('skip Node 24 with GTK 4.22 (micromamba is not installed)');
    return { skipped: select(paths).length };
  }
  try {
    return await runTests(paths, condaRuntime({ node: '24', gtk: '4.22' }));
  } catch (error) {
    console.log(`FAIL Node 24 with GTK 4.22: ${error.message}`);
    return { failed: 1 };
  }
}

const parts = [
  runStaticChecks(),
  await runTests([]),
  await runTests(['test/native-host/render/corpus'], { name: 'gl', env: { SNAPWIRE_RENDERER: 'gl' } }),
  await runOnNewer(),
];
const total = (name) => parts.reduce((sum, part) => sum + (part[name] ?? 0), 0);
console.log(summary({ passed: total('passed'), failed: total('failed'), skipped: total('skipped') }));
process.exitCode = total('failed') > 0 ? 1 : 0;
