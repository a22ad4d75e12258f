import { EventEmitter } from 'node:events';
import { SnapwireError, fromWire } from '../../protocol/errors.js';
import {
  LinkReader,
  linkMessage,
  readHostHead,
  resultLimit,
  type HostInfo,
  type HostRequest,
  type LinkMessage,
  type ServerHead,
} from '../../protocol/internal/host-link.js';
import { decode } from '../../protocol/wire/messagepack.js';
import { scanSkeleton } from '../../protocol/wire/payloads.js';
import type { Context, HostEnding } from '../context.js';
import type { HostExit, HostLauncher, HostProcess } from '../host-process.js';
import { writePieces } from '../write-pieces.js';
import { crashed, outOfMemory, sessionClosed, timedOut, unavailable } from './failures.js';
import { FrameMemory } from './frame-memory.js';
import { HostLog } from './host-log.js';
import { HostResult } from './result.js';

const START_MS = 60_000;
const HANG_UP_MS = 3000;
/** Reading a host's memory takes several files of /proc. Between readings, the kernel's limit on the process applies. */
const BUSY_MEMORY_CHECK_MS = 200;
const IDLE_MEMORY_CHECK_MS = 3000;
const EVENT_BYTES = 2 ** 16;
const MESSAGES_BETWEEN_CHECKS = 5000;
const KEEP_FRAME_PAGES_MS = 5000;

interface Job {
  readonly request: HostRequest;
  readonly body: Uint8Array;
  readonly wantsSlot: boolean;
  slot?: number;
  resolve(result: HostResult): void;
  reject(error: SnapwireError): void;
}

interface HostEvents {
  ready: [info: HostInfo];
  /** A request for the client or, without an id, a notification. The parameter is one plain value. */
  call: [method: string, parameter: Uint8Array, id: number | undefined];
  /** A request for the client that the host does not wait for, and may make at any time. */
  ask: [method: string, parameter: Uint8Array, id: number];
  event: [event: string, detail: unknown];
  /** Follows the rejection of every request. */
  ended: [error: SnapwireError, ending: HostEnding];
}

/** One host process, which serves one request at a time and whose messages are all untrusted. */
export class Host extends EventEmitter<HostEvents> {
  readonly frames = new FrameMemory();
  readonly process: HostProcess;
  /** Settles once all its processes have exited. */
  readonly gone: Promise<void>;
  info?: HostInfo;
  /** Why it ended, once it has. */
  failure?: SnapwireError;
  private readonly stderr: HostLog;
  private readonly waiting: Job[] = [];
  private readonly sent = new Map<number, Job>();
  private current?: Job;
  private lastId = 0;
  private watchdog: NodeJS.Timeout;
  private messagesSinceCheck = 0;
  private memoryCheckedAt = 0;
  private busyAt = 0;

  constructor(
    launcher: HostLauncher,
    private readonly context: Context,
    readonly id: number,
  ) {
    super();
    try {
      this.process = launcher.launch([this.frames.fd]);
    } catch (error) {
      this.frames.dispose();
      throw error;
    }
    const { link, stderr, exited } = this.process;
    this.stderr = new HostLog(stderr, context.log.child({ host: id }), (line) =>
      context.activity.emit('critical', line),
    );
    this.watchdog = setTimeout(() => this.end('timeout', unavailable(`it was not ready in ${START_MS} ms.`)), START_MS);

    const reader = new LinkReader(resultLimit(context.limits), (message) => this.receive(message));
    link.on('data', (chunk: Buffer) => {
      try {
        reader.push(chunk);
      } catch (err) {
        context.log.error({ host: id, cause: String(err).slice(0, 500) }, 'a host sent nonsense');
        this.end('nonsense', crashed('broke the protocol, and was ended'));
      }
    });
    link.on('error', (err) => context.log.debug({ host: id, err }, 'the link to a host failed'));
    // A host that is dying closes its link first, and its status is worth a moment's wait.
    link.on('close', () => {
      if (this.info && !this.failure) setTimeout(() => this.end('crash', crashed('hung up')), HANG_UP_MS).unref();
    });
    this.gone = Promise.all([exited, this.stderr.finished]).then(([exit]) => {
      this.died(exit);
      this.frames.dispose();
    });
  }

  /** Queues a request. With `wantsSlot`, the result may lie in shared memory. */
  run(request: HostRequest, body: Uint8Array, wantsSlot: boolean): Promise<HostResult> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.waiting.push({ request, body, wantsSlot, resolve, reject });
      this.startNext();
    });
  }

  /** Sends a request that the client made from inside a callback, for which the current request is waiting. */
  runNested(request: HostRequest, body: Uint8Array): Promise<HostResult> {
    return new Promise((resolve, reject) => {
      if (this.failure) reject(this.failure);
      else this.submit('nested', { request, body, wantsSlot: false, resolve, reject });
    });
  }

  /** Passes on the client's whole reply to a call. */
  answer(id: number, reply: Uint8Array): void {
    this.send({ kind: 'answer', id }, reply);
  }

  /** Ends a healthy host. */
  retire(error = sessionClosed()): void {
    this.end('retired', error);
  }

  /** Called several times a second. */
  check(now: number): void {
    if (this.failure) return;
    const { limits } = this.context;
    if (this.current || this.messagesSinceCheck > 0) this.busyAt = now;
    if (
      now - this.memoryCheckedAt >
      (this.busyAt >= this.memoryCheckedAt ? BUSY_MEMORY_CHECK_MS : IDLE_MEMORY_CHECK_MS)
    ) {
      this.memoryCheckedAt = now;
      if (this.process.memoryBytes() > limits.hostBytes) return this.end('memory', outOfMemory(limits.hostBytes));
    }
    this.messagesSinceCheck = 0;
    if (this.process.link.isPaused()) this.process.link.resume();
    this.frames.trim(now - KEEP_FRAME_PAGES_MS);
  }

  private startNext(): void {
    if (this.current || !(this.current = this.waiting.shift())) return;
    const { requestMs } = this.context.limits;
    this.watchdog = setTimeout(() => this.end('timeout', timedOut(requestMs)), requestMs);
    if (this.current.wantsSlot) this.current.slot = this.frames.lend();
    this.submit('request', this.current);
  }

  private submit(kind: 'request' | 'nested', job: Job): void {
    this.sent.set(++this.lastId, job);
    this.send({ kind, id: this.lastId, request: { ...job.request, slot: job.slot } }, job.body);
  }

  private send(head: ServerHead, body: Uint8Array): void {
    const { link } = this.process;
    if (!link.writable) return;
    // A host that answers without reading would otherwise make the server keep all that its client sends.
    if (link.writableLength > 8 * this.context.limits.messageBytes + 2 ** 24) {
      return this.end('nonsense', crashed('stopped reading, and was ended'));
    }
    writePieces(link, linkMessage(head, [body]));
  }

  private receive(message: LinkMessage): void {
    if (this.failure) return;
    if (++this.messagesSinceCheck > MESSAGES_BETWEEN_CHECKS) this.process.link.pause();
    const head = readHostHead(message.head);
    const { body } = message;
    switch (head.kind) {
      case 'ready':
        if (this.info) throw new Error('it was ready twice');
        clearTimeout(this.watchdog);
        this.info = head.info;
        return void this.emit('ready', head.info);
      case 'failed':
        return this.end('failed-start', fromWire(head.error));
      case 'result':
      case 'error': {
        const job = this.sent.get(head.id);
        if (!job) throw new Error('it answered a request that was not made');
        if (head.kind === 'error') this.fail(job, fromWire(head.error));
        else job.resolve(new HostResult(head.payloads, body, this.frames, job.slot));
        this.sent.delete(head.id);
        this.context.activity.emit('forwarded', job.body.length);
        if (job !== this.current) return;
        clearTimeout(this.watchdog);
        this.current = undefined;
        return this.startNext();
      }
      case 'event':
        if (body.length > EVENT_BYTES) throw new Error('an event is too large');
        return void this.emit('event', head.event, decode(body));
      case 'ask':
        scanSkeleton(body);
        return void this.emit('ask', head.method, body, head.id);
      case 'call':
      case 'notify':
        if (head.kind === 'call' && !this.current) throw new Error('it called back outside a request');
        scanSkeleton(body);
        this.emit('call', head.method, body, head.kind === 'call' ? head.id : undefined);
    }
  }

  private fail(job: Job, error: SnapwireError): void {
    if (job.slot !== undefined) this.frames.giveBack(job.slot);
    job.reject(error);
  }

  private died({ code, signal }: HostExit): void {
    const how = signal ? `was ended by ${signal}` : `exited with status ${code}`;
    if (this.stderr.outOfMemory) this.end('memory', outOfMemory(this.context.limits.hostBytes));
    else if (this.info) this.end('crash', crashed(how));
    else this.end('failed-start', unavailable(`it ${how}. ${this.stderr.lastWords()}`));
  }

  private end(ending: HostEnding, error: SnapwireError): void {
    if (this.failure) return;
    this.failure = error;
    clearTimeout(this.watchdog);
    this.process.kill();
    this.process.link.destroy();
    for (const job of [...this.sent.values(), ...this.waiting.splice(0)]) this.fail(job, error);
    this.sent.clear();
    this.current = undefined;
    this.emit('ended', error, ending);
  }
}
