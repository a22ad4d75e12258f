import type { Box, WidgetRef } from '../../../../protocol/widgets/allocations.js';
import { invalidLayout } from '../../../../protocol/widgets/rules.js';
import type { WidgetNode } from '../../../../protocol/widgets/tree.js';
import type { Pointer } from '../../../bindings/bind.js';
import type { Audience, Peer, PeerTree } from '../../layout/peer.js';
import type { Control, ControlStage } from '../control.js';
import { referenceTo } from '../signals.js';

/** What a cell's controls need of a stage. Windows, allocations and recordings are the business of the view's own. */
export class CellStage implements ControlStage {
  focusWhenShown: Control | undefined;
  readonly linked = new Set<Control>();
  readonly dialogs = new Set<Control>();
  readonly #outer: ControlStage;

  constructor(
    private readonly view: Control,
    private readonly tree: PeerTree,
    private readonly position: () => number | undefined,
  ) {
    this.#outer = view.stage;
  }

  get audience(): Audience | undefined {
    return this.#outer.audience;
  }

  get liveWindow(): Pointer | undefined {
    return this.#outer.liveWindow;
  }

  get isSilent(): boolean {
    return this.#outer.isSilent;
  }

  report(widget: WidgetRef, signal: string, values: readonly unknown[]): void {
    const row = this.position();
    if (this.isSilent || row === undefined) return;
    this.audience?.signal({ widget, signal, arguments: [...values], row, view: referenceTo(this.view) });
  }

  silently<T>(work: () => T): T {
    return this.#outer.silently(work);
  }

  createPeer(node: WidgetNode): Peer {
    return this.#outer.createPeer(node, this.tree, this);
  }

  plainUpdated(peer: Peer): void {
    this.#outer.plainUpdated(peer);
  }

  paintPlain(peer: Peer, snapshot: Pointer): void {
    this.#outer.paintPlain(peer, snapshot);
  }

  paintControl(...details: Parameters<ControlStage['paintControl']>): void {
    this.#outer.paintControl(...details);
  }

  boxOf(peer: Peer): Box {
    return this.#outer.boxOf(peer);
  }

  peerAround(widget: Pointer | null): Peer | undefined {
    return this.#outer.peerAround(widget);
  }

  leaving(peer: Peer): void {
    this.#outer.leaving(peer);
  }

  forget(peer: Peer): void {
    this.linked.delete(peer as Control);
    this.#outer.forget(peer);
  }

  afterUpdate(work: () => void): void {
    work();
  }

  finishUpdate(root: Peer): void {
    root.blame(root.node, () => {
      if (!root.takesSpaceInPlain()) throw invalidLayout('A cell is a widget that takes space.', 'type');
    });
    for (const control of this.linked) this.silently(() => control.blame(control.node, () => control.resolveLinks()));
  }

  // A row's values replace the user's, so a refused one has nothing to put back.
  beginEdit(): void {}
  saveState(): void {}
  undoEdit(): void {}
  endEdit(): void {}
  dispose(): void {}

  // No request can name a cell's tree, so none shows or measures it by itself.
  readonly show = unreachable;
  readonly hide = unreachable;
  readonly prepareToMeasure = unreachable;
  readonly layoutChildOf = unreachable;
}

function unreachable(): never {
  throw new Error("A cell's tree was used without its view");
}
