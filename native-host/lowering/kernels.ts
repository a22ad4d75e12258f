import { loadKernels } from '../images/webassembly.js';

/** The exports of kernels.wat. Places are offsets in its memory. */
interface Kernels {
  ramp(to: number, count: number, ...channelsThenSteps: number[]): void;
  accumulate(from: number, sums: number, bytes: number): void;
  average(sums: number, to: number, count: number, step: number, weight: number): void;
  convolve(from: number, to: number, bytes: number, pitch: number, weights: number, taps: number): void;
}

/** How far past its range a kernel may read or write. */
export const OVERRUN = 32;

export const [kernels, kernelMemory] = loadKernels<Kernels>(new URL('kernels.wasm', import.meta.url));
