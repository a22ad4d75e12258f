import { at } from '../../../../protocol/errors.js';
import { parseTransform } from '../../../../protocol/values/transforms.js';
import { layoutChildOf } from '../../../../protocol/widgets/rules.js';
import type { ManagedChild, ManagerOwner } from './manager.js';

/**
 * Calls `place` for each child that is new to its parent's manager, or whose layout properties have changed. A hidden one
 * has no place in GTK, so its properties are only checked.
 */
export function placeEach(
  owner: ManagerOwner,
  children: readonly ManagedChild[],
  place: (child: ManagedChild) => unknown,
): void {
  for (const child of children) {
    const { layoutChild } = child.node.properties;
    if (!child.settings.visible) owner.blame(child.node, () => checkLayoutChild(child));
    else if (child.placedWith !== layoutChild) {
      owner.blame(child.node, () => place(child));
      child.placedWith = layoutChild;
    }
  }
}

export function checkLayoutChild({ node }: ManagedChild): void {
  if (node.properties.layoutChild === undefined) return;
  const type = node.parent?.properties.layout?.type;
  const { transform } = layoutChildOf(node, type);
  if (type === 'fixed') at(['layoutChild', 'transform'], () => parseTransform(transform as string));
}
