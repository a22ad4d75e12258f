import { once } from 'node:events';
import { MessageChannel, Worker, receiveMessageOnPort } from 'node:worker_threads';
import { unattended } from './default-display.js';
import type { CompositorData, CompositorRequest, Order, Report, Screen } from './messages.js';
import { socketPair } from './wire/socket-pair.js';

/** How long to wait for a thread that may itself have failed. */
const STOP_MS = 1000;
const ANSWER_MS = 8000;

/** One client of the compositor, with a desktop of its own. */
export interface CompositorConnection {
  /** The client's end of the socket. libwayland takes it in WAYLAND_SOCKET. */
  readonly descriptor: number;
  /** Blocks until the compositor has done it. */
  order(order: Order): Report;
}

/** Our own Wayland display. It has no socket in any folder, so only this process can reach it. */
export interface Compositor {
  /** `changed` is called when the client has drawn, and not again before the next order. */
  connect(screen?: Screen, changed?: () => void): CompositorConnection;
}

let started: Promise<Compositor> | undefined;

/** Must come before any window is made on the default display, since GTK may then wait for it. */
export async function attendDefaultDisplay(): Promise<void> {
  if (unattended) await startCompositor();
}

/** Starts the thread on first use. It does not keep the process alive. An error that it does not catch ends the process. */
export function startCompositor(): Promise<Compositor> {
  return (started ??= start());
}

async function start(): Promise<Compositor> {
  const { port1: answers, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL('../compositor.cjs', import.meta.url), {
    workerData: { answers: port2, answered } satisfies CompositorData,
    transferList: [port2],
  });
  const ask = (request: CompositorRequest, milliseconds: number): unknown => {
    Atomics.store(answered, 0, 0);
    worker.postMessage(request);
    const deadline = performance.now() + milliseconds;
    // The wake-up for the last answer can come late, when this one is already awaited.
    while (Atomics.load(answered, 0) === 0 && performance.now() < deadline) {
      Atomics.wait(answered, 0, 0, deadline - performance.now());
    }
    return receiveMessageOnPort(answers)?.message;
  };
  await once(worker, 'message');
  const listeners: ((() => void) | undefined)[] = [];
  worker.on('message', (id: number) => listeners[id]?.());
  worker.unref();
  if (unattended) {
    worker.postMessage({
      kind: 'connect',
      id: listeners.push(undefined) - 1,
      ...unattended,
    } satisfies CompositorRequest);
  }
  // koffi aborts the process if a socket becomes ready while Node is ending the thread that polls it.
  process.on('exit', () => ask({ kind: 'stop' }, STOP_MS));
  return {
    connect(screen, changed) {
      const [client, descriptor] = socketPair();
      const id = listeners.push(changed) - 1;
      worker.postMessage({ kind: 'connect', id, descriptor, screen } satisfies CompositorRequest);
      return {
        descriptor: client,
        order(order) {
          const answer = ask({ kind: 'order', id, order }, ANSWER_MS) ?? new Error('the compositor does not answer');
          if (answer instanceof Error) throw answer;
          return answer as Report;
        },
      };
    },
  };
}
