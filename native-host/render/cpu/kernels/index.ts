import { instantiate } from '../../../images/webassembly.js';
import { pixelMemory } from '../../../images/pixel-memory.js';

/** Places are addresses in the pixel memory, and strides count bytes. */
interface Kernels {
  // filters.wat
  ramp(to: number, count: number, ...channelsThenSteps: number[]): void;
  rings(to: number, count: number, shades: number, last: number, ...placeStepAndHole: number[]): void;
  accumulate(from: number, sums: number, bytes: number): void;
  average(sums: number, to: number, count: number, step: number, weight: number): void;
  convolve(from: number, to: number, bytes: number, pitch: number, weights: number, taps: number): void;
  mixAcross(from: number, to: number, count: number, columns: number): void;
  mixDown(upper: number, lower: number, to: number, count: number, weight: number): void;
  // blending.wat
  fill(to: number, stride: number, width: number, rows: number, color: number): void;
  tint(to: number, stride: number, width: number, rows: number, color: number): void;
  mask(to: number, stride: number, width: number, rows: number, color: number, mask: number, maskStride: number): void;
  over(to: number, stride: number, width: number, rows: number, ...imageThenMaskWithStrides: number[]): void;
  stamp(to: number, stride: number, from: number, columns: number, rows: number): void;
}

/** How far past its range a kernel may read or write. */
export const OVERRUN = 32;

const load = (name: string): WebAssembly.Exports =>
  instantiate(new URL(name, import.meta.url), { host: { memory: pixelMemory } });

export const kernels = { ...load('filters.wasm'), ...load('blending.wasm') } as unknown as Kernels;
