import type { WidgetRef } from '../../protocol/widgets/allocations.js';
import { userState } from '../controls/user-state.js';
import type { Widget } from '../../protocol/widgets/schema.js';
import type { Edit, ParsedEdit } from '../../protocol/widgets/edits.js';
import { Transaction } from '../../protocol/widgets/transaction.js';
import { WidgetTree, describe } from '../../protocol/widgets/tree.js';

/** Values that the host reported, and not an edit that it accepted. */
interface Entered {
  op: 'entered';
  widget: WidgetRef;
  properties: Record<string, unknown>;
}

export type LoggedEdit = Edit | Entered;

/** The tree that the host holds after edits that it has accepted: what a new host must be sent. */
export function applyEdits(root: Widget, edits: readonly LoggedEdit[]): Widget {
  const tree = new WidgetTree(root);
  const transaction = new Transaction(tree);
  for (const edit of edits) {
    if (edit.op !== 'entered' || isRestorable(tree, edit))
      transaction.apply([(edit.op === 'entered' ? { ...edit, op: 'set' } : edit) as ParsedEdit]);
  }
  return describe(tree.root);
}

function isRestorable(tree: WidgetTree, { widget, properties }: Entered): boolean {
  try {
    const { type = '' } = tree.find(widget).properties;
    return Object.keys(properties).every((key) => key === 'length' || userState[type]?.includes(key));
  } catch {
    // A signal can come ahead of the reply to the edit that made its widget.
    return false;
  }
}
