// `npm start -- ARGS`: sets up whatever is missing, then runs `snapwire ARGS`, or the demo.
import { join } from 'node:path';
import { root, setUp } from './setup.js';

// The doctor reports on the machine as it is.
await setUp(process.argv[2] === 'doctor' ? [] : ['core', 'feature']);

// npm runs scripts in the package's folder, but a relative path means the folder that the user typed it in.
if (process.env.npm_lifecycle_event === 'start') process.chdir(process.env.INIT_CWD ?? '.');
process.argv[1] = join(root, 'dist/cli/main.js');
// With no command, the flags are the demo's.
const [first] = process.argv.slice(2);
if (first === undefined || (first.startsWith('-') && !['-h', '--help', '-V', '--version'].includes(first)))
  process.argv.splice(2, 0, 'demo');
await import('../dist/cli/main.js');
