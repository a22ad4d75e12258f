import type { CommandScope } from '../../commands/scope.js';

/** How a custom layout manager reaches the client that implements it. */
export interface ClientCalls {
  /** Asks the client, and blocks until it answers. Meanwhile `onRequest` answers its `measureChild` requests. */
  call(method: string, parameter: unknown, onRequest: (method: string, parameter: unknown) => unknown): unknown;
}

/** What laying out widgets needs of a request. */
export interface LayoutScope extends CommandScope {
  readonly link: ClientCalls;
}
