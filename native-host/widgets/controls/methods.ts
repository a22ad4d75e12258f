// What `callWidget` can call. Each has GTK's name and arguments, where GTK has such a function.
import { z } from 'zod';
import { SnapwireError, at, quote } from '../../../protocol/errors.js';
import { suggest } from '../../../protocol/suggestions.js';
import { check } from '../../../protocol/values/check.js';
import { widgetRefSchema, type WidgetRef } from '../../../protocol/widgets/allocations.js';
import { rowCount } from '../../../protocol/widgets/controls/lists.js';
import type { Pointer } from '../../bindings/bind.js';
import {
  TEXT_ITER_BYTES,
  adwaitaControls as adw,
  controls as gtk,
  navigationDirections,
  positionTypes,
} from '../../bindings/controls.js';
import { widgets } from '../../bindings/widgets.js';
import type { Peer } from '../layout/peer.js';
import { navigationStack, rowOf } from './containers/slots.js';
import type { Control } from './control.js';
import { closeDialog, presentDialog } from './dialogs.js';
import { get, set } from './gobject/values.js';
import { listOf, scrollToRow } from './lists/index.js';
import { checkMarkup } from './properties/markup.js';
import { shortText } from './properties/scalars.js';
import { referenceTo } from './signals.js';
import { addToast } from './toasts.js';

export type Method = (control: Control, values: readonly unknown[]) => unknown;

export function method<const Types extends readonly z.ZodType[]>(
  types: Types,
  run: (control: Control, ...values: { [Index in keyof Types]: z.output<Types[Index]> }) => unknown,
): Method {
  return (control, values) => {
    if (values.length > types.length) {
      throw new SnapwireError(
        'invalid-argument',
        `This takes ${types.length} argument${types.length === 1 ? '' : 's'}, but got ${values.length}.`,
        'arguments',
      );
    }
    const parsed = types.map((type, index) => at(['arguments', index], () => check(type, values[index])));
    return run(control, ...(parsed as { [Index in keyof Types]: z.output<Types[Index]> }));
  };
}

type Plain = {
  [Name in keyof typeof gtk]: (typeof gtk)[Name] extends (widget: Pointer) => unknown ? Name : never;
}[keyof typeof gtk];
const plain = (name: Plain): Method => method([], ({ widget }) => (gtk[name] as (widget: Pointer) => unknown)(widget));

const offset = z
  .int()
  .min(-1)
  .max(2 ** 31 - 1);
const day = z.int().min(1).max(31);

/** A popup needs a parent that is on a screen. */
function popup(show: (widget: Pointer) => void): Method {
  return method([], ({ widget, stage, class: type }) => {
    const anchor = type.kind === 'popover' ? widgets.gtk_widget_get_parent(widget)! : widget;
    if (stage.liveWindow !== undefined && widgets.gtk_widget_get_mapped(anchor)) return show(widget);
    throw new SnapwireError(
      'invalid-layout',
      'A popover opens only from a widget that a live surface is showing.',
      'widget',
    );
  });
}

function childOf(parent: Control, reference: WidgetRef): Peer {
  return at(['arguments', 0], () => {
    const node = parent.tree.model.find(reference);
    const peer = parent.tree.peerOf(node);
    if (rowsOf(parent).includes(peer)) return peer;
    throw new SnapwireError('invalid-argument', `This widget is not one of the ${parent.class.name}'s own children.`);
  });
}

const rowsOf = (parent: Control): Peer[] =>
  parent.children.filter((child) => child.parent === parent && child.node.properties.slot === undefined);

const selected = (rowType: string, isSelected: (row: Pointer) => number): Method =>
  method([], (box) =>
    rowsOf(box)
      .filter(({ handle }) => isSelected(rowOf(handle, rowType)))
      .map(referenceTo),
  );

const SCROLL_MARK = 'snapwire-scroll';

function scrollToLine({ widget }: Control, line: number): void {
  const buffer = get<Pointer>(widget, 'buffer');
  const iter = new Uint8Array(new ArrayBuffer(TEXT_ITER_BYTES));
  gtk.gtk_text_buffer_get_iter_at_line(buffer, iter, line < 0 ? 2 ** 31 - 1 : line);
  const mark =
    gtk.gtk_text_buffer_get_mark(buffer, SCROLL_MARK) ?? gtk.gtk_text_buffer_create_mark(buffer, SCROLL_MARK, iter, 1);
  gtk.gtk_text_buffer_move_mark(buffer, mark, iter);
  gtk.gtk_text_view_scroll_mark_onscreen(widget, mark);
}

function pushByTag({ widget }: Control, tag: string): void {
  const page = adw.adw_navigation_view_find_page(widget, tag);
  if (page !== null && !navigationStack(widget).includes(page)) return adw.adw_navigation_view_push(widget, page);
  const message =
    page === null ? `No page has the tag ${quote(tag)}.` : `The page ${quote(tag)} has been pushed already. Use "pop".`;
  throw new SnapwireError('invalid-argument', message, 'arguments[0]');
}

const viewMethods = { scrollTo: method([rowCount], scrollToRow) };
const dialogMethods = { present: method([], presentDialog), close: method([], closeDialog) };

/** By the row that lists them. */
const METHODS: Readonly<Record<string, Readonly<Record<string, Method>>>> = {
  GtkWidget: {
    grabFocus: method([], (control) => {
      if (control.stage.liveWindow === undefined) control.stage.focusWhenShown = control;
      return control.stage.liveWindow !== undefined && gtk.gtk_widget_grab_focus(control.widget) === 1;
    }),
  },
  GtkEditable: {
    selectRegion: method([offset, offset], ({ widget }, start, end) =>
      gtk.gtk_editable_select_region(widget, start, end),
    ),
    setPosition: method([offset], ({ widget }, position) => gtk.gtk_editable_set_position(widget, position)),
    getPosition: plain('gtk_editable_get_position'),
    getSelectionBounds: method([], ({ widget }) => {
      const [start, end] = [new Int32Array(1), new Int32Array(1)];
      return gtk.gtk_editable_get_selection_bounds(widget, start, end) ? [start[0], end[0]] : null;
    }),
  },
  GtkEditableLabel: {
    startEditing: plain('gtk_editable_label_start_editing'),
    stopEditing: method([z.boolean()], ({ widget }, commit) =>
      gtk.gtk_editable_label_stop_editing(widget, commit ? 1 : 0),
    ),
  },
  GtkLabel: {
    selectRegion: method([offset, offset], ({ widget }, start, end) => gtk.gtk_label_select_region(widget, start, end)),
  },
  GtkProgressBar: { pulse: plain('gtk_progress_bar_pulse') },
  GtkCalendar: {
    markDay: method([day], ({ widget }, number) => gtk.gtk_calendar_mark_day(widget, number)),
    unmarkDay: method([day], ({ widget }, number) => gtk.gtk_calendar_unmark_day(widget, number)),
    clearMarks: plain('gtk_calendar_clear_marks'),
  },
  GtkScale: {
    addMark: method(
      [
        z.number().min(-1e15).max(1e15),
        z.enum(['left', 'right', 'top', 'bottom']).default('bottom'),
        shortText.optional(),
      ],
      ({ widget }, value, side, markup) => {
        if (markup !== undefined) at(['arguments', 2], () => checkMarkup(markup, false));
        gtk.gtk_scale_add_mark(widget, value, positionTypes[side], markup ?? null);
      },
    ),
    clearMarks: plain('gtk_scale_clear_marks'),
  },
  GtkMenuButton: {
    popup: popup((widget) => gtk.gtk_menu_button_popup(widget)),
    popdown: plain('gtk_menu_button_popdown'),
  },
  GtkPopover: { popup: popup((widget) => gtk.gtk_popover_popup(widget)), popdown: plain('gtk_popover_popdown') },
  AdwSplitButton: {
    popup: popup((widget) => adw.adw_split_button_popup(widget)),
    popdown: method([], ({ widget }) => adw.adw_split_button_popdown(widget)),
  },
  GtkTextView: { scrollTo: method([offset], scrollToLine) },
  GtkScrolledWindow: {
    scrollTo: method([z.number().optional(), z.number().optional()], ({ widget, tree }, x, y) => {
      tree.layOutIfLive();
      if (x !== undefined) set(get(widget, 'hadjustment'), 'value', x);
      if (y !== undefined) set(get(widget, 'vadjustment'), 'value', y);
    }),
  },
  GtkNotebook: { nextPage: plain('gtk_notebook_next_page'), prevPage: plain('gtk_notebook_prev_page') },
  GtkListBox: {
    selectRow: method([widgetRefSchema], (box, row) =>
      gtk.gtk_list_box_select_row(box.widget, rowOf(childOf(box, row).handle, 'GtkListBoxRow')),
    ),
    selectAll: plain('gtk_list_box_select_all'),
    unselectAll: plain('gtk_list_box_unselect_all'),
    getSelectedRows: selected('GtkListBoxRow', (row) => gtk.gtk_list_box_row_is_selected(row)),
  },
  GtkFlowBox: {
    selectChild: method([widgetRefSchema], (box, child) =>
      gtk.gtk_flow_box_select_child(box.widget, rowOf(childOf(box, child).handle, 'GtkFlowBoxChild')),
    ),
    selectAll: plain('gtk_flow_box_select_all'),
    unselectAll: plain('gtk_flow_box_unselect_all'),
    getSelectedChildren: selected('GtkFlowBoxChild', (child) => gtk.gtk_flow_box_child_is_selected(child)),
  },
  GtkListView: viewMethods,
  GtkGridView: viewMethods,
  GtkColumnView: viewMethods,
  RemoteList: {
    itemsChanged: method([rowCount, rowCount, rowCount], (list, ...change) => listOf(list).itemsChanged(...change)),
    rowsChanged: method([rowCount, rowCount], (list, ...range) => listOf(list).rowsChanged(...range)),
  },
  GtkWindow: dialogMethods,
  AdwDialog: dialogMethods,
  AdwToastOverlay: {
    addToast: method([z.unknown()], (overlay, toast) => at(['arguments', 0], () => addToast(overlay, toast))),
  },
  AdwCarousel: {
    scrollTo: method([widgetRefSchema, z.boolean().default(true)], (carousel, page, animate) =>
      adw.adw_carousel_scroll_to(carousel.widget, childOf(carousel, page).handle, animate ? 1 : 0),
    ),
  },
  AdwLeaflet: {
    navigate: method(
      [z.enum(['back', 'forward'])],
      ({ widget }, direction) => adw.adw_leaflet_navigate(widget, navigationDirections[direction]) === 1,
    ),
  },
  AdwNavigationView: {
    pushByTag: method([shortText], pushByTag),
    pop: method([], ({ widget }) => adw.adw_navigation_view_pop(widget) === 1),
  },
};

export function callMethod(control: Control, name: string, values: readonly unknown[]): unknown {
  const { methods, name: type } = control.class;
  const member = methods.get(name);
  if (member) return METHODS[member.owner][name](control, values);
  throw new SnapwireError(
    'unknown-method',
    `${type} has no method ${quote(name)} to call.${suggest(name, [...methods.keys()])}`,
    'method',
  );
}
