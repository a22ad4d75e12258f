// Version 1 of OpenType's COLR table, in which a glyph is a graph of paints. Lengths are font units, with y upwards.
import type { Rgba } from '../../../../protocol/values/colors.js';
import type { Point, Rect } from '../../../../protocol/values/geometry.js';
import type { operators } from '../../../bindings/cairo.js';
import { multiply, scaleAndMove, type Affine } from '../../../geometry/affine.js';
import { fromEdges } from '../../../geometry/rects.js';

/** Without `rgba`, it is the text's. */
export interface PaletteColor {
  readonly rgba: Rgba | undefined;
  readonly alpha: number;
}

export interface ColorLine {
  readonly extend: 'pad' | 'repeat' | 'reflect';
  /** At least one, in order. */
  readonly stops: readonly (PaletteColor & { readonly offset: number })[];
}

export type Gradient =
  | { readonly kind: 'linear'; readonly line: ColorLine; readonly from: Point; readonly to: Point }
  | { readonly kind: 'radial'; readonly line: ColorLine; readonly from: Circle; readonly to: Circle }
  | {
      readonly kind: 'sweep';
      readonly line: ColorLine;
      readonly center: Point;
      readonly from: number;
      readonly to: number;
    };
type Circle = readonly [x: number, y: number, radius: number];

export type Paint =
  | Gradient
  | { readonly kind: 'solid'; readonly color: PaletteColor }
  | { readonly kind: 'layers'; readonly layers: readonly Paint[] }
  | { readonly kind: 'glyph'; readonly glyph: number; readonly paint: Paint }
  | { readonly kind: 'transform'; readonly matrix: Affine; readonly paint: Paint }
  | {
      readonly kind: 'composite';
      readonly mode: keyof typeof operators;
      readonly source: Paint;
      readonly backdrop: Paint;
    };

// prettier-ignore
const MODES = [
  'clear', 'source', 'dest', 'over', 'dest-over', 'in', 'dest-in', 'out', 'dest-out', 'atop', 'dest-atop', 'xor', 'add', 'screen',
  'overlay', 'darken', 'lighten', 'color-dodge', 'color-burn', 'hard-light', 'soft-light', 'difference', 'exclusion', 'multiply',
  'hsl-hue', 'hsl-saturation', 'hsl-color', 'hsl-luminosity',
] as const;
const EXTENDS = ['pad', 'repeat', 'reflect'] as const;
const TEXT_COLOR = 0xffff;
/** Where the header has the offset of each list. */
const [BASE_GLYPHS, LAYERS, CLIPS] = [14, 18, 22];

/** A graph may have cycles, or share its parts so as to double at each level. A composite costs two layers of pixels. */
const [MOST_DEPTH, MOST_WORK, COMPOSITE_WORK] = [48, 20_000, 200];

/** Reads a font's paints at its default instance, with its first palette. A damaged table throws a RangeError. */
export class PaintGraph {
  #work = 0;

  constructor(
    private readonly colr: Buffer,
    private readonly cpal: Buffer,
  ) {}

  /** Undefined for a glyph that has none. */
  paintOf(glyph: number): Paint | undefined {
    this.#work = 0;
    return this.#basePaint(glyph, 0);
  }

  clipOf(glyph: number): Rect | undefined {
    const { colr } = this;
    const list = colr.readUInt32BE(CLIPS);
    const record = list === 0 ? undefined : this.#search(list + 5, colr.readUInt32BE(list + 1), 7, 2, glyph);
    if (record === undefined) return undefined;
    const [left, bottom, right, top] = this.#words(list + colr.readUIntBE(record + 4, 3) + 1, 4);
    return fromEdges(left, bottom, right, top);
  }

  /** Finds the record that covers a glyph. Each has its first glyph, and its last `lastAt` bytes on. */
  #search(start: number, count: number, size: number, lastAt: number, glyph: number): number | undefined {
    for (let [low, high] = [0, count]; low < high;) {
      const middle = (low + high) >>> 1;
      const record = start + size * middle;
      if (glyph < this.colr.readUInt16BE(record)) high = middle;
      else if (glyph > this.colr.readUInt16BE(record + lastAt)) low = middle + 1;
      else return record;
    }
    return undefined;
  }

  #basePaint(glyph: number, depth: number): Paint | undefined {
    const { colr } = this;
    const list = colr.readUInt32BE(BASE_GLYPHS);
    const record = list === 0 ? undefined : this.#search(list + 4, colr.readUInt32BE(list), 6, 0, glyph);
    return record === undefined ? undefined : this.#paint(list + colr.readUInt32BE(record + 2), depth);
  }

  #words(at: number, count: number, divisor = 1): number[] {
    return Array.from({ length: count }, (_, index) => this.colr.readInt16BE(at + 2 * index) / divisor);
  }

  #fractions(at: number, count: number): number[] {
    return this.#words(at, count, 2 ** 14);
  }

  #spend(work: number): void {
    if ((this.#work += work) > MOST_WORK) throw new RangeError('too many paints');
  }

  #color(at: number): PaletteColor {
    const { cpal } = this;
    const [index, alpha] = [this.colr.readUInt16BE(at), Math.max(0, Math.min(1, this.#fractions(at + 2, 1)[0]))];
    if (index === TEXT_COLOR) return { rgba: undefined, alpha };
    const record = cpal.readUInt32BE(8) + 4 * (cpal.readUInt16BE(12) + index);
    const [blue, green, red, own] = [0, 1, 2, 3].map((channel) => cpal.readUInt8(record + channel) / 255);
    return { rgba: [red, green, blue, own], alpha };
  }

  #colorLine(at: number, isVariable: boolean): ColorLine {
    const count = this.colr.readUInt16BE(at + 1);
    if (count === 0) throw new RangeError('a gradient has no colours');
    this.#spend(count);
    const stops = Array.from({ length: count }, (_, index) => {
      const stop = at + 3 + index * (isVariable ? 10 : 6);
      return { offset: this.#fractions(stop, 1)[0], ...this.#color(stop + 2) };
    });
    return { extend: EXTENDS[this.colr.readUInt8(at)] ?? 'pad', stops: stops.sort((a, b) => a.offset - b.offset) };
  }

  /** Most formats are followed by one with the same fields that can vary. */
  #paint(at: number, depth: number): Paint {
    const { colr } = this;
    if (depth > MOST_DEPTH) throw new RangeError('paints nest too deeply');
    this.#spend(1);
    const format = colr.readUInt8(at);
    const target = (field: number): number => at + colr.readUIntBE(at + field, 3);
    const child = (field = 1): Paint => this.#paint(target(field), depth + 1);
    if (format === 1) {
      const [list, first] = [colr.readUInt32BE(LAYERS), colr.readUInt32BE(at + 2)];
      const layer = (_: unknown, index: number): Paint =>
        this.#paint(list + colr.readUInt32BE(list + 4 + 4 * (first + index)), depth + 1);
      return { kind: 'layers', layers: Array.from({ length: colr.readUInt8(at + 1) }, layer) };
    }
    if (format === 2 || format === 3) return { kind: 'solid', color: this.#color(at + 1) };
    if (format >= 4 && format <= 9) return this.#gradient(format, at + 4, this.#colorLine(target(1), format % 2 === 1));
    if (format === 10) return { kind: 'glyph', glyph: colr.readUInt16BE(at + 4), paint: child() };
    if (format === 11) return this.#basePaint(colr.readUInt16BE(at + 1), depth + 1) ?? { kind: 'layers', layers: [] };
    if (format === 12 || format === 13) {
      const [xx, yx, xy, yy, dx, dy] = [0, 1, 2, 3, 4, 5].map(
        (cell) => colr.readInt32BE(target(4) + 4 * cell) / 2 ** 16,
      );
      return { kind: 'transform', matrix: [xx, yx, xy, yy, dx, dy], paint: child() };
    }
    if (format >= 14 && format <= 31)
      return { kind: 'transform', matrix: this.#matrix(format, at + 4), paint: child() };
    if (format !== 32) throw new RangeError(`no paint has the format ${format}`);
    this.#spend(COMPOSITE_WORK);
    return { kind: 'composite', source: child(), mode: MODES[colr.readUInt8(at + 4)] ?? 'clear', backdrop: child(5) };
  }

  #gradient(format: number, at: number, line: ColorLine): Gradient {
    if (format >= 8) {
      const [[x, y], angles] = [this.#words(at, 2), this.#fractions(at + 4, 2)];
      const [from, to] = angles.map((angle) => (angle + 1) * Math.PI);
      return { kind: 'sweep', line, center: [x, y], from, to };
    }
    const [a, b, c, d, e, f] = this.#words(at, 6);
    if (format >= 6) return { kind: 'radial', line, from: [a, b, c & 0xffff], to: [d, e, f & 0xffff] };
    // Its colours are constant along the line from the first point to the third.
    const [normalX, normalY] = [f - b, a - e];
    const along = ((c - a) * normalX + (d - b) * normalY) / (normalX ** 2 + normalY ** 2);
    const to: Point = Number.isFinite(along) ? [a + along * normalX, b + along * normalY] : [c, d];
    return { kind: 'linear', line, from: [a, b], to };
  }

  /** After a translation come four kinds of transform, each with and without a centre. */
  #matrix(format: number, at: number): Affine {
    if (format < 16) return scaleAndMove(1, 1, ...(this.#words(at, 2) as [number, number]));
    const kind = (['scale', 'uniform', 'rotate', 'skew'] as const)[(format - 16) >> 2];
    const count = kind === 'scale' || kind === 'skew' ? 2 : 1;
    const [first, second = first] = this.#fractions(at, count);
    const [cos, sin] = [Math.cos(first * Math.PI), Math.sin(first * Math.PI)];
    let matrix = scaleAndMove(first, second);
    if (kind === 'rotate') matrix = [cos, sin, -sin, cos, 0, 0];
    if (kind === 'skew') matrix = [1, Math.tan(second * Math.PI), -Math.tan(first * Math.PI), 1, 0, 0];
    const [x, y] = format % 4 >= 2 ? this.#words(at + 2 * count, 2) : [0, 0];
    return multiply(scaleAndMove(1, 1, x, y), multiply(matrix, scaleAndMove(1, 1, -x, -y)));
  }
}
