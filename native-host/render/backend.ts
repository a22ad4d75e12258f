import type { Metadata } from '../../protocol/files/pages.js';
import type { Stats } from '../../protocol/methods/method.js';
import type { Point } from '../../protocol/values/geometry.js';
import type { Item, Operation, OperationOf } from '../scene/items.js';
import type { View } from './view.js';

/** A way to draw a display tree. Its target is a bitmap the size of the view's box, or a file. */
export interface Backend<Target> {
  /** With `view.dirtyRects`, pixels outside them come out as anything. */
  draw(tree: Item, view: View, target: Target): Stats;
}

/** Receives a PDF, an SVG or a `.node` file. */
export interface FileTarget {
  data: Uint8Array;
  /** In device pixels, which the view's box rounds up. */
  readonly exactSize?: Point;
  readonly metadata?: Metadata;
}

export type ItemKind = Operation[0];

/** Draws items of some kinds. It reaches their children through its context, so that no handler imports the table. */
export type ItemHandler<Kind extends ItemKind, Context, Result = void> = (
  operation: OperationOf<Kind>,
  item: Item,
  context: Context,
) => Result;

/** A back end's table. One that lacks a kind of item does not compile. */
export type ItemHandlers<Context, Result = void> = {
  readonly [Kind in ItemKind]: ItemHandler<Kind, Context, Result>;
};

/** Calls the handler for an item's kind. */
export function handleItem<Context, Result>(
  handlers: ItemHandlers<Context, Result>,
  item: Item,
  context: Context,
): Result {
  // TypeScript cannot see that the key and the operation come from the same member of the union.
  const handler = handlers[item.operation[0]] as ItemHandler<ItemKind, Context, Result>;
  return handler(item.operation, item, context);
}
