import { EventEmitter } from 'node:events';
import { cpus, freemem, totalmem } from 'node:os';

export const SPAN_MS = 60_000;
const SAMPLE_MS = 1000;

/** `time` is in milliseconds, and the rest are percentages. */
export interface Reading {
  readonly time: number;
  readonly processor: number;
  readonly memory: number;
}

function processorTimes(): { idle: number; all: number } {
  const times = cpus().map((cpu) => cpu.times);
  return {
    idle: times.reduce((sum, { idle }) => sum + idle, 0),
    all: times.reduce((sum, { user, nice, sys, idle, irq }) => sum + user + nice + sys + idle + irq, 0),
  };
}

/** How busy this machine has been in the last minute. */
export class Readings extends EventEmitter<{ sampled: [] }> {
  /** Oldest first. */
  recent: Reading[] = [];
  #before = processorTimes();

  constructor() {
    super();
    this.setMaxListeners(0);
    setInterval(() => this.#sample(), SAMPLE_MS).unref();
  }

  #sample(): void {
    const [time, before, now] = [performance.now(), this.#before, processorTimes()];
    this.#before = now;
    const processor = now.all > before.all ? 100 * (1 - (now.idle - before.idle) / (now.all - before.all)) : 0;
    this.recent = this.recent.filter((reading) => time - reading.time <= SPAN_MS);
    this.recent.push({ time, processor, memory: 100 * (1 - freemem() / totalmem()) });
    this.emit('sampled');
  }
}
