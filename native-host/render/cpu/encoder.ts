// Writes the program that the pipeline runs. It runs when the buffer is full, when JavaScript needs the pixels, and at the
// end of a frame.
import type { Rgba } from '../../../protocol/values/colors.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import type { Affine } from '../../geometry/affine.js';
import { bytes, pipelineMemory, pixelMemory } from '../../images/pixel-memory.js';
import { instantiate } from '../../images/webassembly.js';
import type { Context, Plane, Target } from './context.js';
import { CELL_MARKS, Op, PROGRAM, PROGRAM_BYTES } from './pipeline/program.js';

const pipeline = instantiate<{ run(count: number): void }>(new URL('pipeline/main.wasm', import.meta.url), pixelMemory);

export const program = new Float64Array(pixelMemory.buffer, PROGRAM, PROGRAM_BYTES / 8);
let length = 0;

// What the pipeline has been told last.
let plane: Plane | undefined;
let clip: Plane | undefined;
let scissor: Rect | undefined;
let transform: Affine | undefined;

export function flush(): void {
  const count = length;
  length = 0;
  try {
    pipeline.run(count);
  } catch (error) {
    // Later frames rely on the cells being clear.
    bytes.fill(0, CELL_MARKS, pipelineMemory.end);
    plane = scissor = transform = undefined;
    throw error;
  }
}

/** Adds an opcode, and tells where in `program` its operands go. */
export function reserve(opcode: Op, operands: number): number {
  if (length + operands >= PROGRAM_BYTES / 8) flush();
  program[length] = opcode;
  length += 1 + operands;
  return length - operands;
}

export function emit(opcode: Op, ...operands: readonly number[]): void {
  const at = reserve(opcode, operands.length);
  for (let index = 0; index < operands.length; index++) program[at + index] = operands[index];
}

export function writeRect(at: number, rect: Rect): void {
  program[at] = rect[0];
  program[at + 1] = rect[1];
  program[at + 2] = rect[2];
  program[at + 3] = rect[3];
}

/** The address of a plane's pixel. The pipeline wraps it to 32 bits, so it need not lie in the plane. */
export function addressIn({ address, stride, box, pixelBytes }: Plane, x: number, y: number): number {
  return address + (y - box[1]) * stride + (x - box[0]) * pixelBytes;
}

export function useTarget(target: Pick<Target, 'plane' | 'clip'>): void {
  if (target.plane === plane && target.clip === clip) return;
  ({ plane, clip } = target);
  const at = reserve(Op.Target, 5);
  program[at] = addressIn(plane, 0, 0);
  program[at + 1] = plane.stride;
  program[at + 2] = plane.pixelBytes === 1 ? 1 : 0;
  program[at + 3] = clip === undefined ? 0 : addressIn(clip, 0, 0);
  program[at + 4] = clip === undefined ? 0 : clip.stride;
}

export function useContext({ ctm, target }: Context): void {
  useTarget(target);
  if (target.scissor !== scissor) writeRect(reserve(Op.Scissor, 4), (scissor = target.scissor));
  if (ctm === transform) return;
  transform = ctm;
  const at = reserve(Op.Transform, 6);
  for (let index = 0; index < 6; index++) program[at + index] = ctm[index];
}

/** A premultiplied pixel, rounded as Cairo rounds a colour. */
export function pixelOf(color: Rgba): number {
  const full = color[3] * 65_535;
  const level = (channel: number): number => (channel * full + 0.5) >> 8;
  return (level(1) << 24) | (level(color[0]) << 16) | (level(color[1]) << 8) | level(color[2]);
}

export function usePixel(pixel: number): void {
  program[reserve(Op.Color, 1)] = pixel;
}

export function useColor(color: Rgba): void {
  usePixel(pixelOf(color));
}

export function clear(area: Plane, box: Rect = area.box): void {
  const at = reserve(Op.Clear, 4);
  program[at] = addressIn(area, box[0], box[1]);
  program[at + 1] = area.stride;
  program[at + 2] = box[2] * area.pixelBytes;
  program[at + 3] = box[3];
}
