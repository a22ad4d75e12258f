import { layoutChildOf } from '../../../protocol/widgets/rules.js';
import type { Peer } from '../peer.js';

/** Calls `place` for each child that is new to its parent's manager, or whose layout properties have changed. */
export function placeEach(owner: Peer, children: readonly Peer[], place: (child: Peer) => unknown): void {
  for (const child of children) {
    const { layoutChild } = child.node.properties;
    if (child.placedWith === layoutChild) continue;
    owner.blame(child.node, () => place(child));
    child.placedWith = layoutChild;
  }
}

/** For a manager that gives its children no layout properties. */
export function refuseLayoutChild({ node }: Peer): void {
  if (node.properties.layoutChild) layoutChildOf(node, node.parent?.properties.layout?.type);
}
