// Generated from protocol/commands/table.ts by scripts/generate/snapshot.ts. Do not edit.
import type { CairoCall } from '../protocol/commands/cairo-calls.js';
import type { BorderColors, Color, ColorStops, Shadows } from '../protocol/values/colors.js';
import type { BlendMode, Direction, FillRule, MaskMode, ScalingFilter } from '../protocol/commands/table.js';
import type { ColorChannels, ComponentTransfer, Isolation, PorterDuff } from '../protocol/values/filters.js';
import type { Matrix, Point, Rect, RoundedRect, Vector, Vector4 } from '../protocol/values/geometry.js';
import type { Stroke } from '../protocol/values/paths.js';
import type { RegionRole } from '../protocol/values/regions.js';
import type { Shader, Uniforms } from '../protocol/values/shaders.js';
import type { Style } from '../protocol/values/styles.js';
import type { GlyphRun, Text } from '../protocol/values/text.js';
import type { Widget } from '../protocol/widgets/schema.js';
import { CommandList, type Draw } from './command-list.js';

/** The index of the colour in each command that takes one. */
export const colorPlaces: ReadonlyMap<unknown, number> = new Map([
  ['appendColor', 1],
  ['appendInsetShadow', 2],
  ['appendOutsetShadow', 2],
  ['appendFill', 3],
  ['appendStroke', 3],
  ['appendLayout', 2],
  ['appendGlyphs', 2],
]);

export class SnapshotMethods extends CommandList {
  /** Fills a rect with a colour. */
  appendColor(color: Color, rect: Rect): this {
    return this.add(['appendColor', color, rect]);
  }

  /** Draws a border inside an outline. Widths and colours run top, right, bottom, left. */
  appendBorder(rounded: RoundedRect, widths: Vector4, colors: BorderColors): this {
    return this.add(['appendBorder', rounded, widths, colors]);
  }

  /** Fills a rect with a gradient from one point to another. */
  appendLinearGradient(rect: Rect, start: Point, end: Point, stops: ColorStops): this {
    return this.add(['appendLinearGradient', rect, start, end, stops]);
  }

  /** Fills a rect with a linear gradient that repeats. */
  appendRepeatingLinearGradient(rect: Rect, start: Point, end: Point, stops: ColorStops): this {
    return this.add(['appendRepeatingLinearGradient', rect, start, end, stops]);
  }

  /** Fills a rect with an elliptical gradient; `start` and `end` are fractions of the radii. */
  appendRadialGradient(
    rect: Rect,
    center: Point,
    hradius: number,
    vradius: number,
    start: number,
    end: number,
    stops: ColorStops,
  ): this {
    return this.add(['appendRadialGradient', rect, center, hradius, vradius, start, end, stops]);
  }

  /** Fills a rect with a radial gradient that repeats. */
  appendRepeatingRadialGradient(
    rect: Rect,
    center: Point,
    hradius: number,
    vradius: number,
    start: number,
    end: number,
    stops: ColorStops,
  ): this {
    return this.add(['appendRepeatingRadialGradient', rect, center, hradius, vradius, start, end, stops]);
  }

  /** Fills a rect with a gradient that sweeps clockwise, from `rotation` degrees past the top. */
  appendConicGradient(rect: Rect, center: Point, rotation: number, stops: ColorStops): this {
    return this.add(['appendConicGradient', rect, center, rotation, stops]);
  }

  /** Draws a shadow inside an outline. */
  appendInsetShadow(
    rounded: RoundedRect,
    color: Color,
    dx: number,
    dy: number,
    spread: number,
    blurRadius: number,
  ): this {
    return this.add(['appendInsetShadow', rounded, color, dx, dy, spread, blurRadius]);
  }

  /** Draws a shadow outside an outline. */
  appendOutsetShadow(
    rounded: RoundedRect,
    color: Color,
    dx: number,
    dy: number,
    spread: number,
    blurRadius: number,
  ): this {
    return this.add(['appendOutsetShadow', rounded, color, dx, dy, spread, blurRadius]);
  }

  /** Stretches a texture over a rect. */
  appendTexture(texture: string, rect: Rect): this {
    return this.add(['appendTexture', texture, rect]);
  }

  /** Stretches a texture over a rect with a chosen filter. */
  appendScaledTexture(texture: string, filter: ScalingFilter, rect: Rect): this {
    return this.add(['appendScaledTexture', texture, filter, rect]);
  }

  /** Fills a path with a colour. */
  appendFill(path: string, fillRule: FillRule, color: Color): this {
    return this.add(['appendFill', path, fillRule, color]);
  }

  /** Strokes a path with a colour. */
  appendStroke(path: string, stroke: Stroke, color: Color): this {
    return this.add(['appendStroke', path, stroke, color]);
  }

  /** Draws a text with its top left corner at the origin. */
  appendLayout(text: Text | string, color: Color): this {
    return this.add(['appendLayout', text, color]);
  }

  /** Draws a node resource, as it is defined when the frame is drawn. */
  appendNode(node: string): this {
    return this.add(['appendNode', node]);
  }

  /** Runs Cairo calls, clipped to a rect. */
  appendCairo(rect: Rect, calls: readonly CairoCall[]): this {
    return this.add(['appendCairo', rect, calls]);
  }

  /** Draws glyphs that are already shaped, from a point on their baseline. */
  appendGlyphs(run: GlyphRun, color: Color, offset?: Point): this {
    return this.add(['appendGlyphs', run, color, offset]);
  }

  /** Scales a paintable or a texture to fill a rect. */
  appendPaintable(paintable: string, rect: Rect): this {
    return this.add(['appendPaintable', paintable, rect]);
  }

  /** Lays out a widget tree and draws it at the origin. A size not given is the natural one. */
  appendWidget(root: Widget | string, width?: number, height?: number): this {
    return this.add(['appendWidget', root, width, height]);
  }

  /** Tags a region for hit tests and input events. It draws nothing. */
  appendHitRegion(tag: string, rounded: RoundedRect): this {
    return this.add(['appendHitRegion', tag, rounded]);
  }

  /** Makes a hit region that has a role and a name for screen readers. It draws nothing. */
  appendAccessibleRegion(tag: string, rounded: RoundedRect, accessible: RegionRole): this {
    return this.add(['appendAccessibleRegion', tag, rounded, accessible]);
  }

  /** Makes a rect a link in PDF and SVG. It draws nothing. */
  appendLink(url: string, rect: Rect): this {
    return this.add(['appendLink', url, rect]);
  }

  /** Draws, within a rect, what a `pushCopy` around it has copied: the nearest is 0. */
  appendPaste(rect: Rect, nth: number): this {
    return this.add(['appendPaste', rect, nth]);
  }

  /** Fades its content as one layer. End it with `pop`. */
  pushOpacity(opacity: number): this {
    return this.add(['pushOpacity', opacity]);
  }

  /** Fades its content as one layer. This is `pushOpacity` with its `pop`. */
  withOpacity(opacity: number, content: Draw<this>): this {
    return this.enclose(['pushOpacity', opacity], [content], 'pop');
  }

  /** Blurs its content. The radius is twice the standard deviation. End it with `pop`. */
  pushBlur(radius: number): this {
    return this.add(['pushBlur', radius]);
  }

  /** Blurs its content. The radius is twice the standard deviation. This is `pushBlur` with its `pop`. */
  withBlur(radius: number, content: Draw<this>): this {
    return this.enclose(['pushBlur', radius], [content], 'pop');
  }

  /** Clips its content to a rect. End it with `pop`. */
  pushClip(rect: Rect): this {
    return this.add(['pushClip', rect]);
  }

  /** Clips its content to a rect. This is `pushClip` with its `pop`. */
  withClip(rect: Rect, content: Draw<this>): this {
    return this.enclose(['pushClip', rect], [content], 'pop');
  }

  /** Clips its content to a rounded rect. End it with `pop`. */
  pushRoundedClip(rounded: RoundedRect): this {
    return this.add(['pushRoundedClip', rounded]);
  }

  /** Clips its content to a rounded rect. This is `pushRoundedClip` with its `pop`. */
  withRoundedClip(rounded: RoundedRect, content: Draw<this>): this {
    return this.enclose(['pushRoundedClip', rounded], [content], 'pop');
  }

  /** Multiplies each colour, not premultiplied, by a matrix, and adds an offset. End it with `pop`. */
  pushColorMatrix(matrix: Matrix, offset: Vector4): this {
    return this.add(['pushColorMatrix', matrix, offset]);
  }

  /**
   * Multiplies each colour, not premultiplied, by a matrix, and adds an offset. This is `pushColorMatrix` with its
   * `pop`.
   */
  withColorMatrix(matrix: Matrix, offset: Vector4, content: Draw<this>): this {
    return this.enclose(['pushColorMatrix', matrix, offset], [content], 'pop');
  }

  /**
   * Tiles a rect with `childRect` of its content. Either is the bounds of the content if it is nil. End it with
   * `pop`.
   */
  pushRepeat(rect?: Rect, childRect?: Rect): this {
    return this.add(['pushRepeat', rect, childRect]);
  }

  /**
   * Tiles a rect with `childRect` of its content. Either is the bounds of the content if it is nil. This is
   * `pushRepeat` with its `pop`.
   */
  withRepeat(rect: Rect | null, childRect: Rect | null, content: Draw<this>): this {
    return this.enclose(['pushRepeat', rect, childRect], [content], 'pop');
  }

  /** Draws shadows in the shape of its content, under it. End it with `pop`. */
  pushShadow(shadows: Shadows): this {
    return this.add(['pushShadow', shadows]);
  }

  /** Draws shadows in the shape of its content, under it. This is `pushShadow` with its `pop`. */
  withShadow(shadows: Shadows, content: Draw<this>): this {
    return this.enclose(['pushShadow', shadows], [content], 'pop');
  }

  /** Shows its content inside a path. End it with `pop`. */
  pushFill(path: string, fillRule: FillRule): this {
    return this.add(['pushFill', path, fillRule]);
  }

  /** Shows its content inside a path. This is `pushFill` with its `pop`. */
  withFill(path: string, fillRule: FillRule, content: Draw<this>): this {
    return this.enclose(['pushFill', path, fillRule], [content], 'pop');
  }

  /** Shows its content along the stroke of a path. End it with `pop`. */
  pushStroke(path: string, stroke: Stroke): this {
    return this.add(['pushStroke', path, stroke]);
  }

  /** Shows its content along the stroke of a path. This is `pushStroke` with its `pop`. */
  withStroke(path: string, stroke: Stroke, content: Draw<this>): this {
    return this.enclose(['pushStroke', path, stroke], [content], 'pop');
  }

  /** Labels its content in `node` output. It changes no pixel. End it with `pop`. */
  pushDebug(message: string): this {
    return this.add(['pushDebug', message]);
  }

  /** Labels its content in `node` output. It changes no pixel. This is `pushDebug` with its `pop`. */
  withDebug(message: string, content: Draw<this>): this {
    return this.enclose(['pushDebug', message], [content], 'pop');
  }

  /** Blends one layer onto another. End the bottom, then the top, each with a `pop`. */
  pushBlend(mode: BlendMode): this {
    return this.add(['pushBlend', mode]);
  }

  /** Blends one layer onto another. This is `pushBlend` with its `pop`s. */
  withBlend(mode: BlendMode, bottom: Draw<this>, top: Draw<this>): this {
    return this.enclose(['pushBlend', mode], [bottom, top], 'pop');
  }

  /** Mixes two layers. End the start, then the end, each with a `pop`. */
  pushCrossFade(progress: number): this {
    return this.add(['pushCrossFade', progress]);
  }

  /** Mixes two layers. This is `pushCrossFade` with its `pop`s. */
  withCrossFade(progress: number, start: Draw<this>, end: Draw<this>): this {
    return this.enclose(['pushCrossFade', progress], [start, end], 'pop');
  }

  /** Shows one layer through another. End the mask, then the source, each with a `pop`. */
  pushMask(mode: MaskMode): this {
    return this.add(['pushMask', mode]);
  }

  /** Shows one layer through another. This is `pushMask` with its `pop`s. */
  withMask(mode: MaskMode, mask: Draw<this>, source: Draw<this>): this {
    return this.enclose(['pushMask', mode], [mask, source], 'pop');
  }

  /** Fills a rect from a shader. End each of its textures with `glShaderPopTexture`, then `pop`. */
  pushGlShader(shader: Shader | string, rect: Rect, uniforms?: Uniforms): this {
    return this.add(['pushGlShader', shader, rect, uniforms]);
  }

  /** Fills a rect from a shader. Each callback draws one of its textures. */
  withGlShader(shader: Shader | string, rect: Rect, uniforms: Uniforms | null, ...textures: Draw<this>[]): this {
    return this.enclose(['pushGlShader', shader, rect, uniforms], textures, 'glShaderPopTexture').pop();
  }

  /** Maps each channel of its content, not premultiplied, by a function. End it with `pop`. */
  pushComponentTransfer(
    red: ComponentTransfer,
    green: ComponentTransfer,
    blue: ComponentTransfer,
    alpha: ComponentTransfer,
  ): this {
    return this.add(['pushComponentTransfer', red, green, blue, alpha]);
  }

  /**
   * Maps each channel of its content, not premultiplied, by a function. This is `pushComponentTransfer` with its
   * `pop`.
   */
  withComponentTransfer(
    red: ComponentTransfer,
    green: ComponentTransfer,
    blue: ComponentTransfer,
    alpha: ComponentTransfer,
    content: Draw<this>,
  ): this {
    return this.enclose(['pushComponentTransfer', red, green, blue, alpha], [content], 'pop');
  }

  /**
   * Composites a layer onto what is already drawn, wherever a mask is set. End the mask, then the child, each with
   * a `pop`.
   */
  pushComposite(op: PorterDuff): this {
    return this.add(['pushComposite', op]);
  }

  /**
   * Composites a layer onto what is already drawn, wherever a mask is set. This is `pushComposite` with its
   * `pop`s.
   */
  withComposite(op: PorterDuff, mask: Draw<this>, child: Draw<this>): this {
    return this.enclose(['pushComposite', op], [mask, child], 'pop');
  }

  /** Copies what is already drawn, for the `appendPaste`s inside it. End it with `pop`. */
  pushCopy(): this {
    return this.add(['pushCopy']);
  }

  /** Copies what is already drawn, for the `appendPaste`s inside it. This is `pushCopy` with its `pop`. */
  withCopy(content: Draw<this>): this {
    return this.enclose(['pushCopy'], [content], 'pop');
  }

  /** Cuts its content off from what is already drawn, or from the copies around it. End it with `pop`. */
  pushIsolation(features: Isolation): this {
    return this.add(['pushIsolation', features]);
  }

  /**
   * Cuts its content off from what is already drawn, or from the copies around it. This is `pushIsolation` with
   * its `pop`.
   */
  withIsolation(features: Isolation, content: Draw<this>): this {
    return this.enclose(['pushIsolation', features], [content], 'pop');
  }

  /**
   * Moves a layer's pixels by two channels of a map: by `scale` · (channel − `offset`), and at most by `max`. End
   * the displacement, then the child, each with a `pop`.
   */
  pushDisplacement(rect: Rect, channels: ColorChannels, max: Point, scale: Point, offset: Point): this {
    return this.add(['pushDisplacement', rect, channels, max, scale, offset]);
  }

  /**
   * Moves a layer's pixels by two channels of a map: by `scale` · (channel − `offset`), and at most by `max`. This
   * is `pushDisplacement` with its `pop`s.
   */
  withDisplacement(
    rect: Rect,
    channels: ColorChannels,
    max: Point,
    scale: Point,
    offset: Point,
    displacement: Draw<this>,
    child: Draw<this>,
  ): this {
    return this.enclose(['pushDisplacement', rect, channels, max, scale, offset], [displacement, child], 'pop');
  }

  /**
   * Combines the premultiplied channels of two layers, as k1 · first · second + k2 · first + k3 · second + k4. End
   * the first, then the second, each with a `pop`.
   */
  pushArithmetic(rect: Rect, k: Vector4): this {
    return this.add(['pushArithmetic', rect, k]);
  }

  /**
   * Combines the premultiplied channels of two layers, as k1 · first · second + k2 · first + k3 · second + k4.
   * This is `pushArithmetic` with its `pop`s.
   */
  withArithmetic(rect: Rect, k: Vector4, first: Draw<this>, second: Draw<this>): this {
    return this.enclose(['pushArithmetic', rect, k], [first, second], 'pop');
  }

  /** Ends one texture of a `pushGlShader`. */
  glShaderPopTexture(): this {
    return this.add(['glShaderPopTexture']);
  }

  /** Remembers the transform. */
  save(): this {
    return this.add(['save']);
  }

  /** Draws `content`, and then goes back to the transform as it is now. */
  withSave(content: Draw<this>): this {
    return this.enclose(['save'], [content], 'restore');
  }

  /** Goes back to the transform of the last `save`. */
  restore(): this {
    return this.add(['restore']);
  }

  /** Ends a push, or one layer of it, and goes back to the transform that it began with. */
  pop(): this {
    return this.add(['pop']);
  }

  /** Moves the origin. */
  translate(point: Point): this {
    return this.add(['translate', point]);
  }

  /** Moves the origin in three dimensions. */
  translate3d(vector: Vector): this {
    return this.add(['translate3d', vector]);
  }

  /** Rotates clockwise about the origin. */
  rotate(degrees: number): this {
    return this.add(['rotate', degrees]);
  }

  /** Rotates about an axis. */
  rotate3d(degrees: number, vector: Vector): this {
    return this.add(['rotate3d', degrees, vector]);
  }

  /** Scales from the origin. */
  scale(x: number, y: number): this {
    return this.add(['scale', x, y]);
  }

  /** Scales in three dimensions. */
  scale3d(x: number, y: number, z: number): this {
    return this.add(['scale3d', x, y, z]);
  }

  /** Applies a perspective projection, with the camera `depth` from the origin. */
  perspective(depth: number): this {
    return this.add(['perspective', depth]);
  }

  /** Applies a GSK transform string. */
  transform(transform: string): this {
    return this.add(['transform', transform]);
  }

  /** Applies a matrix. */
  transformMatrix(matrix: Matrix): this {
    return this.add(['transformMatrix', matrix]);
  }

  /** Draws a style's background and box shadows. */
  renderBackground(style: Style | string, x: number, y: number, width: number, height: number): this {
    return this.add(['renderBackground', style, x, y, width, height]);
  }

  /** Draws a style's border. */
  renderFrame(style: Style | string, x: number, y: number, width: number, height: number): this {
    return this.add(['renderFrame', style, x, y, width, height]);
  }

  /** Draws a style's outline. */
  renderFocus(style: Style | string, x: number, y: number, width: number, height: number): this {
    return this.add(['renderFocus', style, x, y, width, height]);
  }

  /** Draws a text in a style's colour, with its text shadows. */
  renderLayout(style: Style | string, x: number, y: number, text: Text | string): this {
    return this.add(['renderLayout', style, x, y, text]);
  }

  /** Draws a style's caret at an offset in a text. */
  renderInsertionCursor(
    style: Style | string,
    x: number,
    y: number,
    text: Text | string,
    index: number,
    direction: Direction,
  ): this {
    return this.add(['renderInsertionCursor', style, x, y, text, index, direction]);
  }
}
