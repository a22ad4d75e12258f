type Listener = (...details: never) => void;

/** Typed events that work alike in Node and in browsers. */
export class Emitter<Events extends Record<keyof Events, unknown[]>> {
  readonly #listeners = new Map<keyof Events, Set<Listener>>();

  /** Calls `listener` on each such event, until the function that this returns is called. */
  on<Name extends keyof Events>(name: Name, listener: (...details: Events[Name]) => void): () => void {
    const listeners = this.#listeners.get(name) ?? new Set();
    this.#listeners.set(name, listeners.add(listener));
    return () => this.off(name, listener);
  }

  off<Name extends keyof Events>(name: Name, listener: (...details: Events[Name]) => void): void {
    this.#listeners.get(name)?.delete(listener);
  }

  /** Resolves with the first detail of the next such event. */
  next<Name extends keyof Events>(name: Name): Promise<Events[Name][0]> {
    return new Promise((resolve) => {
      const stop = this.on(name, (...details) => {
        stop();
        resolve(details[0]);
      });
    });
  }

  protected hasListeners(name: keyof Events): boolean {
    return Boolean(this.#listeners.get(name)?.size);
  }

  protected emit<Name extends keyof Events>(name: Name, ...details: Events[Name]): void {
    for (const listener of [...(this.#listeners.get(name) ?? [])]) {
      try {
        listener(...(details as never));
      } catch (error) {
        // Still uncaught, but not from inside the code that is reading the socket.
        queueMicrotask(() => {
          throw error;
        });
      }
    }
  }
}
