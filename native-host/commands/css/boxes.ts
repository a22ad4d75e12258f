import { SnapwireError } from '../../../protocol/errors.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import type { ParsedStyle } from '../../../protocol/values/styles.js';
import { type TextScope } from '../../text/layout/measure.js';
import { css } from '../../bindings/css.js';
import { tileProbe } from './border-images.js';
import { styleKey } from './widgets.js';
import { placed, stepsFor, treeFor, type Render, type Request, type Step } from './steps.js';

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
  const isFlat = Math.min(rect[2], rect[3]) < 1;
  const probe = part !== 'frame' ? undefined : isFlat ? NO_BORDER_IMAGE : tileProbe(style, [rect[2], rect[3]]);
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
