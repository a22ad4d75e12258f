import { readFileSync } from 'node:fs';
import { SnapwireError, errorCatalogue } from '../../protocol/errors.js';
import { decode } from '../../protocol/wire/messagepack.js';
import { parseNodeFile } from '../../protocol/files/node-format/index.js';
import { testServer } from '../support/server.js';
import { fetchRows } from './inputs/controls.js';
import { customCallbacks } from './inputs/widgets.js';
import { mapLeaves } from './mutations.js';

/** Small pictures keep a run quick, and make any slow request a fault. A busy machine must not cause a timeout. */
const limits = { imagePixels: 250_000, hostBytes: 2 ** 30, requestMs: 120_000, callbackMs: 60_000 };
const SLOW_MS = 3000;
const FAILURES = ['internal-error', 'host-crashed', 'host-unavailable', 'timeout', 'out-of-memory', 'connection-lost'];
/** What GSK and pixman say when they give up on a drawing. GLib's criticals are reported apart. */
const COMPLAINT = /Gsk-WARNING|\*\*\* BUG/;

/** Cairo and Pango keep a font that has once failed, so this has text in the fonts that inputs use. */
const KNOWN_SCENE = {
  width: 64,
  height: 48,
  format: 'rgba',
  commands: [
    ['appendOutsetShadow', [8, 8, 40, 30, 6], 'teal', 1, 2, 0, 4],
    ['appendLayout', { markup: 'Wavy\n<span font="Cantarell 13px">fjord</span>', font: 'DejaVu Sans 13px' }, 'black'],
    ['renderFrame', { css: 'widget { border: 2px solid teal; }' }, 0, 0, 64, 48],
  ],
};

function cpuMs(pid) {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
    return 10 * (Number(fields[11]) + Number(fields[12]));
  } catch {
    return 0;
  }
}

function hasErrorPink({ format, data }) {
  if (format !== 'rgba') return false;
  let count = 0;
  for (let at = 0; at < data.length; at += 4) {
    if (data[at] === 255 && data[at + 1] === 105 && data[at + 2] === 180 && data[at + 3] === 255) count++;
  }
  // A gradient may pass through that colour.
  return count >= 64;
}

function faultInError({ code, message }) {
  if (FAILURES.includes(code)) return `${code}: ${message}`;
  const vague =
    !/\w+ \w+/.test(message) || /\[object |(?<!an )\bundefined\b|^Invalid input\.?$|needs NaN/.test(message);
  return vague || !(code in errorCatalogue) ? `an error that names no cause: ${code}: ${message}` : undefined;
}

function faultInResult(result) {
  if (result?.format === 'rgba' && result.data.length !== 4 * result.width * result.height) return 'pixels are missing';
  if (result?.data && hasErrorPink(result)) return "GTK's error pink";
  let finite = true;
  mapLeaves(result, (leaf) => (finite &&= typeof leaf !== 'number' || Number.isFinite(leaf)));
  return finite ? undefined : 'a number in the result is not finite';
}

/** A real server, and one session on it. A host that dies is replaced, as for any client. */
export async function startTarget(options = {}) {
  let stop;
  const server = await testServer({ teardown: (close) => (stop = close) }, { limits, logLevel: 'warn', ...options });
  for (const [name, answer] of Object.entries({ ...customCallbacks, fetchRows })) server.handle(name, answer);
  const knownPixels = async () => Buffer.from((await server.reply('render', KNOWN_SCENE))[3]?.data ?? []);
  const expected = await knownPixels();
  if (!expected.some((byte) => byte > 0)) throw new Error('The known scene cannot be drawn.');

  async function replaceHost() {
    server.notifications.length = 0;
    server.killHosts();
    await server.next('hostLost');
  }

  /** A malformed message may get no reply, or one with any id, so the reply to a later request marks its end. */
  async function sendBytes(bytes) {
    const replies = [];
    const keep = (reply) => replies.push(reply);
    server.socket.on('message', keep);
    server.socket.send(bytes);
    const last = await server.reply('release', { ids: [] });
    server.socket.off('message', keep);
    return last[2]
      ? last
      : (replies.map((reply) => decode(reply)).find(([type, id]) => type === 1 && id !== last[1]) ?? last);
  }

  function sendNodeFile({ text, ...page }) {
    const start = process.cpuUsage().user;
    let scene;
    try {
      scene = parseNodeFile(String(text));
    } catch (error) {
      const placed = error instanceof SnapwireError && /line \d+, column \d+/i.test(error.message);
      return [1, 0, placed ? error : { code: 'internal-error', message: `The parser threw ${error.stack}` }];
    }
    if (process.cpuUsage().user - start > 1000 * SLOW_MS)
      return [1, 0, { code: 'timeout', message: 'The parser is slow.' }];
    return server.reply('render', { ...scene, ...page });
  }

  /** Ends a host that spends too much CPU time on one step. */
  async function send([method, parameter], slowMs) {
    let [start, slow] = [undefined, false];
    const watch = setInterval(() => {
      const used = server.hostPids().reduce((sum, pid) => sum + cpuMs(pid), 0);
      slow ||= used - (start ??= used) > slowMs;
      if (slow) server.killHosts();
    }, 100);
    const special = { bytes: sendBytes, nodeFile: sendNodeFile }[method];
    const [, , error, result] = await (special ? special(parameter) : server.reply(method, parameter));
    clearInterval(watch);
    return slow ? { error: { code: 'timeout', message: 'It takes seconds of CPU time.' } } : { error, result };
  }

  async function tidy(steps) {
    for (const [method, parameter] of steps) {
      if (method === 'createSurface') await server.reply('destroySurface', { id: parameter?.id });
      if (method !== 'define' && method !== 'present') continue;
      for (const id of Object.keys(parameter?.resources ?? {})) await server.reply('release', { ids: [id] });
    }
  }

  return {
    /** Runs an input. Gives its `fault`, if it has one, and the `error` or the `result` of its last step. */
    async run(steps, slowMs = SLOW_MS) {
      let outcome = {};
      for (const step of steps) {
        outcome = await send(step, slowMs);
        const lost =
          server.notifications.some(({ method }) => method === 'hostLost') ||
          FAILURES.slice(1).includes(outcome.error?.code);
        // A new host takes long to start, which must not count against the next input.
        if (lost) await knownPixels().then(knownPixels);
        server.notifications.length = 0;
        const said = server.logs.splice(0).flatMap(({ line }) => line ?? []);
        const [complaint] = [...server.criticals.splice(0), ...said.filter((line) => COMPLAINT.test(line))];
        const fault = complaint ?? (outcome.error ? faultInError(outcome.error) : faultInResult(outcome.result));
        if (fault === undefined) continue;
        outcome = { ...outcome, fault, said };
        break;
      }
      await tidy(steps);
      // Freeing what it made is a part of the input.
      const [fault] = server.criticals.splice(0);
      return fault === undefined || outcome.fault ? outcome : { ...outcome, fault };
    },

    /** Whether the host still draws as it did when new. If not, it is replaced. */
    async isSound() {
      if (expected.equals(await knownPixels())) return true;
      await replaceHost();
      await knownPixels();
      return false;
    },

    hello: () => server.call('hello'),
    stop: () => stop(),
  };
}
