import { color as colorType, type Rgba } from '../../../protocol/values/colors.js';
import { SnapwireError } from '../../../protocol/errors.js';
import { fitCorners, type Outline, type Point, type Rect, type Vector4 } from '../../../protocol/values/geometry.js';
import type { ParsedCommand } from '../../../protocol/commands/streams.js';
import { MAX_TEXT_EXTENT, type ParsedText } from '../../../protocol/values/text.js';
import type { ParsedProperties } from '../../../protocol/widgets/schema.js';
import type { Box } from '../../../protocol/widgets/allocations.js';
import { cornerRadii } from '../../commands/css/boxes.js';
import { record } from '../../commands/handlers.js';
import { extentsIn, followsWidth } from '../../text/layout/measure.js';
import { boxOf } from './allocations.js';
import { followsBaseline } from './context.js';
import {
  GROUP_SIZE,
  groupOf,
  isCurrent,
  placedAt,
  type KeptDrawing,
  type KeptGroup,
  type Look,
} from './kept-drawings.js';
import type { Peer, Step } from './peer.js';
import type { LayoutScope } from './scope.js';
import { textShadowStep } from '../../commands/css/text.js';
import type { ParsedStyle } from '../../../protocol/values/styles.js';

/** From this many children on, a retained widget keeps each one's drawing. */
const KEPT_FROM = 8;
const SQUARE = [0, 0, 0, 0, 0, 0, 0, 0];
const NO_INSETS: Vector4 = [0, 0, 0, 0];

/** The part of a tree that is painted. */
export interface Selection {
  children(peer: Peer): readonly Peer[];
  /** Of its text, as heights from the top of the tree. */
  lines(peer: Peer): 'all' | 'none' | { readonly top: number; readonly bottom: number };
}

const EVERYTHING: Selection = { children: (peer) => peer.children, lines: () => 'all' };

/** Paints in GTK's order: background, border, content, children, outline. */
export class Painter {
  readonly commands: Step[] = [];

  constructor(
    private readonly scope: LayoutScope,
    /** Whether the tree outlives this drawing of it. */
    private readonly isRetained = false,
    private readonly selection = EVERYTHING,
  ) {}

  widget(peer: Peer, origin: Point, inheritedColor: Rgba, parentCanTarget: boolean): void {
    if (!peer.settings.visible) return;
    const { commands } = this;
    const { properties } = peer.node;
    const { style } = peer.appearance;
    if (properties.type !== undefined) return this.control(peer, origin, parentCanTarget);
    const box = boxOf(peer);
    const [x, y] = box.transform ? [0, 0] : [origin[0] + box.x, origin[1] + box.y];
    const rect: Rect = [x, y, box.width, box.height];
    const outline = (left: number, top: number): Outline => [
      left,
      top,
      box.width,
      box.height,
      ...(style ? cornerRadii(style, box.width, box.height) : SQUARE),
    ];
    const color = ownColor(peer) ?? inheritedColor;
    const canTarget = parentCanTarget && properties.canTarget !== false;
    const { opacity = 1, overflow } = properties;

    if (box.transform) commands.push(['save'], ['translate', origin], ['transformMatrix', box.transform]);
    if (opacity < 1) commands.push(['pushOpacity', opacity]);
    if (style) commands.push(['renderBackground', style, ...rect], ['renderFrame', style, ...rect]);
    if (canTarget && properties.id !== undefined) {
      this.at([x, y], ['appendHitRegion', properties.id, outline(0, 0)]);
    }
    if (properties.link !== undefined) commands.push(['appendLink', properties.link, rect]);
    if (overflow === 'hidden') commands.push(['pushRoundedClip', paddingBox(peer, rect)]);

    const content = inset(rect, peer.settings.insets);
    peer.blame(peer.node, () => this.content(peer, rect, box, color));
    const keeps = this.isRetained && peer.children.length >= KEPT_FROM;
    const isGrouped = keeps && !peer.tree.stage && properties.layout?.type !== 'overlay';
    if (isGrouped) this.keptChildren(peer, [x, y], { color, canTarget });
    else peer.groups = undefined;
    for (const child of isGrouped ? [] : this.selection.children(peer)) {
      const clipped =
        properties.layout?.type === 'overlay' && child !== peer.children[0] && clipsToOverlay(child.node.properties);
      if (clipped) commands.push(['pushClip', content]);
      if (keeps) this.kept(child, [x, y], { color, canTarget });
      else this.widget(child, [x, y], color, canTarget);
      if (clipped) commands.push(['pop']);
    }

    if (overflow === 'hidden') commands.push(['pop']);
    if (style?.css.includes('outline')) commands.push(['renderFocus', style, ...rect]);
    if (opacity < 1) commands.push(['pop']);
    if (box.transform) commands.push(['restore']);
  }

  /** Reuses a widget's last drawing, wherever it has moved to, unless something in it has changed. */
  kept(peer: Peer, origin: Point, look: Look): void {
    if (!peer.settings.visible) return;
    const box = this.isRetained && !peer.tree.stage ? boxOf(peer) : undefined;
    if (box === undefined || box.transform) return this.widget(peer, origin, look.color, look.canTarget);
    this.commands.push(placedAt([origin[0] + box.x, origin[1] + box.y], this.drawingOf(peer, box, look).item));
  }

  private keptChildren(parent: Peer, origin: Point, look: Look): void {
    const groups: KeptGroup[] = [];
    for (let start = 0; start < parent.children.length; start += GROUP_SIZE) {
      const children = parent.children.slice(start, start + GROUP_SIZE).filter(({ settings }) => settings.visible);
      const boxes = children.map(boxOf);
      if (boxes.length === 0 || boxes.some(({ transform }) => transform)) {
        for (const child of children) this.kept(child, origin, look);
        continue;
      }
      const members = children.map((child, index) => this.drawingOf(child, boxes[index], look));
      const group = (groups[start / GROUP_SIZE] = groupOf(members, boxes, parent.groups?.[start / GROUP_SIZE]));
      this.commands.push(placedAt([origin[0] + boxes[0].x, origin[1] + boxes[0].y], group.item));
    }
    parent.groups = groups;
  }

  private drawingOf(peer: Peer, box: Box, look: Look): KeptDrawing {
    if (peer.drawn && isCurrent(peer.drawn, box, look)) return peer.drawn;
    const { color, canTarget } = look;
    const painter = new Painter(this.scope, true);
    painter.widget(peer, [-box.x, -box.y], color, canTarget);
    try {
      return (peer.drawn = { color, canTarget, box, item: record(painter.commands, this.scope) });
    } catch (error) {
      // Its path is among commands that the client never saw.
      throw error instanceof SnapwireError ? Object.assign(error, { path: undefined }) : error;
    }
  }

  /** What a plain widget draws below its children, from the corner of its content box, where GTK draws the children. */
  underlay(peer: Peer, rect: Rect, baseline: number, color: Rgba): void {
    const { style } = peer.appearance;
    if (style) this.commands.push(['renderBackground', style, ...rect], ['renderFrame', style, ...rect]);
    if (style?.css.includes('outline')) this.commands.push(['renderFocus', style, ...rect]);
    this.content(peer, rect, { baseline }, color);
  }

  /** GTK draws a control, in the content box of its parent. Each plain widget in it comes back here. */
  private control(peer: Peer, [x, y]: Point, canTarget: boolean): void {
    const [top, , , left] = peer.parent?.settings.insets ?? NO_INSETS;
    this.commands.push(['save'], ['translate', [x + left, y + top]]);
    peer.tree.stage!.paintControl(peer, this.commands, canTarget, (plain, color) => {
      const { x: plainX, y: plainY } = boxOf(plain);
      const [above, , , before] = plain.settings.insets;
      this.widget(plain, [-plainX - before, -plainY - above], color, canTarget);
    });
    this.commands.push(['restore']);
  }

  private content(peer: Peer, border: Rect, box: Pick<Box, 'baseline'>, color: Rgba): void {
    const rect = inset(border, peer.settings.insets);
    const { node, texture, paintable = texture, contentFit = 'contain' } = peer.node.properties;
    const { text, pictureSize } = peer.appearance;
    if (text) this.text(peer, border, box.baseline, color);
    else if (node !== undefined) this.at([rect[0], rect[1]], ['appendNode', node]);
    else if (paintable !== undefined && pictureSize) {
      const picture: ParsedCommand = ['appendPaintable', paintable, fitted(pictureSize, rect, contentFit)];
      if (contentFit === 'cover') this.commands.push(['pushClip', rect], picture, ['pop']);
      else this.commands.push(picture);
    }
  }

  private text(peer: Peer, border: Rect, baseline: number, color: Rgba): void {
    const lines = this.selection.lines(peer);
    if (lines === 'none') return;
    const { text, left, top } = placeText(peer, border, baseline, this.scope);
    if (lines !== 'all') {
      this.commands.push([
        'pushClip',
        [left - MAX_TEXT_EXTENT, lines.top, 2 * MAX_TEXT_EXTENT, lines.bottom - lines.top],
      ]);
    }
    const style = peer.context?.text.shadows;
    const shadows = style && textShadowStep(withColor(style, color), this.scope);
    if (shadows) this.commands.push(shadows);
    this.at([left, top], ['appendLayout', text, color]);
    if (shadows) this.commands.push(['pop']);
    if (lines !== 'all') this.commands.push(['pop']);
  }

  private at(point: Point, command: ParsedCommand): void {
    this.commands.push(['save'], ['translate', point], command, ['restore']);
  }
}

/**
 * Where a widget's text goes, given its border box and its baseline in that: at the start of its content box unless it is
 * aligned otherwise, and on the baseline or else in the middle.
 */
export function placeText(
  peer: Peer,
  border: Rect,
  outerBaseline: number,
  scope: LayoutScope,
): { text: ParsedText; left: number; top: number } {
  const given = peer.appearance.text!;
  const [x, y, width, height] = inset(border, peer.settings.insets);
  const baseline = outerBaseline - peer.settings.insets[0];
  const wraps = followsWidth(given) || given.width !== undefined;
  const text = wraps ? { ...given, width: Math.min(width, given.width ?? MAX_TEXT_EXTENT) } : given;
  const { logical, baseline: ascent } = wraps ? extentsIn(text, scope) : peer.appearance.textWidths!.free;
  // A word that is wider than the text's own width sticks out of it, to either side.
  const [start, length] =
    text.width !== undefined && text.width >= logical[2] ? [0, text.width] : [logical[0], logical[2]];
  const alignment = text.alignment ?? (text.direction === 'rtl' ? 'right' : 'left');
  const left = x + Math.floor((width - length) * { left: 0, center: 0.5, right: 1 }[alignment] - start);
  const onBaseline = followsBaseline(peer.node.properties) && baseline >= 0;
  const top = y + (onBaseline ? baseline - Math.floor(ascent) : Math.floor((height - Math.ceil(logical[3])) / 2));
  return { text, left, top };
}

/** The colour that a plain widget gives its text and its descendants', if it sets one. */
export function ownColor({ node: { properties }, appearance }: Peer): Rgba | undefined {
  return properties.color === undefined ? appearance.metrics?.color : colorType.parse(properties.color);
}

/** What `overflow: hidden` clips a plain widget to, given its border box. */
export function paddingBox({ appearance: { style, metrics } }: Peer, rect: Rect): Outline {
  return shrink([...rect, ...(style ? cornerRadii(style, rect[2], rect[3]) : SQUARE)], metrics?.border ?? NO_INSETS);
}

/** A shadow with no colour of its own has the text's. This selector outranks the style's own. */
function withColor(style: ParsedStyle, [red, green, blue, alpha]: Rgba): ParsedStyle {
  const color = `rgba(${[red, green, blue].map((channel) => Math.round(channel * 255)).join()},${alpha.toFixed(3)})`;
  return { ...style, css: `${style.css}\nwidget:not(#a):not(#b):not(#c) { color: ${color}; }` };
}

function clipsToOverlay({ layoutChild }: ParsedProperties): boolean {
  return layoutChild !== undefined && 'clipOverlay' in layoutChild && layoutChild.clipOverlay === true;
}

function inset([x, y, width, height]: Rect | Outline, [top, right, bottom, left]: Vector4): Rect {
  return [x + left, y + top, Math.max(0, width - left - right), Math.max(0, height - top - bottom)];
}

/** The inner edge of a border. */
function shrink(outline: Outline, border: Vector4): Outline {
  const [top, right, bottom, left] = border;
  const radii = [left, top, right, top, right, bottom, left, bottom].map((by, i) => Math.max(0, outline[4 + i] - by));
  return fitCorners([...inset(outline, border), ...radii]);
}

/** Where a picture goes in its content box, as in GtkPicture. */
function fitted([wide, tall]: Point, rect: Rect, fit: NonNullable<ParsedProperties['contentFit']>): Rect {
  if (fit === 'fill' || wide <= 0 || tall <= 0) return rect;
  const [x, y, width, height] = rect;
  const factors = [width / wide, height / tall];
  const factor = fit === 'cover' ? Math.max(...factors) : Math.min(...factors, fit === 'scale-down' ? 1 : Infinity);
  return [x + (width - wide * factor) / 2, y + (height - tall * factor) / 2, wide * factor, tall * factor];
}
