import { MultiBar, Presets, type SingleBar } from 'cli-progress';
import { printable } from './failures.js';

/** Shows how far a batch is, on standard error: a bar on a terminal, and only failures, warnings and a summary in a log. */
export class Progress {
  readonly #display?: MultiBar;
  readonly #bar?: SingleBar;
  #done = 0;
  failed = 0;
  warned = 0;

  constructor(readonly total: number) {
    if (total < 2 || !process.stderr.isTTY) return;
    const format = '{bar} {value}/{total}  {eta_formatted} left  {file}';
    this.#display = new MultiBar(
      { format, barsize: 24, clearOnComplete: true, linewrap: true },
      Presets.shades_classic,
    );
    this.#bar = this.#display.create(total, 0, { file: '' });
  }

  start(file: string): void {
    this.#bar?.update(this.#done++, { file: printable(file) });
    this.#display?.update();
  }

  fail(message: string): void {
    this.failed++;
    this.#print(message);
  }

  /** For the warnings of one file. */
  warn(lines: readonly string[]): void {
    if (lines.length === 0) return;
    this.warned++;
    this.#print(lines.join('\n'));
  }

  #print(message: string): void {
    if (this.#display === undefined) return console.error(message);
    this.#display.log(`${message}\n`);
    this.#display.update();
  }

  stop(): void {
    this.#display?.stop();
  }

  summarise(): void {
    const failures = this.failed > 0 ? `; ${this.failed} failed` : '';
    const warnings = this.warned > 0 ? `, ${this.warned} with warnings` : '';
    if (this.total > 1)
      console.error(`Rendered ${this.total - this.failed} of ${this.total} files${warnings}${failures}.`);
  }
}
