import { SnapwireError, quote, type ErrorCode } from '../protocol/errors.js';
import type { Input, InputHints } from '../protocol/values/input.js';
import type { MethodName, Parameter, Result } from '../protocol/methods/index.js';
import type { Hit } from '../protocol/methods/surfaces.js';
import type { Resource, Resources } from '../protocol/files/scenes.js';
import type { AccessibleNode } from '../protocol/methods/accessibility.js';
import type { ChosenFile, PageSettings, PressedShortcut } from '../protocol/methods/browser.js';
import type { Signal } from '../protocol/methods/layout.js';
import type { RowsFailure } from '../protocol/methods/lists.js';
import type { Control, Widget } from '../protocol/widgets/schema.js';
import { MADE_UP } from './controls/blueprint.js';
import { LiveTree } from './controls/live-tree.js';
import type { Credits } from './connection/request-queue.js';
import { Emitter } from './emitter.js';
import type { ClientEvents } from './events.js';
import { Layer, type Placement } from './layer.js';
import { Snapshot, type Stream } from './snapshot.js';

/** What a surface needs of its client. */
interface SurfaceClient extends Pick<Emitter<ClientEvents>, 'on'> {
  readonly url: string;
  call<Name extends MethodName>(method: Name, parameter: Parameter<Name>): Promise<Result<Name>>;
  release(ids: readonly string[]): Promise<void>;
}

export type Frame = Result<'readSurface'> & Partial<Pick<Result<'present'>, 'warnings'>>;

export interface SurfaceSize {
  /** In logical pixels. */
  width: number;
  height: number;
  /** Device pixels for each logical pixel. The default is 1. */
  scale?: number;
}

export interface SurfaceOptions extends SurfaceSize {
  /** The default is `surface-1`, `surface-2` and so on. */
  id?: string;
  /** Of each frame's damage. The default is `png`; `none` is for a surface that only viewers look at. */
  format?: Parameter<'present'>['format'];
  /** How many frames may be on their way at once. The default is 2. */
  credits?: number;
  /** Makes it live: it shows these controls, and draws them itself. A string is the id of a retained tree. */
  root?: Widget | Control | string;
  /** For a live surface: a style sheet over the theme. */
  css?: string;
  /** For a live surface. */
  colorScheme?: Parameter<'createSurface'>['colorScheme'];
  /** For a live surface: it takes the size and the scale of each page or window as that opens or is resized. */
  fitViewer?: boolean;
}

export type PresentOptions = Omit<Parameter<'present'>, 'surface' | 'commands'> & { commands?: Stream };

export interface ShareOptions {
  /** Viewers of such a link send no input. */
  viewOnly?: boolean;
  /** At least 16 characters. The same one gives the same link in a later run. The default is random. */
  secret?: string;
}

export interface SurfaceEvents {
  /** A user did something in a viewer or in the window. */
  input: [event: Input];
  /** The number of pages that show the surface has changed. */
  viewers: [count: number];
  /** A control emitted a signal that has a handler or is in its `on`, or the user changed its value. */
  signal: [signal: Signal];
  /** A viewer pressed one of the shortcuts that `setPage` has claimed. */
  shortcut: [shortcut: PressedShortcut];
  /** A live surface cannot show a part of its tree, or a list's rows. Without a listener, the error is written to the console. */
  error: [error: SnapwireError];
}

type SendFrame = (parameter: unknown, credits: Credits) => Promise<unknown>;

/** A sender this far ahead is not awaiting anything, and would fill the memory. */
const MOST_WAITING_FRAMES = 1024;
let lastSurface = 0;
let lastTree = 0;
let lastFileRequest = 0;

/** A picture that stays on the server. Each frame costs, and sends back, only what it changes. */
export class Surface extends Emitter<SurfaceEvents> {
  readonly id: string;
  #size: Required<SurfaceSize>;
  #viewers = 0;
  #staged = new Map<string, Resource>();
  /** The newest definition of each layer's nodes, until the server has it. */
  readonly #unconfirmed = new Map<string, Resource>();
  readonly #frames = new Set<Promise<unknown>>();
  readonly #credits: Credits;
  readonly #sources = new Set<number>();
  readonly #layers = new Set<Layer>();
  #tree?: LiveTree;
  #stopListening: (() => void)[] = [];

  private constructor(
    private readonly client: SurfaceClient,
    private readonly options: SurfaceOptions & { credits: number },
    private readonly sendFrame: SendFrame,
    /** The trees of all the client's live surfaces, by id. */
    private readonly trees: Map<string, LiveTree>,
  ) {
    super();
    this.id = options.id ?? `surface-${++lastSurface}`;
    this.#size = { width: options.width, height: options.height, scale: options.scale ?? 1 };
    this.#credits = { available: options.credits };
  }

  /** @internal Use `client.createSurface`. */
  static async create(
    client: SurfaceClient,
    options: SurfaceOptions,
    sendFrame: SendFrame,
    trees: Map<string, LiveTree>,
  ): Promise<Surface> {
    const { credits = 2, format, root, fitViewer, ...size } = options;
    if (!Number.isInteger(credits) || credits < 1) {
      throw new SnapwireError('invalid-argument', `Expected at least 1 credit, but got ${quote(credits)}.`, 'credits');
    }
    const surface = new Surface(client, { ...size, format, fitViewer, credits }, sendFrame, trees);
    const tree =
      root == null || typeof root === 'string' ? undefined : new LiveTree(client, `${MADE_UP}tree-${++lastTree}`, root);
    if (tree) trees.set(tree.id, (surface.#tree = tree));
    // Controls emit signals as soon as they are shown.
    surface.#listen();
    try {
      await tree?.define();
      await client.call('createSurface', { ...size, id: surface.id, root: tree?.id ?? (root as string | undefined) });
      return surface;
    } catch (error) {
      await surface.#stop().catch(() => {});
      throw error;
    }
  }

  /** In logical pixels. */
  get width(): number {
    return this.#size.width;
  }

  /** In logical pixels. */
  get height(): number {
    return this.#size.height;
  }

  get scale(): number {
    return this.#size.scale;
  }

  /** The number of pages that show the surface now. */
  get viewers(): number {
    return this.#viewers;
  }

  /**
   * Draws a frame, with any resources and all changes to layers, together or not at all. Without commands it redraws
   * the last ones. A frame that finds no credit left waits for one, and later requests wait behind it.
   */
  present(options?: PresentOptions): Promise<Frame>;
  present(commands: Stream, options?: Omit<PresentOptions, 'commands'>): Promise<Frame>;
  async present(first: Stream | PresentOptions = {}, rest?: PresentOptions): Promise<Frame> {
    if (this.#frames.size >= this.options.credits + MOST_WAITING_FRAMES) {
      const message = 'Frames are being presented faster than they are drawn. Await `surface.ready()` before each.';
      throw new SnapwireError('too-many-requests', message);
    }
    const given = (
      first instanceof Snapshot || Array.isArray(first) ? { ...rest, commands: first } : first
    ) as PresentOptions;
    const staged = this.#staged;
    this.#staged = new Map();
    const resources: Resources | undefined =
      staged.size > 0 ? { ...Object.fromEntries(staged), ...given.resources } : given.resources;
    const format = given.format ?? this.options.format;
    const frame = this.sendFrame({ ...given, surface: this.id, format, resources }, this.#credits);
    this.#frames.add(frame);
    let drawn = false;
    try {
      const result = (await frame) as Frame;
      drawn = true;
      return result;
    } finally {
      this.#frames.delete(frame);
      for (const [id, resource] of staged) {
        if (this.#unconfirmed.get(id) !== resource) continue;
        if (drawn) this.#unconfirmed.delete(id);
        else this.#staged.set(id, resource);
      }
    }
  }

  /** Resolves when a credit is free: a loop that awaits this keeps the server busy, and never runs ahead of it. */
  async ready(): Promise<void> {
    while (this.#frames.size >= this.options.credits) await Promise.race(this.#frames).catch(() => {});
  }

  /**
   * Makes a node that can be moved and faded without sending its content again. Draw it with `appendNode(id)`.
   * It and its changes travel with this surface's next frame.
   */
  createLayer(id: string, content: Stream, placement: Placement = {}): Layer {
    const layer = new Layer(id, content, placement, {
      stage: (node, resource) => {
        this.#staged.set(node, resource);
        this.#unconfirmed.set(node, resource);
      },
      release: async (nodes) => {
        if (!this.#layers.delete(layer)) return;
        for (const node of nodes) {
          this.#staged.delete(node);
          this.#unconfirmed.delete(node);
        }
        await this.client.release(nodes).catch((error: SnapwireError) => {
          // No frame has carried the layer yet.
          if (error.code !== 'unknown-id') throw error;
        });
      },
    });
    this.#layers.add(layer);
    return layer;
  }

  /**
   * Makes a live surface's controls those of `root`, by sending only what differs from the last. The focus, the caret, the
   * scroll position and what the user has entered all stay. Updates that pile up are merged into the last.
   */
  async update(root: Widget | Control): Promise<void> {
    await this.#live().update(root);
  }

  /** A control as it now is, with what the user has entered. */
  async get(widget: string): Promise<Control> {
    const { id: tree } = this.#live();
    return (await this.#inTurn(() => this.client.call('getWidget', { tree, widget }))) as Control;
  }

  /** Sets properties whatever `update` last gave them, as to clear a field. `null` puts one back to its default. */
  async set(widget: string, properties: Record<string, unknown>): Promise<void> {
    await this.#live().set(widget, properties);
  }

  /** Calls one of a control's methods, such as `grabFocus`, `present` or `addToast`. */
  async call(widget: string, method: string, ...values: unknown[]): Promise<unknown> {
    return this.#live().call(widget, method, values);
  }

  /** Changes a live surface's style sheet or its colour scheme. */
  async setStyle(style: Pick<SurfaceOptions, 'css' | 'colorScheme'>): Promise<void> {
    await this.client.call('styleSurface', { ...style, id: this.id });
  }

  /** Works a live surface as a user would. It resolves once the events are handled and drawn. */
  async sendInput(events: Parameter<'sendInput'>['events']): Promise<void> {
    await this.#inTurn(() => this.client.call('sendInput', { surface: this.id, events }));
  }

  /** What a screen reader would be told of its controls and hit regions: roles, names, values, states and places. */
  async readAccessibility(): Promise<AccessibleNode> {
    const [root] = withoutMadeUpIds(
      await this.#inTurn(() => this.client.call('readAccessibility', { surface: this.id })),
    );
    return root;
  }

  /** Changes the size or the scale. The next frame's damage is the whole surface. */
  async resize({ width, height, scale }: Partial<SurfaceSize>): Promise<void> {
    await this.client.call('resizeSurface', { id: this.id, width, height, scale });
    this.#size = { width: width ?? this.width, height: height ?? this.height, scale: scale ?? this.scale };
  }

  /** The whole picture as one rect of damage, or what has changed `since` a frame. */
  read(options: Omit<Parameter<'readSurface'>, 'surface'> = {}): Promise<Frame> {
    return this.#inTurn(() => this.client.call('readSurface', { ...options, surface: this.id }));
  }

  /** The tagged regions under a point of the last frame, topmost first, each with the point in its own coordinates. */
  async hitTest(x: number, y: number): Promise<Hit[]> {
    return (await this.client.call('hitTest', { surface: this.id, x, y })).hits;
  }

  /** Gives the URL of a page that shows the surface live. It opens this surface alone, and outlives reconnects. */
  async share({ viewOnly, secret = randomSecret() }: ShareOptions = {}): Promise<string> {
    const { path } = await this.client.call('shareSurface', { surface: this.id, secret, viewOnly });
    return this.client.url + path.slice(1);
  }

  /** Closes one link that `share` gave, or all of them. */
  async unshare(link?: string): Promise<void> {
    const root = this.client.url;
    const path = link?.startsWith(root) ? link.slice(root.length - 1) : link;
    await this.client.call('unshareSurface', { surface: this.id, path });
  }

  /** Shows the surface in a native window, where the operator allows that, or changes the window's title. */
  async openWindow(options: { title?: string } = {}): Promise<void> {
    await this.client.call('openWindow', { ...options, surface: this.id });
  }

  async closeWindow(): Promise<void> {
    await this.client.call('closeWindow', { surface: this.id });
  }

  /** Sets the cursor, the caret and the selection in viewers and the window. What is left out is reset. */
  async setInputHints(hints: InputHints): Promise<void> {
    await this.client.call('setInputHints', { ...hints, surface: this.id });
  }

  /** Sets the title, the shortcuts and the zoom of the pages that show it. What is left out stays. */
  async setPage(settings: PageSettings): Promise<void> {
    await this.client.call('setPage', { ...settings, surface: this.id });
  }

  /** Opens an `http`, `https` or `mailto` URL in a new tab, for the viewer who last pressed anything, or for `source`. */
  async openUrl(url: string | URL, options: { source?: number } = {}): Promise<void> {
    await this.client.call('openUrl', { ...options, surface: this.id, url: String(url) });
  }

  /** Sends a file to the downloads of the viewer who last pressed anything, or of `source`. A string is saved as UTF-8. */
  async offerDownload(name: string, content: Uint8Array | string, options: { source?: number } = {}): Promise<void> {
    const data = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    await this.client.call('offerDownload', { ...options, surface: this.id, name, data });
  }

  /** Opens a viewer's file chooser. It gives no files if they cancel or leave, or if the connection is lost. */
  async requestFiles(options: Omit<Parameter<'requestFiles'>, 'surface' | 'id'> = {}): Promise<ChosenFile[]> {
    const id = `${MADE_UP}files-${++lastFileRequest}`;
    const stops: (() => void)[] = [];
    let isAsked = false;
    const answer = new Promise<ChosenFile[]>((resolve) => {
      stops.push(
        this.client.on('filesChosen', ({ request, files }) => request === id && resolve(files)),
        this.client.on('disconnect', () => isAsked && resolve([])),
        this.client.on('close', () => resolve([])),
      );
    });
    try {
      await this.client.call('requestFiles', { ...options, surface: this.id, id });
      isAsked = true;
      return await answer;
    } finally {
      for (const stop of stops) stop();
    }
  }

  /** Frees the surface and its layers, and closes its links and its window. */
  async destroy(): Promise<void> {
    await Promise.all([
      this.#inTurn(() => this.client.call('destroySurface', { id: this.id })),
      this.#stop(),
      ...[...this.#layers].map((layer) => layer.release()),
    ]);
  }

  #live(): LiveTree {
    if (this.#tree) return this.#tree;
    throw new SnapwireError(
      'invalid-argument',
      'This surface has no controls of its own. Give `createSurface` a widget as its `root`.',
    );
  }

  #inTurn<T>(request: () => Promise<T>): Promise<T> {
    return this.#tree ? this.#tree.inTurn(request) : request();
  }

  async #stop(): Promise<void> {
    for (const stop of this.#stopListening) stop();
    if (this.#tree && this.trees.delete(this.#tree.id)) await this.#tree.release();
  }

  #listen(): void {
    const count = (viewers: number): void => {
      if (viewers === this.#viewers) return;
      this.#viewers = viewers;
      this.emit('viewers', viewers);
    };
    const fail = ({ code, message, path }: Omit<RowsFailure, 'tree' | 'list'>): void => {
      const error = new SnapwireError(code as ErrorCode, message, path);
      if (this.hasListeners('error')) this.emit('error', error);
      else console.error(error);
    };
    this.#stopListening = [
      this.client.on('input', (event) => {
        if (event.surface !== this.id) return;
        if (event.type === 'close') this.#sources.delete(event.source);
        else if (event.source !== 0) this.#sources.add(event.source);
        // A viewport is a stranger's word, and may be past the limits. The surface then keeps its size.
        if (event.type === 'resize' && this.options.fitViewer) this.resize(event).catch(() => {});
        this.emit('input', event);
      }),
      this.client.on('signal', (signal) => {
        if (signal.surface !== this.id) return;
        this.emit('signal', signal);
        if (signal.tree === this.#tree?.id) this.#tree.signal(signal);
      }),
      this.client.on('shortcut', (shortcut) => shortcut.surface === this.id && this.emit('shortcut', shortcut)),
      this.client.on('rowsFailed', (failure) => failure.tree === this.#tree?.id && fail(failure)),
      this.client.on('surfaceFailed', (failure) => failure.surface === this.id && fail(failure)),
      this.client.on('viewers', (change) => change.surface === this.id && count(change.count)),
      // Viewers come back under new numbers, and the lost session can no longer say that the old ones are gone.
      this.client.on('disconnect', () => {
        for (const source of this.#sources) this.emit('input', { surface: this.id, type: 'close', source, hits: [] });
        this.#sources.clear();
        count(0);
      }),
    ];
  }
}

/** A container is in the host's answer only for its id, so one that the program did not name gives way to its children. */
function withoutMadeUpIds({ widget, ...node }: AccessibleNode): AccessibleNode[] {
  const children = node.children.flatMap(withoutMadeUpIds);
  if (widget !== undefined && !widget.startsWith(MADE_UP)) return [{ ...node, widget, children }];
  return node.role === 'generic' && !node.states.includes('focused') ? children : [{ ...node, children }];
}

export function randomSecret(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(24)), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
