// Has GTK draw a style, and caches the result as commands.
import { LRUCache } from 'lru-cache';
import { SnapwireError, at } from '../../../protocol/errors.js';
import { enforce, enforceImageSize } from '../../../protocol/limits.js';
import { parseStream, type ParsedCommand } from '../../../protocol/commands/streams.js';
import type { ParsedStyle } from '../../../protocol/values/styles.js';
import type { Drawing } from '../../scene/items.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo } from '../../bindings/cairo.js';
import { gsk } from '../../bindings/gsk.js';
import { boundsOf, nodeTypes, nodes } from '../../bindings/render-nodes.js';
import { snapshots } from '../../bindings/snapshot.js';
import { type TextScope } from '../../text/layout/measure.js';
import { css } from '../../bindings/css.js';
import { readNode, type Piece } from './node-reader.js';
import { styledWidget } from './widgets.js';

/** GTK draws dashed borders, border images and a split caret with Cairo. Those stay drawings; the rest is commands. */
export type Step = ParsedCommand | Drawing;

export type Render = (snapshot: Pointer, context: Pointer) => void;
export type Request = readonly [
  key: string,
  style: ParsedStyle,
  render: Render,
  probe?: string,
  read?: typeof readNode,
];

const trees = new LRUCache<string, { root: Pointer | null; pieces: Piece[]; steps?: Step[] }>({
  maxSize: 20_000,
  // A Cairo node holds a recording, which is far larger than a command.
  sizeCalculation: ({ pieces }) =>
    Math.min(
      20_000,
      pieces.reduce((sum, piece) => sum + (typeof piece === 'bigint' ? 64 : 1), 16),
    ),
  dispose: ({ root }) => root !== null && gsk.gsk_render_node_unref(root),
});

export function treeFor([key, style, render, probe, read = readNode]: Request): { pieces: Piece[]; steps?: Step[] } {
  let tree = trees.get(key);
  if (tree === undefined) {
    const context = css.gtk_widget_get_style_context(at(['style'], () => styledWidget(style, probe)));
    const snapshot = snapshots.gtk_snapshot_new();
    render(snapshot, context);
    const root = snapshots.gtk_snapshot_free_to_node(snapshot);
    trees.set(key, (tree = { root, pieces: root === null ? [] : read(root) }));
  }
  return tree;
}

export function stepsFor(request: Request, { limits }: TextScope): Step[] {
  enforce(limits, 'textLength', request[1].css.length);
  const tree = treeFor(request);
  if (tree.steps !== undefined) return tree.steps;
  let commands: ParsedCommand[];
  try {
    commands = parseStream(tree.pieces.filter(Array.isArray), limits);
  } catch (error) {
    if (!(error instanceof SnapwireError)) throw error;
    throw new SnapwireError(
      'invalid-css',
      `A value in this CSS computes to something out of range. ${error.message}`,
      'style.css',
    );
  }
  let next = 0;
  return (tree.steps = tree.pieces.map((piece, index): Step => {
    if (typeof piece !== 'bigint') return commands[next++];
    const bounds = boundsOf(piece);
    enforceImageSize(limits, bounds[2], bounds[3]);
    const node = (): Pointer => treeFor(request).pieces[index] as Pointer;
    const recording = (): Pointer => {
      // A recording that Cairo has once failed to replay keeps that error.
      if (cairo.cairo_surface_status(nodes.gsk_cairo_node_get_surface(node())) !== 0) trees.delete(request[0]);
      return nodes.gsk_cairo_node_get_surface(node());
    };
    const recorded =
      nodes.gsk_render_node_get_node_type(piece) === nodeTypes['cairo-node'] &&
      nodes.gsk_cairo_node_get_surface(piece) !== null;
    return {
      key: `css ${index} ${request[0]}`,
      bounds,
      append: (snapshot) => snapshots.gtk_snapshot_append_node(snapshot, node()),
      recording: recorded ? recording : undefined,
      nestsPatterns: /border-image|\\/i.test(request[1].css),
    };
  }));
}

export const placed = (x: number, y: number, steps: readonly Step[]): readonly Step[] =>
  (x === 0 && y === 0) || steps.length === 0 ? steps : [['save'], ['translate', [x, y]], ...steps, ['restore']];
