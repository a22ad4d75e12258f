// Text, and the other leaves whose nodes GTK makes by itself.
import { gobject } from '../../bindings/glib.js';
import { snapshots } from '../../bindings/snapshot.js';
import type { Handler } from './context.js';

/** A PangoGlyphInfo's size. A text's key is about as long as the text, unless it has been hashed. */
const BYTES_PER_GLYPH = 20;

export const buildDrawing: Handler<'drawing'> = ([, drawing], _, context) => {
  const snapshot = snapshots.gtk_snapshot_new();
  try {
    drawing.append(snapshot, context.destination === 'gpu' ? context.view.ctm : undefined);
  } catch (error) {
    gobject.g_object_unref(snapshot);
    throw error;
  }
  const node = snapshots.gtk_snapshot_free_to_node(snapshot);
  return node === null ? undefined : context.keep(node, BYTES_PER_GLYPH * drawing.key.length);
};
