// `npm run lint`: types, ESLint, formatting, imports and the record of the public API.
import { setUp } from './setup.js';
import { runStaticChecks } from './static-checks.js';

await setUp([]);
process.exitCode = runStaticChecks().failed > 0 ? 1 : 0;
