// What an item of the display tree can do.
import type { CommandName, ScalingFilter } from '../../protocol/commands/table.js';
import type { Rgba } from '../../protocol/values/colors.js';
import type { Matrix, Point, Rect } from '../../protocol/values/geometry.js';
import type { ParsedCommand } from '../../protocol/commands/streams.js';
import { isolates } from '../../protocol/values/filters.js';
import type { Affine } from '../geometry/affine.js';
import { asAffine } from '../geometry/projection.js';
import type { Pointer } from '../bindings/bind.js';
import type { Bitmap } from '../images/bitmap.js';
import type { ClusterSource } from '../text/layout/clusters.js';
import type { TextPart } from '../text/glyphs/text-parts.js';
import type { Warning } from '../../protocol/warnings.js';

export interface PlainRun {
  readonly font: Pointer;
  /** PangoGlyphInfos. */
  readonly glyphs: Int32Array;
  readonly origin: Point;
  readonly color: Rgba;
}

/** A leaf that GTK draws by itself, such as a text or a CSS box. It owns nothing native, and is never disposed. */
export interface Drawing {
  /** Equal keys mean equal pixels. */
  readonly key: string;
  /** All its ink. Antialiasing and hinting may stray two pixels further. */
  readonly bounds: Rect;
  /** Their paths start at an argument of its command. */
  readonly warnings?: readonly Warning[];
  /** Whether it is drawn with the font options that a `.node` file has when it gives none. */
  readonly hasFileDefaults?: boolean;
  /** Whether its glyphs lie between pixels whatever this GTK does with its own. */
  readonly hasSubpixelGlyphs?: boolean;
  /** For a text: its glyphs and rects, for as long as the frame takes to draw, if it has nothing else. */
  parts?(): readonly TextPart[] | undefined;
  /** For a text that is one plain run of glyphs under a transform: that run, which takes no node to draw. */
  asRun?(toDevice: Affine): PlainRun | undefined;
  /** For a text: the characters of the text nodes that `append` makes. */
  clusters?(): ClusterSource;
  /** For a long text: the same, without what lies wholly above `top` or below `bottom`. */
  between?(top: number, bottom: number): Drawing;
  /** A file has no `toDevice`. With `keepsMarks`, COLRv1 glyphs stay in their text nodes, which GSK must then not draw. */
  append(snapshot: Pointer, toDevice: Affine | undefined, keepsMarks?: boolean): void;
  /** Lends the Cairo recording that is all of it, if it is one. */
  readonly recording?: () => Pointer;
  /** Whether that has patterns inside patterns, on which Cairo's PDF writer can abort. */
  readonly nestsPatterns?: boolean;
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
export type Operation<Shown = unknown> =
  | GradientOperation
  | BoxShadowOperation
  | Parsed<'appendColor' | 'appendBorder' | 'appendLink' | 'pushRoundedClip' | 'pushFill' | 'pushStroke'>
  | readonly [...Parsed<'appendHitRegion'>, accessible?: Parsed<'appendAccessibleRegion'>[3]]
  | Parsed<'pushOpacity' | 'pushBlur' | 'pushColorMatrix' | 'pushRepeat' | 'pushShadow' | 'pushDebug'>
  | Parsed<'pushBlend' | 'pushCrossFade' | 'pushMask'>
  | Parsed<
      'pushComponentTransfer' | 'pushComposite' | 'pushCopy' | 'pushIsolation' | 'pushDisplacement' | 'pushArithmetic'
    >
  /** `resolveBackgrounds` adds what it shows. That is no child: it has no hit regions, and its commands count once. */
  | readonly ['appendPaste', Rect, nth: number, shown?: Shown]
  | readonly ['container', warnings?: readonly Warning[]]
  | readonly ['transform', matrix: Matrix]
  | readonly ['node', id: string]
  | readonly ['drawing', Drawing]
  | readonly ['texture', Bitmap, Rect]
  | readonly ['scaledTexture', Bitmap, Rect, ScalingFilter]
  | readonly ['cairo', PreparedCalls, Rect]
  | readonly ['shader', PreparedShader, Rect];

/** Whether an item's content is drawn on the same background as the item, as in GTK, and not on a clear one of its own. */
export function sharesBackground(operation: Operation): boolean {
  switch (operation[0]) {
    case 'container':
    case 'node':
    case 'pushDebug':
    case 'pushRoundedClip':
    case 'pushFill':
    case 'pushStroke':
    case 'pushCopy':
      return true;
    case 'transform':
      return asAffine(operation[1]) !== undefined;
    case 'pushIsolation':
      return !isolates(operation[1], 'background');
    default:
      return false;
  }
}
