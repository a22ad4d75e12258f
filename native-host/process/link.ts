import { streamReader } from '../../protocol/wire/stream-reader.js';
import { SnapwireError, quote } from '../../protocol/errors.js';
import {
  OPEN_QUESTIONS,
  shorten,
  type HostRequest,
  type LinkMessage,
  type ServerHead,
} from '../../protocol/internal/host-link.js';
import { gunzip } from '../../protocol/files/gzip.js';
import { parseJson } from '../../protocol/files/json.js';
import type { Limits } from '../../protocol/limits.js';
import { DEFAULT_DEPTH, decode, encode } from '../../protocol/wire/messagepack.js';
import { splitPayloads } from '../../protocol/wire/payloads.js';
import { parameterOf } from '../../protocol/wire/rpc.js';
import type { HostLink } from '../methods/host-link.js';
import { wake } from '../surfaces/main-loop.js';
import { FrameSlots } from './frame-slots.js';
import { ServerPipe } from './server-pipe.js';

type Handler = (method: string, parameter: unknown, receivedAt: number) => unknown;
type Request = LinkMessage<Extract<ServerHead, { request: HostRequest }>>;

const isRequest = (message: LinkMessage<ServerHead>): message is Request => message.head.kind !== 'answer';

/** The host's end of the link. The server sends one request at a time, and the next only after the reply. */
export class ServerLink implements HostLink {
  readonly pipe = new ServerPipe((message) => this.receive(message));
  /** Serves each request. It is set before the host says that it is ready. */
  handler?: Handler;
  private readonly slots = new FrameSlots();
  /** The calls under way, each with its answer once that has come: an outer one's can come during an inner one. */
  private readonly calls = new Map<number, Uint8Array | undefined>();
  /** What settles each `ask` that is unanswered. */
  private readonly questions = new Map<number, (answer?: Uint8Array) => void>();
  private lastCall = 0;
  /** Whatever happens in a rehearsal is no one's business. */
  rehearsing = false;

  constructor(private readonly limits: Limits) {}

  call(method: string, parameter: unknown, onRequest: (method: string, parameter: unknown) => unknown): unknown {
    const id = (this.lastCall = (this.lastCall + 1) >>> 0);
    const failure = failureOf(method);
    this.pipe.send({ kind: 'call', id, method }, [encode(parameter)]);
    this.calls.set(id, undefined);
    try {
      let deadline = performance.now() + this.limits.callbackMs;
      while (!this.calls.get(id)) {
        const message = this.pipe.wait(deadline);
        if (!message) {
          throw failure(
            `was not answered within ${this.limits.callbackMs} ms (the limit "callbackMs"). Answer sooner.`,
          );
        }
        const started = performance.now();
        if (isRequest(message)) this.serveNested(message, onRequest);
        else if (this.calls.has(message.head.id)) this.calls.set(message.head.id, message.body);
        else this.questions.get(message.head.id)?.(message.body);
        // The time that the host spends on the client's behalf is not the client's.
        deadline += performance.now() - started;
      }
      return readAnswer(this.calls.get(id)!, failure);
    } finally {
      this.calls.delete(id);
    }
  }

  async ask(method: string, parameter: unknown): Promise<unknown> {
    const id = (this.lastCall = (this.lastCall + 1) >>> 0);
    const answer = await new Promise<Uint8Array | undefined>((resolve) => {
      this.questions.set(id, (body) => {
        this.questions.delete(id);
        resolve(body);
      });
      const [forgetOldest] = this.questions.values();
      if (this.questions.size > OPEN_QUESTIONS) forgetOldest();
      this.pipe.send({ kind: 'ask', id, method }, [encode(parameter)]);
    });
    if (answer === undefined) throw failureOf(method)('was never answered.');
    return readAnswer(answer, failureOf(method));
  }

  notify(method: string, parameter: unknown): void {
    this.pipe.send({ kind: 'notify', method }, [encode(parameter)]);
  }

  tellServer(event: string, detail: unknown): void {
    if (this.rehearsing) return;
    this.pipe.send({ kind: 'event', event }, [encode(detail)]);
  }

  frameBuffer(bytes: number): Uint8Array {
    return this.slots.frameBuffer(bytes);
  }

  private receive(message: LinkMessage<ServerHead>): void {
    // The answer to a `call` that comes here, and not inside it, is too late.
    if (!isRequest(message)) {
      this.questions.get(message.head.id)?.(message.body);
      // An answer, such as a list's rows, gives GTK work to do.
      return wake();
    }
    if (message.head.kind === 'request') void this.serve(message);
    else this.refuse(message.head.id, new SnapwireError('callback-failed', 'The callback that asks this has ended.'));
  }

  private async serve(message: Request): Promise<void> {
    const { id, request } = message.head;
    const receivedAt = performance.now();
    this.slots.use(request.slot);
    try {
      const answer = (parameter: unknown): unknown => this.handler!(request.method, parameter, receivedAt);
      const result = await (request.encoding === 'node'
        ? (await import('./node-file.js')).withNodeFile(message.body, (scene) =>
            answer({ ...scene, ...request.overrides }),
          )
        : answer(this.parameterIn(message)));
      this.reply(id, request.replyAsJson ? Buffer.from(JSON.stringify(result)) : result, true);
    } catch (error) {
      this.refuse(id, error);
    } finally {
      this.slots.use(undefined);
    }
  }

  private serveNested(message: Request, onRequest: (method: string, parameter: unknown) => unknown): void {
    try {
      this.reply(message.head.id, onRequest(message.head.request.method, this.parameterIn(message)), false);
    } catch (error) {
      this.refuse(message.head.id, error);
    }
  }

  private parameterIn({ head: { request }, body: sent }: Request): unknown {
    const body = request.encoding === 'rpc' ? sent : gunzip(sent, this.limits.messageBytes);
    const maxDepth = Math.max(DEFAULT_DEPTH, 4 * this.limits.nesting);
    const value = request.encoding === 'json' ? parseJson(body) : decode(body, { maxDepth, streams: streamReader });
    if (request.encoding === 'rpc') return parameterOf(value);
    const isMap = typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
    return isMap && request.overrides ? { ...value, ...request.overrides } : value;
  }

  private reply(id: number, result: unknown, mayUseSlot: boolean): void {
    const { skeleton, payloads } = splitPayloads(result ?? {});
    const places = payloads.map((payload) => ({
      length: payload.length,
      offset: mayUseSlot ? this.slots.place(payload) : undefined,
    }));
    const piped = payloads.filter((_, index) => places[index].offset === undefined);
    this.pipe.send({ kind: 'result', id, payloads: places }, [...piped, ...skeleton]);
  }

  private refuse(id: number, error: unknown): void {
    this.pipe.send({ kind: 'error', id, error: shorten(explain(error)) });
  }
}

function failureOf(method: string): (cause: string) => SnapwireError {
  return (cause) => new SnapwireError('callback-failed', `The callback ${quote(method)} ${cause}`);
}

function readAnswer(message: Uint8Array, failure: (cause: string) => SnapwireError): unknown {
  let error: unknown;
  let result: unknown;
  try {
    [, , error, result] = decode(message) as unknown[];
  } catch (fault) {
    throw failure(`has an answer that cannot be read. ${(fault as Error).message}`);
  }
  if (error === null) return result;
  const text = typeof error === 'string' ? error : (error as { message?: unknown }).message;
  throw failure(`failed: ${typeof text === 'string' ? JSON.stringify(text.slice(0, 500)) : quote(error)}.`);
}

/** The coded error for anything thrown. A fault of our own also goes to the log, with its stack. */
export function explain(error: unknown): SnapwireError {
  if (error instanceof SnapwireError) return error;
  if (error instanceof RangeError && /allocation failed/i.test(error.message)) {
    return new SnapwireError('limit-exceeded', 'The host cannot get the memory that this needs. Send less.');
  }
  console.error(error);
  const cause = error instanceof Error ? error.message : String(error);
  return new SnapwireError(
    'internal-error',
    `The host failed: ${cause}. This is a fault in Snapwire; please report it.`,
  );
}
