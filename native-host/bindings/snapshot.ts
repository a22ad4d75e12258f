import { bind } from './bind.js';
import { GTK } from './gsk.js';

// prettier-ignore
export const snapshots = bind(GTK, {
  gtk_snapshot_new: ['pointer'],
  gtk_snapshot_free_to_node: ['pointer?', 'pointer'],
  gtk_snapshot_save: ['void', 'pointer'],
  gtk_snapshot_restore: ['void', 'pointer'],
  gtk_snapshot_pop: ['void', 'pointer'],
  gtk_snapshot_translate: ['void', 'pointer', 'pointer'],
  gtk_snapshot_scale: ['void', 'pointer', 'float', 'float'],
  gtk_snapshot_push_opacity: ['void', 'pointer', 'double'],
  gtk_snapshot_append_node: ['void', 'pointer', 'pointer'],
  gtk_snapshot_append_color: ['void', 'pointer', 'pointer', 'pointer'],
  gtk_snapshot_append_texture: ['void', 'pointer', 'pointer', 'pointer'],
  gtk_snapshot_append_border: ['void', 'pointer', 'pointer', 'pointer', 'pointer'],
  gtk_snapshot_append_linear_gradient: ['void', 'pointer', 'pointer', 'pointer', 'pointer', 'pointer', 'size_t'],
  gtk_snapshot_append_repeating_linear_gradient:
    ['void', 'pointer', 'pointer', 'pointer', 'pointer', 'pointer', 'size_t'],
  gtk_snapshot_append_conic_gradient: ['void', 'pointer', 'pointer', 'pointer', 'float', 'pointer', 'size_t'],
  gtk_snapshot_append_inset_shadow: ['void', 'pointer', 'pointer', 'pointer', 'float', 'float', 'float', 'float'],
  gtk_snapshot_append_outset_shadow: ['void', 'pointer', 'pointer', 'pointer', 'float', 'float', 'float', 'float'],
});
