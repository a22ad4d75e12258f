import { quote } from '../protocol/errors.js';
import type { MethodName, Parameter, Result } from '../protocol/methods/index.js';
import type { RowsRequest } from '../protocol/methods/lists.js';
import type { TextMetrics, TextQuery } from '../protocol/methods/text.js';
import type { Resources } from '../protocol/files/scenes.js';
import type { Widget } from '../protocol/widgets/schema.js';
import { Connection, type ServerInfo } from './connection/connection.js';
import { serverRoot } from './connection/socket.js';
import type { LiveTree } from './controls/live-tree.js';
import { Emitter } from './emitter.js';
import { Entrance, type EntranceOptions, type Welcome } from './entrance.js';
import type { ClientEvents } from './events.js';
import { resolveOptions, type ConnectOptions } from './options.js';
import type { Stream } from './snapshot.js';
import { Surface, type SurfaceOptions } from './surface.js';
import { CustomLayouts, type CustomLayout } from './widgets/custom-layouts.js';
import { RetainedTree } from './widgets/retained-tree.js';

type WithStream<Value> = Omit<Value, 'commands'> & { commands?: Stream };

export type RenderOptions = WithStream<Omit<Parameter<'render'>, 'pages'>> & {
  pages?: readonly WithStream<NonNullable<Parameter<'render'>['pages']>[number]>[];
};

// prettier-ignore
const NOTIFICATIONS = [
  'input', 'viewers', 'signal', 'rowsFailed', 'surfaceFailed', 'visitor', 'visitorLeft', 'shortcut', 'filesChosen',
] as const;

type Handler = (parameter: never) => unknown;

/**
 * Connects to a server. With no arguments, Node reads `SNAPWIRE_URL` and `SNAPWIRE_TOKEN`.
 *
 * ```js
 * const client = await connect({ url: 'http://127.0.0.1:7420', token });
 * ```
 */
export function connect(options: ConnectOptions | string | URL = {}): Promise<Client> {
  return Client.connect(typeof options === 'string' || options instanceof URL ? { url: options } : options);
}

/** A session on a server. Requests take effect in the order in which they are made, awaited or not. */
export class Client extends Emitter<ClientEvents> {
  readonly #connection: Connection;
  readonly #handlers = new Map<string, Handler>();
  readonly #layouts = new CustomLayouts(this);
  readonly #trees = new Map<string, LiveTree>();

  private constructor(given: ConnectOptions) {
    super();
    const options = resolveOptions(given);
    this.#connection = new Connection(serverRoot(options.url), options, {
      notified: (method, parameter) => {
        const event = NOTIFICATIONS.find((name) => name === method);
        if (event) this.emit(event, parameter as never);
      },
      asked: (method, parameter) => {
        // The program's own handler is for the trees that it defined itself.
        const tree = method === 'fetchRows' ? this.#trees.get((parameter as RowsRequest).tree) : undefined;
        if (tree) return tree.fetchRows(parameter as RowsRequest);
        const handler = this.#handlers.get(method);
        if (handler === undefined) throw new Error(`This client has no handler for ${quote(method)}.`);
        return handler(parameter as never);
      },
      disconnected: (reason) => this.emit('disconnect', reason),
      reconnected: () => this.emit('reconnect'),
      replayFailed: (error) => this.emit('replayError', error),
      closed: (reason) => {
        for (const tree of this.#trees.values()) tree.forget();
        this.emit('close', reason);
      },
    });
  }

  /** @internal Use `connect`. */
  static async connect(options: ConnectOptions = {}): Promise<Client> {
    const client = new Client(options);
    await client.#connection.open();
    return client;
  }

  /** The server's root, as an `http` or `https` URL. */
  get url(): string {
    return this.#connection.root.href;
  }

  /** What the server said of itself when the session last opened: its GTK, renderer, sandbox and limits. */
  get info(): ServerInfo {
    return this.#connection.info;
  }

  /** False while the client is reconnecting, and once it is closed. */
  get connected(): boolean {
    return this.#connection.online;
  }

  /** Calls any method of the protocol. What it defines or creates is replayed like the rest. */
  call<Name extends MethodName>(method: Name, parameter: Parameter<Name>): Promise<Result<Name>> {
    return this.#connection.request(method, parameter) as Promise<Result<Name>>;
  }

  /** Answers the requests that the host makes of its client. A later handler replaces an earlier one. */
  handle<Given>(method: string, handler: (parameter: Given) => unknown): void {
    this.#handlers.set(method, handler);
  }

  /** Tells what the server is, and can change how offsets into text are counted. */
  hello(options: Parameter<'hello'> = {}): Promise<ServerInfo> {
    return this.call('hello', options);
  }

  /** Draws a scene. The result's `data` is a PNG unless `format` says otherwise. */
  render(scene: RenderOptions): Promise<Result<'render'>> {
    return this.call('render', scene as Parameter<'render'>);
  }

  /** Measures a text as it would be painted, in logical pixels. */
  measureText(text: TextQuery & { resources?: Resources; texts?: undefined }): Promise<TextMetrics>;
  /** Measures a batch of texts. Properties beside `texts` are the defaults of each. */
  measureText(batch: Parameter<'measureText'> & { texts: TextQuery[] }): Promise<{ texts: TextMetrics[] }>;
  measureText(parameter: Parameter<'measureText'>): Promise<Result<'measureText'>> {
    return this.call('measureText', parameter);
  }

  /** Measures a widget tree in one orientation. */
  measure(parameter: Parameter<'measure'>): Promise<Result<'measure'>> {
    return this.call('measure', parameter);
  }

  /** Lays out a widget tree, and gives every allocation. */
  layout(parameter: Parameter<'layout'>): Promise<Result<'layout'>> {
    return this.call('layout', parameter);
  }

  /** Defines a widget tree that stays in the host, where an edit costs only what it affects. */
  createTree(id: string, root: Widget): Promise<RetainedTree> {
    return RetainedTree.create(this, id, root);
  }

  /** Supplies the callbacks of each widget whose layout is `{type: 'custom', name}`. */
  defineLayout(name: string, layout: CustomLayout): void {
    this.#layouts.define(name, layout);
  }

  /** Defines resources for the rest of the session, all or none. Redefining an id changes all that refers to it. */
  define(resources: Resources): Promise<Result<'define'>> {
    return this.call('define', { resources });
  }

  /** Frees resources, all or none. */
  async release(ids: string | readonly string[]): Promise<void> {
    await this.call('release', { ids: typeof ids === 'string' ? [ids] : [...ids] });
  }

  /** Makes a surface, which keeps its picture between frames and can be shown in a browser. With a `root`, it holds controls. */
  createSurface(options: SurfaceOptions): Promise<Surface> {
    return Surface.create(
      this,
      options,
      (parameter, credits) => this.#connection.request('present', parameter, credits),
      this.#trees,
    );
  }

  /** Opens one link at which each visitor gets the surface that `welcome` makes. It is destroyed when they leave. */
  openEntrance(welcome: Welcome, options: EntranceOptions = {}): Promise<Entrance> {
    return Entrance.open(this, welcome, options);
  }

  /** Lets the requests that were already made finish, and ends the session. The server frees all that it held. */
  close(): Promise<void> {
    return this.#connection.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
