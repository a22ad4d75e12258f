import type { Widget } from '../../protocol/widgets/schema.js';
import type { Edit, ParsedEdit } from '../../protocol/widgets/edits.js';
import { Transaction } from '../../protocol/widgets/transaction.js';
import { WidgetTree, describe } from '../../protocol/widgets/tree.js';

/** The tree that the host holds after edits that it has accepted: what a new host must be sent. */
export function applyEdits(root: Widget, edits: readonly Edit[]): Widget {
  const tree = new WidgetTree(root);
  new Transaction(tree).apply(edits as readonly ParsedEdit[]);
  return describe(tree.root);
}
