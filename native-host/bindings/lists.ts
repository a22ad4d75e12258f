import { bind, callbackType, enumeration, struct } from './bind.js';
import { GTK } from './gsk.js';

export const listTypes = bind('libgobject-2.0.so.0', {
  g_type_add_interface_static: ['void', 'size_t', 'size_t', 'pointer'],
});

export const listModels = bind('libgio-2.0.so.0', {
  g_list_model_get_type: ['size_t'],
  g_list_model_items_changed: ['void', 'pointer', 'uint', 'uint', 'uint'],
});

export const lists = bind(GTK, {
  gtk_selection_model_get_type: ['size_t'],
  gtk_selection_model_selection_changed: ['void', 'pointer', 'uint', 'uint'],
  gtk_string_object_new: ['pointer', 'string'],
  gtk_string_object_get_type: ['size_t'],

  gtk_bitset_new_empty: ['pointer'],
  gtk_bitset_copy: ['pointer', 'pointer'],
  gtk_bitset_unref: ['void', 'pointer'],
  gtk_bitset_get_size: ['uint64', 'pointer'],
  gtk_bitset_get_nth: ['uint', 'pointer', 'uint'],
  gtk_bitset_add_range: ['void', 'pointer', 'uint', 'uint'],
  gtk_bitset_intersect: ['void', 'pointer', 'pointer'],
  gtk_bitset_subtract: ['void', 'pointer', 'pointer'],

  gtk_signal_list_item_factory_new: ['pointer'],
  gtk_list_item_set_child: ['void', 'pointer', 'pointer'],
  gtk_list_item_get_position: ['uint', 'pointer'],
  gtk_column_view_insert_column: ['void', 'pointer', 'uint', 'pointer'],
  gtk_column_view_remove_column: ['void', 'pointer', 'pointer'],
  gtk_column_view_get_sorter: ['pointer', 'pointer'],
  gtk_column_view_sort_by_column: ['void', 'pointer', 'pointer', 'int'],
  gtk_column_view_column_new: ['pointer', 'string', 'pointer'],
  gtk_custom_sorter_new: ['pointer', 'pointer', 'pointer', 'pointer'],
  gtk_sorter_compare: ['int', 'pointer', 'pointer', 'pointer'],
  gtk_widget_activate_action_variant: ['gboolean', 'pointer', 'string', 'pointer'],
});

export const listVariants = bind('libglib-2.0.so.0', { g_variant_new_uint32: ['pointer', 'uint'] });

export const sortTypes = enumeration('GtkSortType', { ascending: 0, descending: 1 });

export const interfaceInfo = struct('GInterfaceInfo', {
  interface_init: 'pointer',
  interface_finalize: 'pointer',
  interface_data: 'pointer',
});

export const listCallbacks = {
  interfaceInit: callbackType('GInterfaceInitFunc', ['void', 'pointer', 'pointer?']),
  getItemType: callbackType('GListModelInterface.get_item_type', ['size_t', 'pointer']),
  getItemCount: callbackType('GListModelInterface.get_n_items', ['uint', 'pointer']),
  getItem: callbackType('GListModelInterface.get_item', ['pointer', 'pointer', 'uint']),
  isSelected: callbackType('GtkSelectionModelInterface.is_selected', ['gboolean', 'pointer', 'uint']),
  getSelection: callbackType('GtkSelectionModelInterface.get_selection_in_range', [
    'pointer',
    'pointer',
    'uint',
    'uint',
  ]),
  setSelection: callbackType('GtkSelectionModelInterface.set_selection', ['gboolean', 'pointer', 'pointer', 'pointer']),
  compare: callbackType('GCompareDataFunc', ['int', 'pointer', 'pointer', 'pointer?']),
};
