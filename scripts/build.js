// Transpiles every TypeScript and WebAssembly text file that is newer than its output into dist/. Types are checked by tsc, not here.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const folders = ['protocol', 'client', 'server', 'native-host', 'cli', 'test', 'bench', 'examples', 'scripts'];
const filesIn = (base, folder, ending) =>
  (existsSync(join(base, folder)) ? readdirSync(join(base, folder), { recursive: true }) : [])
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? -1;

for (const output of folders.flatMap((folder) => filesIn(join(root, 'dist'), folder, ''))) {
  const source = output.replace(/\.(js|d\.ts)$/, '.ts').replace(/\.wasm$/, '.wat');
  if (source !== output && modified(source) < 0) rmSync(join(root, 'dist', output), { force: true });
}

const stale = ['index.ts', ...folders.flatMap((folder) => filesIn(root, folder, '.ts'))].filter(
  (source) => !source.endsWith('.d.ts') && modified(source) > modified(join('dist', source.replace(/\.ts$/, '.js'))),
);

if (stale.length > 0) {
  const { build } = await import('esbuild');
  await build({ absWorkingDir: root, entryPoints: stale, outdir: 'dist', outbase: '.', target: 'node20' });
}

for (const source of filesIn(root, 'native-host', '.wat')) {
  const output = join('dist', source.replace(/\.wat$/, '.wasm'));
  if (modified(source) <= modified(output)) continue;
  const wabt = await (await import('wabt')).default();
  const parsed = wabt.parseWat(source, readFileSync(join(root, source), 'utf8'), { simd: true });
  parsed.validate();
  mkdirSync(dirname(join(root, output)), { recursive: true });
  writeFileSync(join(root, output), parsed.toBinary({}).buffer);
}

const bundle = 'dist/native-host/bundle.mjs';
const bundled = ['native-host', 'protocol'].flatMap((folder) => filesIn(root, join('dist', folder), '.js'));
if ([...bundled, 'package-lock.json', 'scripts/bundle-host.js'].some((path) => modified(path) > modified(bundle))) {
  await (await import('./bundle-host.js')).bundleHost(root, join(root, bundle));
}
