// A GtkWindow grows to what its content needs, and GTK ends the process if it cannot allocate that many pixels.
import type { Pointer } from '../../bindings/bind.js';
import { gobject } from '../../bindings/glib.js';
import { computeSize, live, realized } from '../../bindings/live-surfaces.js';
import { widgets } from '../../bindings/widgets.js';
import { windows } from '../../bindings/windows.js';

const LARGEST_SIDE = 4096;
const CONNECT_AFTER = 1;

const onComputeSize = computeSize((_surface, size, window) => {
  const [minimum, natural, across, down] = [2, 2, 1, 1].map((length) => new Int32Array(length));
  widgets.gtk_widget_get_preferred_size(window, minimum, natural);
  if (Math.max(...minimum, ...natural) <= LARGEST_SIDE) return;
  live.gdk_toplevel_size_get_bounds(size, across, down);
  const [width, height] = [Math.min(natural[0], across[0]), Math.min(natural[1], down[0])];
  live.gdk_toplevel_size_set_min_size(size, width, height);
  live.gdk_toplevel_size_set_size(size, width, height);
});

const onRealize = realized((window) => {
  const surface = windows.gtk_native_get_surface(window);
  gobject.g_signal_connect_data(surface, 'compute-size', onComputeSize, window, null, CONNECT_AFTER);
});

/** Cuts a window that would be far larger than any screen to the size of its own. */
export function limitWindowSize(window: Pointer): void {
  gobject.g_signal_connect_data(window, 'realize', onRealize, null, null, CONNECT_AFTER);
}
