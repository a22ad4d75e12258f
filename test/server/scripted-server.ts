import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defaultLimits } from '../../protocol/limits.js';
import { testServer } from '../support/server.js';
import { until } from '../support/until.js';

const script = fileURLToPath(new URL('scripted-host.js', import.meta.url));

/** The real server over scripted-host.ts. While `launcher.broken` is set, hosts exit as they start. */
export async function scriptedServer(t, options = {}) {
  const launcher = {
    sandbox: 'none',
    broken: false,
    launchedAt: [],
    launch(extraFds) {
      launcher.launchedAt.push(performance.now());
      const [command, ...parameters] = launcher.broken
        ? ['sh', '-c', 'echo no display here >&2; exit 1']
        : [process.execPath, script, JSON.stringify({ ...defaultLimits, ...options.limits })];
      const child = spawn(command, parameters, { stdio: ['ignore', 'ignore', 'pipe', 'pipe', ...extraFds] });
      const alive = () => child.exitCode === null && child.signalCode === null;
      const status = () => (alive() ? readFileSync(`/proc/${child.pid}/status`, 'latin1') : '');
      return {
        link: child.stdio[3],
        stderr: child.stderr,
        exited: new Promise((resolve) => child.on('exit', (code, signal) => resolve({ code, signal }))),
        kill: () => child.kill('SIGKILL'),
        pids: () => (alive() ? [child.pid] : []),
        memoryBytes: () => 1024 * (/RssAnon:\s+(\d+)/.exec(status())?.[1] ?? 0),
      };
    },
  };
  return { ...(await testServer(t, options, launcher)), launcher };
}

/** Holds each `wait` request that names its `folder` until `open`, so that no test depends on a race. */
export function gate(t) {
  const folder = mkdtempSync(join(tmpdir(), 'gate-'));
  const open = () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  t.teardown(open);
  return { folder, open, reachedBy: (hosts) => until(() => readdirSync(folder).length === hosts) };
}

/** The value of one line of /metrics, such as `snapwire_errors_total{code="timeout"}`. */
export async function metric({ url, token }, name) {
  const response = await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${token}` } });
  const line = (await response.text()).split('\n').find((line) => line.startsWith(`${name} `));
  return line && Number(line.slice(name.length));
}
