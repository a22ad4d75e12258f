import { isMap } from '../../values/nil-keys.js';

/** The properties that hold a child widget, in any class. */
// prettier-ignore
export const WIDGET_PROPERTIES: ReadonlySet<string> = new Set([
  'child', 'content', 'titleWidget', 'labelWidget', 'startChild', 'endChild', 'startWidget', 'centerWidget', 'endWidget',
  'popover', 'headerSuffix', 'extraChild', 'sidebar', 'flap', 'sheet', 'bottomBar',
]);

/** Their values are templates or data, even where they have a `type`. */
export const TEMPLATE_PROPERTIES: ReadonlySet<string> = new Set(['cell', 'layoutChild', 'accessible']);

/** Whether a control's property is a widget or an object written inline, which is then a node of the tree. */
export function isInline(key: string, value: unknown): boolean {
  if (!isMap(value) || TEMPLATE_PROPERTIES.has(key)) return false;
  return WIDGET_PROPERTIES.has(key) || typeof value.type === 'string';
}
