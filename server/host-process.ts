import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import type { HostConfig, RendererChoice, SandboxMode } from '../protocol/host-config.js';
import type { Limits } from '../protocol/limits.js';
import { hostEnvironment } from './sandbox/environment.js';

export interface HostLauncherOptions {
  renderer: RendererChoice;
  fontFiles: readonly string[];
  limits: Limits;
  sandbox: 'auto' | SandboxMode;
  windowDisplay?: string;
}

export interface HostExit {
  code: number | null;
  signal: NodeJS.Signals | null;
}

export interface HostProcess {
  /** The host's descriptor 3. */
  readonly link: Socket;
  readonly stderr: Readable;
  /** Settles once the host, its display and its scratch folder are all gone. It never rejects. */
  readonly exited: Promise<HostExit>;
  kill(): void;
  /** The host's processes, with its display's. */
  pids(): number[];
  /** The memory that those processes hold, less the libraries that all hosts share. */
  memoryBytes(): number;
}

export interface HostLauncher {
  readonly sandbox: SandboxMode;
  /** `extraFds` become the host's descriptors 4 and up. */
  launch(extraFds?: number[]): HostProcess;
}

const read = (path: string): string => {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return '';
  }
};

const tree = (pid: number): number[] => [
  pid,
  ...read(`/proc/${pid}/task/${pid}/children`).split(' ').filter(Boolean).map(Number).flatMap(tree),
];

export async function createHostLauncher(options: HostLauncherOptions): Promise<HostLauncher> {
  const config: HostConfig = { ...options, sandbox: 'none', fontFiles: options.fontFiles.map((path) => resolve(path)) };
  const main = fileURLToPath(new URL('../native-host/main.js', import.meta.url));
  const flags = ['--stack-size=6000', `--max-old-space-size=${Math.ceil(options.limits.hostBytes / 2 ** 20)}`];
  return {
    sandbox: config.sandbox,
    launch(extraFds = []) {
      const scratch = mkdtempSync(join(tmpdir(), 'snapwire-'));
      const child = spawn(process.execPath, [...flags, main, JSON.stringify(config)], {
        cwd: scratch,
        env: hostEnvironment(scratch),
        detached: true,
        stdio: ['ignore', 'ignore', 'pipe', 'pipe', ...extraFds],
      });
      const janitor = spawn('/bin/sh', ['-c', 'read _; kill -KILL "-$1"; rm -rf "$2"', 'sh', `${child.pid}`, scratch], {
        detached: true,
        stdio: ['pipe', 'ignore', 'ignore'],
      });
      const exited = new Promise<HostExit>((settle) =>
        child.on('exit', (code, signal) => {
          janitor.on('exit', () => settle({ code, signal }));
          janitor.stdin.destroy();
        }),
      );
      const pids = (): number[] => (child.exitCode === null && child.signalCode === null ? tree(child.pid!) : []);
      return {
        link: child.stdio[3] as Socket,
        stderr: child.stderr!,
        exited,
        kill: () => void child.kill('SIGKILL'),
        pids,
        memoryBytes: () =>
          pids()
            .flatMap((pid) => [...read(`/proc/${pid}/status`).matchAll(/^Rss(?:Anon|Shmem):\s+(\d+)/gm)])
            .reduce((sum, match) => sum + Number(match[1]) * 1024, 0),
      };
    },
  };
}
