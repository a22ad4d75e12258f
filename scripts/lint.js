// `npm run lint`: types, linters and formatting of TypeScript and Python, imports, and the record of the public API.
import { setUp } from './setup.js';
import { runStaticChecks } from './static-checks.js';

await setUp(['lint']);
process.exitCode = runStaticChecks().failed > 0 ? 1 : 0;
