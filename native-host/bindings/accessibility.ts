import { bind, enumeration } from './bind.js';
import { GTK } from './gsk.js';

/** GTK has no other way to read an accessible attribute than its test functions, which need `GTK_A11Y=test`. */
export const accessibility = bind(GTK, {
  gtk_accessible_get_accessible_role: ['int', 'pointer'],
  gtk_accessible_role_get_type: ['size_t'],
  gtk_test_accessible_has_state: ['gboolean', 'pointer', 'int'],
  gtk_test_accessible_has_property: ['gboolean', 'pointer', 'int'],
  gtk_test_accessible_has_relation: ['gboolean', 'pointer', 'int'],
  gtk_test_accessible_check_state: ['pointer?', 'pointer', 'int', 'int'],
  gtk_test_accessible_check_property: ['pointer?', 'pointer', 'int', 'string'],
  gtk_test_accessible_check_relation: ['pointer?', 'pointer', 'int', 'pointer', 'pointer'],

  gtk_widget_get_first_child: ['pointer?', 'pointer'],
  gtk_widget_get_next_sibling: ['pointer?', 'pointer'],
  gtk_widget_get_parent: ['pointer?', 'pointer'],
  gtk_widget_get_mapped: ['gboolean', 'pointer'],
  gtk_widget_get_overflow: ['int', 'pointer'],
  gtk_widget_get_css_name: ['string', 'pointer'],
  gtk_widget_get_state_flags: ['uint', 'pointer'],
  gtk_widget_get_tooltip_text: ['string?', 'pointer'],
  gtk_widget_has_css_class: ['gboolean', 'pointer', 'string'],
  gtk_widget_is_sensitive: ['gboolean', 'pointer'],
  gtk_widget_compute_bounds: ['gboolean', 'pointer', 'pointer', 'pointer'],
  gtk_widget_activate: ['gboolean', 'pointer'],
  gtk_root_get_focus: ['pointer?', 'pointer'],
  gtk_native_get_surface_transform: ['void', 'pointer', 'pointer', 'pointer'],
  gtk_label_get_text: ['string', 'pointer'],
  gtk_editable_get_text: ['string', 'pointer'],
  gtk_editable_get_delegate: ['pointer?', 'pointer'],
  gtk_string_object_get_string: ['string', 'pointer'],
});

export const accessibleStates = enumeration('GtkAccessibleState', {
  busy: 0,
  checked: 1,
  expanded: 3,
  invalid: 5,
  selected: 7,
});
export const accessibleProperties = enumeration('GtkAccessibleProperty', { description: 1, label: 4, placeholder: 10 });
export const accessibleRelations = enumeration('GtkAccessibleRelation', { 'described-by': 6, 'labelled-by': 10 });
export const stateFlags = enumeration('GtkStateFlags', { selected: 4 });
