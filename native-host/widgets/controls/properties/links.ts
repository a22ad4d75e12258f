// Properties that name another node of the tree by its id.
import { SnapwireError, at, quote } from '../../../../protocol/errors.js';
import type { WidgetNode } from '../../../../protocol/widgets/tree.js';
import type { Pointer } from '../../../bindings/bind.js';
import { gobject } from '../../../bindings/glib.js';
import { objects } from '../../../bindings/objects.js';
import type { Peer } from '../../layout/peer.js';
import { descendsFrom, isControl, type Control, type Values } from '../control.js';
import type { GType } from '../gobject/types.js';
import { findProperty } from './lookup.js';

export function nameOf({ node }: Peer): string {
  return node.properties.type ?? 'plain widget';
}

/** Refuses a peer that is not of a type. A plain widget passes for a GtkWidget alone. */
export function requireType(peer: Peer, type: GType): void {
  const name = objects.g_type_name(type);
  const floats = isControl(peer) && (peer.class.kind === 'dialog' || peer.class.kind === 'popover');
  const fits =
    name === 'GtkWidget'
      ? peer.isWidget && !floats
      : isControl(peer) && objects.g_type_check_instance_is_a(peer.widget, type) === 1;
  // Only a view fetches rows.
  if (fits && (name !== 'GListModel' || !descendsFrom(peer, 'RemoteList'))) return;
  const wanted =
    {
      GtkWidget: 'widget that takes space',
      GListModel: 'GtkStringList',
      GtkSelectionModel: 'RemoteList',
      GMenuModel: 'GMenu',
    }[name] ?? name;
  throw new SnapwireError('invalid-layout', `This place takes a ${wanted}, and not a ${nameOf(peer)}.`);
}

/** GTK's list of a group is made by joining each member to one that has joined none, and it loops for ever on a circle. */
function leaderOf(member: Peer, control: Control): Peer {
  const seen = new Set<Peer>([control]);
  for (let peer = member; ;) {
    if (seen.has(peer))
      throw new SnapwireError('invalid-layout', 'These groups form a circle. Leave "group" out of the first button.');
    seen.add(peer);
    const { group } = peer.node.properties as Values;
    if (typeof group !== 'string') return peer;
    peer = control.tree.peerOf(control.tree.model.find(group));
  }
}

function isAbove(ancestor: WidgetNode, node: WidgetNode | undefined): boolean {
  return node !== undefined && (node === ancestor || isAbove(ancestor, node.parent));
}

function targetOf(control: Control, key: string, name: string): Peer {
  const { tree } = control;
  let target = tree.peerOf(tree.model.find(name));
  if (key === 'group') target = leaderOf(target, control);
  requireType(target, findProperty(control.class, key).holds!.type);
  if (key !== 'mnemonicWidget' && key !== 'activatableWidget') return target;
  // Each passes activation on, so a circle of them would never end.
  if (isAbove(target.node, control.node) || descendsFrom(target, 'GtkLabel') || descendsFrom(target, 'GtkListBoxRow')) {
    throw new SnapwireError(
      'invalid-layout',
      `${quote(name)} is a label, a row or around this widget. Name the control to activate.`,
    );
  }
  return target;
}

/** The objects that one control's properties name. It holds a reference to each. */
export class Links {
  private readonly targets = new Map<string, Pointer>();

  constructor(private readonly control: Control) {}

  /** Lets go of those whose property no longer has an id, before an inline value takes its place. */
  dropUnnamed(): void {
    for (const key of this.targets.keys()) if (typeof this.control.declared[key] !== 'string') this.point(key, null);
  }

  /** The result says whether it has another adjustment, model or buffer. */
  resolve(): boolean {
    const { control } = this;
    let changed = false;
    for (const key of this.keys()) {
      const target = at([key], () => targetOf(control, key, control.declared[key] as string));
      changed ||= !target.isWidget && target.widget !== this.targets.get(key);
      this.point(key, target.widget);
    }
    return changed;
  }

  private keys(): string[] {
    const { class: type, declared } = this.control;
    return Object.keys(declared).filter((key) => type.properties.has(key) && findProperty(type, key).holds);
  }

  clear(): void {
    for (const key of this.targets.keys()) this.point(key, null);
  }

  private point(key: string, target: Pointer | null): void {
    const { control, targets } = this;
    const old = targets.get(key) ?? null;
    if (old === target) return;
    findProperty(control.class, key).write(control.widget, target, control);
    if (target === null) targets.delete(key);
    else targets.set(key, gobject.g_object_ref(target));
    if (old !== null) gobject.g_object_unref(old);
  }
}
