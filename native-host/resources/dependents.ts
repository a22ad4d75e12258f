import type { Stream } from './stream.js';
import type { UndoLog } from './undo-log.js';

/** Which streams refer to which ids, so that redefining one touches only what refers to it. */
export class Dependents {
  private readonly streams = new Map<string, Set<Stream>>();

  constructor(private readonly log: UndoLog) {}

  add(stream: Stream, id: string): void {
    if (stream.ids.has(id)) return;
    stream.ids.add(id);
    if (this.streams.get(id)?.add(stream) === undefined) this.streams.set(id, new Set([stream]));
  }

  forget(stream: Stream): void {
    for (const id of stream.ids) {
      const others = this.streams.get(id);
      if (others?.delete(stream) && others.size === 0) this.streams.delete(id);
    }
  }

  /** Marks as stale whatever refers to an id, directly or through other resources. */
  invalidate(changed: string): void {
    const pending = [changed];
    for (const id of pending) {
      for (const stream of this.streams.get(id) ?? []) {
        const { stale } = stream;
        if (stale.has(id)) continue;
        if (stale.size === 0 && stream.id !== undefined) pending.push(stream.id);
        stale.add(id);
        this.log.onRollback(() => stale.delete(id));
      }
    }
  }
}
