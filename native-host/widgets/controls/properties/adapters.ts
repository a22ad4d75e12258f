// The properties that GObject's own types do not describe well enough, by the row that lists them.
import { z } from 'zod';
import { SnapwireError, quote } from '../../../../protocol/errors.js';
import { enforce } from '../../../../protocol/limits.js';
import { suggest } from '../../../../protocol/suggestions.js';
import { check } from '../../../../protocol/values/check.js';
import { parseTransform } from '../../../../protocol/values/transforms.js';
import type { Pointer } from '../../../bindings/bind.js';
import { controls, transformCategories } from '../../../bindings/controls.js';
import { css } from '../../../bindings/css.js';
import { gsk } from '../../../bindings/gsk.js';
import { widgets } from '../../../bindings/widgets.js';
import { breakpointsProperty } from '../breakpoints.js';
import { clearButton } from '../containers/slots.js';
import { responsesProperty } from '../dialogs.js';
import { get, set } from '../gobject/values.js';
import { inSomeWindow } from '../offscreen-window.js';
import { listAdapters } from '../lists/index.js';
import { menuItemsProperty } from '../menus.js';
import type { Property } from './property.js';
import { daysIn } from './rules.js';
import { SHORT_MAX, iconName, shortText, textOf } from './scalars.js';

/** Keeps the value that was last written to each object, for a property that is changed by difference. */
function byDifference<Value>(
  schema: z.ZodType<Value>,
  empty: Value,
  change: (object: Pointer, from: Value, to: Value) => void,
): Property<Value> {
  const written = new WeakMap<object, Value>();
  const write: Property<Value>['write'] = (object, value, control) => {
    change(object, written.get(control) ?? empty, value);
    written.set(control, value);
  };
  return { parse: (value) => check(schema, value), write, reset: (object, control) => write(object, empty, control) };
}

const className = z
  .string()
  .regex(/^[^.\s\0][^\s\0]{0,127}$/, 'Expected the name of one CSS class, with no dot in front');

/** GObject's property would also replace the classes that a widget gives itself, such as `text-button`. */
const cssClasses = byDifference(z.array(className).max(64), [], (widget, from, to) => {
  for (const name of from) if (!to.includes(name)) controls.gtk_widget_remove_css_class(widget, name.toWellFormed());
  for (const name of to) css.gtk_widget_add_css_class(widget, name.toWellFormed());
});

/** Only the strings that differ are replaced, so that a selection among the others stays. */
const strings = byDifference(z.array(textOf(1000)).max(100_000), [], (list, from, to) => {
  const shared = Math.min(from.length, to.length);
  let [head, tail] = [0, 0];
  while (head < shared && from[head] === to[head]) head++;
  while (tail < shared - head && from.at(-1 - tail) === to.at(-1 - tail)) tail++;
  controls.gtk_string_list_splice(list, head, from.length - head - tail, [...to.slice(head, to.length - tail), null]);
});

const icons = byDifference(z.array(iconName).max(16), [], (button, _, to) =>
  controls.gtk_scale_button_set_icons(button, [...to, null]),
);

const coordinate = z.int().min(-SHORT_MAX).max(SHORT_MAX);
const side = z.int().min(1).max(SHORT_MAX);
const pointingTo = byDifference<readonly number[]>(
  z.tuple([coordinate, coordinate, side, side]),
  [],
  (popover, _, to) => controls.gtk_popover_set_pointing_to(popover, to.length > 0 ? Int32Array.from(to) : null),
);

/** Until it is set, a widget expands if a child does. */
const expands = (name: 'hexpand' | 'vexpand'): Property<boolean> => ({
  parse: (value) => check(z.boolean(), value),
  write: (widget, value) => widgets[`gtk_widget_set_${name}`](widget, value ? 1 : 0),
  reset(widget) {
    widgets[`gtk_widget_set_${name}`](widget, 0);
    widgets[`gtk_widget_set_${name}_set`](widget, 0);
  },
});

/** A button's label or icon cannot be unset, but goes when its child does. */
const buttonFace = (name: string, schema: z.ZodType<string>): Property<string> => ({
  parse: (value) => check(schema, value),
  write: (button, value) => set(button, name, value),
  reset: clearButton,
});

/** For a string that is unset at first, but that GTK cannot unset again. */
const emptied = (name: string): Property<string> => ({
  parse: (value) => check(shortText, value),
  write: (object, value) => set(object, name, value),
  reset: (object) => set(object, name, ''),
});

/** A stack takes two pages whose names have been unset for two of one name. No client's name starts like this. */
const UNNAMED = '\u0001';

const pageName: Property<string> = {
  parse: (value) =>
    check(
      z
        .string()
        .regex(/^\P{Cc}*$/u, 'A name cannot hold control characters')
        .pipe(shortText),
      value,
    ),
  write: (page, name) => set(page, 'name', name),
  reset: (page) => set(page, 'name', `${UNNAMED}${page}`),
};

const LINE_MAX = 100_000;

const bufferText: Property<string> = {
  parse(value, { tree }) {
    const text = check(textOf(Infinity), value);
    enforce(tree.scope.limits, 'textLength', text.length);
    if (text.length <= LINE_MAX || text.split('\n').every((line) => line.length <= LINE_MAX)) return text;
    throw new SnapwireError(
      'limit-exceeded',
      `A line can have at most ${LINE_MAX.toLocaleString('en-US')} characters. Break it.`,
    );
  },
  write: (buffer, text) => set(buffer, 'text', text),
  read: (buffer) => get(buffer, 'text'),
};

const visibleChildName: Property<string> = {
  parse(value, { node }) {
    const name = check(shortText, value);
    const names = node.children.flatMap(
      ({ properties }) => (properties.layoutChild as { name?: string } | undefined)?.name ?? [],
    );
    if (names.includes(name)) return name;
    const hint = suggest(name, names.map(String)) || ' Give a child that "name" in its "layoutChild".';
    throw new SnapwireError('unknown-id', `No page has the name ${quote(name)}.${hint}`);
  },
  write(stack, name, { children }) {
    // A stack cannot show a hidden page, and libadwaita's warns of it.
    const page = children.find(
      ({ node }) => (node.properties.layoutChild as { name?: string } | undefined)?.name === name,
    );
    if (page?.settings.visible) set(stack, 'visible-child-name', name);
  },
  read(stack) {
    const name = get<string | null>(stack, 'visible-child-name');
    return name?.startsWith(UNNAMED) ? null : name;
  },
  reset() {},
};

const day: Property<number> = {
  parse: (value) => check(z.int().min(1).max(31), value),
  write: (calendar, value) =>
    set(calendar, 'day', Math.min(value, daysIn(get(calendar, 'year'), get(calendar, 'month')))),
  read: (calendar) => get(calendar, 'day'),
};

const panedPosition: Property<number> = {
  parse: (value) => check(z.int().min(0).max(1_000_000), value),
  write: (paned, value) => set(paned, 'position', value),
  read: (paned) => (get(paned, 'position-set') ? get(paned, 'position') : null),
  reset: (paned) => set(paned, 'position-set', false),
};

const notebookPage: Property<number> = {
  parse: (value) => check(z.int().min(-1).max(32_767), value),
  write: (notebook, value) => inSomeWindow(notebook, () => set(notebook, 'page', value)),
  read: (notebook) => get(notebook, 'page'),
};

function withTransform<T>(text: string, use: (transform: Pointer | null) => T): T {
  const result = new BigUint64Array(1);
  if (!controls.gsk_transform_parse(text, result))
    throw new SnapwireError('invalid-transform', 'GTK cannot read this transform.');
  try {
    return use(result[0] || null);
  } finally {
    if (result[0]) gsk.gsk_transform_unref(result[0]);
  }
}

const transform: Property<string> = {
  parse(value) {
    const text = check(textOf(1000), value);
    const [xx, yx, , , xy, yy, , , , , , , dx, dy] = parseTransform(text);
    const isFlat = withTransform(
      text,
      (parsed) => controls.gsk_transform_get_category(parsed) >= transformCategories['2d'],
    );
    const isModest =
      Math.max(...[xx, yx, xy, yy].map(Math.abs)) <= 16 && Math.max(Math.abs(dx), Math.abs(dy)) <= SHORT_MAX;
    if (isFlat && isModest && Math.abs(xx * yy - xy * yx) > 1e-4) return text;
    const message = `A GtkFixed takes 2D transforms that scale by 0.01 to 16 and move by up to ${SHORT_MAX}. A plain "fixed" layout takes any.`;
    throw new SnapwireError('invalid-transform', message);
  },
  write: (child, text) => withTransform(text, (parsed) => set(child, 'transform', parsed)),
  reset: (child) => set(child, 'transform', null),
};

/** With only the page's property set, GTK 4.8 still takes the label for its own, and writes "Page 1" over it. */
const tabLabel: Property<string> = {
  parse: (value) => check(shortText, value),
  write: (page, text, notebook) => controls.gtk_notebook_set_tab_label_text(notebook.widget, get(page, 'child'), text),
  reset: (page, notebook) => controls.gtk_notebook_set_tab_label_text(notebook.widget, get(page, 'child'), null),
};

export const adapters: Readonly<Record<string, Property | undefined>> = {
  'GtkWidget.cssClasses': cssClasses,
  'GtkWidget.hexpand': expands('hexpand'),
  'GtkWidget.vexpand': expands('vexpand'),
  ...Object.fromEntries(
    ['GtkButton', 'GtkMenuButton', 'AdwSplitButton'].flatMap((owner) => [
      [`${owner}.label`, buttonFace('label', shortText)],
      [`${owner}.iconName`, buttonFace('icon-name', iconName)],
    ]),
  ),
  'GtkInscription.markup': emptied('markup'),
  'GtkLinkButton.uri': emptied('uri'),
  'AdwMessageDialog.defaultResponse': emptied('default-response'),
  'AdwAlertDialog.defaultResponse': emptied('default-response'),
  'GtkStackPage.name': pageName,
  'AdwViewStackPage.name': pageName,
  'AdwLeafletPage.name': pageName,
  'GtkCalendar.day': day,
  'GtkNotebookPage.tabLabel': tabLabel,
  'GtkNotebook.page': notebookPage,
  'GtkPaned.position': panedPosition,
  'GtkPopover.pointingTo': pointingTo,
  'GtkScaleButton.icons': icons,
  'GtkStringList.strings': strings,
  'GtkTextBuffer.text': bufferText,
  'GtkFixedLayoutChild.transform': transform,
  'GtkStack.visibleChildName': visibleChildName,
  'AdwViewStack.visibleChildName': visibleChildName,
  'AdwLeaflet.visibleChildName': visibleChildName,
  'AdwMessageDialog.responses': responsesProperty('message'),
  'AdwAlertDialog.responses': responsesProperty('alert'),
  'AdwBreakpointBin.breakpoints': breakpointsProperty,
  ...listAdapters,
  'GMenu.items': menuItemsProperty,
};
