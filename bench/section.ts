import type { Client } from '../client/index.js';
import type { Figure, race } from './samples.js';
import type { BenchScene } from './scenes/scene.js';
import type { BenchServer } from './server.js';

export type Cell = string | Figure;

export interface Table {
  title: string;
  columns: string[];
  rows: Cell[][];
  note?: string;
}

/** A figure with a goal, for the table that ends the run. */
export interface Target {
  what: string;
  against: string;
  scene?: string;
  measured: Figure;
  atLeast?: number;
  atMost?: number;
}

export interface Bench {
  /** A server in a process of its own, with its sandbox on. */
  readonly server: BenchServer;
  /** A session on it, with default options, that lasts for one section. */
  readonly client: Client;
  readonly scenes: readonly BenchScene[];
  readonly race: typeof race;
  /** Scales a count of rounds or frames by `--effort`. */
  rounds(usual: number): number;
  target(target: Target): void;
  /** Has something closed when the section ends, however it ends. */
  own<Owned extends { close(): unknown }>(owned: Owned): Owned;
}

export interface Section {
  /** What selects it on the command line. */
  readonly name: string;
  run(bench: Bench): Promise<Table[]>;
}

/** Thrown by a section that cannot run here, with the reason. */
export class Skipped extends Error {}
