// Turns what GTK draws for a control into commands, for `appendWidget`.
import { createHash } from 'node:crypto';
import { parseStream } from '../../../../protocol/commands/streams.js';
import type { Rgba } from '../../../../protocol/values/colors.js';
import type { Rect } from '../../../../protocol/values/geometry.js';
import type { Pointer } from '../../../bindings/bind.js';
import { controls } from '../../../bindings/controls.js';
import { takeBytes } from '../../../bindings/glib.js';
import { gsk } from '../../../bindings/gsk.js';
import { boundsOf, nodeTypes, nodes } from '../../../bindings/render-nodes.js';
import { snapshots } from '../../../bindings/snapshot.js';
import { widgets } from '../../../bindings/widgets.js';
import { readNode } from '../../../commands/css/node-reader.js';
import { squareOutline } from '../../../geometry/outlines.js';
import { intersection, isEmpty } from '../../../geometry/rects.js';
import type { Drawing } from '../../../scene/items.js';
import type { Peer, Step } from '../../layout/peer.js';
import { isControl } from '../control.js';
import { boundsIn } from './boxes.js';
import { themeColor } from './plain-widgets.js';
import { readTextNode } from '../../../text/glyphs/text-parts.js';
import { missingIn } from '../../../text/layout/font-report.js';
import { glyphWarnings } from '../../../text/layout/warnings.js';

/** A display tree is never disposed, so its drawings' nodes go when they do. */
const nodesInUse = new FinalizationRegistry<Pointer>((node) => gsk.gsk_render_node_unref(node));

/** For a node that no command describes, such as a text or an icon. */
function drawingOf(node: Pointer): Drawing {
  let key: string | undefined;
  const isText = nodes.gsk_render_node_get_node_type(node) === nodeTypes['text-node'];
  const missing = isText ? missingIn(readTextNode(node).glyphs).map(({ code }) => code) : [];
  const drawing: Drawing = {
    get key() {
      return (key ??= `control ${createHash('sha1')
        .update(takeBytes(gsk.gsk_render_node_serialize(node)))
        .digest('base64')}`);
    },
    bounds: boundsOf(node),
    warnings: glyphWarnings(missing, 'root'),
    append: (snapshot) => snapshots.gtk_snapshot_append_node(snapshot, node),
  };
  nodesInUse.register(drawing, controls.gsk_render_node_ref(node));
  return drawing;
}

/** A plain widget in a control leaves an empty node in GTK's drawing, where its own commands then go. */
export class Recording {
  private readonly markers = new Map<Peer, Pointer>();
  private readonly marked = new Map<Pointer, Peer>();

  mark(peer: Peer, snapshot: Pointer): void {
    this.forget(peer);
    const [x, y, width, height] = boundsIn(peer, peer.widget);
    const marker = controls.gsk_cairo_node_new(Float32Array.of(x, y, Math.max(1, width), Math.max(1, height)));
    this.markers.set(peer, marker);
    this.marked.set(marker, peer);
    snapshots.gtk_snapshot_append_node(snapshot, marker);
  }

  forget(peer: Peer): void {
    const marker = this.markers.get(peer);
    if (marker === undefined) return;
    this.markers.delete(peer);
    this.marked.delete(marker);
    gsk.gsk_render_node_unref(marker);
  }

  record(control: Peer, steps: Step[], canTarget: boolean, plain: (peer: Peer, color: Rgba) => void): void {
    const parent = widgets.gtk_widget_get_parent(control.handle)!;
    if (canTarget) addHitRegions(control, parent, undefined, steps);
    const snapshot = snapshots.gtk_snapshot_new();
    controls.gtk_widget_snapshot_child(parent, control.handle, snapshot);
    const root = snapshots.gtk_snapshot_free_to_node(snapshot);
    if (root === null) return;
    try {
      const pieces = readNode(root);
      const commands = parseStream(pieces.filter(Array.isArray), control.tree.scope.limits);
      let next = 0;
      for (const piece of pieces) {
        const peer = typeof piece === 'bigint' ? this.marked.get(piece) : undefined;
        if (peer) plain(peer, themeColor(peer.widget));
        else steps.push(typeof piece === 'bigint' ? drawingOf(piece) : commands[next++]);
      }
    } finally {
      gsk.gsk_render_node_unref(root);
    }
  }
}

/** A control's id is its tag, as a plain widget's is. What is scrolled out of sight has no region. */
function addHitRegions(peer: Peer, target: Pointer, clip: Rect | undefined, steps: Step[]): void {
  if (!isControl(peer) || !peer.isShown || peer.declared.canTarget === false) return;
  const bounds = boundsIn(peer, target);
  const visible = clip ? intersection(bounds, clip) : bounds;
  if (isEmpty(visible)) return;
  const { id } = peer.node.properties;
  const [x, y] = bounds;
  const outline = squareOutline([visible[0] - x, visible[1] - y, visible[2], visible[3]]);
  if (id !== undefined) steps.push(['save'], ['translate', [x, y]], ['appendHitRegion', id, outline], ['restore']);
  for (const child of peer.children) addHitRegions(child, target, visible, steps);
}
