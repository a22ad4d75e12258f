import type { Pointer } from '../../bindings/bind.js';
import { gobject } from '../../bindings/glib.js';
import { gsk } from '../../bindings/gsk.js';

/** What was built for one item in one view. It lives while a parent or a picture's last frame refers to it. */
export class Entry {
  node: Pointer | undefined;
  /** A reference to each of these is the entry's own. */
  readonly nodes: Pointer[] = [];
  readonly textures: Pointer[] = [];
  readonly children: Entry[] = [];
  bytes = 0;
  references = 1;
  key: number | undefined;
}

/** Render nodes and fallback textures, shared by all the pictures of a session, and counted by reference. */
export class NodeStore {
  /** An estimate of the memory that its entries hold. */
  private bytes = 0;
  private readonly entries = new Map<number, Entry>();
  /** The roots of each picture's last frame, from the least recently drawn. */
  private readonly frames = new Map<object, readonly Entry[]>();

  /** `capacity` is the most bytes that it keeps between frames. */
  constructor(private readonly capacity: number) {}

  /** Whether it holds more than a kept frame and the next one may take together. */
  get isOverfull(): boolean {
    return this.bytes > 2 * this.capacity;
  }

  /** A new reference to the entry with a key, if there is one. */
  find(key: number): Entry | undefined {
    const entry = this.entries.get(key);
    if (entry !== undefined) entry.references++;
    return entry;
  }

  add(key: number, entry: Entry): void {
    entry.key = key;
    this.entries.set(key, entry);
  }

  charge(entry: Entry, bytes: number): void {
    entry.bytes += bytes;
    this.bytes += bytes;
  }

  release(entry: Entry): void {
    if (--entry.references > 0) return;
    if (entry.key !== undefined) this.entries.delete(entry.key);
    this.bytes -= entry.bytes;
    for (const node of entry.nodes) gsk.gsk_render_node_unref(node);
    for (const texture of entry.textures) gobject.g_object_unref(texture);
    for (const child of entry.children) this.release(child);
  }

  /**
   * Takes over the references to a picture's new frame, in place of its last, and drops the least recently drawn frames
   * until the store is within its capacity. Tells whether the new one is still kept.
   */
  retain(picture: object, roots: readonly Entry[]): boolean {
    this.forget(picture);
    this.frames.set(picture, roots);
    for (const oldest of this.frames.keys()) {
      if (this.bytes <= this.capacity) break;
      this.forget(oldest);
    }
    return this.frames.has(picture);
  }

  forget(picture: object): void {
    for (const root of this.frames.get(picture) ?? []) this.release(root);
    this.frames.delete(picture);
  }
}
