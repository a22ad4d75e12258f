import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import t from 'tap';
import { findSkips, modes, probeLauncher, startProbe } from './probe-host.js';

const skips = await findSkips();

const top = mkdtempSync(join(tmpdir(), 'lifetime-'));
t.teardown(() => rmSync(top, { recursive: true }));
// Longer than a socket's path may be, and full of what a shell would act on.
const temporary = join(top, `a 'long' $(name) ${'x'.repeat(120)}`);
mkdirSync(temporary);
process.env.TMPDIR = temporary;

function isAlive(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

/** What is left of the processes and the temporary files, once they have had time to go. */
async function leftovers(pids) {
  const left = () => [...pids.filter(isAlive), ...readdirSync(temporary)];
  for (let tries = 0; tries < 500 && left().length > 0; tries++) await sleep(20);
  return left();
}

for (const mode of modes) {
  const skip = skips[mode];

  for (const [victim, renderer, index] of [
    ['host', 'cairo', -1],
    ['host', 'gl', -2],
    ['display', 'gl', -1],
  ]) {
    t.test(`${mode}, ${renderer}: when the ${victim} is killed, the rest goes too`, { skip }, async (t) => {
      const { host, attempt } = startProbe(await probeLauncher(mode, { renderer }));
      await attempt('write', 'file');
      const pids = host.pids();
      process.kill(pids.at(index), 'SIGKILL');
      t.same(await host.exited, victim === 'host' ? { code: null, signal: 'SIGKILL' } : { code: 1, signal: null });
      t.same(await leftovers(pids), []);
      t.same(host.pids(), []);
    });
  }

  t.test(`${mode}: a host that is killed as it starts leaves nothing`, { skip }, async (t) => {
    const launcher = await probeLauncher(mode);
    for (const delay of [0, 5, 20, 100]) {
      const { host, stop } = startProbe(launcher);
      await sleep(delay);
      const pids = host.pids();
      await stop();
      t.same(await leftovers(pids), [], `after ${delay} ms`);
    }
  });

  t.test(`${mode}: when the server is killed, even a stuck host goes, with its files`, { skip }, async (t) => {
    const script = `
      import { probeLauncher, startProbe } from ${JSON.stringify(new URL('probe-host.js', import.meta.url))};
      const { host, attempt } = startProbe(await probeLauncher('${mode}'));
      await attempt('write', 'file');
      console.log(JSON.stringify(host.pids()));`;
    const server = spawn(process.execPath, ['--input-type=module', '-e', script], {
      detached: true,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const pids = JSON.parse((await once(createInterface(server.stdout), 'line'))[0]);
    process.kill(pids.at(-1), 'SIGSTOP');
    process.kill(-server.pid, 'SIGKILL');
    t.same(await leftovers(pids), []);
  });

  t.test(`${mode}: Weston starts too, and goes with its host`, { skip }, async (t) => {
    const { host, attempt, stop } = startProbe(await probeLauncher(mode, { renderer: 'gl' }));
    await attempt('scratch');
    const pids = host.pids();
    t.equal(readFileSync(`/proc/${pids.at(-1)}/comm`, 'utf8'), 'weston\n');
    await stop();
    t.same(await leftovers(pids), []);
  });
}

t.test('a font or a display that does not exist is refused by name', async (t) => {
  const absent = join(top, 'absent');
  t.notOk(existsSync(absent));
  await t.rejects(probeLauncher('auto', { fontFiles: [absent] }), {
    code: 'file-error',
    message: /absent" does not exist/,
  });
  await t.rejects(probeLauncher('auto', { windowDisplay: absent }), {
    code: 'invalid-argument',
    message: /has no socket/,
  });
});
