import type { ParsedCommand } from '../../protocol/commands/streams.js';
import type { ParsedResource } from '../../protocol/files/scenes.js';
import type { Point, Rect } from '../../protocol/values/geometry.js';
import type { ParsedStyle } from '../../protocol/values/styles.js';
import type { ParsedText } from '../../protocol/values/text.js';
import type { Widget } from '../../protocol/widgets/schema.js';
import type { Bitmap } from '../images/bitmap.js';
import type { Drawing, Item } from '../scene/items.js';
import type { Font } from '../text/fonts/font.js';
import type { TextScope } from '../text/layout/measure.js';
import type { Warning } from '../../protocol/warnings.js';

/** A node or a paintable. */
export interface Picture {
  /** A paintable's intrinsic size, or how far a node's content reaches from its origin. */
  readonly size: Point;
}

/** What each type of resource, other than a widget tree, is once it is loaded. Redefining an id makes a new object. */
export interface Loaded {
  texture: Bitmap;
  font: Font;
  node: Picture;
  paintable: Picture;
  text: ParsedText;
  style: ParsedStyle;
  shader: { readonly source: string };
}

/** The resources and settings that a command sees: a scene's own, over the session's. */
export interface CommandScope extends TextScope {
  /** Refuses an id that is unknown or of another type. */
  get<Type extends keyof Loaded>(id: string, type: Type): Loaded[Type];
  /** Refuses an id that is unknown. */
  typeOf(id: string): ParsedResource['type'];
}

export interface DrawnTree {
  readonly commands: (ParsedCommand | Drawing | Item)[];
  /** Their paths start at `root`. */
  readonly warnings: readonly Warning[];
  /** With 0 for a side that it was given. */
  readonly naturalSize: Point;
}

/** A scope that also expands what a stream can embed: nodes, paintables and widgets. */
export interface RecordingScope extends CommandScope {
  /** The node that an id stands for now. The tree can later be bound to another without being recorded again. */
  node(id: string): Item;
  paintable(id: string): { readonly tree: Item; readonly viewport: Rect };
  /** Lays out a widget, or the tree with that id, and gives the commands that draw it. */
  widgetCommands(root: Widget | string, width: number | undefined, height: number | undefined): DrawnTree;
}
