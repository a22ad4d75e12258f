// What GTK would do by itself for a user, and must not do for a stranger.
import type { Pointer } from '../../bindings/bind.js';
import { controls } from '../../bindings/controls.js';
import { actionActivated, live } from '../../bindings/live-surfaces.js';
import { subclassing } from '../../bindings/subclassing.js';
import { widgets } from '../../bindings/widgets.js';
import type { Peer } from '../layout/peer.js';
import { isControl } from './control.js';
import { overrideDefault } from './gobject/closures.js';
import { isA, typeNamed } from './gobject/types.js';
import { get } from './gobject/values.js';

/** The peer of each GObject in any tree that has a stage. */
export const peersByObject = new Map<Pointer, Peer>();

/** The peer that a GtkWidget is, or is a part of. */
export function peerAround(widget: Pointer | null): Peer | undefined {
  return widget === null ? undefined : (peersByObject.get(widget) ?? peerAround(widgets.gtk_widget_get_parent(widget)));
}

/** Tells the nearest control that listens. GTK would start a program that handles the URI. */
function reportLink(widget: Pointer, uri: unknown): true {
  const peer = peerAround(widget);
  for (let node = peer?.node; node; node = node.parent) {
    const each = peer!.tree.peerOf(node);
    if (isControl(each) && each.emit('activate-link', [uri])) break;
  }
  return true;
}

/** These replace the classes' own handlers, so they also cover the widgets that GTK and libadwaita make inside theirs. */
export function installGuards(): void {
  overrideDefault('GtkLabel', 'activate-link', reportLink);
  overrideDefault('GtkLinkButton', 'activate-link', (button) => reportLink(button, get(button, 'uri')));
  overrideDefault('GtkWindow', 'enable-debugging', () => true);
  const nothing = actionActivated(() => {});
  for (const type of ['GtkText', 'GtkTextView']) {
    overrideDefault(type, 'insert-emoji', () => {});
    // Its shortcut and its menu item do not emit that signal. Of two actions with one name, GTK finds the later.
    live.gtk_widget_class_install_action(
      subclassing.g_type_class_ref(typeNamed(type)),
      'misc.insert-emoji',
      null,
      nothing,
    );
  }
}

/** Visits a control's widget and the parts that GTK made inside it. */
export function forEachPart(widget: Pointer, visit: (part: Pointer) => void): void {
  visit(widget);
  for (
    let part = controls.gtk_widget_get_first_child(widget);
    part !== null;
    part = controls.gtk_widget_get_next_sibling(part)
  ) {
    if (!peersByObject.has(part)) forEachPart(part, visit);
  }
}

/**
 * Takes the emoji chooser out of a control's context menus. It aborts where its GSettings schema is missing, and its list
 * of recent emoji would pass from one surface to another. GTK puts it back when `editable` or `inputHints` changes.
 */
export function removeEmojiChooser(widget: Pointer): void {
  forEachPart(widget, (part) => {
    if (isA(part, 'GtkText') || isA(part, 'GtkTextView'))
      controls.gtk_widget_action_set_enabled(part, 'misc.insert-emoji', 0);
  });
}
