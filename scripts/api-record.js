// Compares the public API with its checked-in record. `npm run api` rewrites the record.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { typeLines } from './api-types.js';
import { root } from './setup.js';

await import('./build.js');
const { limitTable } = await import('../dist/protocol/limits.js');
const { errorCatalogue } = await import('../dist/protocol/errors.js');
const { describeProtocol } = await import('../dist/protocol/schema/description.js');

const recordPath = 'test/package/public-api.txt';

function commandLines() {
  const help = (...words) =>
    execFileSync(process.execPath, [join(root, 'dist/cli/main.js'), ...words, '--help'], { encoding: 'utf8' });
  const commands = help()
    .split('Commands:')[1]
    .match(/^ {2}(?!help)[a-z-]+/gm);
  return commands.flatMap((indented) => {
    const name = indented.trim();
    const text = help(name);
    const flags = text.match(/^ {2}-.*?(?= {2}|$)/gm).map((flag) => flag.trim());
    return [...flags, ...(text.match(/SNAPWIRE_\w+/g) ?? [])].map((item) => `command line: ${name} ${item}`);
  });
}

function wireLines() {
  const read = (path) => readFileSync(join(root, path), 'utf8');
  const { methods, callbacks, notifications, commands, formats } = describeProtocol();
  const routes = Object.entries(JSON.parse(read('schemas/openapi.json')).paths);
  return [
    ...Object.entries({ methods, callbacks, notifications, commands, formats }).flatMap(([kind, table]) =>
      Object.keys(table).map((name) => `${kind.slice(0, -1)}: ${name}`),
    ),
    ...routes.flatMap(([path, verbs]) => Object.keys(verbs).map((verb) => `route: ${verb.toUpperCase()} ${path}`)),
    ...read('server/plugins/metrics.ts')
      .match(/(?<=')snapwire_\w+/g)
      .map((name) => `metric: ${name}`),
  ];
}

const current = new Set(
  [
    ...typeLines(),
    ...commandLines(),
    ...wireLines(),
    ...Object.entries(errorCatalogue).map(([code, { status }]) => `error: ${code} ${status}`),
    ...Object.entries(limitTable).map(([name, limit]) => `limit: ${name} ${limit.default}`),
  ].sort(),
);

if (process.argv.includes('--write')) {
  writeFileSync(join(root, recordPath), `${[...current].join('\n')}\n`);
} else {
  const recorded = new Set(readFileSync(join(root, recordPath), 'utf8').trimEnd().split('\n'));
  const broken = [...recorded].filter((line) => !current.has(line));
  const added = [...current].filter((line) => !recorded.has(line));
  for (const line of broken) console.error(`- ${line}`);
  for (const line of added) console.error(`+ ${line}`);
  if (broken.length > 0)
    console.error('The lines marked - are promises to users, and no longer hold as they were made.');
  if (broken.length + added.length > 0) {
    console.error(`If the change is meant, run "npm run api" and commit ${recordPath}.`);
    process.exitCode = 1;
  }
}
