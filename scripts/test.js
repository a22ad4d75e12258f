// `npm test -- [FILE or FOLDER…]`: sets up whatever is missing, then runs the tests.
import { setUp } from './setup.js';

await setUp(['core', 'feature', 'bench', 'lint', 'test']);
const { runTests, summary } = await import('./test-runner.js');
const totals = await runTests(process.argv.slice(2));
console.log(summary(totals));
process.exitCode = totals.failed > 0 ? 1 : 0;
