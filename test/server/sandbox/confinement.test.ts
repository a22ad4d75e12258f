import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import t from 'tap';
import { KERNEL_BYTES } from '../../../protocol/internal/host-link.js';
import { defaultLimits } from '../../../protocol/limits.js';
import { findSkips, modes, probeLauncher, startProbe } from './probe-host.js';

const skips = await findSkips();

const MiB = 2 ** 20;
process.env.SNAPWIRE_TOKEN = 'a secret of the server';
process.on('SIGUSR2', () => {});

async function listen(t, address) {
  const server = createServer((socket) => socket.destroy()).listen(address);
  t.teardown(() => server.close());
  await once(server, 'listening');
  return server.address();
}

t.test('auto chooses a sandbox, never none', async (t) => {
  t.match((await probeLauncher('auto')).sandbox, /^(bubblewrap|landlock)$/);
});

for (const mode of modes) {
  const skip = skips[mode];
  const confined = mode !== 'none';

  async function setUp(t, renderer = 'cairo') {
    const folder = mkdtempSync(join(tmpdir(), 'probe-'));
    const plant = (name) => (writeFileSync(join(folder, name), name), join(folder, name));
    const font = plant('a font.ttf');
    const launcher = await probeLauncher(mode, {
      renderer,
      fontFiles: [font],
      limits: { ...defaultLimits, hostBytes: 256 * MiB },
    });
    const inherited = openSync(plant('inherited'), 'r');
    const probe = startProbe(launcher, [inherited]);
    closeSync(inherited);
    t.teardown(() => probe.stop().then(() => rmSync(folder, { recursive: true })));
    return { folder, plant, font, launcher, ...probe };
  }

  t.test(`${mode}: the probe ${confined ? 'cannot' : 'can'} reach what is outside`, { skip }, async (t) => {
    const { folder, plant, font, launcher, attempt } = await setUp(t);
    const neighbour = startProbe(launcher);
    t.teardown(neighbour.stop);
    await neighbour.attempt('write', 'private');
    const planted = plant('planted');
    const attempts = [
      ['read', planted],
      ['readOnAnotherThread', planted],
      ['read', `/proc/${process.pid}/environ`],
      ['read', join((await neighbour.attempt('scratch')).value, 'private')],
      ['write', join(folder, 'new')],
      ['write', planted],
      ['chmod', planted],
      ['remove', planted],
      ['openToWrite', font],
      ['chmod', font],
      ['truncateOnOpen', font],
      ['connectTcp', (await listen(t, { host: '127.0.0.1', port: 0 })).port],
      ['connectUnix', await listen(t, { path: join(folder, 'socket') })],
      ['connectUnix', await listen(t, { path: `\0${folder}` })],
      ['signal', process.pid],
      ['startProgram'],
    ];
    for (const [name, argument] of attempts) {
      t.match(await attempt(name, argument), { ok: !confined }, `${name} ${JSON.stringify(argument) ?? ''}`);
    }
    t.equal(readFileSync(font, 'utf8'), confined ? 'a font.ttf' : '');
  });

  t.test(`${mode}: a host has all that it needs, and nothing of the server's environment`, { skip }, async (t) => {
    const { font, attempt, host } = await setUp(t);
    t.same(await attempt('read', font), { ok: true, value: 'a font.ttf' });
    t.same(await attempt('write', 'file'), { ok: true });
    t.same(await attempt('read', 'file'), { ok: true, value: 'written by the probe' });
    t.same(await attempt('thread'), { ok: true, value: 7 });
    t.same(await attempt('webAssembly'), { ok: true });
    t.same(await attempt('memoryFile'), { ok: true, value: 'in memory' });
    t.same(await attempt('readDescriptor', 4), { ok: true, value: 'inherited' });
    t.same(await attempt('encodeImage'), { ok: true, value: 'PNG' });
    for (const pid of host.pids()) t.notMatch(readFileSync(`/proc/${pid}/environ`, 'utf8'), /SNAPWIRE|a secret/);
  });

  t.test(`${mode}: of a font folder's links, only those to fonts lead out of the sandbox`, { skip }, async (t) => {
    const folder = t.testdir({
      elsewhere: {
        'font.ttf': readFileSync(execFileSync('fc-match', ['-f', '%{file}', 'DejaVu Sans'])),
        note: 'private',
      },
      fonts: {
        'font.ttf': t.fixture('symlink', '../elsewhere/font.ttf'),
        'note.ttf': t.fixture('symlink', '../elsewhere/note'),
      },
    });
    const { attempt, stop } = startProbe(await probeLauncher(mode, { fontFiles: [join(folder, 'fonts')] }));
    t.match(await attempt('read', join(folder, 'fonts/font.ttf')), { ok: true });
    t.match(await attempt('read', join(folder, 'fonts/note.ttf')), { ok: !confined });
    await stop();
  });

  t.test(`${mode}: memory is counted, and the kernel caps it`, { skip }, async (t) => {
    const { attempt, host } = await setUp(t);
    await attempt('scratch');
    const before = host.memoryBytes();
    t.match(await attempt('fill', 100 * MiB), { ok: true });
    t.ok(Math.abs(host.memoryBytes() - before - 100 * MiB) < 10 * MiB);
    // The cap leaves room for the pipeline's memory, which the probe does not take.
    t.match(await attempt('reserve', 1600 * MiB + KERNEL_BYTES), { ok: false });
  });

  if (!confined) continue;

  t.test(`${mode}: a host holds no io_uring, whose operations would pass by its filter`, { skip }, async (t) => {
    const { attempt, font, host } = await setUp(t);
    t.match(await attempt('readOnAnotherThread', font), { ok: true });
    const folder = `/proc/${host.pids().at(-1)}/fd`;
    const open = readdirSync(folder).map((name) => readlinkSync(join(folder, name)));
    t.match(open.join(), /eventpoll/);
    t.notMatch(open.join(), /io_uring/);
  });

  for (const renderer of ['cairo', 'gl'])
    t.test(
      `${mode}, ${renderer}: the kernel shows a filter on every thread of the host and its display`,
      { skip },
      async (t) => {
        const { attempt, host } = await setUp(t, renderer);
        await attempt('scratch');
        for (const pid of host.pids().slice(renderer === 'gl' ? -2 : -1)) {
          for (const thread of readdirSync(`/proc/${pid}/task`)) {
            const status = await readFile(`/proc/${pid}/task/${thread}/status`, 'utf8').catch((error) =>
              // A worker thread may have ended since it was listed.
              thread === `${pid}` ? Promise.reject(error) : undefined,
            );
            if (status === undefined) continue;
            t.match(status, /^Seccomp:\s+2$/m);
            t.match(status, /^NoNewPrivs:\s+1$/m);
            // Under Landlock, root keeps CAP_DAC_READ_SEARCH.
            t.match(status, mode === 'bubblewrap' ? /^CapEff:\s+0+$/m : /^CapEff:\s+0+4?$/m);
          }
          for (const space of mode === 'bubblewrap' ? ['user', 'mnt', 'pid', 'ipc', 'net'] : []) {
            t.not(readlinkSync(`/proc/${pid}/ns/${space}`), readlinkSync(`/proc/self/ns/${space}`), `its own ${space}`);
          }
        }
      },
    );
}
