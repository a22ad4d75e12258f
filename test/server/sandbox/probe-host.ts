import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { defaultLimits } from '../../../protocol/limits.js';
import { createHostLauncher } from '../../../server/host-process.js';

export const modes = ['bubblewrap', 'landlock', 'none'];

export const probeLauncher = (sandbox, options = {}) =>
  createHostLauncher({
    renderer: 'cairo',
    fontFiles: [],
    limits: defaultLimits,
    sandbox,
    entry: fileURLToPath(new URL('probe.js', import.meta.url)),
    ...options,
  });

/** Launches the probe. `attempt(name, argument)` gives `{ok, value}` or `{ok, error}`. */
export function startProbe(launcher, extraFds = []) {
  const host = launcher.launch(extraFds);
  const keepAlive = setInterval(() => {}, 1000);
  void host.exited.then(() => clearInterval(keepAlive));
  let stderr = '';
  host.stderr.on('data', (chunk) => (stderr += chunk));
  const lines = createInterface(host.link)[Symbol.asyncIterator]();
  host.link.on('error', () => {});
  async function attempt(name, argument = undefined) {
    host.link.write(`${JSON.stringify([name, argument])}\n`);
    const { value } = await lines.next().catch(() => ({}));
    if (value === undefined) throw new Error(`The probe ended with ${JSON.stringify(await host.exited)}: ${stderr}`);
    return JSON.parse(value);
  }
  return { host, attempt, stop: () => (host.kill(), host.exited) };
}

/** For each mode, why this machine cannot test it, as tap's `skip`. */
export async function findSkips() {
  const skipFor = (mode) =>
    probeLauncher(mode).then(
      () => false,
      (error) => (error.code === 'sandbox-unavailable' ? error.message : Promise.reject(error)),
    );
  return Object.fromEntries(await Promise.all(modes.map(async (mode) => [mode, await skipFor(mode)])));
}
