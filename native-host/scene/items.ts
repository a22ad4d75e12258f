import { ColorRun } from '../../protocol/wire/color-runs.js';
import type { Rgba } from '../../protocol/values/colors.js';
import type { CommandName, ScalingFilter } from '../../protocol/commands/table.js';
import type { Matrix, Point, Rect } from '../../protocol/values/geometry.js';
import type { ParsedCommand } from '../../protocol/commands/streams.js';
import type { prepareCairoCalls } from '../commands/cairo/run.js';
import type { Affine } from '../geometry/affine.js';
import type { Pointer } from '../bindings/bind.js';
import type { Bitmap } from '../images/bitmap.js';
import type { prepareShader } from '../render/shaders/shader.js';
import { boundsOf } from './bounds.js';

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
  | readonly ['cairo', ReturnType<typeof prepareCairoCalls>, Rect]
  | readonly ['shader', ReturnType<typeof prepareShader>, Rect];

export type OperationOf<Kind extends Operation[0]> = Extract<Operation, readonly [Kind, ...unknown[]]>;

const NO_CHILDREN: readonly Item[] = [];

/**
 * A node of the display tree, which mirrors GSK's render nodes in plain, immutable objects. GSK's own tree cannot stand
 * in for it: it has no masks or paths on older versions, hides its diff, and knows nothing of late-bound ids.
 */
export class Item {
  readonly bounds: Rect;
  /** How many commands drawing it amounts to, counting each use of a node. */
  readonly weight: number = 1;
  /** How deep its pushes and nodes nest. */
  readonly depth: number = 0;
  readonly hasHitRegions: boolean;
  /** The index in its stream of the command that made it, if one did. */
  command = -1;
  /** Worked out on demand, by `fingerprint`. */
  fingerprint = 0;
  /** Worked out on demand, by `rebind`. */
  nodeIds: ReadonlySet<string> | undefined = undefined;

  /** For a container that holds only these. They become its children if anything asks for those. */
  readonly colors: ColorRun | undefined;
  private items: readonly Item[] | undefined;

  constructor(
    readonly operation: Operation,
    children: readonly Item[] | ColorRun = NO_CHILDREN,
  ) {
    const kind = operation[0];
    this.hasHitRegions = kind === 'appendHitRegion';
    if (children instanceof ColorRun) {
      this.colors = children;
      this.bounds = children.bounds;
      this.weight = children.count;
      return;
    }
    this.items = children;
    this.bounds = boundsOf(operation, children);
    if (children === NO_CHILDREN) return;
    let weight = 0;
    for (const child of children) {
      weight += child.weight;
      this.depth = Math.max(this.depth, child.depth);
      this.hasHitRegions ||= child.hasHitRegions;
    }
    const nests = kind === 'container' || kind === 'transform' ? 0 : 1;
    this.depth += nests;
    // Each shadow draws the content again.
    this.weight = nests + weight * (operation[0] === 'pushShadow' ? operation[1].length + 1 : 1);
  }

  get children(): readonly Item[] {
    return (this.items ??= this.colors!.commands().map((command) => new Item(command)));
  }
}

const CONTAINER = ['container'] as const;
const FAN_OUT = 32;

export const NOTHING = new Item(CONTAINER, []);

const BORROWED = ['container'] as const;

/** Holds what a command stands for but does not spell out, such as a paintable. Indexes inside it are another stream's. */
export function borrowed(item: Item): Item {
  return new Item(BORROWED, [item]);
}

export function isBorrowed(item: Item): boolean {
  return item.operation === BORROWED;
}

export function colorContainer(run: ColorRun): Item {
  return new Item(CONTAINER, run);
}

/** Long lists become a balanced tree, so that changing, finding or skipping one item does not visit the others. */
export function container(items: readonly Item[]): Item {
  if (items.length <= 1) return items[0] ?? NOTHING;
  if (items.length <= FAN_OUT) return new Item(CONTAINER, items);
  const groups: Item[] = [];
  for (let start = 0; start < items.length; start += FAN_OUT)
    groups.push(container(items.slice(start, start + FAN_OUT)));
  return container(groups);
}
