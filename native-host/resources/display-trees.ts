import { SnapwireError, formatPath, locate, quote } from '../../protocol/errors.js';
import type { Rect } from '../../protocol/values/geometry.js';
import { enforce } from '../../protocol/limits.js';
import type { ParsedStep } from '../../protocol/commands/streams.js';
import { record } from '../commands/handlers.js';
import type { Picture } from '../commands/scope.js';
import type { Drawing, Item } from '../scene/items.js';
import { rebind } from '../scene/rebind.js';
import type { Catalogue } from './catalogue.js';
import type { Dependents } from './dependents.js';
import type { StreamEntry } from './load.js';
import type { Stream } from './stream.js';
import { StreamScope, type Settings } from './stream-scope.js';
import type { UndoLog } from './undo-log.js';

/** A fault inside a resource is reported there, and not at each command on the way to it. */
class Located extends SnapwireError {
  constructor(readonly inner: SnapwireError) {
    super(inner.code, inner.message);
  }
}

/** The error to report for one that came out of recording. */
export function unwrap(error: unknown): unknown {
  return error instanceof Located ? error.inner : error;
}

/** Keeps the trees of streams in step with the resources that they refer to, doing the work only when one is needed. */
export class DisplayTrees {
  private readonly underWay = new Set<Stream>();
  private readonly pictures = new WeakMap<Item, Picture>();

  constructor(
    private readonly settings: Settings,
    private readonly catalogue: Catalogue,
    private readonly dependents: Dependents,
    private readonly log: UndoLog,
  ) {}

  of(stream: Stream): Item {
    const { tree, stale, id } = stream;
    if (tree !== undefined && stale.size === 0) return tree;
    if (this.underWay.has(stream)) {
      const loop = [...this.underWay].slice([...this.underWay].indexOf(stream), 512).concat(stream);
      const names = loop.slice(0, 8).map((member) => quote(member.id));
      throw new SnapwireError(
        'resource-cycle',
        `A resource cannot contain itself: ${names.join(' → ')}. Break the loop.`,
      );
    }
    enforce(this.settings.limits, 'nesting', this.underWay.size);
    this.underWay.add(stream);
    try {
      const fresh = this.withinLimits(this.refresh(stream));
      Object.assign(stream, { tree: fresh, stale: new Set() });
      this.log.onRollback(() => Object.assign(stream, { tree, stale }));
      return fresh;
    } catch (error) {
      if (error instanceof Located || !(error instanceof SnapwireError)) throw error;
      locate(error, 'commands');
      if (id !== undefined) error.path = `${formatPath(['resources', id])}.${error.path}`;
      throw new Located(error);
    } finally {
      this.underWay.delete(stream);
    }
  }

  once(steps: readonly (ParsedStep | Drawing | Item)[]): Item {
    return this.withinLimits(record(steps, this.scopeFor()));
  }

  /** The rect that a paintable or a node shows when it is drawn as a picture. */
  viewportOf({ type, stream, size: [width, height] }: StreamEntry): Rect {
    const { bounds } = this.of(stream);
    if (type === 'node') return [0, 0, Math.max(0, bounds[0] + bounds[2]), Math.max(0, bounds[1] + bounds[3])];
    return [width ? 0 : bounds[0], height ? 0 : bounds[1], width ?? bounds[2], height ?? bounds[3]];
  }

  /** A request's scope. With a stream, each id that is looked up becomes a dependency of that stream. */
  scopeFor(stream?: Stream): StreamScope {
    return new StreamScope(this.settings, this.catalogue, this, (id, baked) => {
      if (stream !== undefined) this.dependents.add(stream, id);
      if (baked) stream?.baked.add(id);
    });
  }

  node(id: string): Item {
    return this.of(this.catalogue.findAs(id, 'node').stream);
  }

  pictureOf(entry: StreamEntry): Picture {
    const tree = this.of(entry.stream);
    const [, , width, height] = this.viewportOf(entry);
    let picture = this.pictures.get(tree);
    if (picture?.size[0] !== width || picture.size[1] !== height) {
      this.pictures.set(tree, (picture = { size: [width, height] }));
    }
    return picture;
  }

  private withinLimits(tree: Item): Item {
    enforce(this.settings.limits, 'nesting', tree.depth);
    enforce(this.settings.limits, 'commands', tree.weight);
    return tree;
  }

  private refresh(stream: Stream): Item {
    const { tree, stale, baked } = stream;
    // Recording again also finds the command to blame, when a node has gone or closes a loop.
    const rebindable = (id: string): boolean => {
      if (baked.has(id) || !this.catalogue.has(id)) return false;
      const entry = this.catalogue.find(id);
      return entry.type === 'node' && !this.underWay.has(entry.stream);
    };
    if (tree !== undefined && [...stale].every(rebindable)) return rebind(tree, stale, (id) => this.node(id));
    return record(stream.commands, this.scopeFor(stream));
  }
}
