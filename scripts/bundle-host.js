// A host starts for every session. Loading one file in place of some 400 halves the processor time that this takes.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { build } from 'esbuild';

/** Bundles the transpiled host into `output`, and writes the licences of the packages inside it to a file beside it. */
export async function bundleHost(root, output) {
  // Each module keeps its own address, by which it finds the files beside it.
  const ownAddress = (path) => `new URL(${JSON.stringify(relative(dirname(output), path))}, import.meta.url).href`;
  const load = ({ path }) =>
    path.startsWith(join(root, 'dist'))
      ? { contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', ownAddress(path)) }
      : undefined;
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ['dist/native-host/main.js'],
    outfile: output,
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    // These find native code from where they are installed.
    external: ['koffi', 'sharp', 'msgpackr'],
    banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
    metafile: true,
    plugins: [{ name: 'own-address', setup: (bundler) => bundler.onLoad({ filter: /\.js$/ }, load) }],
  });

  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const notices = [...new Set(packages)].sort().map((path) => {
    const folder = resolve(root, path);
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    return [`${name} ${version} (${license})`, ...files.map((file) => readFileSync(join(folder, file), 'utf8'))].join(
      '\n\n',
    );
  });
  writeFileSync(`${output}.licences.txt`, notices.join('\n\n'));
}
