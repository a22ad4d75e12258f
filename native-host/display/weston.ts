import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SnapwireError } from '../../protocol/errors.js';

/** The display of hosts that draw with GL or Vulkan, since Mesa learns of a GPU from the compositor. */
export interface Weston {
  readonly process: ChildProcess;
  /** Its name in XDG_RUNTIME_DIR. */
  readonly socket: string;
}

const socket = 'wayland-0';
const command = [
  '/usr/bin/weston',
  '--backend=headless-backend.so',
  // Unlike the desktop shell, this one starts no programs of its own.
  '--shell=kiosk-shell.so',
  '--no-config',
  `--socket=${socket}`,
  '--idle-time=0',
  '--width=64',
  '--height=64',
];

/** A socket's file appears a moment before anything listens on it, so only a connection is proof. */
async function isListening(path: string): Promise<boolean> {
  const trial = connect(path);
  return once(trial, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => trial.destroy());
}

async function run(words: readonly string[]): Promise<Weston> {
  const folder = process.env.XDG_RUNTIME_DIR ?? '';
  const child = spawn('setpriv', ['--pdeathsig=KILL', ...words], {
    cwd: folder,
    // It is the system's program, whichever GTK the host loads.
    env: { ...process.env, LD_LIBRARY_PATH: undefined },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let output = '';
  let ended = false;
  child.stderr.on('data', (chunk: Buffer) => (output = (output + chunk.toString()).slice(-600)));
  child.on('error', (error) => (output += error.message));
  child.on('close', () => (ended = true));
  while (!(await isListening(join(folder, socket)))) {
    if (ended) {
      throw new SnapwireError(
        'host-unavailable',
        `Weston did not start. Run "snapwire doctor". It said: ${output.trim()}`,
      );
    }
    await sleep(4);
  }
  child.unref();
  (child.stderr as Socket).unref();
  return { process: child, socket };
}

/** Starts Weston in XDG_RUNTIME_DIR. It ends with this process. `wrapper` is a command to run it under. */
export function startWeston(gpu: boolean, wrapper: readonly string[] = []): Promise<Weston> {
  const plain = [...wrapper, ...command];
  // It offers a GPU only when it renders with GL itself.
  return gpu ? run([...plain, '--use-gl']).catch(() => run(plain)) : run(plain);
}
