// npm runs this before it packs a checkout, which cannot be built without its development packages.
import { createRequire } from 'node:module';
import { stop } from './setup.js';

for (const tool of ['esbuild', 'typescript']) {
  try {
    createRequire(import.meta.url).resolve(tool);
  } catch {
    stop('the npm packages that build this checkout are not installed. Run "npm ci", and then try again.');
  }
}
await import('./build.js');
