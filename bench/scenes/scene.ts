import type { Command, Resources, Rgba } from '../../client/index.js';

export interface SceneFrame {
  width: number;
  height: number;
  commands: readonly Command[];
}

export interface BenchScene {
  readonly name: string;
  /** Defined once for each session, and decoded once by each peer, before any clock starts. */
  readonly resources?: Resources;
  frame(number: number): SceneFrame;
}

export const [WIDTH, HEIGHT] = [1280, 720];

export function onBackdrop(color: Rgba, commands: readonly Command[]): SceneFrame {
  return { width: WIDTH, height: HEIGHT, commands: [['appendColor', color, [0, 0, WIDTH, HEIGHT]], ...commands] };
}

export function repeated(count: number, make: (index: number) => Command[]): Command[] {
  return Array.from({ length: count }, (_, index) => make(index)).flat();
}
