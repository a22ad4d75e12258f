import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A file or folder of the built package. */
export const builtPath = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Dependencies that only the server or the command line loads. */
const serverOnly = /^(fastify|@fastify\/.*|ws|pino.*|prom-client|commander|cli-progress|@types\/.*)$/;

function dependenciesOf(folder: string): string[] {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<string, object | undefined>;
  return Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies, ...manifest.peerDependencies });
}

/** Where Node finds a package from a folder. It may be hoisted, nested or a link. */
function lookUp(name: string, from: string): string | undefined {
  const candidate = join(from, basename(from) === 'node_modules' ? '' : 'node_modules', name);
  if (existsSync(join(candidate, 'package.json'))) return candidate;
  return dirname(from) === from ? undefined : lookUp(name, dirname(from));
}

/** The host's own code and each npm package that it may load, but nothing else of the application around it. */
export function hostCode(): string[] {
  const root = builtPath('..');
  const packages = new Set<string>();
  const visit = (folder: string, names: string[]): void => {
    for (const path of names.map((name) => lookUp(name, folder))) {
      if (path === undefined || packages.has(path)) continue;
      packages.add(path);
      visit(realpathSync(path), dependenciesOf(path));
    }
  };
  visit(
    root,
    dependenciesOf(root).filter((name) => !serverOnly.test(name)),
  );
  return [join(root, 'package.json'), builtPath('native-host'), builtPath('protocol'), ...packages];
}
