import { SnapwireError } from '../../../protocol/errors.js';
import type { Widget } from '../../../protocol/widgets/schema.js';
import { DEFAULT_COLOR } from '../../commands/css/styles.js';
import { Painter } from './painter.js';
import type { DrawnTree } from '../../commands/scope.js';
import type { LayoutScope } from './scope.js';
import { withTree, type Tree } from './trees.js';

const AVAILABLE_MAX = 2 ** 29;

/** Lays a tree out at the origin, and gives the commands that draw it. A size that is not given is the natural one. */
export function widgetCommands(
  root: Widget | Tree,
  width: number | undefined,
  height: number | undefined,
  scope: LayoutScope,
): DrawnTree {
  const whole = (length: number | undefined): number =>
    length === undefined ? -1 : Math.min(Math.round(length), AVAILABLE_MAX);
  try {
    return withTree(root, scope, (tree) => {
      tree.allocate({ width: whole(width), height: whole(height) });
      const painter = new Painter(scope, root === tree);
      painter.kept(tree.root, [0, 0], { color: DEFAULT_COLOR, canTarget: true });
      return { commands: painter.commands, warnings: tree.warnings.list(), naturalSize: tree.warnings.naturalSize };
    });
  } catch (error) {
    // The recorder puts the argument's name in front.
    if (error instanceof SnapwireError) error.path = error.path?.replace(/^root\.?/, '');
    throw error;
  }
}
