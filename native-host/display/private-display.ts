import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SnapwireError } from '../../protocol/errors.js';
import { displayFor, displayPrograms, type HostConfig } from '../../protocol/internal/host-config.js';

interface DisplayServer {
  readonly command: readonly string[];
  /** The socket that appears in XDG_RUNTIME_DIR. */
  readonly socket: string;
  /** What leads GDK to it. */
  readonly environment: Readonly<Record<string, string>>;
}

const broadway: DisplayServer = {
  // Without a Unix socket for its web page, it would listen on a TCP port.
  command: [displayPrograms.broadway, '--unixsocket=broadway-page', ':0'],
  socket: 'broadway1.socket',
  environment: { GDK_BACKEND: 'broadway', BROADWAY_DISPLAY: ':0' },
};

const weston = (...flags: string[]): DisplayServer => ({
  command: [
    displayPrograms.weston,
    '--backend=headless-backend.so',
    // Unlike the desktop shell, this one starts no programs of its own.
    '--shell=kiosk-shell.so',
    '--no-config',
    '--socket=wayland-0',
    '--idle-time=0',
    '--width=64',
    '--height=64',
    ...flags,
  ],
  socket: 'wayland-0',
  environment: { GDK_BACKEND: 'wayland,x11', WAYLAND_DISPLAY: 'wayland-0' },
});

/** A socket's file appears a moment before anything listens on it, so only a connection is proof. */
async function isListening(path: string): Promise<boolean> {
  const socket = connect(path);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

async function run(server: DisplayServer, wrapper: readonly string[]): Promise<ChildProcess> {
  const folder = process.env.XDG_RUNTIME_DIR ?? '';
  const [program, ...flags] = server.command;
  const child = spawn('setpriv', ['--pdeathsig=KILL', ...wrapper, `/usr/bin/${program}`, ...flags], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let output = '';
  let ended = false;
  child.stderr.on('data', (chunk: Buffer) => (output = (output + chunk.toString()).slice(-600)));
  child.on('error', (error) => (output += error.message));
  child.on('close', () => (ended = true));
  while (!(await isListening(join(folder, server.socket)))) {
    if (ended) {
      throw new SnapwireError(
        'host-unavailable',
        `${program} did not start. Run "snapwire doctor". It said: ${output.trim()}`,
      );
    }
    await sleep(4);
  }
  child.unref();
  (child.stderr as Socket).unref();
  Object.assign(process.env, server.environment);
  return child;
}

/**
 * Starts this process's private display in XDG_RUNTIME_DIR, and points GDK at it. The display ends with this process.
 * `wrapper` is a command to run it under.
 */
export async function startDisplay(
  config: Pick<HostConfig, 'renderer' | 'renderNodes' | 'windowDisplay'>,
  wrapper: readonly string[] = [],
): Promise<ChildProcess> {
  if (displayFor(config) === 'broadway') return run(broadway, wrapper);
  if (!config.renderNodes?.length) return run(weston(), wrapper);
  // Mesa finds a GPU through the compositor, which offers one only when it renders with GL itself.
  return run(weston('--use-gl'), wrapper).catch(() => run(weston(), wrapper));
}
