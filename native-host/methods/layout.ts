import { SnapwireError, at } from '../../protocol/errors.js';
import type { Widget } from '../../protocol/widgets/schema.js';
import type { WidgetRef } from '../../protocol/widgets/allocations.js';
import { centerPositions, isContainer, layoutChildOf } from '../../protocol/widgets/rules.js';
import { describe, indicesOf, type WidgetNode } from '../../protocol/widgets/tree.js';
import { throughGtk } from '../widgets/layout/delegates.js';
import { measure } from '../widgets/layout/measuring.js';
import { withTree, type Tree } from '../widgets/layout/trees.js';
import type { Scope } from '../resources/scope.js';
import type { Handlers } from './handlers.js';

function treeNamed(field: string, id: string, scope: Scope): Tree {
  return at([field], () => scope.tree(id));
}

function rootIn(root: Widget | string, scope: Scope): Widget | Tree {
  return typeof root === 'string' ? treeNamed('root', root, scope) : root;
}

function nodeIn(tree: Tree, widget: WidgetRef): WidgetNode {
  return at(['widget'], () => tree.model.find(widget));
}

export const layoutHandlers = {
  measure: ({ root, orientation, forSize, widget = [], resources }, session) =>
    session.resources.withScene(resources, (scope) =>
      withTree(rootIn(root, scope), scope, (tree) => {
        const { handle } = tree.peerOf(nodeIn(tree, widget));
        return throughGtk(() => measure(handle, orientation, forSize));
      }),
    ),

  layout: ({ root, resources, ...available }, session) =>
    session.resources.withScene(resources, (scope) =>
      withTree(rootIn(root, scope), scope, (tree) => {
        tree.allocate(available);
        return tree.reporter.all(tree.root, typeof root === 'string');
      }),
    ),

  editTree({ tree: id, edits, layout }, session) {
    const tree = treeNamed('tree', id, session.scope);
    tree.edit(edits, session.scope, () => layout && tree.allocate(layout));
    if (edits.length > 0) session.resources.touch(id);
    return layout ? tree.reporter.changes(tree.root) : { moved: [], removed: [] };
  },

  getWidget: ({ tree, widget }, { scope }) => describe(nodeIn(treeNamed('tree', tree, scope), widget)),

  getLayoutChild({ tree, widget }, { scope }) {
    const node = nodeIn(treeNamed('tree', tree, scope), widget);
    const { parent } = node;
    if (parent?.properties.layout?.type !== 'center') return layoutChildOf(node, parent?.properties.layout?.type);
    return { position: centerPositions(parent.children, (_, work) => work())[parent.children.indexOf(node)] };
  },

  getLayoutManager: ({ tree: id, widget }, { scope }) =>
    withTree(treeNamed('tree', id, scope), scope, (tree) => {
      const node = nodeIn(tree, widget);
      return {
        layout: node.properties.layout ?? (isContainer(node) ? { type: 'bin' } : null),
        requestMode: throughGtk(() => measure(tree.peerOf(node).handle, 'horizontal')).requestMode,
      };
    }),

  getLayoutWidget({ tree, layout }, { scope }) {
    const { model } = treeNamed('tree', tree, scope);
    const node = at(['layout'], () => model.findByManager(layout));
    return { widget: node.properties.id ?? indicesOf(node) };
  },

  measureChild() {
    throw new SnapwireError('callback-failed', 'No callback is under way. Send "measureChild" only from inside one.');
  },
} satisfies Handlers;
