import type { WidgetRef } from '../../../protocol/widgets/allocations.js';
import type { ControlClass } from '../../../protocol/widgets/controls/classes.js';
import type { WidgetNode } from '../../../protocol/widgets/tree.js';
import type { Pointer } from '../../bindings/bind.js';
import type { Peer, PeerTree, Stage } from '../layout/peer.js';

export type Values = Readonly<Record<string, unknown>>;

/** What a control needs of its stage. */
export interface ControlStage extends Stage {
  /** The window of the live surface that shows the tree. */
  readonly liveWindow: Pointer | undefined;
  /** The control that was asked to take the focus before there was a live surface. */
  focusWhenShown: Control | undefined;
  /** Whether signals go unreported: there is no live surface, or the client's own request is under way. */
  readonly isSilent: boolean;
  /** Tells the client of a signal, unless the client's own request caused it. */
  report(widget: WidgetRef, signal: string, values: readonly unknown[]): void;
  /** A list's cell has a tree and a stage of its own. */
  createPeer(node: WidgetNode, tree?: PeerTree, stage?: ControlStage): Peer;
  /** Runs a change that the client asked for. */
  silently<T>(work: () => T): T;
  /** Runs work once all the peers are up to date. It may refuse the tree. */
  afterUpdate(work: () => void): void;
  /** Notes what the user has changed in a control, in case the edits under way fail. */
  saveState(control: Control): void;
  /** The controls that name other widgets by id, and so must be checked after each change. */
  readonly linked: Set<Control>;
  readonly dialogs: Set<Control>;
}

/** A control, as its properties, slots and methods see it. Its `widget` is its GObject, even where that is no widget. */
export interface Control extends Peer {
  readonly class: ControlClass;
  readonly stage: ControlStage;
  /** Its node's keys. */
  readonly declared: Values;
  /** Reports a signal that GObject does not emit itself, if `on` lists it. The result says whether it does. */
  emit(signal: string, values: readonly unknown[]): boolean;
  /** Runs work just before the control is freed. */
  onRelease(work: () => void): void;
  /** Looks up the widgets that it names by id. */
  resolveLinks(): void;
  /** The result puts back the values that the user can change. */
  captureState(): () => void;
}

export function isControl(peer: Peer): peer is Control {
  return peer.node.properties.type !== undefined;
}

export function descendsFrom(peer: Peer, name: string): boolean {
  return isControl(peer) && peer.class.ancestry.includes(name);
}

/** The entries of a table by class that apply to a control, from its own class up. */
export function rowsFor<Row>(table: Readonly<Record<string, Row | undefined>>, { ancestry }: ControlClass): Row[] {
  return ancestry.flatMap((name) => (table[name] === undefined ? [] : [table[name]]));
}
