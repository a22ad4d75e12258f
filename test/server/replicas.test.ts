// Three replicas behind real nginx, with the configuration that we ship and only its addresses and folder changed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import t from 'tap';
import { WebSocket } from 'ws';
import { connect } from '../../client/index.js';
import { KEY_PREFIX, VIEWER_PROTOCOL, unpackFrame } from '../../protocol/internal/viewer-link.js';
import { until } from '../support/until.js';
import { metric } from './scripted-server.js';
import { serveProcess } from './serve-process.js';

const NGINX = '/usr/sbin/nginx';
const PATIENCE_MS = 90_000;
const token = 'shared-by-the-replicas';
t.setTimeout(400_000);

async function startProxy(t, replicas) {
  const folder = mkdtempSync(join(tmpdir(), 'nginx-'));
  chmodSync(folder, 0o755);
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const address = `127.0.0.1:${probe.address().port}`;
  await once(probe.close(), 'close');
  const configuration = readFileSync(new URL('../../../docker/nginx.conf', import.meta.url), 'utf8')
    .replaceAll('/tmp/', `${folder}/`)
    .replace('listen 8080', `listen ${address}`)
    .replace(/server snapwire:7420(.*)/, (_, rest) =>
      replicas.map(({ url }) => `server ${new URL(url).host}${rest}`).join('\n'),
    );
  if (/listen 8080|snapwire:7420/.test(configuration)) throw new Error('The addresses were not replaced.');
  writeFileSync(join(folder, 'nginx.conf'), configuration);
  const nginx = spawn(NGINX, ['-e', 'stderr', '-c', join(folder, 'nginx.conf'), '-g', 'daemon off;'], {
    stdio: 'ignore',
  });
  const exited = once(nginx, 'exit');
  t.teardown(async () => {
    nginx.kill();
    await exited;
    rmSync(folder, { recursive: true });
  });
  const url = `http://${address}`;
  await until(() =>
    fetch(`${url}/healthz`).then(
      ({ ok }) => ok,
      () => false,
    ),
  );
  return url;
}

/** Follows a link as the page does: it reconnects, and returns a credit for each frame. */
function watch(t, link) {
  const { origin, host, hash } = new URL(link);
  const seen = { connections: 0, pixel: [] };
  let socket;
  let stopped = false;
  const open = () => {
    if (stopped) return;
    socket = new WebSocket(`ws://${host}/v1/view`, [VIEWER_PROTOCOL, KEY_PREFIX + hash.slice(1)], { origin });
    socket.on('open', () => seen.connections++);
    socket.on('error', () => {}).on('close', () => setTimeout(open, 100));
    socket.on('message', async (bytes, isBinary) => {
      if (!isBinary) return;
      socket.send(JSON.stringify({ type: 'shown' }));
      const [first] = unpackFrame(bytes).damage;
      if (first) seen.pixel = [...(await sharp(first.data).raw().toBuffer()).subarray(0, 3)];
    });
  };
  open();
  t.teardown(() => {
    stopped = true;
    socket.terminate();
  });
  return seen;
}

const fill = (pixel) => [['appendColor', [...pixel.map((channel) => channel / 255), 1], [0, 0, 32, 32]]];

t.test(
  'clients and viewers carry on when one replica is stopped and another killed',
  { skip: !existsSync(NGINX) && 'nginx is not installed' },
  async (t) => {
    const start = () => serveProcess(t, ['--warm-hosts', '1', '--http-hosts', '1'], { SNAPWIRE_TOKEN: token });
    const replicas = await Promise.all([start(), start(), start()]);
    const url = await startProxy(t, replicas);
    const faults = [];
    let running = true;
    const loop = async (step) => {
      for (let turn = 0; running; turn++)
        await step(turn).then(
          () => sleep(30),
          (error) => sleep(30, faults.push(error)),
        );
    };

    const owners = [];
    for (const index of [0, 1, 2]) {
      const client = await connect({ url, token, reconnect: { maxDelayMs: 500, waitMs: PATIENCE_MS } });
      t.teardown(() => client.close());
      // Each frame uses this, so a frame on another replica shows that the client has defined it there.
      await client.define({ ground: { type: 'node', commands: fill([9, 9, 9]) } });
      const surface = await client.createSurface({ width: 32, height: 32, format: 'none' });
      await surface.present(fill([index, 0, 0]));
      owners.push({ index, surface, viewer: watch(t, await surface.share()) });
    }
    const sessionCounts = () => Promise.all(replicas.map((replica) => metric(replica, 'snapwire_sessions')));
    await until(() => owners.every(({ viewer }) => viewer.connections === 1), PATIENCE_MS);
    const spread = await sessionCounts();
    t.ok(Math.max(...spread) < 3, `the sessions are spread ${spread}`);

    let phase = 1;
    let posted = 0;
    const loops = [
      ...owners.map(({ index, surface }) =>
        loop((turn) => surface.present([['appendNode', 'ground'], ...fill([index, phase, turn % 256])])),
      ),
      ...[0, 1, 2].map((worker) =>
        loop(async (turn) => {
          const pixel = [worker, turn % 256, 7];
          const response = await fetch(`${url}/v1/render?format=rgba`, {
            method: 'POST',
            headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
            body: JSON.stringify({ commands: fill(pixel) }),
            signal: AbortSignal.timeout(PATIENCE_MS),
          });
          const body = Buffer.from(await response.arrayBuffer());
          if (!body.equals(Buffer.alloc(32 * 32 * 4, Buffer.from([...pixel, 255]))))
            throw new Error(`${response.status} ${body}`);
          posted++;
        }),
      ),
    ];
    const carriesOn = async (what) => {
      const target = posted + 20;
      phase++;
      const current = ({ index, viewer }) => viewer.pixel[0] === index && viewer.pixel[1] === phase;
      await t.resolves(
        until(() => posted >= target && owners.every(current), PATIENCE_MS),
        what,
      );
    };
    const takeBusiest = async () => {
      const counts = await sessionCounts();
      return replicas.splice(counts.indexOf(Math.max(...counts)), 1)[0];
    };

    try {
      await carriesOn('every viewer finds the replica that holds its link');
      const stopped = await takeBusiest();
      stopped.child.kill('SIGTERM');
      t.same(await stopped.exited, [0, null]);
      await carriesOn('after a graceful stop');
      const killed = await takeBusiest();
      killed.child.kill('SIGKILL');
      await killed.exited;
      await carriesOn('after a kill');
    } finally {
      running = false;
      await Promise.all(loops);
    }
    t.same(faults.map(String), [], 'every request had its right answer');
    t.same(await sessionCounts(), [3]);
    t.ok(owners.reduce((sum, { viewer }) => sum + viewer.connections, 0) >= 5, 'viewers did move');
    t.equal((await fetch(`${url}/metrics`)).status, 404);
  },
);
