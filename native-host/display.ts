import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SnapwireError } from '../protocol/errors.js';
import { displayFor, type HostConfig } from '../protocol/host-config.js';

interface DisplayServer {
  readonly command: readonly string[];
  /** The socket that appears in XDG_RUNTIME_DIR. */
  readonly socket: string;
  /** What leads GDK to it. */
  readonly environment: Readonly<Record<string, string>>;
}

const broadway: DisplayServer = {
  // Without a Unix socket for its web page, it would listen on a TCP port.
  command: ['gtk4-broadwayd', '--unixsocket=broadway-page', ':0'],
  socket: 'broadway1.socket',
  environment: { GDK_BACKEND: 'broadway', BROADWAY_DISPLAY: ':0' },
};

const weston = (...flags: string[]): DisplayServer => ({
  command: [
    'weston',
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

/** Whether a process listens yet: its socket's file appears a moment before it does. */
async function awaitSocket(path: string, failed: () => boolean): Promise<boolean> {
  while (!existsSync(path)) {
    if (failed()) return false;
    await sleep(2);
  }
  return true;
}

async function run(server: DisplayServer, wrapper: readonly string[]): Promise<void> {
  const child = spawn('setpriv', ['--pdeathsig=KILL', ...wrapper, ...server.command], {
    cwd: process.env.XDG_RUNTIME_DIR,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let output = '';
  let ended = false;
  child.stderr.on('data', (chunk: Buffer) => (output = (output + chunk.toString()).slice(-600)));
  child.on('error', (error) => (output += error.message));
  child.on('close', () => (ended = true));
  if (!(await awaitSocket(join(process.env.XDG_RUNTIME_DIR ?? '', server.socket), () => ended))) {
    throw new SnapwireError(
      'host-unavailable',
      `The display server ${server.command[0]} did not start: ${output.trim()}. Run "snapwire doctor".`,
    );
  }
  child.unref();
  (child.stderr as import('node:net').Socket).unref();
  Object.assign(process.env, server.environment);
}

/**
 * Starts this process's private display in XDG_RUNTIME_DIR, and points GDK at it. The display ends with this process.
 * `wrapper` is a command to run it under.
 */
export async function startDisplay(
  config: Pick<HostConfig, 'renderer' | 'renderNodes' | 'windowDisplay'>,
  wrapper: readonly string[] = [],
): Promise<void> {
  if (displayFor(config) === 'broadway') return run(broadway, wrapper);
  if (!config.renderNodes?.length) return run(weston(), wrapper);
  // Mesa finds a GPU through the compositor, which offers one only when it renders with GL itself.
  return run(weston('--use-gl'), wrapper).catch(() => run(weston(), wrapper));
}
