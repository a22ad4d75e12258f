import type { Point, Rect } from '../../protocol/values/geometry.js';
import type { Bitmap } from './bitmap.js';
import { loadKernels } from './webassembly.js';

/** The exports of resample.as.ts. Places are offsets in its memory. */
interface Kernels {
  mixRows(from: number, stride: number, bytes: number, weights: number, taps: number, to: number): void;
  mixColumns(from: number, table: number, taps: number, count: number, to: number): void;
}

const [kernels, memoryOf] = loadKernels<Kernels>(new URL('resample.wasm', import.meta.url));

const WHOLE = 256;
/** Keeps a weight that lies on a half from going either way by the error of floats, so that weights repeat exactly. */
const TIE_BREAK = 1e-6;

/** An image that is read a rect at a time. */
export interface Source {
  readonly width: number;
  readonly height: number;
  readonly stride: number;
  read(rect: Rect, into: Uint8Array): void;
}

interface Axis {
  /** For each pixel, its first source pixel, counted from `start`, and then `taps` weights. */
  readonly table: Uint16Array;
  readonly taps: number;
  readonly start: number;
  readonly length: number;
}

function weigh(first: number, count: number, ratio: number, size: number): Axis {
  const taps = 2 * Math.ceil((Math.ceil(ratio) + 1) / 2);
  const table = new Uint16Array(count * (taps + 1));
  const within = (place: number): number => Math.max(0, Math.min(place, size - 1));
  const start = within(Math.floor(first * ratio + TIE_BREAK));
  for (let pixel = 0, entry = 0; pixel < count; pixel++, entry += taps + 1) {
    const edge = (first + pixel) * ratio;
    const from = Math.floor(edge + TIE_BREAK);
    table[entry] = within(from) - start;
    for (let place = from, given = 0; given < WHOLE; place++) {
      const covered = Math.min(WHOLE, Math.round((WHOLE * (place + 1 - edge)) / ratio + TIE_BREAK));
      table[entry + 1 + within(place) - within(from)] += covered - given;
      given = covered;
    }
  }
  return { table, taps, start, length: Math.min(size - start, table[table.length - taps - 1] + taps) };
}

/**
 * Fills a bitmap with the part of a scaled image that starts at a point, where `ratio` is the source's pixels for each of
 * the target's. The source's edges go on for ever. Unlike pixman's, whose steps are rounded, a pixel's weights depend only
 * on its exact place, so content that moves by whole pixels of both images keeps its bytes.
 */
export function resample(source: Source, ratio: Point, [x, y]: Point, target: Bitmap): void {
  const columns = weigh(x, target.width, ratio[0], source.width);
  const rows = weigh(y, target.height, ratio[1], source.height);
  const rowsAt = columns.table.byteLength;
  const mixedAt = rowsAt + rows.table.byteLength;
  const outputAt = mixedAt + 4 * (columns.length + columns.taps) + 16;
  const sourceAt = outputAt + 4 * target.width;
  const memory = memoryOf(sourceAt + (rows.length + rows.taps) * source.stride + 16);
  memory.set(new Uint8Array(columns.table.buffer));
  memory.set(new Uint8Array(rows.table.buffer), rowsAt);
  source.read([columns.start, rows.start, columns.length, rows.length], memory.subarray(sourceAt));
  const output = memory.subarray(outputAt, sourceAt);
  for (let row = 0, entry = 0; row < target.height; row++, entry += rows.taps + 1) {
    const from = sourceAt + rows.table[entry] * source.stride;
    let taps = rows.taps;
    while (rows.table[entry + taps] === 0) taps--;
    kernels.mixRows(from, source.stride, 4 * columns.length, rowsAt + 2 * (entry + 1), taps, mixedAt);
    kernels.mixColumns(mixedAt, 0, columns.taps, target.width, outputAt);
    target.data.set(output, row * target.stride);
  }
}
