// Runs each tap file as a plain Node process. Tap's own runner injects its loaders into every process that a test
// starts, hosts included, and they cannot load inside a sandbox.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { Parser } from 'tap-parser';
import { root, stop } from './setup.js';

const fileTimeoutMs = 15 * 60_000;

/** The test files that the arguments name: sources, built files or folders. */
export function select(paths) {
  const all = readdirSync(join(root, 'test'), { recursive: true })
    .filter((name) => name.endsWith('.test.ts'))
    .map((name) => join('test', name.slice(0, -'.ts'.length)))
    .sort();
  const named = paths.flatMap((path) => {
    const stem = relative(root, resolve(path)).replace(/^dist\/|\.[jt]s$/g, '');
    const matches = all.filter((file) => [stem, `${stem}.test`].includes(file) || file.startsWith(`${stem}/`));
    return matches.length > 0 ? matches : stop(`"${path}" names no test file.`);
  });
  return paths.length > 0 ? [...new Set(named)] : all;
}

/** Runs one file. A count is of its top-level tests, and a file that dies counts as a failure. */
export async function runFile(path, { node = process.execPath, env } = {}) {
  const child = spawn(node, [path], {
    cwd: root,
    env: { TAP_TIMEOUT: '300', ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: fileTimeoutMs,
    killSignal: 'SIGKILL',
  });
  const counts = { passed: 0, failed: 0, skipped: 0 };
  const parser = new Parser();
  parser.on('assert', ({ ok, skip, todo }) => counts[skip || todo ? 'skipped' : ok ? 'passed' : 'failed']++);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  child.stdout.pipe(parser);
  const [[code, signal], [results]] = await Promise.all([once(child, 'close'), once(parser, 'complete')]);
  if (results.plan.skipAll && results.plan.skipReason && results.plan.skipReason !== 'no tests found') counts.skipped++;
  const empty = counts.passed + counts.skipped === 0;
  // Tap ends a file once it is idle. It only prints the tests, assertions and errors that come later, and exits with 0.
  const cutShort = /^\w*Error\b.*\n {2}---$/m.test(output);
  if (counts.failed === 0 && (code !== 0 || !results.ok || empty || cutShort)) {
    counts.failed++;
    output += `\nThe file ended with ${signal ?? `status ${code}`} after ${results.count} tests.\n`;
  }
  return { counts, output };
}

export const summary = ({ passed, failed, skipped }) =>
  `${skipped > 0 ? `${skipped} skipped\n` : ''}${passed} passed, ${failed} failed`;

/** A runtime has a `name` for the output, and may have another `node` and more `env`. */
export async function runTests(paths, runtime = {}) {
  const queue = select(paths);
  const totals = { passed: 0, failed: 0, skipped: 0 };
  const work = async () => {
    for (let file; (file = queue.shift());) {
      const started = performance.now();
      const { counts, output } = await runFile(join('dist', `${file}.js`), runtime);
      const log = join(root, 'test-results', runtime.name ?? '', `${relative('test', file)}.tap`);
      mkdirSync(dirname(log), { recursive: true });
      writeFileSync(log, output);
      const notes = Object.entries(counts).flatMap(([name, count]) => (count > 0 ? [`${count} ${name}`] : []));
      if (runtime.name) notes.unshift(runtime.name);
      notes.push(`${((performance.now() - started) / 1000).toFixed(1)} s`);
      console.log(`${counts.failed > 0 ? 'FAIL' : 'ok  '} ${file}.ts (${notes.join(', ')})`);
      if (counts.failed > 0) console.log(output.replace(/^ *(ok \d|1\.\.\d|# Subtest|TAP version).*\n|^\s*\n/gm, ''));
      for (const name in totals) totals[name] += counts[name];
    }
  };
  const jobs = Number(process.env.TAP_JOBS) || Math.min(availableParallelism(), 4);
  await Promise.all(Array.from({ length: jobs }, work));
  return totals;
}
