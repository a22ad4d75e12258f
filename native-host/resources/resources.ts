import { at, locate } from '../../protocol/errors.js';
import { enforce } from '../../protocol/limits.js';
import type { ResourceInfo } from '../../protocol/methods/session.js';
import type { ParsedResource } from '../../protocol/files/scenes.js';
import { parseSteps, type ParsedStep } from '../../protocol/commands/streams.js';
import { styleMetrics } from '../commands/css/styles.js';
import { resolveBackgrounds } from '../scene/backgrounds.js';
import type { Drawing, Item } from '../scene/items.js';
import { loadTree } from '../widgets/layout/trees.js';
import { textSize } from '../text/layout/measure.js';
import { Catalogue } from './catalogue.js';
import { Dependents } from './dependents.js';
import { loadData, loadDescription } from './load.js';
import type { Scope } from './scope.js';
import type { Settings } from './stream-scope.js';
import { Stream } from './stream.js';
import { DisplayTrees, unwrap } from './display-trees.js';
import { UndoLog } from './undo-log.js';

export type Definitions = Readonly<Record<string, ParsedResource>>;

/** What a session has defined. A request's changes are atomic. */
export class Resources {
  readonly scope: Scope;
  private readonly log = new UndoLog();
  private readonly dependents = new Dependents(this.log);
  private readonly catalogue: Catalogue;
  private readonly trees: DisplayTrees;
  /** Whether the request has resources of its own, which go when it ends. */
  private temporary = false;

  constructor(settings: Settings) {
    this.catalogue = new Catalogue(settings.limits, this.log, this.dependents);
    this.trees = new DisplayTrees(settings, this.catalogue, this.dependents, this.log);
    this.scope = this.trees.scopeFor();
  }

  /** Runs one request. If it fails, nothing has changed. */
  async transaction<T>(request: () => T | Promise<T>): Promise<T> {
    this.temporary = false;
    try {
      const result = await request();
      if (this.temporary) this.log.rollback();
      else this.log.commit();
      return result;
    } catch (error) {
      this.log.rollback();
      throw unwrap(error);
    }
  }

  /** Runs a request with resources that hide the session's, and that last until it ends. */
  async withScene<T>(definitions: Definitions | undefined, request: (scope: Scope) => T | Promise<T>): Promise<T> {
    if (definitions !== undefined && Object.keys(definitions).length > 0) {
      this.temporary = true;
      await this.define(definitions);
    }
    return request(this.scope);
  }

  /** They may refer to each other in any order. */
  async define(definitions: Definitions): Promise<[id: string, ResourceInfo][]> {
    const { catalogue, scope } = this;
    const all = Object.entries(definitions);
    const added = all.filter(([id]) => !catalogue.has(id)).length;
    at(['resources'], () => enforce(scope.limits, 'resources', catalogue.size + added));
    for (const [id, resource] of all) {
      try {
        if (resource.type === 'texture' || resource.type === 'font') catalogue.set(id, await loadData(resource, scope));
        else if (resource.type !== 'tree') catalogue.set(id, loadDescription(id, resource, scope));
      } catch (error) {
        throw locate(error, 'resources', id);
      }
    }
    const describe = (id: string): [string, ResourceInfo] => [id, at(['resources', id], () => this.describe(id))];
    // A faulty text or style is reported where it is defined, before a tree that uses it comes across the fault.
    for (const [id, { type }] of all) if (type === 'text' || type === 'style') describe(id);
    for (const [id, resource] of all) {
      if (resource.type !== 'tree') continue;
      const value = at(['resources', id], () => loadTree(resource.root, scope));
      value.id = id;
      catalogue.set(id, { type: 'tree', value, bytes: 0, dispose: () => value.dispose() });
    }
    return all.map(([id]) => describe(id));
  }

  release(ids: readonly string[]): void {
    ids.forEach((id, index) => at(['ids', index], () => this.catalogue.find(id)));
    for (const id of new Set(ids)) this.catalogue.set(id, undefined);
  }

  /** Says that a resource has changed in place. */
  touch(id: string): void {
    this.dependents.invalidate(id);
  }

  /** Counts memory that the session takes or gives back. */
  account(bytes: number): void {
    this.catalogue.account(bytes);
  }

  /** A stream that is invalidated when a resource that it uses changes, until it is closed or its request fails. */
  openStream(commands: readonly unknown[]): Stream {
    const stream = new Stream(at(['commands'], () => parseSteps(commands, this.scope.limits)));
    this.log.onRollback(() => this.dependents.forget(stream));
    return stream;
  }

  /** It takes effect when the request has succeeded. */
  closeStream(stream: Stream): void {
    this.log.onCommit(() => this.dependents.forget(stream));
  }

  treeOf(stream: Stream): Item {
    return resolveBackgrounds(this.trees.of(stream), this.scope.limits);
  }

  /** The tree of steps that are drawn now and not kept. */
  treeOnce(steps: readonly (ParsedStep | Drawing | Item)[]): Item {
    return resolveBackgrounds(this.trees.once(steps), this.scope.limits);
  }

  private describe(id: string): ResourceInfo {
    const entry = this.catalogue.find(id);
    switch (entry.type) {
      case 'texture':
        return { width: entry.value.width, height: entry.value.height };
      case 'font':
        return { families: [...entry.value.families] };
      case 'text':
        return textSize(entry.value, this.scope);
      case 'style':
        styleMetrics(entry.value);
        return {};
      case 'node':
      case 'paintable': {
        const { bounds } = this.trees.of(entry.stream);
        const [, , width, height] = entry.type === 'node' ? bounds : this.trees.viewportOf(entry);
        return { width, height, bounds };
      }
      default:
        return {};
    }
  }
}
