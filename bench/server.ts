import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, readdirSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const START_MS = 60_000;

export interface BenchServer {
  readonly url: string;
  readonly token: string;
  /** PSS in bytes, of the server itself and of each host with its display and its sandbox, by process id. */
  memory(): { server: number; hosts: Map<number, number> };
  /** The most bytes that any host has had resident. */
  peakMemory(): number;
  /** The milliseconds of processor time that a process and all below it have taken. */
  cpuTime(pid: number): number;
  /** The hosts that have loaded controls. */
  liveHosts(): number[];
  /** Resolves when the server and its hosts have stopped working, as they do while the pool refills. */
  idle(): Promise<void>;
  close(): Promise<void>;
}

/** Runs `snapwire serve` as a user would: in a process of its own, with every default. */
export async function startBenchServer(...flags: string[]): Promise<BenchServer> {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const token = randomUUID();
  const cli = fileURLToPath(new URL('../cli/main.js', import.meta.url));
  const child = spawn(process.execPath, [cli, 'serve', '--port', String(port), ...flags], {
    env: { ...process.env, SNAPWIRE_TOKEN: token },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (text) => (output = (output + text).slice(-600)));
  const exited = once(child, 'close');
  const stop = (): void => void child.kill();
  process.on('exit', stop);
  const pid = child.pid as number;
  const server: BenchServer = {
    url,
    token,
    memory: () => ({
      server: pss(pid),
      hosts: new Map(childrenOf(pid).map((host) => [host, sum(familyOf(host).map(pss))])),
    }),
    peakMemory: () =>
      Math.max(
        ...familyOf(pid)
          .slice(1)
          .map((each) => 1024 * Number(/VmHWM:\s+(\d+)/.exec(readProc(each, 'status'))?.[1] ?? 0)),
      ),
    cpuTime: (top) => sum(familyOf(top).map(cpuMilliseconds)),
    liveHosts: () =>
      childrenOf(pid).filter((host) => familyOf(host).some((each) => readProc(each, 'maps').includes('libadwaita'))),
    async idle() {
      const ticks = (): number => sum(familyOf(pid).map(cpuTicks));
      for (let before = -Infinity, tries = 0; tries < 100 && Math.abs(ticks() - before) > 1; tries++) {
        before = ticks();
        await setTimeout(150);
      }
    },
    async close() {
      process.off('exit', stop);
      stop();
      await exited;
    },
  };
  const deadline = Date.now() + START_MS;
  while (!(await fetch(`${url}/healthz`).catch(() => undefined))?.ok) {
    if (child.exitCode !== null || Date.now() > deadline) {
      await server.close();
      throw new Error(`The server did not start: ${output.trim().split('\n').at(-1)}`);
    }
    await setTimeout(50);
  }
  return server;
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Empty for a process that has just ended. */
function readProc(pid: number | string, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

/** The fields of `stat` from the state on. The name before them may hold spaces. */
function stat(pid: number | string): number[] {
  return readProc(pid, 'stat')
    .replace(/^.*\) /s, '')
    .split(' ')
    .map(Number);
}

function childrenOf(parent: number): number[] {
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name) && stat(name)[1] === parent)
    .map(Number);
}

function familyOf(pid: number): number[] {
  return [pid, ...childrenOf(pid).flatMap(familyOf)];
}

function cpuTicks(pid: number): number {
  const { 11: user = 0, 12: system = 0 } = stat(pid);
  return user + system;
}

/** Far finer than ticks, but only of the threads that still run. */
function cpuMilliseconds(pid: number): number {
  const nanoseconds = (thread: string): number => Number(readProc(pid, `task/${thread}/schedstat`).split(' ')[0]);
  return sum(readdirSync(`/proc/${pid}/task`).map(nanoseconds)) / 1e6;
}

function pss(pid: number): number {
  return Number(/^Pss:\s+(\d+)/m.exec(readProc(pid, 'smaps_rollup'))?.[1] ?? 0) * 1024;
}
