// Builds every TypeScript file, and AssemblyScript module (*.as.ts), that is newer than its output into dist/. Types are checked by tsc, not here.
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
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
  const source = output.replace(/\.(js|d\.ts)$/, '.ts').replace(/\.wasm$/, '.as.ts');
  if (source !== output && modified(source) < 0) rmSync(join(root, 'dist', output), { force: true });
}

const stale = ['index.ts', ...folders.flatMap((folder) => filesIn(root, folder, '.ts'))].filter(
  (source) =>
    !/\.(d|as)\.ts$/.test(source) && modified(source) > modified(join('dist', source.replace(/\.ts$/, '.js'))),
);

if (stale.length > 0) {
  const { build } = await import('esbuild');
  await build({ absWorkingDir: root, entryPoints: stale, outdir: 'dist', outbase: '.', target: 'node20' });
}

// A module is compiled again when any file in its folder has changed.
for (const module of ['images/channels', 'images/resample', 'render/cpu/pipeline/main']) {
  const source = `native-host/${module}.as.ts`;
  const output = join('dist', source.replace(/\.as\.ts$/, '.wasm'));
  if (filesIn(root, dirname(source), '.ts').every((path) => modified(path) <= modified(output))) continue;
  const { main } = await import('assemblyscript/asc');
  // Warning 112 is about vectors that cross to JavaScript, and is given for any function that a file exports.
  const flags =
    '-O3 --enable simd --runtime stub --importMemory --zeroFilledMemory --noAssert --debug --disableWarning 112';
  const { error, stderr } = await main([source, '--baseDir', root, '--outFile', output, ...flags.split(' ')]);
  if (error) throw new Error(`${source} does not compile.\n${stderr}`);
}

const bundle = 'dist/native-host/bundle.mjs';
const bundled = ['native-host', 'protocol'].flatMap((folder) => filesIn(root, join('dist', folder), '.js'));
if ([...bundled, 'package-lock.json', 'scripts/bundle-host.js'].some((path) => modified(path) > modified(bundle))) {
  await (await import('./bundle-host.js')).bundleHost(root, join(root, bundle));
}
