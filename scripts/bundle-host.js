// A host starts for every session. Loading a few files in place of some 400 halves the processor time that this takes.
// Each dynamic import starts a file: so controls and live surfaces are parsed only in a host that has them.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { build } from 'esbuild';

/** Bundles the transpiled host into `output`, and writes the licences of the packages inside it to a file beside it. */
export async function bundleHost(root, output) {
  // Each module keeps its own address, by which it finds the files beside it.
  const ownAddress = (path) => `new URL(${JSON.stringify(relative(dirname(output), path))}, import.meta.url).href`;
  const load = ({ path }) =>
    path.startsWith(join(root, 'dist'))
      ? { contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', ownAddress(path)) }
      : undefined;
  // Zod's messages in some sixty other languages would be parsed and run at each start.
  const englishOnly = () => ({ contents: "export { default as en } from './en.js';" });
  const setup = (bundler) => {
    bundler.onLoad({ filter: /zod.v4.locales.index\.js$/ }, englishOnly);
    bundler.onLoad({ filter: /\.js$/ }, load);
  };
  const [folder, name] = [dirname(output), basename(output, '.mjs')];
  for (const file of readdirSync(folder)) if (file.startsWith(`${name}-`)) rmSync(join(folder, file), { force: true });
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: { [name]: 'dist/native-host/main.js' },
    outdir: folder,
    outExtension: { '.js': '.mjs' },
    splitting: true,
    chunkNames: `${name}-[name]-[hash]`,
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    // These find native code from where they are installed.
    external: ['koffi', 'sharp', 'msgpackr', 'highs'],
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
    metafile: true,
    plugins: [{ name: 'host', setup }],
  });

  // CommonJS, since a thread takes longer to set up the loader of ES modules than to run all of this.
  await build({
    absWorkingDir: root,
    entryPoints: ['dist/native-host/display/compositor.js'],
    outfile: join(folder, 'compositor.cjs'),
    bundle: true,
    platform: 'node',
    target: 'node20',
    external: ['koffi'],
  });

  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const notices = [...new Set(packages)].sort().map((path) => {
    const home = resolve(root, path);
    const { name, version, license } = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'));
    const files = readdirSync(home).filter((file) => /^licen[cs]e/i.test(file));
    return [`${name} ${version} (${license})`, ...files.map((file) => readFileSync(join(home, file), 'utf8'))].join(
      '\n\n',
    );
  });
  writeFileSync(`${output}.licences.txt`, notices.join('\n\n'));
}
