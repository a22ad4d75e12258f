import { SnapwireError } from '../../../protocol/errors.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import { UNTRANSFORMED, isAxisAligned, scaleAndMove, type Affine } from '../../geometry/affine.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo } from '../../bindings/cairo.js';
import { gsk } from '../../bindings/gsk.js';
import { snapshots } from '../../bindings/snapshot.js';
import { clearBitmap, endLoan, lendBitmap, withSurface, type Bitmap } from '../../images/bitmap.js';
import { addressOf } from '../../images/pixel-memory.js';
import { withBitmap } from './bitmap-pool.js';
import type { Plane } from './direct.js';
import { clipToOutline } from './paths.js';
import { isOnGrid, type Clip, type View } from './view.js';

const matrix = new Float64Array(6);
const offset = new Float32Array(2);

function checkStatus(cr: Pointer): void {
  const status = cairo.cairo_status(cr);
  if (status === 0) return;
  const cause = cairo.cairo_status_to_string(status);
  if (cause.includes('freetype')) {
    throw new SnapwireError(
      'invalid-font',
      'FreeType cannot draw a glyph of this font. Export it again, or scale it less.',
      'commands',
    );
  }
  const message = `Cairo cannot draw this (${cause}). Something in it is too large or too small; scale it less.`;
  throw new SnapwireError('limit-exceeded', message, 'commands');
}

/**
 * A Cairo context that GSK and the lowered operations draw on in turn. What GSK draws gathers in a GtkSnapshot, which is
 * drawn with `gsk_render_node_draw` when the clip or the matrix changes, or something else needs the context.
 */
export class Canvas {
  private snapshot: Pointer | undefined;
  private linear: Affine = UNTRANSFORMED;
  /** The transform that the snapshot's current offset was made for. */
  private placed: Affine | undefined;
  private clip: Clip | undefined;
  private context: Pointer | undefined;

  private constructor(
    /** Gives the context. Many small layers never need one. */
    private readonly open: () => Pointer,
    /** From device pixels to the surface's own coordinates: a scale, then a move. */
    readonly base: Affine,
    readonly isVector: boolean,
    private readonly pixels: Plane | undefined,
  ) {}

  /** Draws on a surface. */
  static on(surface: Pointer, base: Affine, isVector: boolean, draw: (canvas: Canvas) => void): void {
    new Canvas(() => cairo.cairo_create(surface), base, isVector, undefined).runAlone(draw);
  }

  /** Draws on a bitmap that stands for a box of device pixels. */
  static onBitmap(bitmap: Bitmap, box: Rect, draw: (canvas: Canvas) => void): void {
    const address = addressOf(bitmap.data);
    const pixels = address === undefined ? undefined : { address, stride: bitmap.stride, box };
    let surface: Pointer | undefined;
    const open = (): Pointer => cairo.cairo_create((surface = lendBitmap(bitmap)));
    try {
      new Canvas(open, scaleAndMove(1, 1, -box[0], -box[1]), false, pixels).runAlone(draw);
    } finally {
      if (surface !== undefined) endLoan(bitmap, surface);
    }
  }

  private get cr(): Pointer {
    if (this.context === undefined) cairo.cairo_save((this.context = this.open()));
    return this.context;
  }

  /** The pixels themselves, with all that came before drawn, if kernels can reach them and no clip cuts through any. */
  pixelsFor(clip: Clip | undefined): Plane | undefined {
    if (this.pixels === undefined || !isOnGrid(clip)) return undefined;
    this.flush();
    return this.pixels;
  }

  /** The snapshot to append an item to, in the item's coordinates. */
  snapshotFor({ ctm, clip }: View): Pointer {
    if (clip !== this.clip) this.applyClip(clip);
    if (ctm === this.placed && this.snapshot !== undefined) return this.snapshot;
    // A move goes into the snapshot, so that the items of many widgets make one node.
    const linear: Affine = isAxisAligned(ctm) ? [ctm[0], 0, 0, ctm[3], 0, 0] : ctm;
    if (linear.some((element, index) => element !== this.linear[index])) this.flush();
    this.linear = linear;
    this.placed = ctm;
    if (this.snapshot === undefined) this.snapshot = snapshots.gtk_snapshot_new();
    else snapshots.gtk_snapshot_restore(this.snapshot);
    snapshots.gtk_snapshot_save(this.snapshot);
    if (linear !== ctm && (ctm[4] !== 0 || ctm[5] !== 0)) {
      offset[0] = ctm[4] / ctm[0];
      offset[1] = ctm[5] / ctm[3];
      snapshots.gtk_snapshot_translate(this.snapshot, offset);
    }
    return this.snapshot;
  }

  /** Gives the context itself, under the view's clip, in the given coordinates. */
  draw(view: View, ctm: Affine, use: (cr: Pointer) => void): void {
    this.applyClip(view.clip);
    // An earlier failure is not this item's, and is reported when the canvas ends.
    if (cairo.cairo_status(this.cr) !== 0) return;
    cairo.cairo_save(this.cr);
    this.setMatrix(ctm);
    try {
      use(this.cr);
      checkStatus(this.cr);
    } finally {
      cairo.cairo_restore(this.cr);
    }
  }

  /** Draws a layer, which stays vector on a vector surface, and lends it as a pattern in device coordinates. */
  group(view: View, box: Rect, draw: (canvas: Canvas) => void, use: (pattern: Pointer) => void): void {
    const lend = (pattern: Pointer): void => {
      try {
        use(pattern);
      } finally {
        cairo.cairo_pattern_destroy(pattern);
      }
    };
    if (this.isVector) return lend(this.vectorGroup(box, draw));
    withBitmap(view.output, box[2], box[3], (bitmap) => {
      clearBitmap(bitmap);
      Canvas.onBitmap(bitmap, box, draw);
      withSurface(bitmap, (surface) => {
        const pattern = cairo.cairo_pattern_create_for_surface(surface);
        matrix.set(scaleAndMove(1, 1, -box[0], -box[1]));
        cairo.cairo_pattern_set_matrix(pattern, matrix);
        lend(pattern);
      });
    });
  }

  /** Changes the coordinates of the context that `draw` gave. */
  setMatrix(ctm: Affine): void {
    const { base } = this;
    for (let index = 0; index < 6; index++) matrix[index] = ctm[index] * base[0];
    matrix[4] += base[4];
    matrix[5] += base[5];
    cairo.cairo_set_matrix(this.cr, matrix);
  }

  private vectorGroup(box: Rect, draw: (canvas: Canvas) => void): Pointer {
    const { cr } = this;
    this.applyClip(undefined);
    cairo.cairo_save(cr);
    this.setMatrix(UNTRANSFORMED);
    cairo.cairo_rectangle(cr, ...box);
    cairo.cairo_clip(cr);
    cairo.cairo_push_group(cr);
    new Canvas(() => cr, this.base, true, undefined).run(draw);
    const pattern = cairo.cairo_pop_group(cr);
    cairo.cairo_restore(cr);
    return pattern;
  }

  private run(draw: (canvas: Canvas) => void): void {
    try {
      draw(this);
    } finally {
      this.flush();
      if (this.context !== undefined) cairo.cairo_restore(this.context);
    }
  }

  /** For a canvas that owns its context. */
  private runAlone(draw: (canvas: Canvas) => void): void {
    try {
      this.run(draw);
      if (this.context !== undefined) checkStatus(this.context);
    } finally {
      if (this.context !== undefined) cairo.cairo_destroy(this.context);
    }
  }

  private flush(): void {
    if (this.snapshot === undefined) return;
    snapshots.gtk_snapshot_restore(this.snapshot);
    const node = snapshots.gtk_snapshot_free_to_node(this.snapshot);
    this.snapshot = undefined;
    if (node === null) return;
    this.setMatrix(this.linear);
    if (cairo.cairo_status(this.cr) === 0) gsk.gsk_render_node_draw(node, this.cr);
    gsk.gsk_render_node_unref(node);
  }

  private applyClip(clip: Clip | undefined): void {
    this.flush();
    if (clip === this.clip) return;
    if (this.clip !== undefined) {
      cairo.cairo_restore(this.cr);
      cairo.cairo_save(this.cr);
    }
    this.clip = clip;
    const apply = (next: Clip | undefined): void => {
      if (next === undefined) return;
      apply(next.outer);
      clipToOutline(this.cr, next.outline, next.ctm, (ctm) => this.setMatrix(ctm));
    };
    apply(clip);
  }
}
