import { randomBytes } from 'node:crypto';
import { chmodSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { fileError } from './failures.js';

/** A signal's handler waits for synchronous code, so no interruption falls between a write and its rename. */
export function exitBetweenWrites(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
}

/** What two paths share when they lead to one file, through whatever links. */
export function identityOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

function replaceFile(path: string, data: Uint8Array | string): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe cannot be replaced, and a folder refuses the write.
  if (existing !== undefined && !existing.isFile()) return writeFileSync(path, data);
  const target = existing === undefined ? path : realpathSync(path);
  mkdirSync(dirname(target), { recursive: true });
  const temporary = join(dirname(target), `.snapwire-${randomBytes(6).toString('hex')}`);
  try {
    writeFileSync(temporary, data, { flag: 'wx' });
    if (existing !== undefined) chmodSync(temporary, existing.mode);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Writes to `-`, or to a file, which holds either all of its old content or all of the new. */
export async function writeOutput(path: string, data: Uint8Array | string): Promise<void> {
  try {
    if (path !== '-') return replaceFile(path, data);
    await new Promise<void>((done, fail) => process.stdout.write(data, (error) => (error ? fail(error) : done())));
  } catch (error) {
    throw fileError(`write ${path === '-' ? 'to standard output' : JSON.stringify(path)}`, error);
  }
}
