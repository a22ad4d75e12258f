// Sessions render at once while hosts are killed at random. SNAPWIRE_LOAD=full makes it 50 sessions and 100 kills.
import { readFileSync, readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import t from 'tap';
import { testServer } from '../support/server.js';
import { until } from '../support/until.js';
import { metric } from './scripted-server.js';
import { descendants } from './serve-process.js';

const full = process.env.SNAPWIRE_LOAD === 'full';
const [sessions, kills] = full ? [50, 100] : [5, 6];
const HANG_MS = 120_000;
t.setTimeout(full ? 1_800_000 : 240_000);
setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

async function footprint() {
  // Given any argument, even undefined, Node 22 and 24 collect only the young generation.
  for (let round = 0; round < 3; round++) await sleep(50).then(() => collect());
  const { heapUsed, external, rss } = process.memoryUsage();
  return {
    processes: descendants(process.pid).length,
    descriptors: readdirSync('/proc/self/fd').length,
    mappings: readFileSync('/proc/self/maps', 'latin1').split('snapwire-frames').length - 1,
    liveMiB: Math.round((heapUsed + external) / 2 ** 20),
    residentMiB: Math.round(rss / 2 ** 20),
  };
}

t.test(
  `${sessions} sessions get the right picture or a coded error through ${kills} kills, and leave nothing`,
  async (t) => {
    const server = await testServer(t, { warmHosts: 1, logLevel: 'error' });
    const { pool } = server.internals;
    const atRest = () => pool.hosts.size === 1 && pool.spareCount === 1;
    const outcomes = {};
    const count = (outcome) => (outcomes[outcome] = (outcomes[outcome] ?? 0) + 1);

    /** Each session's and each frame's colour is its own, so a reply that strayed would show. */
    async function render(client, session, frame) {
      const pixel = [session, frame % 256, 255 - session, 255];
      const commands = [['appendColor', pixel.map((channel) => channel / 255), [0, 0, 160, 120]]];
      const patience = new AbortController();
      const hung = sleep(HANG_MS, [1, 0, { code: 'HUNG' }], patience).catch(() => {});
      const [, , error, result] = await Promise.race([client.reply('render', { commands, format: 'rgba' }), hung]);
      patience.abort();
      return error?.code ?? (result.data.equals(Buffer.alloc(160 * 120 * 4, Buffer.from(pixel))) ? 'right' : 'WRONG');
    }

    const first = await server.connect();
    t.equal(await render(first, 0, 0), 'right');
    await first.close();
    await metric(server, 'snapwire_hosts');
    await until(atRest);
    const before = await footprint();

    let killing = true;
    const served = new Set();
    const work = Array.from({ length: sessions }, async (_, session) => {
      const client = await server.connect();
      // Each goes on until it has had a frame after the last kill.
      for (let frame = 0, recovered = false; !recovered; frame += 2) {
        const calm = !killing;
        const pair = await Promise.all([render(client, session, frame), render(client, session, frame + 1)]);
        pair.forEach(count);
        if (pair.includes('right')) served.add(session);
        recovered = (calm && pair[1] === 'right') || pair.includes('HUNG') || pair.includes('connection-lost');
        await sleep(2 * sessions);
      }
      await client.close();
    });

    await until(() => served.size === sessions, 5 * HANG_MS);
    for (const pick of fc.sample(fc.noBias(fc.nat()), { seed: 6, numRuns: kills })) {
      const living = () => [...pool.hosts].filter((host) => !host.failure && host.process.pids().length > 0);
      await until(() => living().length > sessions * 0.7, HANG_MS);
      const victim = living()[pick % living().length];
      process.kill(victim.process.pids()[0], 'SIGKILL');
      await victim.gone;
      await sleep(pick % 200);
    }
    killing = false;
    await Promise.all(work);
    await until(atRest, HANG_MS);
    const after = await footprint();

    t.comment(JSON.stringify({ outcomes, before, after }));
    t.same(
      Object.keys(outcomes).filter((outcome) => !['right', 'host-crashed', 'host-unavailable'].includes(outcome)),
      [],
    );
    t.ok(outcomes.right >= 2 * sessions);
    t.equal(after.processes, before.processes, 'processes');
    t.ok(after.descriptors <= before.descriptors, 'descriptors');
    t.equal(after.mappings, 0, 'mappings of shared frames');
    t.ok(after.liveMiB <= before.liveMiB + 5, 'memory in use');
    const restarts = (reason) => metric(server, `snapwire_host_restarts_total{reason="${reason}"}`);
    t.equal(
      (await restarts('crash')) + (await restarts('failed-start')),
      kills,
      'no host died but those that were killed',
    );
  },
);
