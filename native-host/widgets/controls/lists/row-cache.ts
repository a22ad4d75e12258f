import type { SnapwireError } from '../../../../protocol/errors.js';
import { listRequests } from '../../../../protocol/methods/lists.js';
import { check } from '../../../../protocol/values/check.js';
import { PAGE_ROWS } from '../../../../protocol/widgets/controls/lists.js';

export type Row = Readonly<Record<string, unknown>>;

/** What the cache needs of its list. */
export interface RowDemand {
  readonly length: number;
  /** The rows that have cells now. */
  wanted(): Iterable<number>;
  /** Gives nothing while there is nobody to ask. */
  fetch(start: number, count: number): Promise<unknown> | undefined;
  arrived(): void;
  report(error: SnapwireError): void;
}

/** Rows that are kept beyond those with cells, so that scrolling back needs no fetch. */
const SPARE_ROWS = 8 * PAGE_ROWS;
/** Dragging a scrollbar would otherwise ask a slow client for every page that it passes. */
const MOST_FETCHES = 4;
/** A fetch that takes longer stops counting towards that, though its answer is still used. */
const PATIENCE_MS = 5000;
/** An unanswered or failed page is asked for again after a wait that doubles up to this. */
const LONGEST_WAIT_MS = 60_000;
const FIRST_WAIT_MS = 500;

interface Fetch {
  /** Rows from here on have changed since it was sent. */
  staleFrom: number;
  /** Rows from here on have moved since it was sent. */
  movedFrom: number;
}

/** The rows that a remote list has fetched. A stale row is shown until its new values come. */
export class RowCache {
  #rows = new Map<number, { row: Row; stale: boolean }>();
  readonly #fetches = new Set<Fetch>();
  /** The pages that are not to be asked for now, each with the timer that ends that. */
  readonly #held = new Map<number, { timer: NodeJS.Timeout; fetch?: Fetch }>();
  #setbacks = 0;
  #scheduled?: NodeJS.Immediate;
  #closed = false;

  constructor(private readonly list: RowDemand) {}

  get(position: number): Row | undefined {
    return this.#rows.get(position)?.row;
  }

  /** Fetches what the cells lack, once GTK has finished binding them. */
  request(): void {
    if (!this.#closed) this.#scheduled ??= setImmediate(() => this.#fetchWanted());
  }

  invalidate(position: number, count: number): void {
    for (const [at, entry] of this.#rows) entry.stale ||= at >= position && at < position + count;
    for (const fetch of this.#fetches) fetch.staleFrom = Math.min(fetch.staleFrom, position);
    // A page that failed may be mended now.
    for (const [page, { fetch }] of this.#held) if (fetch === undefined) this.#release(page);
    this.request();
  }

  splice(position: number, removed: number, added: number): void {
    const kept = [...this.#rows].filter(([at]) => at < position || at >= position + removed);
    this.#rows = new Map(kept.map(([at, entry]) => [at < position ? at : at + added - removed, entry]));
    for (const fetch of this.#fetches) fetch.movedFrom = Math.min(fetch.movedFrom, position);
    // An answer skips the connection's queue, so it may have come from the changed list before news of the change did.
    this.invalidate(position, Infinity);
  }

  close(): void {
    this.#closed = true;
    clearImmediate(this.#scheduled);
    for (const page of this.#held.keys()) this.#release(page);
  }

  #fetchWanted(): void {
    this.#scheduled = undefined;
    const wanted = new Set(this.list.wanted());
    for (const position of this.#rows.keys()) {
      if (this.#rows.size <= wanted.size + SPARE_ROWS) break;
      if (!wanted.has(position)) this.#rows.delete(position);
    }
    const lacking = [...wanted].filter(
      (position) => position < this.list.length && this.#rows.get(position)?.stale !== false,
    );
    for (const page of new Set(lacking.map((position) => Math.floor(position / PAGE_ROWS)))) {
      if ([...this.#held.values()].filter(({ fetch }) => fetch).length >= MOST_FETCHES) return;
      if (!this.#held.has(page)) void this.#fetch(page);
    }
  }

  async #fetch(page: number): Promise<void> {
    const start = page * PAGE_ROWS;
    const count = Math.min(PAGE_ROWS, this.list.length - start);
    const answer = this.list.fetch(start, count);
    if (answer === undefined) return;
    const fetch = { staleFrom: Infinity, movedFrom: Infinity };
    this.#fetches.add(fetch);
    this.#hold(page, PATIENCE_MS, fetch);
    const outcome = await answer.then(readRows).catch((error: SnapwireError) => error);
    this.#fetches.delete(fetch);
    if (this.#closed) return;
    if (this.#held.get(page)?.fetch === fetch) this.#release(page);
    const rows =
      outcome instanceof Error ? [] : outcome.slice(0, Math.max(0, Math.min(count, this.list.length - start)));
    rows.forEach((row, index) => {
      const position = start + index;
      if (position >= fetch.movedFrom && this.#rows.has(position)) return;
      this.#rows.set(position, { row, stale: position >= fetch.staleFrom });
    });
    // A short answer is no fault: the client's list may have shrunk, with the news still on its way.
    if (rows.length === count) this.#setbacks = 0;
    else if (fetch.movedFrom === Infinity) this.#hold(page, FIRST_WAIT_MS);
    if (outcome instanceof Error) this.list.report(outcome);
    else this.list.arrived();
    this.request();
  }

  #hold(page: number, firstMs: number, fetch?: Fetch): void {
    this.#release(page);
    const expire = (): void => {
      this.#setbacks++;
      this.#release(page);
      this.request();
    };
    this.#held.set(page, {
      fetch,
      timer: setTimeout(expire, Math.min(LONGEST_WAIT_MS, firstMs * 2 ** this.#setbacks)).unref(),
    });
  }

  #release(page: number): void {
    clearTimeout(this.#held.get(page)?.timer);
    this.#held.delete(page);
  }
}

function readRows(answer: unknown): Row[] {
  return check(listRequests.fetchRows.result, answer).rows;
}
