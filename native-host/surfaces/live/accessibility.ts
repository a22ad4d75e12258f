import { SnapwireError } from '../../../protocol/errors.js';
import type { AccessibleNode } from '../../../protocol/methods/accessibility.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import type { Accessible } from '../../../protocol/widgets/controls/values.js';
import type { Pointer } from '../../bindings/bind.js';
import type { Report } from '../../display/messages.js';
import { accessibleRegionsIn } from '../../scene/accessible-regions.js';
import { stripMarkup } from '../../text/layout/markup.js';
import { describeWindows, type Identity } from '../../widgets/controls/accessibility/index.js';
import type { ControlStage } from '../../widgets/controls/control.js';
import type { Peer } from '../../widgets/layout/peer.js';
import { surfaceIdOf } from './leaves.js';
import type { TreeWindow } from './tree-window.js';

function regionsOf(tree: Peer['tree'], node: string, place: (rect: Rect) => Rect): AccessibleNode[] {
  try {
    return accessibleRegionsIn(tree.scope.node(node), place);
  } catch (error) {
    // Drawing reports a node that has been released.
    if (error instanceof SnapwireError) return [];
    throw error;
  }
}

function identityOf({ node: { properties }, appearance, tree }: Peer): Identity {
  const { id, type, texture, paintable, node, accessible } = properties as typeof properties & {
    accessible?: Accessible;
  };
  if (type !== undefined) return { id, label: accessible?.label };
  const { text } = appearance;
  if (text) return { id, role: 'paragraph', label: text.text ?? stripMarkup(text.markup ?? '') };
  if (node !== undefined) return { id, role: 'img', regions: (place) => regionsOf(tree, node, place) };
  return { id, role: (texture ?? paintable) === undefined ? 'generic' : 'img' };
}

/** `placed` is where the compositor has each window and popup, from the bottom up. */
export function accessibilityOf({ pointer, tree }: TreeWindow, placed: NonNullable<Report['windows']>): AccessibleNode {
  const stage = tree?.stage as ControlStage | undefined;
  const dialogs = [...(stage?.dialogs ?? [])].filter((dialog) => dialog.class.ancestry.includes('GtkWindow'));
  const shown = placed.flatMap(({ id }) => dialogs.filter(({ widget }) => surfaceIdOf(widget) === id));
  return describeWindows([pointer, ...shown.map(({ widget }) => widget)], {
    cornerOf(native: Pointer) {
      const id = surfaceIdOf(native);
      const [x, y] = placed.find((window) => window.id === id)?.rect ?? [0, 0];
      return [x, y];
    },
    identify(widget: Pointer) {
      const peer = stage?.peerAround(widget);
      return peer?.widget === widget ? identityOf(peer) : undefined;
    },
  });
}
