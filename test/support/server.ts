import { once } from 'node:events';
import { WebSocket } from 'ws';
import { fromWire } from '../../protocol/errors.js';
import { decode, encode } from '../../protocol/wire/messagepack.js';
import type { ServerOptions } from '../../server/options.js';
import { runServer } from '../../server/start.js';

/**
 * A plain MessagePack-RPC connection, as a client in any language would make.
 * - `call(method, parameter)` gives the result, or rejects with a SnapwireError.
 * - `refusal(method, parameter)` gives the error, and rejects if there is none.
 * - `handle(method, fn)` answers the host's callbacks.
 * - `next(method)` gives the parameter of the oldest notification of that name not yet taken, waiting if need be.
 * - `exchange(bytes, id)` sends raw bytes, and gives the whole reply that has that id.
 */
export async function rawConnection({ url, token }, socketOptions = {}) {
  const socket = new WebSocket(`${url.replace(/^http/, 'ws')}/v1/session`, {
    headers: { authorization: `Bearer ${token}` },
    maxPayload: 0,
    ...socketOptions,
  });
  const pending = new Map();
  const handlers = new Map();
  const notifications = [];
  const listeners = [];
  let lastId = 0;

  const answer = async (id, method, parameter) => {
    try {
      socket.send(encode([1, id, null, await handlers.get(method)(parameter)]));
    } catch (error) {
      socket.send(encode([1, id, { code: 'callback-failed', message: error.message }, null]));
    }
  };
  socket.on('message', (bytes) => {
    const message = decode(bytes);
    if (message[0] === 0) return answer(message[1], message[2], message[3][0]);
    if (message[0] === 1) {
      pending.get(message[1])?.(message);
      return pending.delete(message[1]);
    }
    const [, method, [parameter]] = message;
    const index = listeners.findIndex((listener) => listener.method === method);
    if (index >= 0) listeners.splice(index, 1)[0].resolve(parameter);
    else notifications.push({ method, parameter });
  });
  const lost = (id) => [1, id, { code: 'connection-lost', message: 'The connection closed.' }, null];
  const closed = new Promise((resolve) =>
    socket.on('close', (code) => {
      for (const [id, settle] of pending) settle(lost(id));
      resolve(code);
    }),
  );
  await once(socket, 'open');
  // A 'close' follows, which settles every request.
  socket.on('error', () => {});

  const exchange = (bytes, id = null) =>
    new Promise((resolve) => {
      if (socket.readyState === socket.CLOSED) return resolve(lost(id));
      pending.set(id, resolve);
      socket.send(bytes);
    });
  const reply = (method, parameter = {}) => exchange(encode([0, ++lastId, method, [parameter]]), lastId);

  return {
    socket,
    /** Settles with the close code. */
    closed,
    notifications,
    exchange,
    reply,
    async call(method, parameter?) {
      const [, , error, result] = await reply(method, parameter);
      if (error) throw fromWire(error);
      return result;
    },
    async refusal(method, parameter?) {
      const [, , error] = await reply(method, parameter);
      if (!error) throw new Error(`${method} was not refused`);
      return fromWire(error);
    },
    notify: (method, parameter) => socket.send(encode([2, method, [parameter]])),
    handle: (method, handler) => void handlers.set(method, handler),
    next(method) {
      const index = notifications.findIndex((notification) => notification.method === method);
      if (index >= 0) return Promise.resolve(notifications.splice(index, 1)[0].parameter);
      return new Promise((resolve) => listeners.push({ method, resolve }));
    },
    close() {
      socket.close();
      return closed;
    },
  };
}

/**
 * A real server, with one raw connection whose members it has too. It ends with the test, and fails that if any host
 * gave a GLib critical. TEST_LOG=1 shows its log, which has whatever hosts write to stderr.
 */
export async function testServer(t, options: ServerOptions = {}, launcher?) {
  const logs = [];
  const criticals = [];
  const write = (line) => {
    const record = JSON.parse(line);
    logs.push(record);
    if (record.msg === 'GLib critical in a host') criticals.push(record.line);
    if (process.env.TEST_LOG) process.stderr.write(line);
  };
  const defaults = {
    renderer: process.env.SNAPWIRE_RENDERER || 'auto',
    warmHosts: 0,
    drainMs: 2000,
    logLevel: 'info',
    windowDisplay: process.env.SNAPWIRE_WINDOW_DISPLAY || undefined,
  };
  const server = await runServer({ ...defaults, logStream: { write }, ...options }, { launcher });
  t.teardown(async () => {
    await server.close();
    if (criticals.length > 0) throw new Error(`A host gave GLib criticals:\n${criticals.join('\n')}`);
  });
  const connect = (token = server.token) => rawConnection({ url: server.url, token }, { rejectUnauthorized: false });

  return {
    ...(await connect()),
    url: server.url,
    token: server.token,
    /** Drains and closes the server. */
    close: server.close,
    /** Opens another raw connection, which is a session of its own. */
    connect,
    /** Posts JSON, or bytes as MessagePack, with the token. */
    post: (path, body, headers = {}) =>
      fetch(server.url + path, {
        method: 'POST',
        headers: {
          authorization: `Bearer ${server.token}`,
          'content-type': body instanceof Uint8Array ? 'application/msgpack' : 'application/json',
          ...headers,
        },
        body: body instanceof Uint8Array || typeof body === 'string' ? body : JSON.stringify(body),
      }),
    /** The processes of every host, with their displays. */
    hostPids: () => [...server.pool.hosts].flatMap((host) => host.process.pids()),
    /** Kills every host, as a crash would. */
    killHosts: () => server.pool.hosts.forEach((host) => host.process.kill()),
    logs,
    criticals,
    internals: server,
  };
}
