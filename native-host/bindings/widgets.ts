import { bind, enumeration } from './bind.js';
import { GTK } from './gsk.js';

export const widgets = bind(GTK, {
  gtk_box_new: ['pointer', 'int', 'int'],
  gtk_overlay_new: ['pointer'],
  gtk_overlay_set_child: ['void', 'pointer', 'pointer'],
  gtk_window_new: ['pointer'],
  gtk_window_set_child: ['void', 'pointer', 'pointer'],
  gtk_window_destroy: ['void', 'pointer'],
  gtk_widget_insert_after: ['void', 'pointer', 'pointer', 'pointer'],
  gtk_widget_set_parent: ['void', 'pointer', 'pointer'],
  gtk_widget_unparent: ['void', 'pointer'],
  gtk_widget_get_parent: ['pointer?', 'pointer'],
  gtk_widget_get_mapped: ['gboolean', 'pointer'],
  gtk_widget_get_visible: ['gboolean', 'pointer'],
  gtk_widget_set_visible: ['void', 'pointer', 'gboolean'],
  gtk_widget_set_direction: ['void', 'pointer', 'int'],
  gtk_widget_set_halign: ['void', 'pointer', 'int'],
  gtk_widget_set_valign: ['void', 'pointer', 'int'],
  gtk_widget_set_hexpand: ['void', 'pointer', 'gboolean'],
  gtk_widget_set_vexpand: ['void', 'pointer', 'gboolean'],
  gtk_widget_set_hexpand_set: ['void', 'pointer', 'gboolean'],
  gtk_widget_set_vexpand_set: ['void', 'pointer', 'gboolean'],
  gtk_widget_set_margin_start: ['void', 'pointer', 'int'],
  gtk_widget_set_margin_end: ['void', 'pointer', 'int'],
  gtk_widget_set_margin_top: ['void', 'pointer', 'int'],
  gtk_widget_set_margin_bottom: ['void', 'pointer', 'int'],
  gtk_widget_set_size_request: ['void', 'pointer', 'int', 'int'],
  gtk_widget_set_layout_manager: ['void', 'pointer', 'pointer'],
  gtk_widget_get_layout_manager: ['pointer', 'pointer'],
  gtk_widget_compute_expand: ['gboolean', 'pointer', 'int'],
  gtk_widget_queue_resize: ['void', 'pointer'],
  gtk_widget_get_request_mode: ['int', 'pointer'],
  gtk_widget_measure: ['void', 'pointer', 'int', 'int', 'pointer', 'pointer', 'pointer', 'pointer'],
  gtk_widget_get_preferred_size: ['void', 'pointer', 'pointer', 'pointer'],
  gtk_widget_allocate: ['void', 'pointer', 'int', 'int', 'int', 'pointer'],
  gtk_widget_size_allocate: ['void', 'pointer', 'pointer', 'int'],
  gtk_widget_get_allocation: ['void', 'pointer', 'pointer'],
  gtk_widget_get_allocated_baseline: ['int', 'pointer'],
  gsk_transform_matrix: ['pointer', 'pointer', 'pointer'],
});

export const orientations = enumeration('GtkOrientation', { horizontal: 0, vertical: 1 });
export const aligns = enumeration('GtkAlign', { fill: 0, start: 1, end: 2, center: 3, baseline: 4 });
/** GTK 4.12 added these, and renamed `baseline` to `baseline-fill`. */
export const ALIGN_BASELINE_CENTER = 5;
