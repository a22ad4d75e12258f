import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { SnapwireError } from '../../protocol/errors.js';
import type { Exposure, SandboxMode } from '../../protocol/internal/host-config.js';
import { systemPackages } from '../../protocol/internal/system-packages.js';
import { findProgram, remedy } from '../system-check.js';
import { startConfined } from './confined-process.js';
import { sandboxes, type Sandbox } from './sandbox.js';

/** Why a sandbox does not work here, or undefined if it does. Only running something in it can tell. */
async function findObstacle(sandbox: Sandbox): Promise<string | undefined> {
  if (sandbox.mode === 'none') return undefined;
  if (!/^Seccomp:/m.test(readFileSync('/proc/self/status', 'latin1'))) return 'this kernel has no seccomp';
  if (sandbox.mode === 'bubblewrap' && !findProgram('bwrap')) {
    return `it is not installed; run ${remedy(systemPackages.filter(({ name }) => name === 'bubblewrap'))}`;
  }
  const trial = startConfined(sandbox, { command: [process.execPath, '--version'], capBytes: 2 ** 31 });
  trial.link.destroy();
  const deadline = setTimeout(() => trial.kill(), 30_000);
  const [output, { code, signal }] = await Promise.all([text(trial.stderr), trial.exited]);
  clearTimeout(deadline);
  return code === 0 ? undefined : output.trim().replace(/\s+/g, ' ') || `it ended with ${signal ?? `status ${code}`}`;
}

/** The sandbox that was asked for or, for `auto`, the strongest that works. It never falls back on none. */
export async function chooseSandbox(wanted: 'auto' | SandboxMode, exposure: Exposure): Promise<Sandbox> {
  const reasons: string[] = [];
  for (const mode of wanted === 'auto' ? (['bubblewrap', 'landlock'] as const) : [wanted]) {
    const sandbox = sandboxes[mode](exposure);
    const obstacle = await findObstacle(sandbox);
    if (obstacle === undefined) return sandbox;
    reasons.push(`${mode} (${obstacle})`);
  }
  const unconfined = wanted === 'auto' ? ' If you trust every client, --no-sandbox runs without.' : '';
  throw new SnapwireError(
    'sandbox-unavailable',
    `Hosts cannot be sandboxed with ${reasons.join(' or ')}. Bubblewrap needs unprivileged user namespaces, and ` +
      `Landlock needs Linux 5.13 or later with it enabled.${unconfined}`,
  );
}
