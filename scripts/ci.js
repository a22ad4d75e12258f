// What `npm run lint` and `npm test` do, with one count at the end.
import { setUp } from './setup.js';
import { runStaticChecks } from './static-checks.js';

await setUp(['core', 'feature', 'bench', 'test']);
const { runTests, summary } = await import('./test-runner.js');
const checks = runStaticChecks();
const totals = await runTests([]);
totals.passed += checks.passed;
totals.failed += checks.failed;
console.log(summary(totals));
process.exitCode = totals.failed > 0 ? 1 : 0;
