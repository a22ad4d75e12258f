// `node scripts/check-imports.js [ROOT]` holds each layer, and each folder of the host, to what it may import, and
// refuses circles between files. An import of types counts like any other.
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { root as checkout } from './setup.js';

const native = ['koffi', 'sharp'];

/** For each layer: the other layers that it may import, and the packages that it may not. */
const layers = {
  protocol: { ours: [], barred: [...native, 'ws'], portable: true },
  client: { ours: ['protocol'], barred: native },
  // The server forwards what it is sent. Decoding images is for the sandbox.
  server: { ours: ['protocol'], barred: ['sharp'] },
  'native-host': { ours: ['protocol'], barred: [] },
  cli: { ours: ['protocol', 'client', 'server', 'index'], barred: native },
  index: { ours: ['protocol', 'client', 'server'], barred: native },
};

/** The host's folders, from the top down. Each may import those after it. */
const hostFolders = [
  'main',
  'process',
  'methods',
  'surfaces',
  'resources',
  'widgets',
  'commands',
  'render',
  'scene',
  'text',
  'images',
  'display',
  'geometry',
  'bindings',
];

const root = process.argv[2] ?? checkout;
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const layerOf = (path) => path.split(/[/.]/)[0];
const folderOf = (path) => path.split(/[/.]/)[1];
/** AssemblyScript's imports have no extension. */
const resolve = (file, specifier) => join(dirname(file), specifier).replace(/(\.js)?$/, '.ts');

function objection(file, specifier) {
  const layer = layerOf(file);
  const { ours, barred, portable } = layers[layer];
  if (specifier.startsWith('.')) {
    const target = resolve(file, specifier);
    if (layerOf(target) !== layer) {
      return ours.includes(layerOf(target)) ? undefined : `${layer} may not import ${layerOf(target)}`;
    }
    const [from, to] = [file, target].map(folderOf);
    const isUpward = layer === 'native-host' && hostFolders.indexOf(to) < hostFolders.indexOf(from);
    return isUpward && hostFolders.includes(to) ? `${to} is above ${from}` : undefined;
  }
  if (isBuiltin(specifier)) return portable ? `${layer} also runs in browsers` : undefined;
  const [name] = /^(@[^/]+\/)?[^/]+/.exec(specifier);
  if (barred.includes(name)) return `${layer} may not import ${name}`;
  return name in dependencies ? undefined : `${name} is not among the package's dependencies`;
}

/** The shortest chain of imports that leads from a file back to itself, if there is one. */
function circleThrough(start, graph) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    for (const next of graph.get(file) ?? []) {
      if (next === start) return chain;
      if (!chains.has(next)) chains.set(next, [...chain, next]);
    }
  }
  return undefined;
}

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

const files = readdirSync(root)
  .filter((entry) => layerOf(entry) in layers)
  .flatMap((entry) =>
    entry.includes('.')
      ? [entry]
      : readdirSync(join(root, entry), { recursive: true }).map((name) => join(entry, name)),
  )
  .filter((file) => file.endsWith('.ts'))
  .sort();

/** The files that each file imports. An import that is refused already is left out, so that it is reported once. */
const graph = new Map(files.map((file) => [file, []]));
for (const file of files) {
  if (layerOf(file) === 'native-host' && !hostFolders.includes(folderOf(file))) {
    fail(`${file} is in none of the host's folders: ${hostFolders.slice(1).join(', ')}.`);
  }
  for (const { fileName } of ts.preProcessFile(readFileSync(join(root, file), 'utf8')).importedFiles) {
    const reason = objection(file, fileName);
    if (reason !== undefined) fail(`${file} imports ${fileName}, but ${reason}.`);
    else if (fileName.startsWith('.')) graph.get(file).push(resolve(file, fileName));
  }
}

const reported = new Set();
for (const file of files) {
  const circle = reported.has(file) ? undefined : circleThrough(file, graph);
  if (circle === undefined) continue;
  for (const member of circle) reported.add(member);
  fail(`These files import each other in a circle: ${[...circle, file].join(' → ')}.`);
}
