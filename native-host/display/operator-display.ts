import type { Pointer } from '../bindings/bind.js';
import { gtk } from '../bindings/gsk.js';

/** The GdkDisplay for native windows, or null where none is allowed or it would not open. GDK owns it. */
export let operatorDisplay: Pointer | null = null;

/** Must come before the host gives up the right to make connections. */
export function openOperatorDisplay(name: string): void {
  operatorDisplay = gtk.gdk_display_open(name);
}
