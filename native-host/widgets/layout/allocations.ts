import { compose, translation } from '../../../protocol/values/matrices.js';
import type { Allocation, Box, LayoutChanges } from '../../../protocol/widgets/allocations.js';
import { widgets } from '../../bindings/widgets.js';
import { isTranslation } from './managers/fixed.js';
import type { Peer } from './peer.js';

const rect = new Int32Array(new ArrayBuffer(16));

/** A widget's border box, from the top left of its parent's. GTK itself knows only their content boxes. */
export function boxOf(peer: Peer): Box {
  return peer.parent?.tracksMoves ? (peer.knownBox ??= readBox(peer)) : readBox(peer);
}

function readBox(peer: Peer): Box {
  const { widget, wrapper, settings, parent, transform, node } = peer;
  if (node.properties.type !== undefined || parent?.node.properties.type !== undefined)
    return peer.tree.stage!.boxOf(peer);
  if (wrapper) widgets.gtk_widget_get_allocation(wrapper.handle, rect);
  const guardX = wrapper ? rect[0] : 0;
  const guardY = wrapper ? rect[1] : 0;
  widgets.gtk_widget_get_allocation(widget, rect);
  const { 0: top, 1: right, 2: bottom, 3: left } = settings.insets;
  const baseline = widgets.gtk_widget_get_allocated_baseline(widget);
  const parentTop = parent?.settings.insets[0] ?? 0;
  const parentLeft = parent?.settings.insets[3] ?? 0;
  const box: Box = {
    id: node.properties.id,
    x: guardX + rect[0] - left + parentLeft,
    y: guardY + rect[1] - top + parentTop,
    width: rect[2] + left + right - (wrapper?.overflow[0] ?? 0),
    height: rect[3] + top + bottom - (wrapper?.overflow[1] ?? 0),
    baseline: baseline < 0 ? -1 : baseline + top,
  };
  if (transform === undefined) return box;
  // GTK's allocation drops a fraction of a pixel, and any other transform altogether. A fixed layout gives a child its
  // minimum size, so only the margins lie between the transform and the widget.
  const marginLeft = settings.direction === 'rtl' ? settings.end : settings.start;
  const inParent = compose(translation(parentLeft, parentTop), transform);
  const matrix = compose(inParent, translation(marginLeft - left, settings.top - top));
  box.x = matrix[12] / matrix[15];
  box.y = matrix[13] / matrix[15];
  if (!isTranslation(matrix)) box.transform = matrix;
  return box;
}

/** What a client has been told of a tree's allocations, so that the next reply can hold only the difference. */
export class Reporter {
  private readonly removed = new Set<string>();

  /** Every allocation. With `remember`, later changes count from these. A hidden root has an empty one. */
  all(root: Peer, remember: boolean): Allocation {
    const visit = (peer: Peer, siblings: Allocation[]): void => {
      if (!peer.isShown) return remember ? this.withdraw(peer) : undefined;
      const box = boxOf(peer);
      if (remember) {
        peer.reported = box;
        peer.updatedSinceReport = false;
      }
      const { id, x, y, width, height, baseline, transform } = box;
      const children: Allocation[] = [];
      const allocation: Allocation = { id, x, y, width, height, baseline, children };
      if (transform) allocation.transform = transform;
      siblings.push(allocation);
      for (const child of peer.children) visit(child, children);
    };
    const top: Allocation[] = [];
    visit(root, top);
    if (remember) this.removed.clear();
    return top[0] ?? { id: root.node.properties.id, x: 0, y: 0, width: 0, height: 0, baseline: -1, children: [] };
  }

  changes(root: Peer): LayoutChanges {
    const moved: LayoutChanges['moved'] = [];
    const path: number[] = [];
    const visit = (peer: Peer): void => {
      if (!peer.isShown) return this.withdraw(peer);
      const [before, box] = [peer.reported, boxOf(peer)];
      const resized = before?.width !== box.width || before.height !== box.height || before.baseline !== box.baseline;
      if (resized || before.x !== box.x || before.y !== box.y || before.transform?.join() !== box.transform?.join()) {
        moved.push(box.id === undefined ? { ...box, path: [...path] } : box);
      }
      peer.reported = box;
      // Given the same size, an untouched widget puts its children where they were. A user may have moved a control's.
      if (!resized && !peer.updatedSinceReport && !peer.tree.stage) return;
      peer.updatedSinceReport = false;
      peer.node.children.forEach((child, index) => {
        path.push(index);
        visit(peer.tree.peerOf(child));
        path.pop();
      });
    };
    visit(root);
    for (const { id } of moved) if (id !== undefined) this.removed.delete(id);
    const removed = [...this.removed];
    this.removed.clear();
    return { moved, removed };
  }

  /** A widget that was moved or removed is reported as removed, unless it is allocated again by then. */
  forget(peer: Peer): void {
    if (peer.reported?.id !== undefined) this.removed.add(peer.reported.id);
    peer.reported = undefined;
  }

  private withdraw(peer: Peer): void {
    if (peer.reported === undefined && !peer.updatedSinceReport) return;
    this.forget(peer);
    peer.updatedSinceReport = false;
    for (const child of peer.children) this.withdraw(child);
  }
}
