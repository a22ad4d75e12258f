import type { ParsedProperties } from '../../../protocol/widgets/schema.js';
import type { WidgetNode } from '../../../protocol/widgets/tree.js';
import { describeFont, mergeFonts } from '../../text/fonts/descriptions.js';
import type { Direction } from './appearance.js';

/** What a widget takes from its ancestors. */
export interface Context {
  readonly direction: Direction;
  /** Whether its parent may hand it a baseline. GTK 4.8's managers hand one even to children that do not align to it. */
  readonly receivesBaseline: boolean;
  /** Whether an ancestor uses its baseline. A box reserves space even for baselines that it does not align. */
  readonly showsBaseline: boolean;
  readonly isOverlaid: boolean;
  readonly font?: string;
}

export const AT_ROOT: Context = { direction: 'ltr', receivesBaseline: false, showsBaseline: true, isOverlaid: false };

export function followsBaseline({ valign }: ParsedProperties): boolean {
  return typeof valign === 'string' && valign.startsWith('baseline');
}

/** The inherited context, adjusted by the widget's own properties. */
export function contextOf({ properties }: WidgetNode, offered: Context): Context {
  // A control's `direction` is that of its arrow.
  const direction = (properties.type === undefined && properties.direction) || 'none';
  const aligned = !offered.isOverlaid && followsBaseline(properties);
  let context = aligned ? { ...offered, receivesBaseline: true, showsBaseline: true } : offered;
  if (properties.type === undefined && properties.font !== undefined) {
    describeFont(properties.font);
    context = { ...context, font: mergeFonts(properties.font, offered.font) };
  }
  return direction === 'none' ? context : { ...context, direction };
}

/** The context that a widget's children inherit. */
export function contextBelow({ properties: { layout, type }, children }: WidgetNode, own: Context): Context {
  if (type !== undefined) {
    const findsBaseline = own.receivesBaseline || children.some((child) => followsBaseline(child.properties));
    return {
      direction: own.direction,
      font: own.font,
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
    font: own.font,
    receivesBaseline: findsBaseline || (own.receivesBaseline && (passesOn || isRow)),
    showsBaseline: asksForBaselines || (own.showsBaseline && passesOn),
    isOverlaid: layout?.type === 'overlay',
  };
}

export function isSameContext(a: Context, b: Context): boolean {
  return (
    a.direction === b.direction &&
    a.font === b.font &&
    a.receivesBaseline === b.receivesBaseline &&
    a.showsBaseline === b.showsBaseline &&
    a.isOverlaid === b.isOverlaid
  );
}
