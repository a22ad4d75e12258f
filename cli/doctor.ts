import { Command } from 'commander';
import { connect } from '../client/index.js';
import { SnapwireError } from '../protocol/errors.js';
import { GPU_UNUSED, type SandboxMode } from '../protocol/internal/host-config.js';
import { defaultLimits } from '../protocol/limits.js';
import { systemPackages } from '../protocol/internal/system-packages.js';
import { createHostLauncher } from '../server/host-process.js';
import { gpuAccess } from '../server/sandbox/gpu-access.js';
import { packagesOfPrefix } from '../server/sandbox/gtk-prefix.js';
import { runServer } from '../server/start.js';
import { findMissing, remedy } from '../server/system-check.js';
import { addHostOptions, hostOptionsOf, type HostOptions } from './host-options.js';

interface Finding {
  /** A `note` is a lack that Snapwire works around. */
  status: 'ok' | 'note' | 'lacks';
  subject: string;
  detail: string;
}

function packages({ gtkPrefix }: HostOptions): Finding[] {
  const wanted = systemPackages.filter(({ need }) => need === 'core' || need === 'feature');
  const missing = findMissing(wanted);
  return wanted.map((each) => {
    const subject = each.name;
    // The test frame shows whether the prefix works.
    if (gtkPrefix && packagesOfPrefix.includes(subject))
      return { status: 'ok', subject, detail: `left to ${gtkPrefix}` };
    return missing.includes(each)
      ? { status: 'lacks', subject, detail: `Run ${remedy([each])}` }
      : { status: 'ok', subject, detail: 'installed' };
  });
}

function gpu({ sandbox }: HostOptions): Finding {
  const { renderNodes = [], gpuObstacle } = gpuAccess('auto', sandbox !== 'none');
  if (renderNodes.length > 0) return { status: 'ok', subject: 'GPU', detail: renderNodes.join(', ') };
  const detail = gpuObstacle ? `${GPU_UNUSED} ${gpuObstacle}` : 'There is none, so drawing is done on the CPU.';
  return { status: 'note', subject: 'GPU', detail };
}

/** Turns a refusal into a finding. Any other error is a fault of ours, and is passed on. */
function refused(status: Finding['status'], subject: string, error: unknown): Finding {
  if (!(error instanceof SnapwireError)) throw error;
  return { status, subject, detail: error.message };
}

function sandbox(mode: SandboxMode, { gtkPrefix }: HostOptions): Promise<Finding> {
  const subject = `Sandbox: ${mode}`;
  return createHostLauncher({ renderer: 'cairo', fontFiles: [], limits: defaultLimits, sandbox: mode, gtkPrefix }).then(
    () => ({ status: 'ok', subject, detail: 'works' }),
    (error: unknown) => refused('note', subject, error),
  );
}

/** Starts a server as `serve` would, and draws a frame with it. */
async function server(options: HostOptions): Promise<Finding[]> {
  const running = await runServer({ ...options, warmHosts: 0, logLevel: 'silent' });
  try {
    const client = await connect({ url: running.url, token: running.token });
    const hello = await client.call('hello', {});
    const frame = await client
      .call('render', { commands: [['appendLayout', { text: 'Snapwire' }, 'black']] })
      .finally(() => client.close());
    return [
      { status: 'ok', subject: 'GTK version', detail: hello.gtk },
      {
        status: hello.rendererReason.includes(GPU_UNUSED) ? 'note' : 'ok',
        subject: 'Renderer',
        detail: `${hello.renderer}. ${hello.rendererReason}`,
      },
      { status: hello.sandbox === 'none' ? 'note' : 'ok', subject: 'Sandbox in force', detail: hello.sandbox },
      { status: 'ok', subject: 'Test frame', detail: `drew text, ${frame.width} × ${frame.height} pixels` },
    ];
  } finally {
    await running.close();
  }
}

async function examine(options: HostOptions): Promise<Finding[]> {
  const node: Finding = { status: 'ok', subject: 'Node', detail: `${process.versions.node} on ${process.platform}` };
  const linux = process.platform === 'linux';
  return [
    node,
    ...(linux
      ? [...packages(options), gpu(options), await sandbox('bubblewrap', options), await sandbox('landlock', options)]
      : []),
    ...(await server(options).catch((error: unknown) => [refused('lacks', 'Server', error)])),
  ];
}

export function doctorCommand(): Command {
  const command = new Command('doctor').description('say what this machine has and lacks, and how to mend each lack');
  return addHostOptions(command).action(async () => {
    const findings = await examine(hostOptionsOf(command));
    const width = Math.max(...findings.map(({ subject }) => subject.length));
    for (const { status, subject, detail } of findings) {
      console.log(`${status.padEnd(5)}  ${subject.padEnd(width)}  ${detail}`);
    }
    if (findings.some(({ status }) => status === 'lacks')) process.exitCode = 1;
  });
}
