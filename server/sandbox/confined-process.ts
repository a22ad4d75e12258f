import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { constants } from 'node:os';
import type { Readable } from 'node:stream';
import { SnapwireError } from '../../protocol/errors.js';
import { hostEnvironment } from './environment.js';
import type { Sandbox } from './sandbox.js';

export interface HostExit {
  code: number | null;
  signal: NodeJS.Signals | null;
}

/** It does not keep the event loop alive, so that a program with an embedded server can end. */
export interface HostProcess {
  /** The host's descriptor 3. */
  readonly link: Socket;
  readonly stderr: Readable;
  /** Settles once the host has ended and its scratch folder is gone. It never rejects. */
  readonly exited: Promise<HostExit>;
  kill(): void;
  /** The host's processes, outermost first. Weston, where it runs, is last. */
  pids(): number[];
  /** The memory that those processes hold, less the libraries that all hosts share. */
  memoryBytes(): number;
}

export interface Launch {
  readonly command: readonly string[];
  /** The kernel refuses the process more private memory than this, or a larger file. */
  readonly capBytes: number;
  readonly environment?: Readonly<Record<string, string>>;
  readonly extraFds?: readonly number[];
}

/**
 * No core files; the stack that V8 is told it has; the cap; and first place with the kernel's out-of-memory killer.
 * A limit that the operator has already set lower stays.
 */
const limitsScript = `
  { ulimit -c 0; ulimit -s 8192; ulimit -d "$1"; ulimit -f $(($1 * 2)); echo 1000 >/proc/self/oom_score_adj; } 2>/dev/null
  shift
  exec "$@"`;

function readProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'latin1');
  } catch {
    // The process has just ended.
    return '';
  }
}

function processTree(pid: number): number[] {
  const children = readProc(`${pid}/task/${pid}/children`).match(/\d+/g) ?? [];
  return [pid, ...children.map(Number).flatMap(processTree)];
}

function privateBytes(pid: number): number {
  const lines = readProc(`${pid}/status`).matchAll(/^(?:RssAnon|RssShmem|VmSwap):\s+(\d+) kB/gm);
  return [...lines].reduce((sum, [, kibibytes]) => sum + Number(kibibytes) * 1024, 0);
}

/** Bubblewrap reports a death by signal as a shell does. */
function decodeExit(code: number | null, signal: NodeJS.Signals | null): HostExit {
  const named = Object.entries(constants.signals).find(([, number]) => code === 128 + number);
  return named ? { code: null, signal: named[0] as NodeJS.Signals } : { code, signal };
}

/** Starts a command in a sandbox, in a session of its own, away from the server's terminal and its Ctrl-C. */
export function startConfined(
  sandbox: Sandbox,
  { command, capBytes, environment, extraFds = [] }: Launch,
): HostProcess {
  const stdio = ['ignore', 'ignore', 'pipe', 'pipe', ...extraFds] as const;
  const { wrapper, input, scratch, cwd, adopt } = sandbox.enclose(stdio.length);
  const child = spawn('/bin/sh', ['-c', limitsScript, 'sh', `${Math.ceil(capBytes / 1024)}`, ...wrapper, ...command], {
    cwd,
    env: { ...hostEnvironment(scratch), ...environment },
    detached: true,
    stdio: input ? [...stdio, 'pipe'] : [...stdio],
  });
  const { pid } = child;
  const clearUp = adopt(pid);
  if (pid === undefined) {
    child.on('error', () => void clearUp());
    throw new SnapwireError(
      'host-unavailable',
      'No process could be started: the system is out of descriptors, processes or memory.',
    );
  }
  if (input) {
    const pipe = child.stdio.at(stdio.length) as Socket;
    // A wrapper that ends early says why on stderr.
    pipe.on('error', () => {}).end(input, () => pipe.destroy());
  }
  const [link, stderr] = [child.stdio[3] as Socket, child.stderr as Socket];
  for (const handle of [child, link, stderr]) handle.unref();
  const running = (): boolean => child.exitCode === null && child.signalCode === null;
  const killGroup = (): void => {
    try {
      process.kill(-pid, 'SIGKILL');
    } catch {
      // Nothing of the group is left.
    }
  };
  const pids = (): number[] => (running() ? processTree(pid) : []);
  return {
    link,
    stderr,
    exited: new Promise((settle) =>
      child.on('exit', (code, signal) => {
        killGroup();
        void clearUp().then(() => settle(decodeExit(code, signal)));
      }),
    ),
    kill() {
      if (!running()) return;
      child.ref();
      killGroup();
    },
    pids,
    memoryBytes: () => pids().reduce((sum, each) => sum + privateBytes(each), 0),
  };
}
