// `node scripts/check-imports.js [ROOT]` holds each layer to what it may import.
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

const root = process.argv[2] ?? checkout;
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const layerOf = (path) => path.split(/[/.]/)[0];

function objection(file, specifier) {
  const layer = layerOf(file);
  const { ours, barred, portable } = layers[layer];
  if (specifier.startsWith('.')) {
    const target = layerOf(join(dirname(file), specifier));
    return target === layer || ours.includes(target) ? undefined : `${layer} may not import ${target}`;
  }
  if (isBuiltin(specifier)) return portable ? `${layer} also runs in browsers` : undefined;
  const [name] = /^(@[^/]+\/)?[^/]+/.exec(specifier);
  if (barred.includes(name)) return `${layer} may not import ${name}`;
  return name in dependencies ? undefined : `${name} is not among the package's dependencies`;
}

const files = readdirSync(root)
  .filter((entry) => layerOf(entry) in layers)
  .flatMap((entry) =>
    entry.includes('.')
      ? [entry]
      : readdirSync(join(root, entry), { recursive: true }).map((name) => join(entry, name)),
  )
  .filter((file) => file.endsWith('.ts'));

for (const file of files) {
  for (const { fileName } of ts.preProcessFile(readFileSync(join(root, file), 'utf8')).importedFiles) {
    const reason = objection(file, fileName);
    if (reason === undefined) continue;
    console.error(`${file} imports ${fileName}, but ${reason}.`);
    process.exitCode = 1;
  }
}
