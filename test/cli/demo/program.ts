import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { until } from '../../support/until.js';

/** Runs a program until the test ends, and waits for the link that it prints. */
export async function start(t, script, words, env = {}) {
  const path = fileURLToPath(new URL(`../../../${script}`, import.meta.url));
  const child = spawn(process.execPath, [path, ...words], { env: { ...process.env, ...env } });
  const program = { child, output: '', errors: '', exited: once(child, 'exit') };
  child.stdout.on('data', (chunk) => (program.output += chunk));
  child.stderr.on('data', (chunk) => (program.errors += chunk));
  t.teardown(() => child.kill() && program.exited);
  const [link] = await until(() => /http\S+#\S+/.exec(program.output));
  return Object.assign(program, { link: new URL(link) });
}

/** The demo, with its state in a folder of its own. `again` starts it once more on the same port. */
export async function startDemo(t) {
  const state = mkdtempSync(join(tmpdir(), 'snapwire-demo-'));
  t.teardown(() => rmSync(state, { recursive: true }));
  const run = (port) => start(t, 'cli/main.js', ['demo', '--port', port], { XDG_STATE_HOME: state });
  const demo = await run('0');
  return Object.assign(demo, { again: () => run(demo.link.port) });
}
