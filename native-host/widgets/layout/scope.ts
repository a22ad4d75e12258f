import type { RecordingScope } from '../../commands/scope.js';

/** How a custom layout manager or a remote list reaches the client that implements it. */
export interface ClientCalls {
  /** Asks the client, and blocks until it answers. Meanwhile `onRequest` answers its `measureChild` requests. */
  call(method: string, parameter: unknown, onRequest: (method: string, parameter: unknown) => unknown): unknown;
  /** Asks the client, and goes on working. It has no time limit, and may be used outside a request. */
  ask(method: string, parameter: unknown): Promise<unknown>;
  notify(method: string, parameter: unknown): void;
}

/** What laying out widgets needs of a request. */
export interface LayoutScope extends RecordingScope {
  readonly link: ClientCalls;
}
