import { z } from 'zod';
import { method, nothing } from './method.js';

/** What stands in place of a large binary field while frames are shared: where its bytes lie in the shared file. */
export interface SharedBytes {
  offset: number;
  length: number;
}

/** Methods about the connection itself. The server answers them, and no host sees them. */
export const transportMethods = {
  ping: method(
    'Is answered at once, ahead of other requests: a heartbeat for a client that cannot send WebSocket pings.',
    z.strictObject({}),
    nothing,
  ),
  shareFrames: method(
    'Lets a client on the same machine read frames from shared memory. Call it with `{}`, open `/proc/PID/fd/FD`, ' +
      'check that the open file is `/memfd:NAME (deleted)`, and call it again with `accept: NAME`. From then until ' +
      '`hostLost`, the `data` of a result or of its damage may be `{offset, length}`, a range of that file.',
    z.strictObject({ accept: z.string().max(256).optional() }),
    z.object({ pid: z.int(), fd: z.int(), name: z.string(), accepted: z.boolean() }),
  ),
  releaseFrame: method(
    'Gives back the shared memory of the reply with this id, which stays unchanged until then. Send it as a ' +
      'notification. While a client holds too many replies, further ones carry their bytes in the plain way.',
    z.strictObject({ id: z.int().min(0) }),
    nothing,
  ),
};

const failure = { code: z.string(), message: z.string() };

export const transportNotifications = {
  hostLost: {
    summary:
      "The session's host has died, and its resources and surfaces with it. Every request that had arrived has been " +
      'answered with the same error. Later ones go to a new, empty host.',
    parameter: z.object(failure),
    since: 1,
  },
  notificationFailed: {
    summary: 'A method that the client sent as a notification has failed.',
    parameter: z.object({ method: z.string(), ...failure, path: z.string().optional() }),
    since: 1,
  },
};
