import { gobject } from '../../bindings/glib.js';
import { controls } from '../../bindings/controls.js';
import { gtk } from '../../bindings/gsk.js';
import { emissionHook, emissionHooks } from '../../bindings/live-surfaces.js';
import { objects } from '../../bindings/objects.js';
import { typeNamed } from '../../widgets/controls/gobject/types.js';

const onMap = emissionHook((_hint, _count, values) => {
  const widget = emissionHooks.g_value_peek_pointer(values);
  if (gobject.g_type_name_from_instance(widget) === 'GtkTextHandle') controls.gtk_widget_unmap(widget);
  return 1;
});

let isGuarded = false;

/** A finger on one of a selection's handles can make an older GTK free a gesture that it is running. So there it has none. */
export function guardTextHandles(): void {
  if (isGuarded || gtk.gtk_get_minor_version() >= 22) return;
  isGuarded = true;
  emissionHooks.g_signal_add_emission_hook(
    objects.g_signal_lookup('map', typeNamed('GtkWidget')),
    0,
    onMap,
    null,
    null,
  );
}
