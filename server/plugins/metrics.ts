import type { FastifyPluginAsync } from 'fastify';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { SandboxMode } from '../../protocol/internal/host-config.js';
import { methodTable } from '../../protocol/methods/index.js';
import { transportMethods } from '../../protocol/methods/transport.js';
import { hostEndings, type Context } from '../context.js';
import type { HostPool } from '../hosts/pool.js';

const SUMMARY_MS = 60_000;
const methods = new Set(Object.keys({ ...methodTable, ...transportMethods }));

interface Options {
  context: Context;
  pool: HostPool;
  sandbox: SandboxMode;
}

/** `GET /metrics`, and the same figures in the log each minute in which anything happened. */
export const metrics: FastifyPluginAsync<Options> = async (app, { context: { activity, log }, pool, sandbox }) => {
  const registry = new Registry();
  const about = (name: string, help: string, ...labelNames: string[]) => ({
    name,
    help,
    labelNames,
    registers: [registry],
  });
  const gauge = (name: string, help: string, read: () => number): void => {
    const metric: Gauge = new Gauge({ ...about(name, help), collect: () => metric.set(read()) });
  };
  const hostBytes = (): number => [...pool.hosts].reduce((sum, host) => sum + host.process.memoryBytes(), 0);

  const info = new Gauge(about('snapwire_info', 'What this server runs on', 'gtk', 'renderer', 'sandbox'));
  gauge('snapwire_sessions', 'Open sessions', () => app.sessions.all.size);
  gauge('snapwire_hosts', 'Hosts, in use or not', () => pool.hosts.size);
  gauge('snapwire_warm_hosts', 'Hosts that are ready for a new session', () => pool.spareCount);
  gauge('snapwire_host_memory_bytes', 'Memory of all hosts and their displays', hostBytes);
  gauge('process_resident_memory_bytes', 'Memory of the server itself', () => process.memoryUsage.rss());
  const opened = new Counter(about('snapwire_sessions_total', 'Sessions opened'));
  const frames = new Counter(about('snapwire_frames_total', 'Frames rendered or presented'));
  const errors = new Counter(about('snapwire_errors_total', 'Errors given to clients', 'code'));
  const starts = new Counter(about('snapwire_host_starts_total', 'Hosts started'));
  const restarts = new Counter(about('snapwire_host_restarts_total', 'Hosts that died or had to be ended', 'reason'));
  const criticals = new Counter(about('snapwire_glib_criticals_total', 'GLib criticals in hosts'));
  const durations = new Histogram({
    ...about('snapwire_request_duration_seconds', "From a request's arrival to its reply", 'method', 'transport'),
    buckets: [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10],
  });
  for (const reason of hostEndings) if (reason !== 'retired') restarts.inc({ reason }, 0);
  starts.inc(pool.hosts.size);

  const newMinute = () => ({
    requests: 0,
    frames: 0,
    restarts: 0,
    totalMs: 0,
    slowestMs: 0,
    errors: {} as Record<string, number>,
  });
  let minute = newMinute();

  app.sessions.on('open', () => opened.inc());
  activity.on('host-started', () => starts.inc());
  activity.on('critical', () => criticals.inc());
  activity.on('host-ended', (reason) => {
    if (reason === 'retired') return;
    restarts.inc({ reason });
    minute.restarts++;
  });
  activity.on('refusal', (code) => {
    errors.inc({ code });
    minute.errors[code] = (minute.errors[code] ?? 0) + 1;
  });
  activity.on('request', (transport, asked, ms, code) => {
    // Each value of a label is kept for ever, so a client must not be able to invent them.
    const method = methods.has(asked) ? asked : 'unknown';
    durations.observe({ method, transport }, ms / 1000);
    log.debug({ transport, method, ms, code }, 'request');
    minute.requests++;
    minute.totalMs += ms;
    minute.slowestMs = Math.max(minute.slowestMs, Math.round(ms));
    if (code || (method !== 'render' && method !== 'present')) return;
    frames.inc();
    minute.frames++;
  });

  const summary = setInterval(() => {
    const { totalMs, ...counts } = minute;
    minute = newMinute();
    if (counts.requests + counts.restarts + Object.keys(counts.errors).length === 0) return;
    const meanMs = Math.round((100 * totalMs) / Math.max(counts.requests, 1)) / 100;
    const memory = { serverBytes: process.memoryUsage.rss(), hostBytes: hostBytes() };
    log.info({ sessions: app.sessions.all.size, hosts: pool.hosts.size, ...counts, meanMs, ...memory }, 'last minute');
  }, SUMMARY_MS).unref();
  app.addHook('onClose', async () => clearInterval(summary));

  app.get('/metrics', async (_request, reply) => {
    info.reset();
    info.set({ ...pool.info, sandbox }, 1);
    return reply.type(registry.contentType).send(await registry.metrics());
  });
};
