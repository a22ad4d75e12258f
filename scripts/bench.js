// `npm run bench`: sets up whatever is missing, then runs the benchmark.
import { setUp } from './setup.js';

await setUp(['core', 'feature', 'bench']);
await import('../dist/bench/main.js');
