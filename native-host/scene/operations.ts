// What an item of the display tree can do.
import type { Rgba } from '../../protocol/values/colors.js';
import type { CommandName, ScalingFilter } from '../../protocol/commands/table.js';
import type { Matrix, Point, Rect } from '../../protocol/values/geometry.js';
import type { ParsedCommand } from '../../protocol/commands/streams.js';
import type { Affine } from '../geometry/affine.js';
import type { Pointer } from '../bindings/bind.js';
import type { Bitmap } from '../images/bitmap.js';

/** A leaf that GTK draws by itself, such as a text or a CSS box. It owns nothing native, and is never disposed. */
export interface Drawing {
  /** Equal keys mean equal pixels. */
  readonly key: string;
  /** All its ink. Antialiasing and hinting may stray two pixels further. */
  readonly bounds: Rect;
  /** Whether it is drawn with the font options that a `.node` file has when it gives none. */
  readonly hasFileDefaults?: boolean;
  /** For one in a single colour that is slow to draw: its shape, which is the same in any colour and at any origin. */
  readonly shape?: {
    readonly key: string;
    readonly color: Rgba;
    readonly origin: Point;
    inColor(color: Rgba): Drawing;
  };
  /** For one that is only a line of glyphs in one font and one colour. */
  readonly line?: GlyphLine;
  /** A file has no `toDevice`. With `cairoPixels`, Cairo is about to draw it on that device's pixels. */
  append(snapshot: Pointer, toDevice: Affine | undefined, cairoPixels: boolean): void;
  /** Lends the Cairo recording that is all of it, if it is one. */
  readonly recording?: () => Pointer;
  /** Whether that has patterns inside patterns, on which Cairo's PDF writer can abort. */
  readonly nestsPatterns?: boolean;
}

export interface GlyphLine {
  /** Lines with the same face share their glyphs. */
  readonly face: object;
  /** The font's size. */
  readonly size: number;
  /** PangoGlyphInfos, from the start of the baseline on. */
  readonly runs: readonly Int32Array[];
  readonly baseline: number;
  readonly color: Rgba;
  /** One glyph, opaque, with its origin at 0, 0. */
  glyph(index: number): Pick<Drawing, 'bounds' | 'append'>;
}

/** The valid calls of an `appendCairo`, with their textures. It owns nothing native. */
export interface PreparedCalls {
  readonly key: string;
  /** Whether they can go into SVG or PDF as they are, under a matrix to the page. */
  hasVectorForm(toPage: Affine): boolean;
  /** Draws in the user space of `cr`, and leaves its state as it was. `cr` must be on a layer of its own. */
  run(cr: Pointer): void;
}

export interface ShaderJob {
  /** The logical size of the shader's rect. */
  readonly size: Point;
  /** The logical part to draw, from the rect's top left. It is stretched over `into`, whose pixels it replaces. */
  readonly region: Rect;
  readonly into: Bitmap;
  /** Each covers the whole rect. */
  readonly textures: readonly Bitmap[];
}

/** A shader with its uniforms. It owns nothing native. */
export interface PreparedShader {
  readonly key: string;
  readonly textureCount: number;
  run(job: ShaderJob): void;
}

export type Parsed<Name extends CommandName> = Extract<ParsedCommand, readonly [Name, ...unknown[]]>;

export type GradientOperation = Parsed<Extract<CommandName, `${string}Gradient`>>;
export type BoxShadowOperation = Parsed<'appendInsetShadow' | 'appendOutsetShadow'>;

/** What an item does. A command that names no resource stands for itself. */
export type Operation =
  | GradientOperation
  | BoxShadowOperation
  | Parsed<'appendColor' | 'appendBorder' | 'appendHitRegion' | 'pushRoundedClip' | 'pushFill' | 'pushStroke'>
  | Parsed<'pushOpacity' | 'pushBlur' | 'pushColorMatrix' | 'pushRepeat' | 'pushShadow' | 'pushDebug'>
  | Parsed<'pushBlend' | 'pushCrossFade' | 'pushMask'>
  | readonly ['container']
  | readonly ['transform', matrix: Matrix]
  | readonly ['node', id: string]
  | readonly ['drawing', Drawing]
  | readonly ['texture', Bitmap, Rect]
  | readonly ['scaledTexture', Bitmap, Rect, ScalingFilter]
  | readonly ['cairo', PreparedCalls, Rect]
  | readonly ['shader', PreparedShader, Rect];

export type OperationOf<Kind extends Operation[0]> = Extract<Operation, readonly [Kind, ...unknown[]]>;
