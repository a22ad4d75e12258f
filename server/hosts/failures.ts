// What a client is told when it loses its host, or cannot get one.
import { SnapwireError } from '../../protocol/errors.js';

const LOST = "The session's resources and surfaces are lost; define them again.";

export function crashed(how: string): SnapwireError {
  return new SnapwireError('host-crashed', `The host ${how}. ${LOST}`);
}

export function timedOut(milliseconds: number): SnapwireError {
  const cause = `A request ran for more than ${milliseconds} ms (the limit "requestMs"), and its host was ended.`;
  return new SnapwireError('timeout', `${cause} Send less work. ${LOST}`);
}

export function outOfMemory(bytes: number): SnapwireError {
  const cause = `The host needed more than ${Math.round(bytes / 2 ** 20)} MiB (the limit "hostBytes"), and was ended.`;
  return new SnapwireError('out-of-memory', `${cause} Send less. ${LOST}`);
}

export function unavailable(cause: string): SnapwireError {
  return new SnapwireError('host-unavailable', `No host could be started: ${cause.trim()}`);
}

export function shuttingDown(): SnapwireError {
  return new SnapwireError('shutting-down', 'The server is shutting down. Connect again, and retry.');
}

export function sessionClosed(): SnapwireError {
  return new SnapwireError('connection-lost', 'The session has closed.');
}
