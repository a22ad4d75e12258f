import type { Rect } from '../../../protocol/values/geometry.js';
import type { Item } from '../../scene/items.js';
import { UNTRANSFORMED, multiply, type Affine } from '../../geometry/affine.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo } from '../../bindings/cairo.js';
import { cairoDrawing } from '../../bindings/cairo-drawing.js';
import type { ItemHandler, ItemKind } from '../backend.js';
import { viewOf, type View } from '../view.js';

export type DocumentFormat = 'svg' | 'pdf';

/** What lasts until a document is finished. */
export interface DocumentState {
  /** What `make` gave when the document was first asked for this key. */
  keep<Value>(key: string, make: () => Value): Value;
}

/** Where a handler draws. It may leave any source, matrix or style on `cr`, which is restored after each item. */
export interface Context {
  readonly cr: Pointer;
  readonly format: DocumentFormat;
  readonly document: DocumentState;
  /** From device pixels, which are those of fallback images, to the units of the surface. */
  readonly toSurface: Affine;
  /** Its box is the visible part of the item. */
  readonly view: View;
  readonly draw: (item: Item, context: Context) => void;
}

export type Handler<Kind extends ItemKind> = ItemHandler<Kind, Context>;

export function withView(
  { cr, format, document, toSurface, view, draw }: Context,
  change: Partial<Pick<View, 'ctm' | 'box'>>,
): Context {
  const { ctm = view.ctm, box = view.box } = change;
  return { cr, format, document, toSurface, view: viewOf(view.output, ctm, box, view.dirtyRects), draw };
}

const matrix = new Float64Array(6);

/** Gives Cairo the coordinates that `ctm` maps to device pixels: by default, the item's. */
export function setMatrix({ cr, toSurface, view }: Context, ctm = view.ctm): void {
  matrix.set(multiply(toSurface, ctm));
  cairo.cairo_set_matrix(cr, matrix);
}

export function saved({ cr }: Context, draw: () => void): void {
  cairo.cairo_save(cr);
  try {
    draw();
  } finally {
    cairo.cairo_restore(cr);
  }
}

/** Clips to some device pixels, and leaves Cairo in device coordinates. */
export function clipToBox(context: Context, box: Rect = context.view.box): void {
  setMatrix(context, UNTRANSFORMED);
  cairo.cairo_rectangle(context.cr, ...box);
  cairo.cairo_clip(context.cr);
}

/** Lends a pattern, and then destroys it. */
export function withPattern(pattern: Pointer, use: (pattern: Pointer) => void): void {
  try {
    use(pattern);
  } finally {
    cairo.cairo_pattern_destroy(pattern);
  }
}

/** Records what `draw` draws in the view's box, and lends it as a pattern. Both run in device coordinates. */
export function withGroup(context: Context, draw: () => void, use: (group: Pointer) => void): void {
  const { cr } = context;
  cairo.cairo_save(cr);
  // The clip applies when the group is painted. Inside it as well, it would antialias its edge twice.
  cairoDrawing.cairo_reset_clip(cr);
  clipToBox(context);
  cairo.cairo_push_group(cr);
  let group: Pointer | undefined;
  try {
    draw();
    group = cairo.cairo_pop_group(cr);
  } finally {
    if (group === undefined) cairo.cairo_pattern_destroy(cairo.cairo_pop_group(cr));
    cairo.cairo_restore(cr);
  }
  setMatrix(context, UNTRANSFORMED);
  withPattern(group, use);
}

/** Paints what `draw` draws as one layer. */
export function paintGroup(context: Context, draw: () => void, alpha = 1): void {
  withGroup(context, draw, (group) => {
    cairo.cairo_set_source(context.cr, group);
    cairo.cairo_paint_with_alpha(context.cr, alpha);
  });
}

/** Draws an item through the alpha of a pattern that is in device coordinates. */
export function paintMasked(item: Item, mask: Pointer, context: Context): void {
  withGroup(
    context,
    () => context.draw(item, context),
    (group) => {
      cairo.cairo_set_source(context.cr, group);
      cairo.cairo_mask(context.cr, mask);
    },
  );
}
