import { accessibility as a11y } from '../../../bindings/accessibility.js';
import type { Pointer } from '../../../bindings/bind.js';
import { isA } from '../gobject/types.js';
import { get } from '../gobject/values.js';
import { childrenOf, relatedTo, textProperty } from './attributes.js';
import { EDITABLE, NAMED_BY_CONTENT } from './roles.js';

function ownText(widget: Pointer): string | undefined {
  if (isA(widget, 'GtkLabel')) return a11y.gtk_label_get_text(widget);
  if (isA(widget, 'GtkExpander')) {
    const label = get<Pointer | null>(widget, 'label-widget');
    return label === null ? '' : contentOf(label);
  }
  return isA(widget, 'GtkInscription') ? String(get(widget, 'text') ?? '') : undefined;
}

/** The text of the labels in a widget. What a user has typed is no part of it, and nor is a popup. */
export function contentOf(widget: Pointer): string {
  const isShown = (child: Pointer): boolean =>
    a11y.gtk_widget_get_mapped(child) === 1 && !isA(child, 'GtkNative') && !isA(child, 'GtkText');
  return ownText(widget) ?? childrenOf(widget).filter(isShown).map(contentOf).filter(Boolean).join(' ');
}

function relatedText(widget: Pointer, relation: 'labelled-by' | 'described-by'): string {
  const other = relatedTo(widget, relation);
  return other === undefined ? '' : contentOf(other) || textProperty(other, 'label');
}

/** ARIA's order of sources, but that the label which a tree gives comes first. */
export function nameOf(widget: Pointer, role: string, given: string | undefined): string {
  return (
    given ||
    ownText(widget) ||
    relatedText(widget, 'labelled-by') ||
    (isA(widget, 'AdwPreferencesRow') || isA(widget, 'GtkWindow') ? String(get(widget, 'title') ?? '') : '') ||
    (NAMED_BY_CONTENT.has(role) ? contentOf(widget) : '') ||
    textProperty(widget, 'label') ||
    (role === 'generic' ? '' : a11y.gtk_widget_get_tooltip_text(widget)) ||
    (EDITABLE.has(role) ? placeholderOf(widget) : '') ||
    // In libadwaita 1.2, a toast's own button has no name.
    (role === 'button' && isInToast(widget) ? 'Dismiss' : '')
  );
}

function isInToast(widget: Pointer | null): boolean {
  return widget !== null && (isA(widget, 'AdwToastWidget') || isInToast(a11y.gtk_widget_get_parent(widget)));
}

export function descriptionOf(widget: Pointer, name: string): string | undefined {
  const description =
    textProperty(widget, 'description') ||
    relatedText(widget, 'described-by') ||
    a11y.gtk_widget_get_tooltip_text(widget);
  return description && description !== name ? description : undefined;
}

/** The GtkText that does an entry's editing. */
export function textWidgetOf(widget: Pointer): Pointer | undefined {
  if (isA(widget, 'GtkText')) return widget;
  const delegate = isA(widget, 'GtkEditable') ? a11y.gtk_editable_get_delegate(widget) : null;
  return delegate === null ? undefined : textWidgetOf(delegate);
}

function placeholderOf(widget: Pointer): string {
  const text = textWidgetOf(widget);
  return textProperty(widget, 'placeholder') || String((text && get(text, 'placeholder-text')) ?? '');
}
