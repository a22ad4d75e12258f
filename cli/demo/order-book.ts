// The demo's data, which all visitors share. In a real application this is a database.
import { EventEmitter } from 'node:events';

export const STATUSES = ['Open', 'Shipped', 'Delivered', 'Cancelled'] as const;
export type Status = (typeof STATUSES)[number];

export interface Order {
  readonly number: number;
  readonly customer: string;
  readonly email: string;
  readonly cents: number;
  readonly status: Status;
}

export interface Query {
  text: string;
  status?: Status;
  sortBy: 'number' | 'customer' | 'cents' | 'status';
  descending: boolean;
}

const MADE_UP = 1_000_000;
const CAPACITY = MADE_UP + 10_000;

const FIRST = 'Amber Birch Cedar Delta Ember Fjord Granite Harbour Indigo Juniper Kestrel Linden Maple Nimbus Orchid';
const SECOND = 'Bakery Books Cycles Foods Freight Garden Glass Labs Motors Optics Paper Studio Textiles Tools Works';

export class OrderBook extends EventEmitter<{ added: [number: number]; changed: [number: number] }> {
  #count = MADE_UP;
  readonly #customers = FIRST.split(' ').flatMap((first) =>
    SECOND.split(' ').map((second) => ({
      customer: `${first} ${second}`,
      email: `${first}.${second}@example.com`.toLowerCase(),
    })),
  );
  // Each column is indexed by an order's number, from 1.
  readonly #customer = new Uint16Array(CAPACITY + 1);
  readonly #cents = new Uint32Array(CAPACITY + 1);
  readonly #status = new Uint8Array(CAPACITY + 1);

  constructor() {
    super();
    this.setMaxListeners(0);
    let seed = 1;
    const random = (): number => (seed = (seed * 48_271) % 0x7fff_ffff) / 0x7fff_ffff;
    for (let number = 1; number <= MADE_UP; number++) {
      this.#customer[number] = random() * this.#customers.length;
      this.#cents[number] = 500 + random() ** 3 * 400_000;
      this.#status[number] = random() ** 1.3 * 3.2;
    }
  }

  get isFull(): boolean {
    return this.#count === CAPACITY;
  }

  get(number: number): Order {
    const [cents, status] = [this.#cents[number], STATUSES[this.#status[number]]];
    return { number, ...this.#customers[this.#customer[number]], cents, status };
  }

  add({ customer, email, cents }: Omit<Order, 'number' | 'status'>): number {
    const number = ++this.#count;
    this.#customer[number] = this.#customers.push({ customer, email }) - 1;
    this.#cents[number] = cents;
    this.emit('added', number);
    return number;
  }

  setStatus(number: number, status: Status): void {
    this.#status[number] = STATUSES.indexOf(status);
    this.emit('changed', number);
  }

  /** Gives a test of an order's number. The text is part of a customer's name, or a whole number. */
  matcher({ text, status }: Query): (number: number) => boolean {
    const wanted = text.trim().toLowerCase();
    const isNamed = this.#customers.map(({ customer }) => customer.toLowerCase().includes(wanted));
    const exact = Number(wanted);
    return (number) =>
      (isNamed[this.#customer[number]] || number === exact) && (!status || STATUSES[this.#status[number]] === status);
  }

  /** The numbers of the orders that a query finds, in its order. */
  find(query: Query): Uint32Array {
    const matches = this.matcher(query);
    const keyOf = this.#sortKey(query.sortBy);
    // A key and a number fit in one float, so the engine sorts them with no call for each comparison.
    const found = new Float64Array(this.#count);
    let length = 0;
    for (let number = 1; number <= this.#count; number++) {
      if (matches(number)) found[length++] = keyOf(number) * 2 ** 20 + number;
    }
    const sorted = found.subarray(0, length);
    if (query.sortBy !== 'number') sorted.sort();
    const numbers = new Uint32Array(length).map((_, index) => sorted[index] % 2 ** 20);
    return query.descending ? numbers.reverse() : numbers;
  }

  #sortKey(column: Query['sortBy']): (number: number) => number {
    if (column === 'number') return () => 0;
    if (column === 'cents') return (number) => this.#cents[number];
    if (column === 'status') return (number) => this.#status[number];
    const names = this.#customers.map(({ customer }) => customer);
    const ranks = new Map(names.toSorted(new Intl.Collator('en').compare).map((name, rank) => [name, rank]));
    const rankOf = names.map((name) => ranks.get(name)!);
    return (number) => rankOf[this.#customer[number]];
  }
}
