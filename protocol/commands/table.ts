import { z } from 'zod';
import type { Argument, Inputs, Outputs } from './calls.js';
import { cairoCalls } from './cairo-calls.js';
import { id as idSchema } from '../values/check.js';
import { borderColors, color, colorStops, shadows } from '../values/colors.js';
import { colorChannels, componentTransfer, isolation, porterDuff } from '../values/filters.js';
import { fraction, length, matrix, number, point, rect, roundedRect, vector, vector4 } from '../values/geometry.js';
import { fillRule, path, stroke } from '../values/paths.js';
import { regionRole } from '../values/regions.js';
import { shader, uniforms } from '../values/shaders.js';
import { style } from '../values/styles.js';
import { glyphRun, text } from '../values/text.js';
import { transform } from '../values/transforms.js';
import { url } from '../values/links.js';
import { checkedType, enumType, optional, parseEach } from '../values/value-type.js';
import type { InputOf } from '../values/value-type.js';
import { widget } from '../widgets/schema.js';

export type CommandKind = 'append' | 'push' | 'state' | 'transform' | 'css';

export interface CommandRow<Arguments extends readonly Argument[] = readonly Argument[]> {
  readonly kind: CommandKind;
  readonly args: Arguments;
  readonly summary: string;
  /** For a push, what each of its `pop`s ends. */
  readonly children: readonly string[];
  /** The protocol version that added it. */
  readonly since: number;
}

function row(kind: CommandKind, children: readonly string[] = [], since = 1) {
  return <const Arguments extends readonly Argument[]>(summary: string, ...args: Arguments): CommandRow<Arguments> => ({
    kind,
    args,
    summary,
    children,
    since,
  });
}

const append = row('append');
const push = row('push', ['content']);
const state = row('state');
const move = row('transform');
const css = row('css');

const id = checkedType('string', idSchema);
const borderWidths: typeof vector4 = {
  ...vector4,
  parse: (value) => parseEach(vector4.parse(value), 'four widths', length.parse) as [number, number, number, number],
};
// prettier-ignore
const blendMode = enumType('BlendMode', [
  'default', 'multiply', 'screen', 'overlay', 'darken', 'lighten', 'color-dodge', 'color-burn',
  'hard-light', 'soft-light', 'difference', 'exclusion', 'color', 'hue', 'saturation', 'luminosity',
]);
const maskMode = enumType('MaskMode', ['alpha', 'inverted-alpha', 'luminance', 'inverted-luminance']);
const scalingFilter = enumType('ScalingFilter', ['linear', 'nearest', 'trilinear']);

export type BlendMode = InputOf<typeof blendMode>;
export type MaskMode = InputOf<typeof maskMode>;
export type ScalingFilter = InputOf<typeof scalingFilter>;
export type FillRule = InputOf<typeof fillRule>;
export type Direction = 'ltr' | 'rtl';

// prettier-ignore
const linear = [['rect', rect], ['start', point], ['end', point], ['stops', colorStops]] as const;
// prettier-ignore
const radial = [
  ['rect', rect], ['center', point], ['hradius', number], ['vradius', number],
  ['start', number], ['end', number], ['stops', colorStops],
] as const;
// prettier-ignore
const boxShadow = [
  ['rounded', roundedRect], ['color', color], ['dx', number], ['dy', number], ['spread', number], ['blurRadius', length],
] as const;
// prettier-ignore
const styledBox = [['style', style], ['x', number], ['y', number], ['width', length], ['height', length]] as const;
// prettier-ignore
const styledText = [['style', style], ['x', number], ['y', number], ['text', text]] as const;

/** Every command of a stream. Types, validation, the client's methods and the reference all come from this table. */
// prettier-ignore
export const commandTable = {
  appendColor: append('Fills a rect with a colour.', ['color', color], ['rect', rect]),
  appendBorder: append('Draws a border inside an outline. Widths and colours run top, right, bottom, left.',
    ['rounded', roundedRect], ['widths', borderWidths], ['colors', borderColors]),
  appendLinearGradient: append('Fills a rect with a gradient from one point to another.', ...linear),
  appendRepeatingLinearGradient: append('Fills a rect with a linear gradient that repeats.', ...linear),
  appendRadialGradient: append('Fills a rect with an elliptical gradient; `start` and `end` are fractions of the radii.',
    ...radial),
  appendRepeatingRadialGradient: append('Fills a rect with a radial gradient that repeats.', ...radial),
  appendConicGradient: append('Fills a rect with a gradient that sweeps clockwise, from `rotation` degrees past the top.',
    ['rect', rect], ['center', point], ['rotation', number], ['stops', colorStops]),
  appendInsetShadow: append('Draws a shadow inside an outline.', ...boxShadow),
  appendOutsetShadow: append('Draws a shadow outside an outline.', ...boxShadow),
  appendTexture: append('Stretches a texture over a rect.', ['texture', id], ['rect', rect]),
  appendScaledTexture: append('Stretches a texture over a rect with a chosen filter.',
    ['texture', id], ['filter', scalingFilter], ['rect', rect]),
  appendFill: append('Fills a path with a colour.', ['path', path], ['fillRule', fillRule], ['color', color]),
  appendStroke: append('Strokes a path with a colour.', ['path', path], ['stroke', stroke], ['color', color]),
  appendLayout: append('Draws a text with its top left corner at the origin.', ['text', text], ['color', color]),
  appendNode: append('Draws a node resource, as it is defined when the frame is drawn.', ['node', id]),
  appendCairo: append('Runs Cairo calls, clipped to a rect.', ['rect', rect], ['calls', cairoCalls]),
  appendGlyphs: append('Draws glyphs that are already shaped, from a point on their baseline.',
    ['run', glyphRun], ['color', color], ['offset', optional(point)]),
  appendPaintable: append('Scales a paintable or a texture to fill a rect.', ['paintable', id], ['rect', rect]),
  appendWidget: append('Lays out a widget tree and draws it at the origin. A size not given is the natural one.',
    ['root', widget], ['width', optional(length)], ['height', optional(length)]),
  appendHitRegion: append('Tags a region for hit tests and input events. It draws nothing.',
    ['tag', id], ['rounded', roundedRect]),
  appendAccessibleRegion: append('Makes a hit region that has a role and a name for screen readers. It draws nothing.',
    ['tag', id], ['rounded', roundedRect], ['accessible', regionRole]),
  appendLink: append('Makes a rect a link in PDF and SVG. It draws nothing.', ['url', url], ['rect', rect]),
  appendPaste: append('Draws, within a rect, what a `pushCopy` around it has copied: the nearest is 0.',
    ['rect', rect], ['nth', checkedType('number', z.int().min(0))]),

  pushOpacity: push('Fades its content as one layer.', ['opacity', fraction]),
  pushBlur: push('Blurs its content. The radius is twice the standard deviation.', ['radius', length]),
  pushClip: push('Clips its content to a rect.', ['rect', rect]),
  pushRoundedClip: push('Clips its content to a rounded rect.', ['rounded', roundedRect]),
  pushColorMatrix: push('Multiplies each colour, not premultiplied, by a matrix, and adds an offset.',
    ['matrix', matrix], ['offset', vector4]),
  pushRepeat: push('Tiles a rect with `childRect` of its content. Either is the bounds of the content if it is nil.',
    ['rect', optional(rect)], ['childRect', optional(rect)]),
  pushShadow: push('Draws shadows in the shape of its content, under it.', ['shadows', shadows]),
  pushFill: push('Shows its content inside a path.', ['path', path], ['fillRule', fillRule]),
  pushStroke: push('Shows its content along the stroke of a path.', ['path', path], ['stroke', stroke]),
  pushDebug: push('Labels its content in `node` output. It changes no pixel.',
    ['message', checkedType('string', z.string())]),
  pushBlend: row('push', ['bottom', 'top'])('Blends one layer onto another.', ['mode', blendMode]),
  pushCrossFade: row('push', ['start', 'end'])('Mixes two layers.', ['progress', fraction]),
  pushMask: row('push', ['mask', 'source'])('Shows one layer through another.', ['mode', maskMode]),
  pushGlShader: row('push')('Fills a rect from a shader. End each of its textures with `glShaderPopTexture`, then `pop`.',
    ['shader', shader], ['rect', rect], ['uniforms', optional(uniforms)]),
  pushComponentTransfer: push('Maps each channel of its content, not premultiplied, by a function.',
    ['red', componentTransfer], ['green', componentTransfer], ['blue', componentTransfer], ['alpha', componentTransfer]),
  pushComposite: row('push', ['mask', 'child'])('Composites a layer onto what is already drawn, wherever a mask is set.',
    ['op', porterDuff]),
  pushCopy: push('Copies what is already drawn, for the `appendPaste`s inside it.'),
  pushIsolation: push('Cuts its content off from what is already drawn, or from the copies around it.',
    ['features', isolation]),
  pushDisplacement: row('push', ['displacement', 'child'])(
    "Moves a layer's pixels by two channels of a map: by `scale` · (channel − `offset`), and at most by `max`.",
    ['rect', rect], ['channels', colorChannels], ['max', point], ['scale', point], ['offset', point]),
  pushArithmetic: row('push', ['first', 'second'])(
    'Combines the premultiplied channels of two layers, as k1 · first · second + k2 · first + k3 · second + k4.',
    ['rect', rect], ['k', vector4]),

  glShaderPopTexture: state('Ends one texture of a `pushGlShader`.'),
  save: state('Remembers the transform.'),
  restore: state('Goes back to the transform of the last `save`.'),
  pop: state('Ends a push, or one layer of it, and goes back to the transform that it began with.'),

  translate: move('Moves the origin.', ['point', point]),
  translate3d: move('Moves the origin in three dimensions.', ['vector', vector]),
  rotate: move('Rotates clockwise about the origin.', ['degrees', number]),
  rotate3d: move('Rotates about an axis.', ['degrees', number], ['vector', vector]),
  scale: move('Scales from the origin.', ['x', number], ['y', number]),
  scale3d: move('Scales in three dimensions.', ['x', number], ['y', number], ['z', number]),
  perspective: move('Applies a perspective projection, with the camera `depth` from the origin.', ['depth', number]),
  transform: move('Applies a GSK transform string.', ['transform', transform]),
  transformMatrix: move('Applies a matrix.', ['matrix', matrix]),

  renderBackground: css("Draws a style's background and box shadows.", ...styledBox),
  renderFrame: css("Draws a style's border.", ...styledBox),
  renderFocus: css("Draws a style's outline.", ...styledBox),
  renderLayout: css("Draws a text in a style's colour, with its text shadows.", ...styledText),
  renderInsertionCursor: css("Draws a style's caret at an offset in a text.", ...styledText,
    ['index', checkedType('number', z.int().min(0))], ['direction', enumType<Direction>('Direction', ['ltr', 'rtl'])]),
};

export type CommandName = keyof typeof commandTable;
type ArgumentsOf<Name extends CommandName> = (typeof commandTable)[Name]['args'];

export type CommandArguments<Name extends CommandName> = Inputs<ArgumentsOf<Name>>;
export type ParsedArguments<Name extends CommandName> = Outputs<ArgumentsOf<Name>>;

/** One command as it travels: its name, then its arguments. */
export type Command = { [Name in CommandName]: readonly [Name, ...CommandArguments<Name>] }[CommandName];
