import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { buffer, text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

export const main = fileURLToPath(new URL('../../cli/main.js', import.meta.url));

/** A folder with these files, and a way to run `snapwire` in it. An object is written as JSON. */
export function folderWith(t, files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'snapwire-cli-'));
  t.teardown(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    const raw = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(join(folder, name), raw ? content : JSON.stringify(content));
  }
  return {
    folder,
    read: (name) => readFileSync(join(folder, name)),
    list: (name = '') => readdirSync(join(folder, name)).sort(),
    async run(args, { input = '', env = {} } = {}) {
      const child = spawn(process.execPath, [main, ...args], { cwd: folder, env: { ...process.env, ...env } });
      child.stdin.on('error', () => {}).end(input);
      const [stdout, stderr, [status]] = await Promise.all([
        buffer(child.stdout),
        text(child.stderr),
        once(child, 'exit'),
      ]);
      return { status, stdout, stderr };
    },
  };
}
