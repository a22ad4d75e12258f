import type { ClientCalls } from '../widgets/layout/scope.js';

/** How a method reaches its client and its server. */
export interface HostLink extends ClientCalls {
  tellServer(event: string, detail: unknown): void;
  /**
   * Memory to draw this request's frame in: binary fields of the result that lie in it reach the server with no copy.
   * It is not cleared, every call gives the same memory, and it must not be touched once the request is answered.
   */
  frameBuffer(bytes: number): Uint8Array;
}
