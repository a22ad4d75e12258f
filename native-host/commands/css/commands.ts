import { LRUCache } from 'lru-cache';
import { SnapwireError, at } from '../../../protocol/errors.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import { enforce, enforceImageSize } from '../../../protocol/limits.js';
import { parseStream, type ParsedCommand } from '../../../protocol/commands/streams.js';
import type { ParsedStyle } from '../../../protocol/values/styles.js';
import type { ParsedText } from '../../../protocol/values/text.js';
import type { Drawing } from '../../scene/items.js';
import type { Pointer } from '../../bindings/bind.js';
import { cairo } from '../../bindings/cairo.js';
import { gsk } from '../../bindings/gsk.js';
import { directions } from '../../bindings/pango.js';
import { boundsOf, nodeTypes, nodes } from '../../bindings/render-nodes.js';
import { snapshots } from '../../bindings/snapshot.js';
import { describeFont } from '../../text/fonts/descriptions.js';
import { fontMapFor, fontsKey } from '../../text/fonts/font-maps.js';
import { layOut, textKey } from '../../text/layout/layouts.js';
import { layoutIn, type TextScope } from '../../text/layout/measure.js';
import { Offsets } from '../../text/layout/offsets.js';
import { css } from '../../bindings/css.js';
import { readNode, type Piece } from './node-reader.js';
import { DEFAULT_COLOR, styleMetrics } from './styles.js';
import { readTextShadows } from './text-shadows.js';
import { styleKey, styledWidget } from './widgets.js';

/** GTK draws dashed borders, border images and a split caret with Cairo. Those stay drawings; the rest is commands. */
export type Step = ParsedCommand | Drawing;

type Render = (snapshot: Pointer, context: Pointer) => void;
type Request = readonly [key: string, style: ParsedStyle, render: Render, probe?: string, read?: typeof readNode];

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

function treeFor([key, style, render, probe, read = readNode]: Request): { pieces: Piece[]; steps?: Step[] } {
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

function stepsFor(request: Request, { limits }: TextScope): Step[] {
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

const placed = (x: number, y: number, steps: readonly Step[]): readonly Step[] =>
  (x === 0 && y === 0) || steps.length === 0 ? steps : [['save'], ['translate', [x, y]], ...steps, ['restore']];

const MAX_BOX_SIDE = 1_000_000;
const NO_BORDER_IMAGE = 'widget { border-image-source: none; }';

function boxRequest(part: 'background' | 'frame' | 'focus', style: ParsedStyle, rect: Rect, probe?: string): Request {
  const [, , width, height] = rect;
  if (Math.max(width, height) > MAX_BOX_SIDE) {
    const message = `A styled box is at most ${MAX_BOX_SIDE} pixels a side, not ${Math.max(width, height)}.`;
    throw new SnapwireError('limit-exceeded', message, width > height ? 'width' : 'height');
  }
  const render: Render = (snapshot, context) =>
    css[`gtk_snapshot_render_${part}`](snapshot, context, 0, 0, width, height);
  return [`${part} ${width} ${height} ${probe} ${styleKey(style)}`, style, render, probe];
}

export function boxSteps(
  part: 'background' | 'frame' | 'focus',
  style: ParsedStyle,
  rect: Rect,
  scope: TextScope,
): readonly Step[] {
  if (part === 'background' && /blend|\\/i.test(style.css))
    return placed(rect[0], rect[1], blendedSteps(style, rect, scope));
  // GTK draws a border image at the box's size in whole pixels, and would divide by zero.
  const probe = part === 'frame' && Math.min(rect[2], rect[3]) < 1 ? NO_BORDER_IMAGE : undefined;
  return placed(rect[0], rect[1], stepsFor(boxRequest(part, style, rect, probe), scope));
}

const NO_BLENDING = 'widget { background-blend-mode: normal; }';
const ONLY_COLOR = `${NO_BLENDING} widget { background-image: none; box-shadow: none; }`;
const MARKER_RED = 3 * 2 ** -20;
const MARKER = `widget { background-color: rgb(${MARKER_RED * 100}%, 0%, 0%); }`;

/** GTK aborts on a blend of two empty layers. So where the colour draws nothing, a marker stands in and is then left out. */
function blendedSteps(style: ParsedStyle, rect: Rect, scope: TextScope): Step[] {
  const steps = (probe?: string): Step[] => stepsFor(boxRequest('background', style, rect, probe), scope);
  if (steps(ONLY_COLOR).length > 0) return steps();
  if (steps(ONLY_COLOR + MARKER).length === 0) return steps(NO_BLENDING);
  const isMarker = (step: Step): boolean =>
    !('key' in step) && step[0] === 'appendColor' && Math.abs(step[1][0] - MARKER_RED) < 2 ** -22;
  return steps(MARKER).filter((step) => !isMarker(step));
}

/** The width and height of each corner of a style's border box, from the top left, clockwise. */
export function cornerRadii(style: ParsedStyle, width: number, height: number): number[] {
  const probe = `widget { border: 1px solid black; } ${NO_BORDER_IMAGE}`;
  const { pieces } = treeFor(boxRequest('frame', style, [0, 0, width, height], probe));
  const border = pieces.find((piece) => typeof piece !== 'bigint' && piece[0] === 'appendBorder');
  return Array.isArray(border) ? (border[1] as number[]).slice(4) : new Array<number>(8).fill(0);
}

/** A text with no font of its own takes the style's, as a widget's text does. */
function inStyle(text: ParsedText, style: ParsedStyle, scope: TextScope): ParsedText {
  enforce(scope.limits, 'textLength', style.css.length);
  const { font } = at(['style'], () => styleMetrics(style));
  if (text.font !== undefined || font === undefined) return text;
  try {
    describeFont(font);
  } catch (error) {
    throw error instanceof SnapwireError ? new SnapwireError('invalid-css', error.message, 'style.css') : error;
  }
  return { ...text, font };
}

export function styledTextSteps(
  style: ParsedStyle,
  x: number,
  y: number,
  text: ParsedText,
  scope: TextScope,
): readonly Step[] {
  const shown = inStyle(text, style, scope);
  at(['text'], () => layoutIn(shown, scope));
  // GTK has no getter for text-shadow, so the shadows are read from a drawing of one glyph.
  const render: Render = (snapshot, context) =>
    css.gtk_snapshot_render_layout(snapshot, context, 0, 0, layOut({ text: 'x' }, fontMapFor([])).blocks[0].pointer);
  const [push] = stepsFor([`layout ${styleKey(style)}`, style, render, undefined, readTextShadows], scope);
  const append: ParsedCommand = ['appendLayout', shown, styleMetrics(style).color ?? DEFAULT_COLOR];
  return placed(x, y, push === undefined ? [append] : [push, append, ['pop']]);
}

export function cursorSteps(
  style: ParsedStyle,
  x: number,
  y: number,
  text: ParsedText,
  index: number,
  direction: 'ltr' | 'rtl',
  scope: TextScope,
): readonly Step[] {
  const shown = inStyle(text, style, scope);
  const { blocks, content, kept = Infinity } = at(['text'], () => layoutIn(shown, scope));
  const byte = Math.min(
    kept,
    at(['index'], () => new Offsets(content, scope.offsets).toByte(index)),
  );
  const { fonts } = scope;
  const block = blocks.findLastIndex(({ start }) => start <= byte);
  const render: Render = (snapshot, context) => {
    const { pointer, start, top } = layOut(shown, fontMapFor(fonts)).blocks[block];
    css.gtk_snapshot_render_insertion_cursor(snapshot, context, 0, top, pointer, byte - start, directions[direction]);
  };
  const key = `cursor ${byte} ${direction} ${fontsKey(fonts)} ${JSON.stringify(textKey(shown))} ${styleKey(style)}`;
  return placed(x, y, stepsFor([key, style, render], scope));
}
