import { bind, callbackType, enumeration, struct } from './bind.js';
import { GTK } from './gsk.js';

export const managers = bind(GTK, {
  gtk_orientable_set_orientation: ['void', 'pointer', 'int'],
  gtk_layout_manager_get_layout_child: ['pointer', 'pointer', 'pointer'],
  gtk_layout_manager_measure: ['void', 'pointer', 'pointer', 'int', 'int', 'pointer', 'pointer', 'pointer', 'pointer'],
  gtk_layout_manager_allocate: ['void', 'pointer', 'pointer', 'int', 'int', 'int'],
  gtk_bin_layout_new: ['pointer'],
  gtk_box_layout_new: ['pointer', 'int'],
  gtk_box_layout_set_spacing: ['void', 'pointer', 'uint'],
  gtk_box_layout_set_homogeneous: ['void', 'pointer', 'gboolean'],
  gtk_box_layout_set_baseline_position: ['void', 'pointer', 'int'],
  gtk_box_layout_set_baseline_child: ['void', 'pointer', 'int'],
  gtk_center_layout_new: ['pointer'],
  gtk_center_layout_set_orientation: ['void', 'pointer', 'int'],
  gtk_center_layout_set_baseline_position: ['void', 'pointer', 'int'],
  gtk_center_layout_set_shrink_center_last: ['void', 'pointer', 'gboolean'],
  gtk_center_layout_set_start_widget: ['void', 'pointer', 'pointer'],
  gtk_center_layout_set_center_widget: ['void', 'pointer', 'pointer'],
  gtk_center_layout_set_end_widget: ['void', 'pointer', 'pointer'],
  gtk_fixed_layout_new: ['pointer'],
  gtk_fixed_layout_child_set_transform: ['void', 'pointer', 'pointer'],
  gtk_grid_layout_new: ['pointer'],
  gtk_grid_layout_set_row_spacing: ['void', 'pointer', 'uint'],
  gtk_grid_layout_set_column_spacing: ['void', 'pointer', 'uint'],
  gtk_grid_layout_set_row_homogeneous: ['void', 'pointer', 'gboolean'],
  gtk_grid_layout_set_column_homogeneous: ['void', 'pointer', 'gboolean'],
  gtk_grid_layout_set_baseline_row: ['void', 'pointer', 'int'],
  gtk_grid_layout_set_row_baseline_position: ['void', 'pointer', 'int', 'int'],
  gtk_grid_layout_child_set_column: ['void', 'pointer', 'int'],
  gtk_grid_layout_child_set_row: ['void', 'pointer', 'int'],
  gtk_grid_layout_child_set_column_span: ['void', 'pointer', 'int'],
  gtk_grid_layout_child_set_row_span: ['void', 'pointer', 'int'],
  gtk_overlay_layout_child_set_measure: ['void', 'pointer', 'gboolean'],
  gtk_custom_layout_new: ['pointer', 'pointer', 'pointer', 'pointer'],
  gtk_constraint_layout_new: ['pointer'],
  gtk_constraint_layout_add_constraint: ['void', 'pointer', 'pointer'],
  gtk_constraint_layout_remove_constraint: ['void', 'pointer', 'pointer'],
  gtk_constraint_new: ['pointer', 'pointer', 'int', 'int', 'pointer', 'int', 'double', 'double', 'int'],
});

// Only this manager is used, so `adw_init` is not called: it would put libadwaita's styles on the display.
export const adwaita = bind('libadwaita-1.so.0', {
  adw_clamp_layout_new: ['pointer'],
  adw_clamp_layout_set_maximum_size: ['void', 'pointer', 'int'],
  adw_clamp_layout_set_tightening_threshold: ['void', 'pointer', 'int'],
  adw_clamp_layout_set_unit: ['void', 'pointer', 'int'],
});

export const requestModeFunc = callbackType('GtkCustomRequestModeFunc', ['int', 'pointer']);
// prettier-ignore
export const measureFunc = callbackType('GtkCustomMeasureFunc', [
  'void', 'pointer', 'int', 'int', 'pointer', 'pointer', 'pointer', 'pointer',
]);
export const allocateFunc = callbackType('GtkCustomAllocateFunc', ['void', 'pointer', 'int', 'int', 'int']);

// These are made of ints, so an Int32Array stands for each.
struct('GdkRectangle', { x: 'int', y: 'int', width: 'int', height: 'int' });
struct('GtkRequisition', { width: 'int', height: 'int' });

export const directions = enumeration('GtkTextDirection', { ltr: 1, rtl: 2 });
export const baselinePositions = enumeration('GtkBaselinePosition', { top: 0, center: 1, bottom: 2 });
/** libadwaita 1.4 added units. */
export const LENGTH_UNIT_PX = 0;
export const requestModes = enumeration('GtkSizeRequestMode', {
  'height-for-width': 0,
  'width-for-height': 1,
  'constant-size': 2,
});
export const relations = enumeration('GtkConstraintRelation', { le: -1, eq: 0, ge: 1 });
export const strengths = enumeration('GtkConstraintStrength', {
  required: 1_001_001_000,
  strong: 1_000_000_000,
  medium: 1000,
  weak: 1,
});
// prettier-ignore
export const attributes = enumeration('GtkConstraintAttribute', {
  none: 0, left: 1, right: 2, top: 3, bottom: 4, start: 5, end: 6, width: 7, height: 8,
  'center-x': 9, 'center-y': 10, baseline: 11,
});

/** Whether this GTK has the baseline and center properties of 4.12. */
export function hasGtk412(): boolean {
  return managers.has('gtk_box_layout_set_baseline_child');
}
