import type { AccessibleNode } from '../../../../protocol/methods/accessibility.js';
import type { Point, Rect } from '../../../../protocol/values/geometry.js';
import { accessibility as a11y } from '../../../bindings/accessibility.js';
import type { Pointer } from '../../../bindings/bind.js';
import { windows as windowCalls } from '../../../bindings/windows.js';
import { shift } from '../../../geometry/rects.js';
import { isA } from '../gobject/types.js';
import { childrenOf } from './attributes.js';
import { descriptionOf, nameOf } from './names.js';
import { ATOMIC, roleOf } from './roles.js';
import { statesOf, valueOf } from './values.js';

/** What the tree says of a GtkWidget that is one of its own. */
export interface Identity {
  readonly id?: string;
  readonly label?: string;
  /** For a plain widget, which GTK takes for an empty box. */
  readonly role?: string;
  /** For a `node` leaf: its hit regions that have a role. */
  regions?(place: (rect: Rect) => Rect): AccessibleNode[];
}

/** What only a live surface knows of its widgets. */
export interface Surroundings {
  /** Where the GdkSurface of a window or a popup starts, with its shadow. */
  cornerOf(native: Pointer): Point;
  identify(widget: Pointer): Identity | undefined;
}

/** Where a walk has got to. */
interface Place {
  /** The window or popup, and where its coordinates start. */
  readonly native: Pointer;
  readonly origin: Point;
  readonly clip: Rect;
  readonly focus: Pointer | null;
  /** The control whose inner widgets these are. */
  readonly owner?: AccessibleNode;
}

/** Holds only until GTK next runs. */
export const widgetOf = new WeakMap<AccessibleNode, Pointer>();

const OVERFLOW_HIDDEN = 1;
const EVERYWHERE: Rect = [-1e9, -1e9, 2e9, 2e9];

function within(native: Pointer, [x, y]: Point, focus: Pointer | null): Place {
  const [dx, dy] = [new Float64Array(1), new Float64Array(1)];
  a11y.gtk_native_get_surface_transform(native, dx, dy);
  return { native, origin: [x + dx[0], y + dy[0]], clip: EVERYWHERE, focus };
}

function rectOf(widget: Pointer, { native, origin }: Place): Rect {
  const bounds = new Float32Array(4);
  a11y.gtk_widget_compute_bounds(widget, native, bounds);
  const [x, y, width, height] = bounds.map((each) => (Number.isFinite(each) ? each : 0));
  return [origin[0] + x, origin[1] + y, width, height];
}

/** Its width or height is negative if the two do not meet. */
function overlap(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.max(a[0], b[0]), Math.max(a[1], b[1])];
  return [x, y, Math.min(a[0] + a[2], b[0] + b[2]) - x, Math.min(a[1] + a[3], b[1] + b[3]) - y];
}

/** Takes a rect from a widget's own coordinates to what is shown of it on the surface. */
function placeContent(widget: Pointer, { native, origin }: Place, shown: Rect): (rect: Rect) => Rect {
  const corner = new Float32Array(2);
  windowCalls.gtk_widget_compute_point(widget, native, new Float32Array(2), corner);
  return (rect) => overlap(shift(rect, origin[0] + corner[0], origin[1] + corner[1]), shown);
}

/** The tree of a live surface's windows. The first is its own, and the rest are its dialogs. */
export function describeWindows(windows: readonly Pointer[], { cornerOf, identify }: Surroundings): AccessibleNode {
  /** A widget that only arranges others gives their nodes in place of its own. */
  function visit(widget: Pointer, outer: Place): AccessibleNode[] {
    if (!a11y.gtk_widget_get_mapped(widget)) return [];
    const place =
      widget !== outer.native && isA(widget, 'GtkNative') ? within(widget, cornerOf(widget), outer.focus) : outer;
    const identity = identify(widget);
    const rect = rectOf(widget, place);
    const shown = overlap(rect, place.clip);
    const isOffscreen = shown[2] < 0 || shown[3] < 0 || (rect[2] * rect[3] > 0 && shown[2] * shown[3] === 0);
    // A view keeps some two hundred rows ready, of which GTK's versions map different ones.
    if (isOffscreen && isListItem(widget)) return [];
    const clip = a11y.gtk_widget_get_overflow(widget) === OVERFLOW_HIDDEN ? shown : place.clip;
    const below = (owner?: AccessibleNode): AccessibleNode[] =>
      childrenOf(widget).flatMap((child) => visit(child, { ...place, clip, owner }));

    const { owner } = place;
    if (owner && !(identity && standsOut(widget, identity))) {
      if (widget === place.focus) owner.states.push('focused');
      return below(owner);
    }
    const regions = identity?.regions?.(placeContent(widget, place, shown)) ?? [];
    if (regions.length > 0 && identity?.id === undefined) return regions;
    let role = regions.length > 0 ? 'generic' : (identity?.role ?? roleOf(widget));
    const name = nameOf(widget, role, identity?.label);
    if (role === 'group' && name === '' && !isA(widget, 'GtkCalendar')) role = 'generic';
    if (role === 'generic' && identity?.label) role = 'group';
    const saysNothing = role === 'generic' || (name === '' && (role === 'paragraph' || role === 'img'));
    if (saysNothing && identity?.id === undefined && widget !== place.focus) return below();

    const states = statesOf(widget, role);
    if (widget === place.focus) states.push('focused');
    if (isOffscreen) states.push('offscreen');
    const description = descriptionOf(widget, name);
    const node: AccessibleNode = { role, name, ...valueOf(widget), states, rect, children: [] };
    // Newer GTK labels a drop-down with its own choice.
    if (role === 'combobox' && name === node.value && !identity?.label) node.name = '';
    if (description !== undefined) node.description = description;
    if (identity?.id !== undefined) node.widget = identity.id;
    // An expander is a button that holds what it reveals.
    node.children = below(ATOMIC.has(role) && !isA(widget, 'GtkExpander') ? node : undefined);
    if (role === 'combobox') node.children.forEach((child) => offerChoices(child, node));
    if (role === 'list') node.children = node.children.map(asListItem);
    node.children.push(...regions);
    widgetOf.set(node, widget);
    return [node];
  }

  const [[root], ...dialogs] = windows.map((widget) =>
    visit(widget, within(widget, cornerOf(widget), a11y.gtk_root_get_focus(widget))),
  );
  const main = root ?? { name: '', states: [], rect: [0, 0, 0, 0], children: [] };
  const open = dialogs.flat();
  // Each window remembers a focus of its own, and only the topmost has the keyboard.
  if (open.length > 0) [main, ...open.slice(0, -1)].forEach(unfocus);
  return { ...main, role: 'application', children: [...main.children, ...open] };
}

function isListItem(widget: Pointer): boolean {
  const parent = a11y.gtk_widget_get_parent(widget);
  return parent !== null && isA(parent, 'GtkListBase');
}

/** Whether a widget that the tree put inside an atomic control is more than its decoration. */
function standsOut(widget: Pointer, { role = roleOf(widget) }: Identity): boolean {
  return !['generic', 'group', 'paragraph', 'img'].includes(role);
}

/** A list may hold only items, and one of libadwaita's rows is a control itself. */
function asListItem(node: AccessibleNode): AccessibleNode {
  if (!/^(button|combobox|spinbutton|switch|textbox)$/.test(node.role)) return node;
  return { role: 'listitem', name: '', states: [], rect: node.rect, children: [node] };
}

/** GTK's versions give a drop-down's popup the roles of any list. */
function offerChoices(node: AccessibleNode, combobox: AccessibleNode): void {
  if (node.role === 'list' || node.role === 'listbox') {
    // Newer GTK calls the popup itself a list too.
    const isOuter = node.children.some(({ role }) => role === 'list' || role === 'listbox');
    Object.assign(node, isOuter ? { role: 'generic', name: '' } : { role: 'listbox', name: combobox.name });
  }
  if (node.role === 'listitem') Object.assign(node, { role: 'option', children: [] });
  for (const child of node.children) offerChoices(child, combobox);
}

function unfocus(node: AccessibleNode): void {
  node.states = node.states.filter((state) => state !== 'focused');
  node.children.forEach(unfocus);
}
