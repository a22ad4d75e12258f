import type { Point } from '../../protocol/values/geometry.js';
import type { Limits } from '../../protocol/limits.js';
import type { OffsetUnit } from '../../protocol/methods/session.js';
import type { ParsedStyle } from '../../protocol/values/styles.js';
import type { ParsedText } from '../../protocol/values/text.js';
import type { Bitmap } from '../images/bitmap.js';
import type { Tree } from '../widgets/layout/trees.js';
import type { HostLink } from '../process/link.js';
import type { Font } from '../text/fonts/loading.js';

/** A node or a paintable. */
export interface Picture {
  /** A paintable's intrinsic size, or how far a node's content reaches from its origin. */
  readonly size: Point;
}

/** What each type of resource is once it is loaded. Redefining an id makes a new object. */
export interface Loaded {
  texture: Bitmap;
  font: Font;
  node: Picture;
  paintable: Picture;
  text: ParsedText;
  style: ParsedStyle;
  shader: { readonly source: string };
  tree: Tree;
}

/** The resources and settings that a request sees: a scene's own, over the session's. */
export interface Scope {
  /** Refuses an id that is unknown or of another type. */
  get<Type extends keyof Loaded>(id: string, type: Type): Loaded[Type];
  /** Refuses an id that is unknown. */
  typeOf(id: string): keyof Loaded;
  /** The uploaded fonts in effect, oldest first. It stays the same array for as long as they stay the same. */
  readonly fonts: readonly Font[];
  readonly limits: Limits;
  readonly offsets: OffsetUnit;
  readonly link: HostLink;
}
