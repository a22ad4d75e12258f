// Keeps GTK from drawing scrolled content that is larger than Cairo's coordinates, on which Cairo can crash.
import koffi from 'koffi';
import { SnapwireError } from '../../../protocol/errors.js';
import type { Pointer } from '../../bindings/bind.js';
import { controls } from '../../bindings/controls.js';
import { SNAPSHOT_OFFSET, snapshotFunc, subclassing } from '../../bindings/subclassing.js';
import { windows } from '../../bindings/windows.js';
import { typeNamed } from '../../widgets/controls/gobject/types.js';
import { get } from '../../widgets/controls/gobject/values.js';

/** In device pixels. Cairo has 24 bits for the whole part of a coordinate, with its sign. */
const LONGEST_SIDE = 8_000_000;

const listeners = new Map<Pointer | null, (error: SnapwireError) => void>();
let isGuarded = false;

function paint(viewport: Pointer, snapshot: Pointer): void {
  const child = controls.gtk_widget_get_first_child(viewport);
  if (child === null) return;
  const side = Math.max(windows.gtk_widget_get_width(child), windows.gtk_widget_get_height(child));
  const most = Math.floor(LONGEST_SIDE / get<number>(viewport, 'scale-factor'));
  const overflowed = side > most && listeners.get(controls.gtk_widget_get_root(viewport));
  if (!overflowed) return controls.gtk_widget_snapshot_child(viewport, child, snapshot);
  const cause = `What is scrolled needs ${side} pixels along a side, and at this scale GTK can draw ${most}`;
  const advice = 'A long list needs a GtkScrolledWindow directly around its view.';
  overflowed(new SnapwireError('limit-exceeded', `${cause}. ${advice}`, 'root'));
}

/** Reports each GtkViewport in a window that leaves its child out of a frame. The result stops that. */
export function guardViewports(window: Pointer, overflowed: (error: SnapwireError) => void): () => void {
  if (!isGuarded)
    koffi.encode(
      subclassing.g_type_class_ref(typeNamed('GtkViewport')),
      SNAPSHOT_OFFSET,
      'void *',
      snapshotFunc(paint),
    );
  isGuarded = true;
  listeners.set(window, overflowed);
  return () => listeners.delete(window);
}
