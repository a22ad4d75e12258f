import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { until } from '../support/until.js';

export const cli = fileURLToPath(new URL('../../cli/main.js', import.meta.url));

/** `snapwire serve` on a free port, in a process of its own that ends with the test. */
export async function serveProcess(t, flags = [], variables = {}) {
  const env = { ...process.env, SNAPWIRE_PORT: '0', ...variables };
  const child = spawn(process.execPath, [cli, 'serve', ...flags], { env, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = { stdout: '', stderr: '' };
  for (const name in output) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const exited = once(child, 'close');
  t.teardown(async () => {
    child.kill('SIGKILL');
    await exited;
    if (output.stderr.includes('GLib critical')) throw new Error(output.stderr);
  });
  await until(() => output.stdout.includes('\n') || (child.exitCode ?? child.signalCode) !== null, 90_000);
  const url = /^Listening on (\S+)$/m.exec(output.stdout)?.[1];
  if (!url) throw new Error(`The server did not start: ${output.stderr}`);
  return { child, output, exited, url, token: /^Token: (\S+)$/m.exec(output.stdout)?.[1] ?? env.SNAPWIRE_TOKEN };
}

/** A process can end between being listed and being read. */
function read(reader) {
  try {
    return reader();
  } catch {
    return undefined;
  }
}

export function descendants(pid) {
  const lists = read(() => readdirSync(`/proc/${pid}/task`))?.map((task) => `/proc/${pid}/task/${task}/children`) ?? [];
  const children = lists.flatMap((path) => read(() => readFileSync(path, 'latin1').split(' ').filter(Boolean)) ?? []);
  return children.flatMap((child) => [Number(child), ...descendants(child)]);
}

/** A zombie has ended, and waits only for whatever adopted it. */
export function isRunning(pid) {
  return /\) [^ZX] /.test(read(() => readFileSync(`/proc/${pid}/stat`, 'latin1')) ?? '');
}
