import type { BoxShadowOperation, Item } from '../../scene/items.js';
import type { Affine } from '../../geometry/affine.js';
import { rectOf } from '../../geometry/outlines.js';
import { inflate, intersection, isEmpty } from '../../geometry/rects.js';
import { gtk } from '../../bindings/gsk.js';
import { visibleRect, type View } from './view.js';

export function hasVectorForm({ operation }: Item, toPage: Affine): boolean {
  if (operation[0] === 'drawing') return !operation[1].nestsPatterns;
  if (operation[0] === 'cairo') return operation[1].hasVectorForm(toPage);
  // GSK draws a blurred box shadow in pieces under even-odd clips, which Cairo writes into SVG wrongly.
  return !((operation[0] === 'appendInsetShadow' || operation[0] === 'appendOutsetShadow') && operation[6] > 0);
}

/** Under Cairo, GTK 4.18 draws nothing of an outset shadow whose box is itself out of sight. */
export function losesShadow([kind, outline]: BoxShadowOperation, view: View): boolean {
  if (kind !== 'appendOutsetShadow' || gtk.gtk_get_minor_version() < 10) return false;
  // No corner cuts deeper than this into the box.
  const core = inflate(rectOf(outline), -0.3 * Math.max(...outline.slice(4)));
  return isEmpty(intersection(core, visibleRect(view)));
}
