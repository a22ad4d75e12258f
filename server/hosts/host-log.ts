import type { Readable } from 'node:stream';
import type { Logger } from 'pino';
import { DEBUG_PREFIX } from '../../protocol/internal/host-config.js';

const CRITICAL = /-(CRITICAL|ERROR) \*\*|\*\* (\(.*\): )?(CRITICAL|ERROR) \*\*/;
const OUT_OF_MEMORY = /heap out of memory|failed to allocate \d+ bytes|std::bad_alloc/i;
const LINE_LENGTH = 2000;
const BYTES_EACH_SECOND = 2 ** 16;

/** Turns what a host writes to stderr into log records, at a bounded rate, and keeps what explains a crash. */
export class HostLog {
  /** Settles once everything that the host wrote has been logged. */
  readonly finished: Promise<void>;
  outOfMemory = false;
  private readonly recent: string[] = [];
  private partial = '';
  private second = 0;
  private bytesThisSecond = 0;

  constructor(
    stderr: Readable,
    private readonly log: Logger,
    private readonly onCritical: (line: string) => void,
  ) {
    stderr.setEncoding('utf8').on('data', (text: string) => this.read(text));
    stderr.on('error', (err) => log.debug({ err }, "cannot read a host's stderr"));
    this.finished = new Promise((resolve) =>
      stderr.on('close', () => {
        this.line(this.partial);
        resolve();
      }),
    );
  }

  /** Its last lines, for the message of a failure to start. */
  lastWords(): string {
    return this.recent.join(' ').slice(-LINE_LENGTH);
  }

  private read(text: string): void {
    const second = Math.floor(performance.now() / 1000);
    if (second !== this.second) [this.second, this.bytesThisSecond] = [second, 0];
    if (this.bytesThisSecond > BYTES_EACH_SECOND) return;
    const lines = (this.partial + text).split('\n');
    this.partial = lines.pop()!.slice(0, LINE_LENGTH);
    this.bytesThisSecond += text.length;
    for (const line of lines) {
      // A record costs more than its text.
      this.bytesThisSecond += 100;
      if (this.bytesThisSecond > 2 * BYTES_EACH_SECOND) break;
      this.line(line.slice(0, LINE_LENGTH));
    }
    if (this.bytesThisSecond > BYTES_EACH_SECOND) this.log.warn('a host writes too much to stderr; some is dropped');
  }

  private line(line: string): void {
    if (line.trim() === '') return;
    if (line.startsWith(DEBUG_PREFIX)) return this.log.debug({ line: line.slice(DEBUG_PREFIX.length) }, 'host debug');
    if (!/^\s+at |^Node\.js v/.test(line) && this.recent.push(line.trim()) > 6) this.recent.shift();
    this.outOfMemory ||= OUT_OF_MEMORY.test(line);
    if (CRITICAL.test(line)) {
      this.log.error({ line }, 'GLib critical in a host');
      this.onCritical(line);
    } else {
      this.log.warn({ line }, 'host stderr');
    }
  }
}
