// Reads what GTK has recorded about a widget. Each check answers nothing for a match, and otherwise the true value as text.
import {
  accessibility as a11y,
  accessibleProperties,
  accessibleRelations,
  accessibleStates,
} from '../../../bindings/accessibility.js';
import type { Pointer } from '../../../bindings/bind.js';
import { takeString } from '../../../bindings/glib.js';

/** How many widgets are tried as the other end of a relation. */
const MOST_CANDIDATES = 256;

export function childrenOf(widget: Pointer): Pointer[] {
  const children: Pointer[] = [];
  for (
    let child = a11y.gtk_widget_get_first_child(widget);
    child !== null;
    child = a11y.gtk_widget_get_next_sibling(child)
  ) {
    children.push(child);
  }
  return children;
}

/** `true`, `false`, `mixed` and so on. */
export function stateOf(widget: Pointer, name: keyof typeof accessibleStates): string | undefined {
  if (!a11y.gtk_test_accessible_has_state(widget, accessibleStates[name])) return undefined;
  const other = a11y.gtk_test_accessible_check_state(widget, accessibleStates[name], 1);
  return other === null ? 'true' : takeString(other);
}

export function textProperty(widget: Pointer, name: keyof typeof accessibleProperties): string {
  if (!a11y.gtk_test_accessible_has_property(widget, accessibleProperties[name])) return '';
  const other = a11y.gtk_test_accessible_check_property(widget, accessibleProperties[name], '');
  const text = other === null ? '' : takeString(other);
  // That is also how a property that was set to NULL is written.
  return text === 'undefined' ? '' : text;
}

/** GTK can only confirm a guess at a relation's target, so the guesses go outward from the widget. */
export function relatedTo(widget: Pointer, name: keyof typeof accessibleRelations): Pointer | undefined {
  const relation = accessibleRelations[name];
  if (!a11y.gtk_test_accessible_has_relation(widget, relation)) return undefined;
  let tried = 0;
  for (const candidate of outwardFrom(widget)) {
    const other = a11y.gtk_test_accessible_check_relation(widget, relation, candidate, null);
    if (other === null) return candidate;
    if (takeString(other) === 'undefined' || ++tried === MOST_CANDIDATES) break;
  }
  return undefined;
}

function* below(widget: Pointer, except?: Pointer): Generator<Pointer> {
  yield widget;
  for (const child of childrenOf(widget)) if (child !== except) yield* below(child);
}

function* outwardFrom(widget: Pointer): Generator<Pointer> {
  let inner: Pointer | undefined;
  for (
    let outer: Pointer | null = widget;
    outer !== null;
    [inner, outer] = [outer, a11y.gtk_widget_get_parent(outer)]
  ) {
    yield* below(outer, inner);
  }
}
