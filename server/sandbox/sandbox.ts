import { spawn } from 'node:child_process';
import { mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { SnapwireError } from '../../protocol/errors.js';
import type { ExecPlan, Exposure, SandboxMode } from '../../protocol/internal/host-config.js';
import { ioUringFilter } from '../../protocol/internal/io-uring-filter.js';
import { builtPath } from './host-code.js';

/** One process's confinement. */
export interface Enclosure {
  /** The words that go before its command. */
  readonly wrapper: readonly string[];
  /** What the wrapper reads, to its end, from the descriptor after those that the process inherits. */
  readonly input?: Uint8Array;
  /** Its scratch folder, as it sees it. */
  readonly scratch: string;
  /** The folder to start it in. */
  readonly cwd: string;
  /**
   * Takes charge of the process group, so that it and its files go even if the server is killed. Call the result once
   * its leader has ended.
   */
  adopt(pid: number | undefined): () => Promise<void>;
}

export interface Sandbox {
  readonly mode: SandboxMode;
  /** `descriptors` is how many, counted from 0, the process inherits. */
  enclose(descriptors: number): Enclosure;
}

const scratchBytes = 1024 * 2 ** 20;

/** Shows each file where it really is, and adds the links by which it is known. */
function mounts(paths: readonly string[]): string[] {
  const outermost = (all: string[]): string[] =>
    all.filter((path) => !all.some((other) => path.startsWith(`${other}/`)));
  const real = new Map(paths.map((path) => [path, realpathSync(path)]));
  const known = outermost([...new Set([...real.values(), ...paths])]);
  return known.flatMap((path) => {
    const target = real.get(path) ?? path;
    return [target === path ? '--ro-bind' : '--symlink', target, path];
  });
}

function bubblewrap({ readable, devices }: Exposure): Sandbox {
  const scratch = '/scratch';
  const wrapper = [
    ['bwrap', '--unshare-all', '--unshare-user', '--cap-drop', 'ALL', '--die-with-parent'],
    // Bubblewrap's own first process has no seccomp filter, and a writable /proc would open its memory to the host.
    ['--proc', '/proc', '--remount-ro', '/proc', '--dev', '/dev'],
    devices.flatMap((path) => ['--dev-bind', path, path]),
    mounts(readable),
    ['--size', `${scratchBytes}`, '--tmpfs', scratch, '--chdir', scratch],
    ['--remount-ro', '/dev', '--remount-ro', '/'],
  ].flat();
  // The kernel ends a PID namespace's processes with its first one, and frees its mounts.
  const adopt = () => async () => {};
  const input = new Uint8Array(ioUringFilter.buffer);
  return {
    mode: 'bubblewrap',
    enclose: (descriptors) => ({
      wrapper: [...wrapper, '--seccomp', `${descriptors}`, '--'],
      input,
      scratch,
      cwd: '/',
      adopt,
    }),
  };
}

function makeScratchFolder(): string {
  try {
    return mkdtempSync(resolve(tmpdir(), 'snapwire-'));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new SnapwireError(
      'host-unavailable',
      `No scratch folder can be made in ${tmpdir()} (${code}). Set TMPDIR to a writable folder.`,
    );
  }
}

/** The second try is for a host that was still writing, or that made a folder with no permissions. */
const janitorScript = `
  trap "" HUP INT TERM
  read -r group
  read -r _
  [ -z "$group" ] || kill -KILL "-$group"
  rm -rf "$1" || { sleep 1; chmod -R u+rwx "$1"; rm -rf "$1"; }`;

/** A folder on the shared file system, with a shell that clears up as soon as its pipe from the server closes. */
function sharedFolderEnclosure(wrapper: readonly string[]): Enclosure {
  const scratch = makeScratchFolder();
  const janitor = spawn('/bin/sh', ['-c', janitorScript, 'snapwire-janitor', scratch], {
    cwd: '/',
    env: { PATH: '/usr/bin:/bin' },
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  const done = new Promise<void>((settle) => janitor.on('exit', () => settle()).on('error', () => settle()));
  // With no descriptors left there is no pipe, and the host will not start either.
  janitor.stdin?.on('error', () => {});
  janitor.unref();
  return {
    wrapper,
    scratch,
    cwd: scratch,
    adopt(pid) {
      janitor.stdin?.write(`${pid ?? ''}\n`);
      return () => {
        janitor.ref();
        janitor.stdin?.end();
        return done;
      };
    },
  };
}

function landlock(exposure: Exposure): Sandbox {
  const exec = [process.execPath, builtPath('native-host/process/confinement/exec.js')];
  return {
    mode: 'landlock',
    enclose: (descriptors) =>
      sharedFolderEnclosure([...exec, JSON.stringify({ exposure, descriptors } satisfies ExecPlan)]),
  };
}

export const sandboxes: Record<SandboxMode, (exposure: Exposure) => Sandbox> = {
  bubblewrap,
  landlock,
  none: () => ({ mode: 'none', enclose: () => sharedFolderEnclosure([]) }),
};
