import { SnapwireError, at, formatPath, quote } from '../../../../protocol/errors.js';
import { withoutNilKeys } from '../../../../protocol/values/nil-keys.js';
import { controlClass } from '../../../../protocol/widgets/controls/classes.js';
import type { Peer } from '../../layout/peer.js';
import type { Control, Values } from '../control.js';
import { PropertySet } from '../properties/property-set.js';
import { slotNamed } from './assignment.js';
import type { Slot } from './slots.js';

interface Place {
  readonly name: string;
  readonly slot: Slot;
  layoutChild?: PropertySet;
}

export function layoutValuesOf({ node }: Peer): Values {
  return withoutNilKeys(node.properties.layoutChild ?? {}) as Values;
}

/** The children of one control, as GTK has them. */
export class Children {
  private readonly places = new Map<Peer, Place>();
  /** Each slot's children in order. One that has left stays listed until the next `arrange`. */
  private slots = new Map<string, Peer[]>();

  constructor(private readonly owner: Control) {}

  /** Makes these its children, and leaves alone those that are in place. */
  arrange(wanted: Map<string, Peer[]>): void {
    const { places } = this;
    const names = new Map([...wanted].flatMap(([name, peers]) => peers.map((peer) => [peer, name] as const)));
    for (const [peer, { name }] of places) if (names.get(peer) !== name) peer.leave();
    const old = this.slots;
    this.slots = wanted;
    for (const [name, peers] of wanted) {
      const staying = (old.get(name) ?? []).filter((peer) => places.get(peer)?.name === name);
      this.fill(name, staying, peers);
    }
  }

  /** Gives each child whose `layoutChild` is new to GTK. */
  place(): void {
    const { owner } = this;
    const fresh = [...this.places].filter(([peer]) => peer.placedWith !== peer.node.properties.layoutChild);
    // A page may take the name that another gives up, and GTK refuses two of one name.
    for (const [peer, { layoutChild }] of fresh) {
      if (
        layoutChild &&
        'name' in (peer.placedWith ?? {}) &&
        (peer.placedWith as Values).name !== layoutValuesOf(peer).name
      )
        layoutChild.reset('name');
    }
    for (const [peer, place] of fresh) {
      owner.blame(peer.node, () => at(['layoutChild'], () => this.placeOne(peer, place)));
      peer.placedWith = peer.node.properties.layoutChild;
    }
  }

  /** A child's layout properties, with GTK's defaults. */
  layoutChildOf(peer: Peer): Record<string, unknown> {
    const properties = this.places.get(peer)?.layoutChild;
    if (properties === undefined) return {};
    return { ...properties.readAll(), ...layoutValuesOf(peer) };
  }

  remove(peer: Peer): void {
    this.places.get(peer)!.slot.remove(this.owner.widget, peer.handle);
    this.places.delete(peer);
  }

  /** GTK does not free what it does not know to be a child, such as a popover on a button. */
  clear(): void {
    for (const peer of this.places.keys()) peer.leave();
  }

  private fill(name: string, staying: readonly Peer[], peers: readonly Peer[]): void {
    const { owner } = this;
    if (staying.length === peers.length && staying.every((peer, index) => peer === peers[index])) return;
    const slot = slotNamed(owner, name);
    const remaining = new Set(staying);
    let next = 0;
    peers.forEach((peer, index) => {
      while (next < staying.length && !remaining.has(staying[next])) next++;
      const isHeld = remaining.delete(peer);
      if (isHeld && staying[next] === peer) return;
      const previous = index === 0 ? null : peers[index - 1].handle;
      if (isHeld && slot.reorder) return slot.reorder(owner.widget, peer.handle, previous);
      if (!slot.inserts) {
        for (const later of remaining) later.leave();
        remaining.clear();
      }
      peer.leave();
      slot.add(owner.widget, peer.handle, index, previous);
      peer.parent = owner;
      this.places.set(peer, { name, slot });
    });
  }

  private placeOne(peer: Peer, place: Place): void {
    const { owner } = this;
    const values = layoutValuesOf(peer);
    if (place.slot.layoutChild === undefined) {
      const [key] = Object.keys(values);
      if (key === undefined) return;
      const message = `There is no layout property ${quote(key)} here. A ${owner.class.name} gives this child none. Remove it.`;
      throw new SnapwireError('unknown-property', message, formatPath([key]));
    }
    place.layoutChild ??= new PropertySet(
      place.slot.layoutChild(owner.widget, peer.handle),
      controlClass(owner.class.layoutChild!),
      owner,
    );
    const plan = place.layoutChild.plan(values, (key) => key === 'name');
    plan.reset();
    plan.write();
  }
}

/** Refuses two pages of one name, or of one tag. */
export function checkPageNames(owner: Control, children: readonly Peer[]): void {
  const names = new Set<unknown>();
  for (const child of children) {
    const { tag } = child.node.properties as Values;
    const name = tag ?? layoutValuesOf(child).name;
    if (name !== undefined && names.has(name)) {
      const error = new SnapwireError(
        'duplicate-id',
        `Another page is already called ${quote(name)}. Rename one.`,
        tag ? 'tag' : 'layoutChild.name',
      );
      throw owner.tree.place(error, child.node);
    }
    names.add(name);
  }
}
