import { Gtk, RemoteList, type Column, type ColumnSort, type Control, type Surface } from '../../client/index.js';
import { STATUSES, type Order, type OrderBook, type Query } from './order-book.js';

export const SORTABLE = { number: 'Order', customer: 'Customer', status: 'Status', cents: 'Total' } as const;
const EXPORTED_ROWS = 10_000;

const money = new Intl.NumberFormat('en', { style: 'currency', currency: 'EUR' });

export interface TableListener {
  changed(): void;
  attempt(work: Promise<unknown>): void;
  cancel(order: Order): void;
}

/** One visitor's view of the book: their filter, their sort and their selection. */
export class OrderTable {
  readonly query: Query = { text: '', sortBy: 'number', descending: true };
  #numbers: Uint32Array;
  #selected?: number;
  #typed = '';
  /** GTK asks only for the rows near those in sight. */
  readonly #list: RemoteList;

  constructor(
    private readonly book: OrderBook,
    private readonly listener: TableListener,
  ) {
    this.#numbers = book.find(this.query);
    this.#list = new RemoteList(this.#numbers.length, (start, count) =>
      this.#orders(start, count).map((order) => ({ ...order, total: money.format(order.cents / 100) })),
    );
  }

  search(change: Partial<Query>): void {
    this.#numbers = this.book.find(Object.assign(this.query, change));
    this.#selected = undefined;
    this.listener.changed();
    this.listener.attempt(this.#list.reset(this.#numbers.length));
  }

  /** A new order goes at the top, whatever the sort, so that it is seen. */
  async orderAdded(number: number, surface: Surface): Promise<void> {
    if (!this.book.matcher(this.query)(number)) return;
    const numbers = new Uint32Array(this.#numbers.length + 1);
    numbers.set(this.#numbers, 1);
    numbers[0] = number;
    this.#numbers = numbers;
    // GTK keeps the same rows in sight, so the new one would be just above them.
    const [{ value }] = await Promise.all([surface.get('scroll'), this.#list.insert(0)]);
    if (!value) await surface.call('table', 'scrollTo', 0);
  }

  async orderChanged(number: number): Promise<void> {
    const row = this.#numbers.indexOf(number);
    if (row >= 0) await this.#list.change(row);
  }

  toCsv(): string {
    // A spreadsheet would take a text that begins with one of these signs for a formula.
    const cell = (text: string): string => `"${text.replace(/^[=+@-]/, "'$&").replaceAll('"', '""')}"`;
    const lines = this.#orders(0, EXPORTED_ROWS).map(({ number, customer, email, status, cents }) =>
      [number, cell(customer), cell(email), status, (cents / 100).toFixed(2)].join(),
    );
    return ['Order,Customer,Email,Status,Total', ...lines, ''].join('\r\n');
  }

  view(width: number): Control {
    const selected = this.#selected === undefined ? undefined : this.book.get(this.#selected);
    const count = this.#numbers.length;
    return Gtk.Box(
      { id: 'orders', orientation: 'vertical', spacing: 8, hexpand: true, vexpand: true },
      Gtk.Box(
        { spacing: 8 },
        Gtk.SearchEntry({
          id: 'search',
          placeholderText: 'Customer or number',
          accessible: { label: 'Search orders' },
          hexpand: true,
          onNotifyText: (text) => (this.#typed = text),
          // This comes once the typing pauses.
          onSearchChanged: () => this.#typed !== this.query.text && this.search({ text: this.#typed }),
        }),
        Gtk.DropDown({
          id: 'status',
          accessible: { label: 'Status' },
          model: Gtk.StringList({ strings: ['All', ...STATUSES] }),
          onNotifySelected: (index) => this.search({ status: STATUSES[index - 1] }),
        }),
      ),
      Gtk.Frame(
        { vexpand: true },
        Gtk.ScrolledWindow({ vadjustment: Gtk.Adjustment({ id: 'scroll' }) }, this.#table(width)),
      ),
      Gtk.Box(
        { spacing: 8 },
        Gtk.Label({
          label: `${count.toLocaleString('en')} ${count === 1 ? 'order' : 'orders'}`,
          hexpand: true,
          xalign: 0,
        }),
        Gtk.Button({
          label: 'Cancel order…',
          sensitive: selected !== undefined && selected.status !== 'Cancelled',
          onClicked: () => selected && this.listener.cancel(selected),
        }),
      ),
    );
  }

  #table(width: number): Control {
    const column = (id: keyof typeof SORTABLE, field: string, nat: number, xalign = 0): Column => ({
      id,
      title: SORTABLE[id],
      sortable: true,
      cell: Gtk.Inscription({ text: { field }, minChars: nat, xalign, textOverflow: 'ellipsize-end' }),
    });
    const email = Gtk.Inscription({ text: { field: 'email' }, minChars: 24, textOverflow: 'ellipsize-end' });
    const { sortBy, descending } = this.query;
    return Gtk.ColumnView({
      id: 'table',
      accessible: { label: 'Orders' },
      cssClasses: ['numeric'],
      showRowSeparators: true,
      reorderable: false,
      tabBehavior: 'item',
      model: this.#list.model({
        onNotifySelection: ([range]) => {
          this.#selected = range && this.#numbers[range[0]];
          this.listener.changed();
        },
      }),
      columns: [
        { ...column('number', 'number', 9), visible: width >= 440 },
        { ...column('customer', 'customer', 10), expand: true },
        { title: 'Email', cell: email, expand: true, visible: width >= 720 },
        column('status', 'status', 9),
        column('cents', 'total', 9, 1),
      ],
      sort: { column: sortBy, order: descending ? 'descending' : 'ascending' },
      onNotifySort: (sort: ColumnSort | null) =>
        this.search({ sortBy: (sort?.column ?? 'number') as Query['sortBy'], descending: sort?.order !== 'ascending' }),
      onActivate: (row) => this.listener.cancel(this.book.get(this.#numbers[row])),
    });
  }

  #orders(start: number, count: number): Order[] {
    return Array.from(this.#numbers.subarray(start, start + count), (number) => this.book.get(number));
  }
}
