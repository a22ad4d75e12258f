import { SnapwireError } from '../../../../protocol/errors.js';
import type { Edit, ParsedEdit } from '../../../../protocol/widgets/edits.js';
import { forEachBelow } from '../../../../protocol/widgets/tree.js';
import type { Pointer } from '../../../bindings/bind.js';
import type { InnerTree } from '../../layout/peer.js';
import { isControl, type Control } from '../control.js';
import { CellStage } from './cell-stage.js';
import type { Row } from './row-cache.js';
import { valueFor, type Binding, type Template } from './template.js';

/** The widgets of one template for one list item: a small tree of its own, which GTK reuses for row after row. */
export class Cell {
  readonly #tree: InnerTree;
  /** Each puts a control's state back as it was made, so that what the user did in one row does not show in another. */
  readonly #resets: (() => void)[] = [];
  #row?: Row;
  /** The value of each binding, as JSON. */
  #shown: string[];

  /** Refuses a template that is not valid. `position` tells which row it is for now. */
  constructor(
    private readonly view: Control,
    private readonly template: Template,
    position: () => number | undefined,
  ) {
    const { scope } = view.tree;
    const tree = (this.#tree = view.tree.createInner(template.widget));
    tree.stage = new CellStage(view, tree, position);
    try {
      tree.refresh(scope);
    } catch (error) {
      tree.dispose();
      throw error;
    }
    forEachBelow(tree.model.root, (node) => {
      const peer = tree.peerOf(node);
      if (!isControl(peer) || peer.class.state.length === 0) return;
      const restore = peer.captureState();
      this.#resets.push(() => peer.stage.silently(restore));
    });
    this.#shown = template.bindings.map(() => 'null');
  }

  get widget(): Pointer {
    return this.#tree.root.handle;
  }

  /** It is about to be given another row. */
  recycle(): void {
    if (this.#resets.length === 0) return;
    for (const reset of this.#resets) reset();
    this.#row = {};
    this.#shown = [];
  }

  /** Shows a row, or the placeholder. A value that its key cannot take is reported, and the key is left at its default. */
  show(row: Row | undefined, report: (error: SnapwireError, binding: Binding) => void): void {
    if (row === this.#row) return;
    this.#row = row;
    const changes = this.template.bindings.flatMap((binding, index) => {
      const value = valueFor(binding, row);
      const [before, after] = [this.#shown[index], safeJson(value)];
      this.#shown[index] = after;
      return before === after && !binding.isState ? [] : [{ binding, value }];
    });
    if (changes.length === 0 || this.#apply(changes) === undefined) return;
    for (const { binding, value } of changes) {
      const error = this.#apply([{ binding, value }]);
      if (error === undefined) continue;
      this.#apply([{ binding, value: null }]);
      report(error, binding);
    }
  }

  dispose(): void {
    this.#tree.dispose();
  }

  #apply(changes: readonly { binding: Binding; value: unknown }[]): SnapwireError | undefined {
    const edits = changes.map(({ binding: { widget, key }, value }): Edit => ({
      op: 'set',
      widget,
      properties: { [key]: value },
    }));
    try {
      this.#tree.edit(edits as ParsedEdit[], this.view.tree.scope, () => {});
      return undefined;
    } catch (error) {
      if (error instanceof SnapwireError) return error;
      throw error;
    }
  }
}

/** A row may hold a 64-bit integer, which JSON refuses. */
function safeJson(value: unknown): string {
  return JSON.stringify(value, (_, each: unknown) => (typeof each === 'bigint' ? String(each) : each));
}
