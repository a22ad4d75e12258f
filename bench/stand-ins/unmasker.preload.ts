// Loaded into a server before its own code, this leaves unmasking to ws, with bufferutil if the URL's query says so.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Unmasker } from '../../server/unmasker.js';

Unmasker.prototype.push = () => {};

// It is installed under another name, or ws would load it into every process of the tests and of the benchmark.
if (new URL(import.meta.url).searchParams.has('bufferutil')) {
  const require = createRequire(import.meta.url);
  require(join(dirname(require.resolve('ws')), 'lib/buffer-util.js')).unmask = require('bufferutil-for-bench').unmask;
}
