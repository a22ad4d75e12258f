// How each container takes a child and gives it back. GtkBuildable can only add, and only with a GtkBuilder.
import type { Pointer } from '../../../bindings/bind.js';
import { adwaitaContainers as adw, containers as gtk, controls, gio, packTypes } from '../../../bindings/controls.js';
import { gobject } from '../../../bindings/glib.js';
import { managers } from '../../../bindings/layout-managers.js';
import { widgets } from '../../../bindings/widgets.js';
import { isA } from '../gobject/types.js';
import { set } from '../gobject/values.js';

export interface Slot {
  /** `index` and `previous` count only where it `inserts`. */
  add(parent: Pointer, child: Pointer, index: number, previous: Pointer | null): unknown;
  remove(parent: Pointer, child: Pointer): void;
  /** Moves a child without taking it out, so that it keeps the focus. */
  reorder?(parent: Pointer, child: Pointer, previous: Pointer | null): void;
  /** The object that has a child's `layoutChild` properties. */
  layoutChild?(parent: Pointer, child: Pointer): Pointer;
  readonly isSingle?: boolean;
  /** Whether it can add anywhere. The others only append. */
  readonly inserts?: boolean;
  /** The class of its children, where that is not any widget. */
  readonly accepts?: string;
}

type Adw = Exclude<keyof typeof adw, 'has'>;
type Pair = (parent: Pointer, child: Pointer | null) => unknown;

const call =
  (name: Adw | Exclude<keyof typeof gtk, 'has'>): Pair =>
  (parent, child) =>
    ((name.startsWith('adw') ? adw : gtk) as unknown as Record<string, Pair>)[name](parent, child);
type Name = Parameters<typeof call>[0];

const list = (add: Name, remove: Name): Slot => ({ add: call(add), remove: call(remove) });
const single = (setter: Name): Slot => ({
  add: call(setter),
  remove: (parent) => call(setter)(parent, null),
  isSingle: true,
});
const paged = (add: Name, remove: Name, page: Name): Slot => ({
  ...list(add, remove),
  layoutChild: call(page) as Slot['layoutChild'],
});

const managed = (parent: Pointer, child: Pointer): Pointer =>
  managers.gtk_layout_manager_get_layout_child(widgets.gtk_widget_get_layout_manager(parent), child);

/** Where a layout manager does all the work. */
const laidOut: Slot = {
  add: (parent, child, _, previous) => widgets.gtk_widget_insert_after(child, parent, previous),
  reorder: (parent, child, previous) => widgets.gtk_widget_insert_after(child, parent, previous),
  remove: (_, child) => widgets.gtk_widget_unparent(child),
  inserts: true,
};

/** A list box or a flow box puts any other widget in a row of its own. */
export function rowOf(child: Pointer, rowType: string): Pointer {
  return isA(child, rowType) ? child : widgets.gtk_widget_get_parent(child)!;
}

function removeRow(child: Pointer, rowType: string, remove: (box: Pointer, row: Pointer) => void): void {
  const row = rowOf(child, rowType);
  if (row !== child) set(row, 'child', null);
  remove(widgets.gtk_widget_get_parent(row)!, row);
}

/** GTK leaves a row that it removes marked as selected. */
function removeListRow(box: Pointer, row: Pointer): void {
  if (controls.gtk_list_box_row_is_selected(row)) controls.gtk_list_box_unselect_row(box, row);
  gtk.gtk_list_box_remove(box, row);
}

/** GTK 4.8's menu button cannot have its child unset, but a label replaces it. */
export function clearButton(button: Pointer): void {
  if (isA(button, 'GtkMenuButton')) set(button, 'label', '');
  else set(button, 'child', null);
}

const actionWidget = (side: keyof typeof packTypes): Slot => ({
  add: (notebook, child) => gtk.gtk_notebook_set_action_widget(notebook, child, packTypes[side]),
  remove: (notebook) => gtk.gtk_notebook_set_action_widget(notebook, null, packTypes[side]),
  isSingle: true,
});

/** The pages that a navigation view has pushed, from the first. */
export function navigationStack(view: Pointer): Pointer[] {
  const model = adw.adw_navigation_view_get_navigation_stack(view);
  const pages = Array.from({ length: gio.g_list_model_get_n_items(model) }, (_, index) =>
    gio.g_list_model_get_object(model, index)!,
  );
  for (const object of [...pages, model]) gobject.g_object_unref(object);
  return pages;
}

/** libadwaita keeps a page that is on the stack until it is popped. */
function removeNavigationPage(view: Pointer, page: Pointer): void {
  const stack = navigationStack(view);
  const rest = stack.filter((each) => each !== page);
  if (rest.length < stack.length)
    adw.adw_navigation_view_replace(view, BigUint64Array.from([...rest, 0n]), rest.length);
  adw.adw_navigation_view_remove(view, page);
}

/** By the row of the class. `many` is for children with no slot, and a string is another slot's name. */
export const SLOTS: Readonly<Record<string, Readonly<Record<string, Slot | string>>>> = {
  GtkMenuButton: {
    child: { add: (button, child) => set(button, 'child', child), remove: clearButton, isSingle: true },
  },
  GtkBox: { many: laidOut },
  GtkGrid: { many: { ...laidOut, layoutChild: managed } },
  GtkFixed: { many: { ...laidOut, layoutChild: managed } },
  GtkCenterBox: {
    start: single('gtk_center_box_set_start_widget'),
    center: single('gtk_center_box_set_center_widget'),
    end: single('gtk_center_box_set_end_widget'),
    startWidget: 'start',
    centerWidget: 'center',
    endWidget: 'end',
  },
  GtkOverlay: { overlay: { ...list('gtk_overlay_add_overlay', 'gtk_overlay_remove_overlay'), layoutChild: managed } },
  GtkFrame: { label: 'labelWidget' },
  GtkExpander: { label: 'labelWidget' },
  GtkPaned: { start: 'startChild', end: 'endChild' },
  GtkStack: { many: paged('gtk_stack_add_child', 'gtk_stack_remove', 'gtk_stack_get_page') },
  GtkNotebook: {
    many: {
      // A notebook loses track of the signal handlers on the labels that it makes itself.
      add: (notebook, child, index) =>
        gtk.gtk_notebook_insert_page(notebook, child, gtk.gtk_label_new(`Page ${index + 1}`), index),
      remove: (notebook, child) => gtk.gtk_notebook_remove_page(notebook, gtk.gtk_notebook_page_num(notebook, child)),
      layoutChild: (notebook, child) => gtk.gtk_notebook_get_page(notebook, child),
      inserts: true,
    },
    'action-start': actionWidget('start'),
    'action-end': actionWidget('end'),
  },
  GtkListBox: {
    many: {
      add: (box, child, index) => gtk.gtk_list_box_insert(box, child, index),
      remove: (_, child) => removeRow(child, 'GtkListBoxRow', removeListRow),
      inserts: true,
    },
    placeholder: single('gtk_list_box_set_placeholder'),
  },
  GtkFlowBox: {
    many: {
      add: (box, child, index) => gtk.gtk_flow_box_insert(box, child, index),
      remove: (_, child) => removeRow(child, 'GtkFlowBoxChild', call('gtk_flow_box_remove')),
      inserts: true,
    },
  },
  GtkHeaderBar: {
    start: list('gtk_header_bar_pack_start', 'gtk_header_bar_remove'),
    end: list('gtk_header_bar_pack_end', 'gtk_header_bar_remove'),
    title: 'titleWidget',
  },
  GtkActionBar: {
    start: list('gtk_action_bar_pack_start', 'gtk_action_bar_remove'),
    center: single('gtk_action_bar_set_center_widget'),
    end: list('gtk_action_bar_pack_end', 'gtk_action_bar_remove'),
  },
  AdwHeaderBar: {
    start: list('adw_header_bar_pack_start', 'adw_header_bar_remove'),
    end: list('adw_header_bar_pack_end', 'adw_header_bar_remove'),
    title: 'titleWidget',
  },
  AdwToolbarView: {
    top: list('adw_toolbar_view_add_top_bar', 'adw_toolbar_view_remove'),
    bottom: list('adw_toolbar_view_add_bottom_bar', 'adw_toolbar_view_remove'),
  },
  AdwPreferencesPage: {
    many: { ...list('adw_preferences_page_add', 'adw_preferences_page_remove'), accepts: 'AdwPreferencesGroup' },
  },
  AdwPreferencesGroup: {
    many: list('adw_preferences_group_add', 'adw_preferences_group_remove'),
    'header-suffix': 'headerSuffix',
  },
  AdwActionRow: {
    prefix: list('adw_action_row_add_prefix', 'adw_action_row_remove'),
    suffix: list('adw_action_row_add_suffix', 'adw_action_row_remove'),
  },
  AdwEntryRow: {
    prefix: list('adw_entry_row_add_prefix', 'adw_entry_row_remove'),
    suffix: list('adw_entry_row_add_suffix', 'adw_entry_row_remove'),
  },
  AdwExpanderRow: {
    many: {
      add: call('adw_expander_row_add_row'),
      remove: (expander, child) =>
        removeRow(child, 'GtkListBoxRow', (_, row) => adw.adw_expander_row_remove(expander, row)),
    },
    prefix: list('adw_expander_row_add_prefix', 'adw_expander_row_remove'),
    suffix: list(
      adw.has('adw_expander_row_add_suffix') ? 'adw_expander_row_add_suffix' : 'adw_expander_row_add_action',
      'adw_expander_row_remove',
    ),
  },
  AdwViewStack: { many: paged('adw_view_stack_add', 'adw_view_stack_remove', 'adw_view_stack_get_page') },
  AdwSqueezer: { many: paged('adw_squeezer_add', 'adw_squeezer_remove', 'adw_squeezer_get_page') },
  AdwCarousel: {
    many: {
      add: (carousel, child) => adw.adw_carousel_insert(carousel, child, -1),
      remove: call('adw_carousel_remove'),
    },
  },
  AdwWrapBox: {
    many: {
      add: (box, child, _, previous) => adw.adw_wrap_box_insert_child_after(box, child, previous),
      remove: call('adw_wrap_box_remove'),
      inserts: true,
    },
  },
  AdwLeaflet: {
    many: {
      add: (leaflet, child, _, previous) => adw.adw_leaflet_insert_child_after(leaflet, child, previous),
      remove: call('adw_leaflet_remove'),
      layoutChild: (leaflet, child) => adw.adw_leaflet_get_page(leaflet, child),
      inserts: true,
    },
  },
  AdwNavigationView: {
    many: { add: call('adw_navigation_view_add'), remove: removeNavigationPage, accepts: 'AdwNavigationPage' },
  },
};

/** A popover's parent must have a layout manager, which keeps it in place. */
export const POPOVER_PARENTS = ['GtkBox', 'GtkButton'];

export const popoverSlot: Slot = {
  add: (parent, popover) => widgets.gtk_widget_set_parent(popover, parent),
  remove: (_, popover) => widgets.gtk_widget_unparent(popover),
  inserts: true,
  accepts: 'GtkPopover',
};
