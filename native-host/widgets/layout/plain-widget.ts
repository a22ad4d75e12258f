// The GtkWidget of a plain widget: a GtkBox or a GtkOverlay, which also paints when GTK draws the tree.
import koffi from 'koffi';
import type { Pointer } from '../../bindings/bind.js';
import { gobject } from '../../bindings/glib.js';
import { SNAPSHOT_OFFSET, snapshotFunc, subclassing, typeQuery, widgetTypes } from '../../bindings/subclassing.js';

interface Painter {
  paint(snapshot: Pointer): void;
}

const painters = new Map<Pointer, Painter>();
const types = new Map<boolean, number>();
let onSnapshot: Pointer | undefined;

function register(parent: number, name: string): number {
  const query = Buffer.alloc(typeQuery.size);
  subclassing.g_type_query(parent, query);
  const sizes = koffi.decode(query, typeQuery) as { class_size: number; instance_size: number };
  const type = subclassing.g_type_register_static_simple(
    parent,
    name,
    sizes.class_size,
    null,
    sizes.instance_size,
    null,
    0,
  );
  onSnapshot ??= snapshotFunc((widget, snapshot) => painters.get(widget)?.paint(snapshot));
  koffi.encode(subclassing.g_type_class_ref(type), SNAPSHOT_OFFSET, 'void *', onSnapshot);
  return type;
}

/** The caller owns the result. */
export function createPlainWidget(isOverlay: boolean): Pointer {
  let type = types.get(isOverlay);
  if (type === undefined) {
    type = isOverlay
      ? register(widgetTypes.gtk_overlay_get_type(), 'SnapwireOverlay')
      : register(widgetTypes.gtk_box_get_type(), 'SnapwireWidget');
    types.set(isOverlay, type);
  }
  return gobject.g_object_ref_sink(subclassing.g_object_new_with_properties(type, 0, null, null));
}

export function setPainter(widget: Pointer, painter: Painter): void {
  painters.set(widget, painter);
}

export function forgetPainter(widget: Pointer): void {
  painters.delete(widget);
}
