// What the encoder, in TypeScript, and the pipeline, in AssemblyScript, agree on. Both compile this file.

/** A program is a list of doubles: an opcode, its operands, the next opcode, and so on. */
// prettier-ignore
export enum Op {
  // State, which lasts until it is set again.
  Target, Scissor, Transform, ShortCuts, Store,
  // The paint.
  Color, Gradient, Stop, Image, Stretch, Perspective, Layer, Sides,
  // A shape is `Fill` or `Stroke`, the segments of its path, and `Draw`.
  Fill, Stroke, Move, Line, Curve, Close, Draw,
  // Coverage that needs no path.
  Box, Rect, ColorRects, Glyph, Mask,
  // Whole planes.
  Clear, Shrink, Convolve, Tint, ColorMatrix, ApplyMask, Mix, Blend, Transfer, Combine, Composite, Displace,
}

/** `Positive` lets a figure that runs anticlockwise cut a hole, and adds nothing where it lies outside the others. */
// prettier-ignore
export enum Rule { Winding, EvenOdd, Positive }
// prettier-ignore
export enum Cap { Butt, Round, Square }
// prettier-ignore
export enum Join { Miter, Round, Bevel }
// prettier-ignore
export enum GradientKind { Linear, Radial, Conic }
// prettier-ignore
export enum MaskKind { Alpha, InvertedAlpha, Luminance, InvertedLuminance }
// prettier-ignore
export enum BlendKind {
  Normal, Multiply, Screen, Overlay, Darken, Lighten, ColorDodge, ColorBurn,
  HardLight, SoftLight, Difference, Exclusion, Color, Hue, Saturation, Luminosity,
}

/** How far a flattened curve may stray, in device pixels: a client's path, as in Cairo, and a glyph or a round corner. */
export const TOLERANCE = 0.1;
export const FINE_TOLERANCE = 0.04;
/** The widest box, and the most cells, that one pass over a shape can have. */
export const MAX_WIDTH = 4096;
export const MAX_CELLS = 2_200_000;
/** A box that is larger is drawn in squares of this side. */
export const PASS_SIDE = 1400;
export const MAX_GRADIENT_ENTRIES = 16_384;
/** Loops work in whole vectors, so they read, and write back unchanged, up to this many bytes past a row. */
export const OVERRUN = 64;

// Addresses. The module's own static data lies below the program.
export const PROGRAM = 1 << 20;
export const PROGRAM_BYTES = 1 << 17;
export const CELL_MARKS = PROGRAM + PROGRAM_BYTES;
export const CELLS = 2 << 20;
