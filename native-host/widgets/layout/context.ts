import type { ParsedProperties } from '../../../protocol/widgets/schema.js';
import type { WidgetNode } from '../../../protocol/widgets/tree.js';
import { PLAIN_TEXT, textStyleOf, type TextStyle } from '../../commands/css/text-styles.js';
import type { CommandScope } from '../../commands/scope.js';
import { fontMapFor } from '../../text/fonts/font-maps.js';
import { styleOf, type Direction } from './appearance.js';

/** What a widget takes from its ancestors. */
export interface Context {
  readonly direction: Direction;
  /** Whether its parent may hand it a baseline. GTK 4.8's managers hand one even to children that do not align to it. */
  readonly receivesBaseline: boolean;
  /** Whether an ancestor uses its baseline. A box reserves space even for baselines that it does not align. */
  readonly showsBaseline: boolean;
  readonly isOverlaid: boolean;
  readonly text: TextStyle;
  /** What its parent passed on, before its own style and font. */
  readonly inheritedText: TextStyle;
}

export const AT_ROOT: Context = {
  direction: 'ltr',
  receivesBaseline: false,
  showsBaseline: true,
  isOverlaid: false,
  text: PLAIN_TEXT,
  inheritedText: PLAIN_TEXT,
};

export function followsBaseline({ valign }: ParsedProperties): boolean {
  return typeof valign === 'string' && valign.startsWith('baseline');
}

/** The inherited context, adjusted by the widget's own properties. */
export function contextOf({ properties }: WidgetNode, offered: Context, scope: CommandScope): Context {
  // A control's `direction` is that of its arrow.
  const direction = (properties.type === undefined && properties.direction) || 'none';
  const aligned = !offered.isOverlaid && followsBaseline(properties);
  let context = aligned ? { ...offered, receivesBaseline: true, showsBaseline: true } : offered;
  if (properties.type === undefined && (properties.font ?? properties.style) !== undefined) {
    const text = textStyleOf(offered.text, styleOf(properties, scope), properties.font, fontMapFor(scope.fonts));
    if (text !== offered.text) context = { ...context, text };
  }
  return direction === 'none' ? context : { ...context, direction };
}

/** The context that a widget's children inherit. */
export function contextBelow({ properties: { layout, type }, children }: WidgetNode, own: Context): Context {
  const text = own.text.inherited ?? own.text;
  if (type !== undefined) {
    const findsBaseline = own.receivesBaseline || children.some((child) => followsBaseline(child.properties));
    return {
      direction: own.direction,
      text,
      inheritedText: text,
      receivesBaseline: findsBaseline,
      showsBaseline: false,
      isOverlaid: type === 'GtkOverlay',
    };
  }
  const passesOn = layout === undefined || layout.type === 'bin' || layout.type === 'clamp';
  const isRow = (layout?.type === 'box' || layout?.type === 'center') && layout.orientation === 'horizontal';
  const findsBaseline = isRow && children.some((child) => followsBaseline(child.properties));
  const asksForBaselines = layout?.type === 'custom' || (layout?.type === 'box' && layout.baselineChild >= 0);
  return {
    direction: own.direction,
    text,
    inheritedText: text,
    receivesBaseline: findsBaseline || (own.receivesBaseline && (passesOn || isRow)),
    showsBaseline: asksForBaselines || (own.showsBaseline && passesOn),
    isOverlaid: layout?.type === 'overlay',
  };
}

export function isSameContext(a: Context, b: Context): boolean {
  return (
    a.direction === b.direction &&
    a.text.key === b.text.key &&
    a.receivesBaseline === b.receivesBaseline &&
    a.showsBaseline === b.showsBaseline &&
    a.isOverlaid === b.isOverlaid
  );
}
