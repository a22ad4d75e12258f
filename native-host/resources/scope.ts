import type { LayoutScope } from '../widgets/layout/scope.js';
import type { Tree } from '../widgets/layout/trees.js';

/** All the resources and settings that a request sees: a scene's own, over the session's. */
export interface Scope extends LayoutScope {
  /** Refuses an id that is unknown or is not a widget tree's. */
  tree(id: string): Tree;
}
