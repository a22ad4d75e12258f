import { masks } from '../../images/pixel-memory.js';

/** What an entry's own objects take, so that the store bounds those too. */
const ENTRY_BYTES = 600;

let used = 0;
const indexes: Map<unknown, unknown>[] = [];

/** A map for what is known of the store's content. It is emptied with the store. */
export function maskIndex<Key, Value>(): Map<Key, Value> {
  const index = new Map<Key, Value>();
  indexes.push(index);
  return index;
}

/** Cleared bytes, which last until the store is next full. It then starts afresh: keeping an order of use costs more. */
export function storeMask(bytes: number, keyBytes = 0): Uint8Array {
  const size = Math.ceil((bytes + keyBytes + ENTRY_BYTES) / 16) * 16;
  if (used + size > masks.length) {
    for (const index of indexes) index.clear();
    used = 0;
  }
  used += size;
  return masks.take(used - size, bytes).fill(0);
}
