import { realpathSync } from 'node:fs';
import { SnapwireError } from '../protocol/errors.js';
import {
  needsWeston,
  type HostConfig,
  type RendererChoice,
  type SandboxMode,
} from '../protocol/internal/host-config.js';
import { KERNEL_BYTES } from '../protocol/internal/host-link.js';
import { parseShortCuts } from '../protocol/internal/short-cuts.js';
import type { Limits } from '../protocol/limits.js';
import { systemPackages } from '../protocol/internal/system-packages.js';
import { whyTooOld } from '../protocol/internal/versions.js';
import { chooseSandbox } from './sandbox/choice.js';
import { startConfined, type HostProcess } from './sandbox/confined-process.js';
import { exposureFor } from './sandbox/exposure.js';
import { gpuAccess } from './sandbox/gpu-access.js';
import { findGtkPrefix, packagesOfPrefix } from './sandbox/gtk-prefix.js';
import { builtPath } from './sandbox/host-code.js';
import { findOperatorDisplay, isX11Name } from './sandbox/operator-display.js';
import { requirePackages } from './system-check.js';

export type { HostExit, HostProcess } from './sandbox/confined-process.js';

export interface HostLauncherOptions {
  renderer: RendererChoice;
  fontFiles: readonly string[];
  limits: Limits;
  sandbox: 'auto' | SandboxMode;
  windowDisplay?: string;
  /** Whether hosts write to the debug log. */
  debug?: boolean;
  gtkPrefix?: string;
  /** A module to run in place of the host's, with the host's confinement. */
  entry?: string;
}

export interface HostLauncher {
  readonly sandbox: SandboxMode;
  /** `extraFds` become the host's descriptors 4 and up. */
  launch(extraFds?: number[]): HostProcess;
}

const MiB = 2 ** 20;
const ENV = '/usr/bin/env';

function fontPath(path: string): string {
  try {
    return realpathSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === 'ENOENT' ? 'does not exist' : `cannot be read (${code})`;
    throw new SnapwireError('file-error', `The font file or folder ${JSON.stringify(path)} ${cause}.`);
  }
}

function nodeFlags({ hostBytes }: Limits): string[] {
  return [
    // Three quarters of the thread's stack, in KiB. Validating and drawing recurse once for each level of nesting.
    '--stack-size=6000',
    // A young generation of one size, so that a session's memory is level from its first seconds. It holds a large frame, and a host collects it after each request, so little of it is ever touched.
    '--min-semi-space-size=32',
    '--max-semi-space-size=32',
    // Otherwise V8 takes to putting each frame's objects among the old, and lets their garbage grow to four times the heap.
    '--no-allocation-site-pretenuring',
    '--heap-growing-percent=20',
    // Helper threads take longer to wake than a frame's garbage takes to collect, and other sessions need the cores.
    '--single-threaded-gc',
    // A host collects between requests.
    '--expose-gc',
    // Above the limit, so that the watchdog names the cause before V8 aborts.
    `--max-old-space-size=${Math.ceil((1.25 * hostBytes) / MiB)}`,
  ];
}

/** Checks that hosts can run on this machine, and settles once how they are confined. */
export async function createHostLauncher(options: HostLauncherOptions): Promise<HostLauncher> {
  const oldNode = whyTooOld('Node', process.versions.node);
  if (oldNode !== undefined) throw new SnapwireError('missing-dependency', oldNode);
  const { renderer, limits, entry = builtPath('native-host/bundle.mjs') } = options;
  const prefixPath = options.gtkPrefix ?? process.env.SNAPWIRE_GTK_PREFIX;
  const prefix = prefixPath ? findGtkPrefix(prefixPath) : undefined;
  const operator = options.windowDisplay === undefined ? undefined : findOperatorDisplay(options.windowDisplay);
  // An unconfined host could reach the server's own display anyway.
  const { DISPLAY, XAUTHORITY } = options.sandbox === 'none' ? process.env : ({} as NodeJS.ProcessEnv);
  const base = {
    renderer,
    limits,
    fontFiles: options.fontFiles.map(fontPath),
    ...gpuAccess(renderer, options.sandbox !== 'none'),
    windowDisplay: operator?.name,
    debug: options.debug,
    disabledShortCuts: parseShortCuts(process.env.SNAPWIRE_CPU_DISABLE),
    x11Display: operator && isX11Name(operator.name) ? operator.name : DISPLAY || undefined,
  };
  const needed = [needsWeston(base) && 'Weston', renderer === 'gl' && 'Mesa (GL)'];
  const required = systemPackages.filter(({ need, name }) => need === 'core' || needed.includes(name));
  requirePackages(required.filter(({ name }) => !(prefix && packagesOfPrefix.includes(name))));

  const files = [entry, ...(operator?.files ?? []), ...(prefix ? [ENV, ...prefix.files] : [])];
  const sandbox = await chooseSandbox(options.sandbox, exposureFor(base, files));
  const config: HostConfig = { ...base, sandbox: sandbox.mode };
  const environment = { ...(XAUTHORITY && { XAUTHORITY }), ...operator?.environment };
  // Set inside the sandbox, so that the programs that make the sandbox keep the system's libraries.
  const inside = prefix ? [ENV, ...Object.entries(prefix.environment).map((pair) => pair.join('='))] : [];
  const command = [...inside, process.execPath, ...nodeFlags(limits), entry, JSON.stringify(config)];
  // The watchdog enforces the limit on what a host has touched. This cap counts what it has only reserved as well,
  // threads' stacks included, and stops a host that allocates faster than the watchdog looks.
  const capBytes = 2 * limits.hostBytes + 1024 * MiB + KERNEL_BYTES;
  return {
    sandbox: sandbox.mode,
    launch: (extraFds) => startConfined(sandbox, { command, capBytes, environment, extraFds }),
  };
}
