// One visitor's application. It keeps their state, describes the controls for that, and lets `update` send the difference.
import {
  Adw,
  Gio,
  Gtk,
  type Client,
  type Control,
  type Input,
  type Surface,
  type Visitor,
} from '../../client/index.js';
import { CHARTS, drawChart, type ChartName } from './chart.js';
import { Layout } from './layout.js';
import type { Order, OrderBook, Query } from './order-book.js';
import { OrderForm } from './order-form.js';
import { OrderTable, SORTABLE } from './order-table.js';
import type { Readings } from './readings.js';

const CHART_NAMES = Object.keys(CHARTS) as ChartName[];
const MOST_PIXELS = 16e6;

type Viewport = Pick<Visitor, 'width' | 'height' | 'scale'>;

/** A viewport is a stranger's word, so it is bounded before memory is spent on it. */
function bounded(viewport: Viewport): Viewport {
  const [width, height] = [Math.min(viewport.width, 3840), Math.min(viewport.height, 2400)];
  return { width, height, scale: Math.min(viewport.scale, 4, Math.sqrt(MOST_PIXELS / (width * height))) };
}

export class App {
  #surface!: Surface;
  #layout: Layout;
  #colorScheme: Visitor['colorScheme'];
  #page = 'Orders';
  #toCancel?: Order;
  readonly #table: OrderTable;
  readonly #form = new OrderForm({
    changed: () => this.#update(),
    focus: (id) => this.#attempt(this.#surface.call(id, 'grabFocus')),
    submit: (order) => this.#attempt(this.#add(order)),
  });

  constructor(
    private readonly client: Client,
    private readonly visitor: Visitor,
    private readonly book: OrderBook,
    private readonly readings: Readings,
  ) {
    this.#layout = new Layout(bounded(visitor));
    this.#colorScheme = visitor.colorScheme;
    this.#table = new OrderTable(book, {
      changed: () => this.#update(),
      attempt: (work) => this.#attempt(work),
      cancel: (order) => this.#askToCancel(order),
    });
  }

  async open(): Promise<Surface> {
    const { client, visitor, book, readings } = this;
    const nodes = CHART_NAMES.map((name) => this.#nodeOf(name));
    visitor.signal.addEventListener('abort', () => this.#attempt(client.release(nodes)));
    await this.#drawCharts();
    const options = { ...bounded(visitor), colorScheme: this.#colorScheme };
    const surface = (this.#surface = await client.createSurface({ ...options, root: this.#view() }));
    await surface.setPage({ title: 'Orders · Snapwire', shortcuts: [{ key: 'f', modifiers: ['control'] }] });
    surface.on('shortcut', () => this.#attempt(this.#focusSearch()));
    surface.on('input', (event) => event.type === 'resize' && this.#attempt(this.#resize(event)));

    const added = (number: number): void => this.#follow(this.#table.orderAdded(number, surface));
    const changed = (number: number): void => this.#follow(this.#table.orderChanged(number));
    const sampled = (): void => {
      if (surface.viewers > 0 && (!this.#layout.isCompact || this.#page === 'Server'))
        this.#attempt(this.#drawCharts());
    };
    book.on('added', added).on('changed', changed);
    readings.on('sampled', sampled);
    const leave = (): void => {
      book.off('added', added).off('changed', changed);
      readings.off('sampled', sampled);
    };
    if (visitor.signal.aborted) leave();
    else visitor.signal.addEventListener('abort', leave);
    return surface;
  }

  #view(): Control {
    const content = this.#layout.arrange(
      {
        menu: this.#menu(),
        table: (width) => this.#table.view(width),
        form: this.#form.view(),
        charts: CHART_NAMES.map((name) => this.#nodeOf(name)),
        onPage: (name) => (this.#page = name),
      },
      this.#page,
    );
    return Adw.ToastOverlay({ id: 'toasts' }, content, this.#dialog());
  }

  /** A column's header cannot take the focus, so the menu sorts too. */
  #menu(): Control {
    const sorts = Object.entries(SORTABLE).map(([target, title]) => ({
      label: `Sort by ${title.toLowerCase()}`,
      action: 'sort',
      target,
      checked: target === this.#table.query.sortBy,
    }));
    const menuModel = Gio.Menu({
      items: [
        { section: [...sorts, { label: 'Descending', action: 'reverse', checked: this.#table.query.descending }] },
        {
          section: [
            { label: 'Export the first rows', action: 'export' },
            { label: 'About GTK', action: 'about' },
          ],
        },
      ],
      onActivate: (action, state) => {
        if (action === 'sort') this.#table.search({ sortBy: state as Query['sortBy'] });
        if (action === 'reverse') this.#table.search({ descending: state === true });
        if (action === 'export') this.#attempt(this.#surface.offerDownload('orders.csv', this.#table.toCsv()));
        if (action === 'about') this.#attempt(this.#surface.openUrl('https://www.gtk.org/'));
      },
    });
    return Gtk.MenuButton({ id: 'menu', iconName: 'open-menu-symbolic', accessible: { label: 'Menu' }, menuModel });
  }

  #dialog(): Control {
    const order = this.#toCancel;
    return Adw.MessageDialog({
      id: 'confirm',
      modal: true,
      heading: `Cancel order ${order?.number ?? ''}?`,
      body: `Nothing will be sent to ${order?.customer ?? 'the customer'}.`,
      responses: [
        { id: 'keep', label: 'Keep it' },
        { id: 'cancel', label: 'Cancel it', appearance: 'destructive' },
      ],
      defaultResponse: 'keep',
      closeResponse: 'keep',
      onResponse: (response) => response === 'cancel' && order && this.#attempt(this.#cancel(order)),
    });
  }

  #askToCancel(order: Order): void {
    if (order.status === 'Cancelled') return;
    this.#toCancel = order;
    this.#update();
    this.#attempt(this.#surface.call('confirm', 'present'));
  }

  async #cancel({ number, status }: Order): Promise<void> {
    this.book.setStatus(number, 'Cancelled');
    const undo = { buttonLabel: 'Undo', onButtonClicked: () => this.book.setStatus(number, status) };
    await this.#toast(`Cancelled ${number}`, undo);
  }

  async #add(order: Omit<Order, 'number' | 'status'>): Promise<void> {
    await this.#toast(this.book.isFull ? 'The book is full' : `Order ${this.book.add(order)} added`);
  }

  #toast(title: string, button = {}): Promise<unknown> {
    return this.#surface.call('toasts', 'addToast', Adw.Toast({ title, priority: 'high', ...button }));
  }

  async #focusSearch(): Promise<void> {
    if (this.#layout.isCompact) await this.#surface.set('pages', { visibleChildName: (this.#page = 'Orders') });
    await this.#surface.call('search', 'grabFocus');
  }

  async #resize(event: Extract<Input, { type: 'resize' }>): Promise<void> {
    const viewport = bounded(event);
    this.#layout = new Layout(viewport);
    const colorScheme = (this.#colorScheme = event.colorScheme ?? this.#colorScheme);
    this.#update();
    await Promise.all([this.#surface.resize(viewport), this.#surface.setStyle({ colorScheme }), this.#drawCharts()]);
  }

  /** A `node` leaf follows its resource, so redefining that is all that a chart needs. */
  async #drawCharts(): Promise<void> {
    const style = { ...this.#layout.chartSize, colorScheme: this.#colorScheme };
    const nodes = CHART_NAMES.map((name) => [
      this.#nodeOf(name),
      drawChart(name, this.readings.recent, style).toNode(),
    ]);
    await this.client.define(Object.fromEntries(nodes));
  }

  /** All visitors share the session's resources. */
  #nodeOf(chart: ChartName): string {
    return `${chart}-${this.visitor.id}`;
  }

  #follow(change: Promise<void>): void {
    this.#attempt(change);
    this.#update();
  }

  #update(): void {
    this.#attempt(this.#surface.update(this.#view()));
  }

  /** One visitor's failure must not end the program for the others, and is none if they have just left. */
  #attempt(work: Promise<unknown>): void {
    work.catch((error: unknown) => this.visitor.signal.aborted || !this.client.connected || console.error(error));
  }
}
