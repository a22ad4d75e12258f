import type { EventEmitter } from 'node:events';
import type { Logger } from 'pino';
import type { ErrorCode } from '../protocol/errors.js';
import type { Limits } from '../protocol/limits.js';

export const hostEndings = ['retired', 'crash', 'timeout', 'memory', 'nonsense', 'failed-start'] as const;
export type HostEnding = (typeof hostEndings)[number];

/** What happens in a server, for its metrics and its log. */
export interface Activity {
  /** A request has been served, or has failed, `ms` after it arrived. The method is the client's own text. */
  request: [transport: 'websocket' | 'http', method: string, ms: number, code: ErrorCode | undefined];
  /** A client has been given an error, whether or not it had got as far as a request. */
  refusal: [code: ErrorCode];
  /** A host has answered a request of so many bytes. */
  forwarded: [bytes: number];
  'host-started': [];
  'host-ended': [ending: HostEnding];
  critical: [line: string];
}

/** What every part of one server shares. */
export interface Context {
  readonly limits: Limits;
  readonly log: Logger;
  readonly activity: EventEmitter<Activity>;
}
