import { formatPath } from '../../protocol/errors.js';
import { isMap } from '../../protocol/values/nil-keys.js';
import { decode } from '../../protocol/wire/messagepack-reader.js';
import type { Resource } from '../../protocol/files/scenes.js';
import type { Widget } from '../../protocol/widgets/schema.js';
import type { WidgetRef } from '../../protocol/widgets/allocations.js';
import { Packed, write } from '../connection/writer.js';
import { userState } from '../controls/user-state.js';
import { applyEdits, type LoggedEdit } from '../widgets/apply-edits.js';

/** Released resources and logged edits may outweigh the rest by this much, which keeps sweeps rare. */
const SLACK_BYTES = 1 << 18;

interface Kept {
  packed: Packed;
  /** Of a tree: the edits since `packed`. */
  log?: { batches: Uint8Array[]; bytes: number };
}

/**
 * The session's resources as they were sent. One that is released stays while anything still names it, since the
 * server would not take that referrer again without it.
 */
export class KeptResources {
  readonly #kept = new Map<string, Kept>();
  readonly #released = new Set<string>();
  #bytes = 0;
  #releasedSinceSweep = 0;

  /** `streams` gives what names resources from outside: the last stream of each surface. */
  constructor(private readonly streams: () => Packed[]) {}

  /** Their total size in bytes, released ones included. */
  get bytes(): number {
    return this.#bytes;
  }

  set(id: string, packed: Packed): void {
    // Forgotten first, to keep the order of definition: it decides between fonts of one family.
    this.#forget(id);
    this.#kept.set(id, { packed });
    this.#bytes += packed.bytes.length;
  }

  /** Notes values that a control has come to have in the host, as when its user types. */
  enter(id: string, widget: WidgetRef, properties: Record<string, unknown>): void {
    this.edit(id, [{ op: 'entered', widget, properties }]);
  }

  edit(id: string, edits: readonly LoggedEdit[]): void {
    const kept = this.#kept.get(id);
    if (kept === undefined || edits.length === 0) return;
    const batch = write(edits);
    kept.log ??= { batches: [], bytes: 0 };
    kept.log.batches.push(batch);
    kept.log.bytes += batch.length;
    if (kept.log.bytes > kept.packed.bytes.length + SLACK_BYTES) this.#fold(kept);
  }

  /**
   * Forgets the user's value that an error's path points at, and gives the tree without it. A value can outlive what it
   * names, as a stack's page, because the host does not report what the client's own edits cause.
   */
  dropEntered(id: string, path = ''): Packed | undefined {
    const kept = this.#kept.get(id);
    const prefix = formatPath(['resources', id]);
    if (kept === undefined || !path.startsWith(prefix)) return undefined;
    const resource = decode(kept.packed.bytes);
    let holder = resource as Record<string, unknown> | undefined;
    for (const step of path.slice(prefix.length).match(/\w+/g) ?? []) {
      if (holder?.[step] !== undefined && userState[holder.type as string]?.includes(step)) {
        delete holder[step];
        this.#repack(kept, resource);
        return kept.packed;
      }
      holder = holder?.[step] as typeof holder;
    }
    return undefined;
  }

  release(id: string): void {
    this.#released.add(id);
    this.#releasedSinceSweep += this.#kept.get(id)?.packed.bytes.length ?? 0;
    if (this.#releasedSinceSweep * 2 > this.#bytes + SLACK_BYTES) this.sweep();
  }

  /** Forgets what nothing needs. It gives the rest, each after all that it names, and the ids to release again. */
  sweep(): { resources: [string, Packed][]; released: string[] } {
    const needed = new Set<string>();
    const fonts: [string, Packed][] = [];
    const others: [string, Packed][] = [];
    const visit = (id: string): void => {
      const kept = this.#kept.get(id);
      if (kept === undefined || needed.has(id)) return;
      needed.add(id);
      this.#fold(kept);
      const resource = decode(kept.packed.bytes) as Resource;
      if ('commands' in resource) namesInStream(resource.commands ?? [], visit);
      if ('root' in resource) namesInWidget(resource.root ?? {}, visit);
      // Fonts are named by family, not by id, so they go before everything.
      (resource.type === 'font' ? fonts : others).push([id, kept.packed]);
    };
    for (const id of this.#kept.keys()) if (!this.#released.has(id)) visit(id);
    for (const stream of this.streams()) namesInStream(decode(stream.bytes) as unknown[][], visit);
    for (const id of this.#released) if (!needed.has(id)) this.#forget(id);
    this.#releasedSinceSweep = 0;
    return { resources: [...fonts, ...others], released: [...this.#released] };
  }

  #fold(kept: Kept): void {
    if (kept.log === undefined) return;
    const tree = decode(kept.packed.bytes) as { root: Widget };
    const edits = kept.log.batches.flatMap((batch) => decode(batch) as LoggedEdit[]);
    this.#repack(kept, { ...tree, root: applyEdits(tree.root, edits) });
  }

  #repack(kept: Kept, resource: unknown): void {
    const packed = new Packed(write(resource));
    this.#bytes += packed.bytes.length - kept.packed.bytes.length;
    Object.assign(kept, { packed, log: undefined });
  }

  #forget(id: string): void {
    this.#bytes -= this.#kept.get(id)?.packed.bytes.length ?? 0;
    this.#kept.delete(id);
    this.#released.delete(id);
  }
}

/** Any argument that is a string may be an id. A few too many do no harm, and this needs no table of commands. */
function namesInStream(commands: readonly (readonly unknown[])[], found: (name: string) => void): void {
  for (const [name, ...args] of commands) {
    if (['appendHitRegion', 'appendAccessibleRegion', 'appendLink', 'pushDebug'].includes(name as string)) continue;
    if (name === 'appendWidget' && typeof args[0] === 'object') namesInWidget(args[0] as Widget, found);
    if (name === 'appendCairo') namesInCairoCalls((args[1] ?? []) as unknown[][], found);
    for (const argument of args) if (typeof argument === 'string') found(argument);
  }
}

function namesInCairoCalls(calls: readonly (readonly unknown[])[], found: (name: string) => void): void {
  for (const [name, first] of calls) {
    if (name === 'setSourceSurface' || name === 'maskSurface') found(first as string);
    if (name !== 'setSource' && name !== 'mask') continue;
    const pattern = first as { texture?: string; calls?: unknown[][] };
    if (pattern.texture !== undefined) found(pattern.texture);
    namesInCairoCalls(pattern.calls ?? [], found);
  }
}

/** Widgets are also the values of a control's properties, and its cells. */
function namesInWidget(widget: object, found: (name: string) => void): void {
  for (const [key, value] of Object.entries(widget) as [string, unknown][]) {
    if (typeof value === 'string' && key !== 'id') found(value);
    else if (Array.isArray(value) || isMap(value)) namesInWidget(value, found);
  }
}
