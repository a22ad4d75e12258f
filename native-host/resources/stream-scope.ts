import type { Rect } from '../../protocol/values/geometry.js';
import type { RecordingScope } from '../commands/handlers.js';
import type { Item } from '../scene/items.js';
import { FONTS, type Catalogue } from './catalogue.js';
import type { Entry } from './load.js';
import type { Loaded, Scope } from './scope.js';
import type { Settings, Trees } from './trees.js';

/**
 * A scope that tells of each id that is used through it. It must be a class: V8 keeps the getters of an object literal
 * among its old objects, where they would keep each frame's stream from being collected young.
 */
export class StreamScope implements RecordingScope {
  readonly limits: Scope['limits'];
  readonly link: Scope['link'];

  constructor(
    private readonly settings: Settings,
    private readonly catalogue: Catalogue,
    private readonly trees: Trees,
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

  typeOf(id: string): keyof Loaded {
    this.use(id, true);
    return this.catalogue.find(id).type;
  }

  get<Type extends keyof Loaded>(id: string, type: Type): Loaded[Type] {
    this.use(id, true);
    const entry: Entry = this.catalogue.findAs(id, type);
    return ('value' in entry ? entry.value : this.trees.pictureOf(entry)) as Loaded[Type];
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
