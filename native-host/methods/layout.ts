import { SnapwireError, at } from '../../protocol/errors.js';
import type { Widget } from '../../protocol/widgets/schema.js';
import type { WidgetRef } from '../../protocol/widgets/allocations.js';
import { centerPositions, isContainer, layoutChildOf } from '../../protocol/widgets/rules.js';
import { indicesOf, type WidgetNode } from '../../protocol/widgets/tree.js';
import type { Pointer } from '../bindings/bind.js';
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

function measurable(tree: Tree, node: WidgetNode): Pointer {
  const peer = tree.peerOf(node);
  tree.stage?.prepareToMeasure();
  if (peer.isWidget) return peer.handle;
  throw new SnapwireError('invalid-argument', `A ${node.properties.type} is not a widget, and has no size.`, 'widget');
}

export const layoutHandlers = {
  measure: ({ root, orientation, forSize, widget = [], resources }, session) =>
    session.resources.withScene(resources, (scope) =>
      withTree(rootIn(root, scope), scope, (tree) => {
        const handle = measurable(tree, nodeIn(tree, widget));
        return throughGtk(() => measure(handle, orientation, forSize));
      }),
    ),

  layout: ({ root, resources, ...available }, session) =>
    session.resources.withScene(resources, (scope) =>
      withTree(rootIn(root, scope), scope, (tree) => {
        tree.allocate(available);
        return { ...tree.reporter.all(tree.root, typeof root === 'string'), warnings: tree.warnings.list() };
      }),
    ),

  editTree({ tree: id, edits, layout }, session) {
    const tree = treeNamed('tree', id, session.scope);
    tree.edit(edits, session.scope, () => layout && tree.allocate(layout));
    if (edits.length > 0) session.resources.touch(id);
    return layout ? tree.reporter.changes(tree.root) : { moved: [], removed: [] };
  },

  getWidget({ tree: id, widget }, { scope }) {
    const tree = treeNamed('tree', id, scope);
    return tree.describe(nodeIn(tree, widget));
  },

  callWidget: ({ tree: id, widget, method, arguments: values }, { scope, resources }) =>
    withTree(treeNamed('tree', id, scope), scope, (tree) => {
      const result = tree.peerOf(nodeIn(tree, widget)).call(method, values);
      resources.touch(id);
      return result ?? null;
    }),

  getLayoutChild({ tree: id, widget }, { scope }) {
    const tree = treeNamed('tree', id, scope);
    const node = nodeIn(tree, widget);
    const { parent } = node;
    if (parent?.properties.type !== undefined) return tree.stage!.layoutChildOf(tree.peerOf(node));
    if (parent?.properties.layout?.type !== 'center') return layoutChildOf(node, parent?.properties.layout?.type);
    return { position: centerPositions(parent.children, (_, work) => work())[parent.children.indexOf(node)] };
  },

  getLayoutManager: ({ tree: id, widget }, { scope }) =>
    withTree(treeNamed('tree', id, scope), scope, (tree) => {
      const node = nodeIn(tree, widget);
      return {
        layout:
          node.properties.layout ?? (isContainer(node) && node.properties.type === undefined ? { type: 'bin' } : null),
        requestMode: throughGtk(() => measure(measurable(tree, node), 'horizontal')).requestMode,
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
