import type { Rect } from '../../protocol/values/geometry.js';
import type { Widget } from '../../protocol/widgets/schema.js';
import type { DrawnTree, Loaded, Picture } from '../commands/scope.js';
import type { Item } from '../scene/items.js';
import { widgetCommands } from '../widgets/layout/draw.js';
import type { Tree } from '../widgets/layout/trees.js';
import { FONTS, type Catalogue } from './catalogue.js';
import type { Entry, StreamEntry } from './load.js';
import type { Scope } from './scope.js';
import type { Stream } from './stream.js';

export type Settings = Pick<Scope, 'limits' | 'offsets' | 'link'>;

/** Gives the display trees of nodes and paintables, recording them first if they are stale. */
interface TreeSource {
  of(stream: Stream): Item;
  node(id: string): Item;
  viewportOf(entry: StreamEntry): Rect;
  pictureOf(entry: StreamEntry): Picture;
}

/**
 * A scope that reports each id that is looked up in it. It must be a class: V8 keeps the getters of an object literal
 * in its old generation, where they would keep each frame's stream from being freed by a minor collection.
 */
export class StreamScope implements Scope {
  readonly limits: Scope['limits'];
  readonly link: Scope['link'];

  constructor(
    private readonly settings: Settings,
    private readonly catalogue: Catalogue,
    private readonly trees: TreeSource,
    /** `baked` is false for a use that can be bound to another node without recording again. */
    private readonly use: (id: string, baked: boolean) => void,
  ) {
    this.limits = settings.limits;
    this.link = settings.link;
  }

  get offsets(): Scope['offsets'] {
    return this.settings.offsets;
  }

  get fonts(): Scope['fonts'] {
    this.use(FONTS, true);
    return this.catalogue.fonts;
  }

  typeOf(id: string): Entry['type'] {
    this.use(id, true);
    return this.catalogue.find(id).type;
  }

  get<Type extends keyof Loaded>(id: string, type: Type): Loaded[Type] {
    this.use(id, true);
    const entry: Entry = this.catalogue.findAs(id, type);
    return ('value' in entry ? entry.value : this.trees.pictureOf(entry)) as Loaded[Type];
  }

  tree(id: string): Tree {
    this.use(id, true);
    return this.catalogue.findAs(id, 'tree').value;
  }

  widgetCommands(root: Widget | string, width: number | undefined, height: number | undefined): DrawnTree {
    return widgetCommands(typeof root === 'string' ? this.tree(root) : root, width, height, this);
  }

  node(id: string): Item {
    this.use(id, false);
    return this.trees.node(id);
  }

  paintable(id: string): { tree: Item; viewport: Rect } {
    this.use(id, true);
    const entry = this.catalogue.findAs(id, 'paintable');
    return { tree: this.trees.of(entry.stream), viewport: this.trees.viewportOf(entry) };
  }
}
