import { cpus, freemem, totalmem } from 'node:os';
import type { Frame } from '../../client/index.js';

export const metrics = {
  time: { title: 'Frame time', unit: 'ms', about: 'The median trip from this program to GTK and back' },
  damage: { title: 'Redrawn', unit: '%', about: 'The share of pixels that a frame draws again' },
  cpu: { title: 'Processor', unit: '%', about: 'How busy this machine is, over all its cores' },
  memory: { title: 'Memory', unit: 'GB', about: 'What is in use on this machine' },
} as const;

export type Metric = keyof typeof metrics;

export const SAMPLE_MS = 400;
const SAMPLES = 50;

const noStages = { Decode: 0, Build: 0, Draw: 0, Transport: 0 };
export type Stage = keyof typeof noStages;

function processorTimes(): { idle: number; all: number } {
  const times = cpus().map((cpu) => cpu.times);
  return {
    idle: times.reduce((sum, { idle }) => sum + idle, 0),
    all: times.reduce((sum, { user, nice, sys, idle, irq }) => sum + user + nice + sys + idle + irq, 0),
  };
}

/** What the dashboard shows: its own frames, and the machine that it runs on. */
export class Readings {
  /** Oldest first. */
  readonly series: Record<Metric, number[]> = { time: [], damage: [], cpu: [], memory: [] };
  /** The milliseconds that recent frames spent on each. */
  readonly stages = { ...noStages };
  #frames: Record<Stage | 'time' | 'damage', number>[] = [];
  #processor = processorTimes();
  #sampledAt = 0;

  noteFrame({ timings, damage, width, height }: Frame, time: number): void {
    const pixels = damage.reduce((sum, { rect }) => sum + rect[2] * rect[3], 0);
    const { decode: Decode, build: Build, draw: Draw, encode } = timings;
    const Transport = Math.max(0, time - Decode - Build - Draw - encode);
    this.#frames.push({ time, damage: (100 * pixels) / (width * height), Decode, Build, Draw, Transport });
  }

  /** Adds a point to each series, if one is due. */
  sample(now: number): boolean {
    if (now - this.#sampledAt < SAMPLE_MS || this.#frames.length === 0) return false;
    this.#sampledAt = now;
    const [frames, before] = [this.#frames.splice(0), this.#processor];
    const after = (this.#processor = processorTimes());
    const median = (key: Stage | 'time'): number =>
      frames.map((frame) => frame[key]).sort((a, b) => a - b)[(frames.length - 1) >> 1];
    for (const stage of Object.keys(this.stages) as Stage[]) this.stages[stage] = median(stage);
    const point = {
      time: median('time'),
      damage: frames.reduce((sum, { damage }) => sum + damage, 0) / frames.length,
      cpu: after.all > before.all ? 100 * (1 - (after.idle - before.idle) / (after.all - before.all)) : 0,
      memory: (totalmem() - freemem()) / 1e9,
    };
    for (const metric of Object.keys(point) as Metric[]) {
      this.series[metric] = [...this.series[metric], point[metric]].slice(-SAMPLES);
    }
    return true;
  }
}
