import { EventEmitter } from 'node:events';
import { SnapwireError } from '../protocol/errors.js';
import { enforce } from '../protocol/limits.js';
import type { transportMethods } from '../protocol/methods/transport.js';
import { decode, encode } from '../protocol/wire/messagepack.js';
import {
  REPLY,
  encodeCallStart,
  encodeNotification,
  encodeRefusal,
  encodeReplyStart,
  parameterOf,
  peekEnvelope,
} from '../protocol/wire/rpc.js';
import type { Connection } from './connection.js';
import type { Context } from './context.js';
import { FrameSharing } from './frame-sharing.js';
import { sessionClosed, shuttingDown } from './hosts/failures.js';
import type { Host } from './hosts/host.js';
import { OPEN_QUESTIONS } from '../protocol/internal/host-link.js';
import type { HostPool } from './hosts/pool.js';
import { HostResult } from './hosts/result.js';

type ImmediateMethod = Exclude<keyof typeof transportMethods, 'shareFrames'>;

export type MethodHandler = (parameter: unknown, session: Session) => unknown;

export interface SessionServices extends Context {
  readonly pool: HostPool;
  readonly handlers: ReadonlyMap<string, MethodHandler>;
}

interface SessionEvents {
  /** From `tellServer` in the host. Nothing in it can be trusted. */
  'host-event': [event: string, detail: unknown];
  'host-lost': [error: SnapwireError];
  close: [];
}

/** A request or, without an id, a notification. */
interface Call {
  readonly id: number | undefined;
  readonly method: string;
  readonly message: Uint8Array;
  readonly receivedAt: number;
}

/** The server unpacks the parameters of its own methods outside the sandbox, so it takes only small ones. */
const OWN_MESSAGE_BYTES = 2 ** 16;
/** One that carries a file is large, and is quick to unpack because it may hold only a few values. */
const VALUES_BESIDE_FILE = 64;
/** While a callback waits, reading cannot stop, so past this many full messages in the queue the rest are refused. */
const QUEUED_MESSAGES = 4;
const OPEN_CALLBACKS = 4096;

/** One client's connection: its requests in order, and the host that serves them. */
export class Session extends EventEmitter<SessionEvents> {
  readonly stats = { requests: 0, errors: 0 };
  private readonly sharing: FrameSharing;
  private readonly queue: Call[] = [];
  private queuedBytes = 0;
  private unanswered = 0;
  private serving = false;
  /** From a host's death until the client has been told. */
  private reportingHostLoss = false;
  /** The ids of the host's calls that the client has yet to answer. */
  private readonly callbacks = new Set<number>();
  /** The same for what the host asks without waiting, which outlives any request. */
  private readonly questions = new Set<number>();
  private host?: Host;
  private comingHost?: Promise<Host>;
  private wait?: AbortController;
  private state: 'open' | 'draining' | 'closed' = 'open';

  constructor(
    readonly id: number,
    /** The index of its token. */
    readonly tenant: number,
    private readonly connection: Connection,
    private readonly services: SessionServices,
    local: boolean,
  ) {
    super();
    this.sharing = new FrameSharing(local);
    connection.onFlow = () => this.advance();
    connection.onMessage = (message, isBinary) => this.receive(message, isBinary);
    connection.webSocket.once('close', () => this.closed());
  }

  /**
   * The server's own request to this session's host. It runs between two of the client's, so a method's handler may
   * wait for it. The result is the caller's to keep, and to check.
   */
  async request(method: string, parameter: unknown): Promise<unknown> {
    const host = this.host ?? (await this.takeHost());
    return (await host.run({ method, encoding: 'msgpack' }, encode(parameter), false)).value();
  }

  notify(method: string, parameter: unknown): void {
    this.connection.sendUnasked([encodeNotification(method, parameter)]);
  }

  /** Finishes the requests that have arrived, refuses later ones, and then closes. */
  drain(): void {
    if (this.state === 'open') this.state = 'draining';
    this.advance();
  }

  /** Refuses whatever is unfinished. */
  abort(): void {
    for (const call of this.takeQueue()) this.finish(call, shuttingDown());
    this.host?.retire(shuttingDown());
  }

  private receive(message: Buffer, isBinary: boolean): void {
    if (!isBinary) {
      const advice = 'Send each MessagePack-RPC message as a binary WebSocket message, not as text.';
      return this.refuse(null, new SnapwireError('invalid-message', advice));
    }
    const envelope = peekEnvelope(message);
    if (envelope.type === 'invalid') return this.refuse(envelope.id, envelope.error);
    if (envelope.type === REPLY) {
      const awaited = this.callbacks.delete(envelope.id) || this.questions.delete(envelope.id);
      if (awaited) this.host?.answer(envelope.id, message);
    } else {
      this.unanswered++;
      const call = { id: envelope.id, method: envelope.method, message, receivedAt: performance.now() };
      try {
        this.admit(call);
      } catch (error) {
        this.finish(call, error);
      }
    }
    this.advance();
  }

  /** The methods that are answered at once, ahead of the queue. */
  private readonly immediate: Record<ImmediateMethod, (call: Call) => void> = {
    ping: () => {},
    releaseFrame: (call) => this.sharing.release(ownParameter(call)),
  };

  private admit(call: Call): void {
    const { limits } = this.services;
    const { method, message } = call;
    enforce(limits, 'messageBytes', message.length);
    if (Object.hasOwn(this.immediate, method)) {
      this.immediate[method as ImmediateMethod](call);
      return this.finish(call, undefined, {});
    }
    const nested = method === 'measureChild' && this.callbacks.size > 0;
    // A client that has used all its credits must still be able to finish a callback.
    const credits = nested ? limits.pipelinedRequests + limits.widgets : limits.pipelinedRequests;
    const flooded = this.callbacks.size > 0 && this.queuedBytes > QUEUED_MESSAGES * limits.messageBytes;
    if (this.unanswered > credits || (flooded && !nested)) {
      const cause = `This connection has too much unanswered (the limit "pipelinedRequests" is ${limits.pipelinedRequests}).`;
      throw new SnapwireError('too-many-requests', `${cause} Wait for replies before sending more.`);
    }
    if (nested) return void this.settle(call, this.host!.runNested({ method, encoding: 'rpc' }, message));
    if (this.state !== 'open') throw shuttingDown();
    this.queue.push(call);
    this.queuedBytes += message.length;
  }

  /** Starts the next request if it can, and applies backpressure if it must. */
  private advance(): void {
    const { connection } = this;
    if (this.state === 'closed') return;
    const call = this.serving || this.reportingHostLoss || connection.congested ? undefined : this.queue.shift();
    if (call) {
      this.queuedBytes -= call.message.length;
      this.serving = true;
      void this.settle(call, this.serve(call)).then(() => {
        this.serving = false;
        this.callbacks.clear();
        this.advance();
      });
    }
    if (this.state === 'draining' && this.unanswered === 0) return connection.close(1001, 'shutting down');
    const full = this.queuedBytes >= this.services.limits.messageBytes && this.callbacks.size === 0;
    connection.hold(full || connection.congested);
  }

  private async serve(call: Call): Promise<unknown> {
    const { method, message } = call;
    if (method === 'shareFrames') return this.sharing.negotiate(ownParameter(call), () => this.takeHost());
    const handler = this.services.handlers.get(method);
    if (handler) return handler(ownParameter(call), this);
    return (this.host ?? (await this.takeHost())).run({ method, encoding: 'rpc' }, message, true);
  }

  private settle(call: Call, work: Promise<unknown>): Promise<void> {
    return work.then(
      (result) => this.finish(call, undefined, result),
      (error: unknown) => this.finish(call, error),
    );
  }

  private finish({ id, method, receivedAt }: Call, thrown: unknown, result?: unknown): void {
    const { activity, log } = this.services;
    let error: SnapwireError | undefined;
    if (thrown instanceof SnapwireError) {
      error = thrown;
    } else if (thrown !== undefined) {
      log.error({ session: this.id, err: thrown }, 'a method failed');
      error = new SnapwireError('internal-error', 'The server failed. Its log has the cause; please report it.');
    }
    this.unanswered--;
    this.stats.requests++;
    if (error) this.refuse(id, error, method);
    else this.reply(id, result);
    activity.emit('request', 'websocket', method, performance.now() - receivedAt, error?.code);
  }

  private reply(id: number | undefined, result: unknown): void {
    if (!(result instanceof HostResult)) {
      if (id !== undefined) this.connection.send([encodeReplyStart(id), encode(result ?? {})]);
    } else if (id === undefined) {
      result.release();
    } else if (this.sharing.hold(id, result)) {
      this.connection.send([encodeReplyStart(id), ...result.pieces(true)]);
    } else {
      this.connection.send([encodeReplyStart(id), ...result.pieces()], () => result.release());
    }
  }

  private refuse(id: number | null | undefined, error: SnapwireError, method?: string): void {
    if (this.state === 'closed') return;
    this.stats.errors++;
    this.services.activity.emit('refusal', error.code);
    // A notification has no reply, and its failure must not pass in silence.
    const message =
      id === undefined
        ? encodeNotification('notificationFailed', { method, ...error.toJSON() })
        : encodeRefusal(id, error);
    this.connection.send([message]);
  }

  /** A session gets a host with its first request, so an idle connection costs none. */
  private takeHost(): Promise<Host> {
    if (this.state === 'closed') return Promise.reject(sessionClosed());
    return (this.comingHost ??= this.services.pool.take((this.wait = new AbortController()).signal).then(
      (host) => this.adopt(host),
      (error: unknown) => {
        this.comingHost = undefined;
        throw error;
      },
    ));
  }

  private adopt(host: Host): Host {
    if (this.state === 'closed') host.retire();
    if (host.failure) {
      this.comingHost = undefined;
      throw host.failure;
    }
    host.on('event', (event, detail) => this.emit('host-event', event, detail));
    host.on('call', (method, parameter, id) => {
      if (this.callbacks.size > OPEN_CALLBACKS) throw new Error('it has too many callbacks open');
      if (id !== undefined) this.callbacks.add(id);
      this.connection.sendUnasked([encodeCallStart(method, id), parameter]);
      this.advance();
    });
    host.on('ask', (method, parameter, id) => {
      const [oldest] = this.questions.add(id);
      if (this.questions.size > OPEN_QUESTIONS) this.questions.delete(oldest);
      this.connection.sendUnasked([encodeCallStart(method, id), parameter]);
    });
    host.once('ended', (error, ending) => ending === 'retired' || this.hostLost(error));
    return (this.host = host);
  }

  /** Queued requests depend on the dead host's resources, so they fail too. `hostLost` is sent last. */
  private hostLost(error: SnapwireError): void {
    this.host = this.comingHost = undefined;
    this.callbacks.clear();
    this.questions.clear();
    this.sharing.hostLost();
    this.reportingHostLoss = true;
    // The request in flight has been rejected, and its reply goes first.
    setImmediate(() => {
      this.reportingHostLoss = false;
      for (const call of this.takeQueue()) this.finish(call, error);
      this.notify('hostLost', error.toJSON());
      this.advance();
    });
    this.emit('host-lost', error);
  }

  private takeQueue(): Call[] {
    this.queuedBytes = 0;
    return this.queue.splice(0);
  }

  private closed(): void {
    this.state = 'closed';
    this.takeQueue();
    this.sharing.close();
    this.wait?.abort(sessionClosed());
    this.host?.retire();
    this.emit('close');
  }
}

function ownParameter({ method, message }: Call): unknown {
  if (method === 'offerDownload') return parameterOf(decode(message, { maxValues: VALUES_BESIDE_FILE }));
  if (message.length > OWN_MESSAGE_BYTES) {
    throw new SnapwireError('limit-exceeded', `A ${method} request has at most ${OWN_MESSAGE_BYTES} bytes. Send less.`);
  }
  return parameterOf(decode(message));
}
