import { at } from '../../../../protocol/errors.js';
import type { ControlClass } from '../../../../protocol/widgets/controls/classes.js';
import type { Pointer } from '../../../bindings/bind.js';
import { rowsFor, type Control, type Values } from '../control.js';
import { findProperty } from './lookup.js';
import { checkMarkupOf } from './markup.js';
import type { Property } from './property.js';
import { DEPENDENT, INTERLOCKS } from './rules.js';

/** Changes that have been checked. A control's children are put in place between the two steps. */
export interface Plan {
  readonly keys: ReadonlySet<string>;
  /** Puts what is no longer given back to its default. */
  reset(): void;
  write(): void;
}

/** The properties that a client has given one object. It writes only those that change, so the user's own changes stay. */
export class PropertySet {
  private readonly given = new Map<string, unknown>();
  /** From before the first write, since many classes start with another value than their GParamSpec states. */
  private readonly defaults = new Map<string, unknown>();

  constructor(
    private readonly object: Pointer,
    private readonly type: ControlClass,
    private readonly control: Control,
  ) {}

  /** Refuses faulty values, and changes nothing. A key that `isForced` is written even if it is given the same value. */
  plan(values: Values, isForced: (key: string, property: Property) => boolean): Plan {
    const { type, given } = this;
    const writes = new Map<string, unknown>();
    for (const [key, value] of Object.entries(values)) {
      const property = findProperty(type, key);
      if (given.get(key) === value && !isForced(key, property)) continue;
      const parsed = at([key], () => property.parse(value, this.control));
      if (!property.holds) writes.set(key, parsed);
    }
    const resets = [...given.keys()].filter((key) => !(key in values));
    const keys = new Set([...resets, ...writes.keys()]);
    if (keys.size > 0) checkMarkupOf(type, values, (key) => keys.has(key));
    const held = new Map<string, unknown>();

    return {
      keys,
      reset: () => {
        for (const { keys: guarded, guard, neutral } of rowsFor(INTERLOCKS, type).flat()) {
          if (!guarded.some((key) => keys.has(key))) continue;
          const before = this.read(guard);
          if (before === neutral) continue;
          this.write(guard, neutral);
          held.set(guard, writes.get(guard) ?? (resets.includes(guard) ? this.defaults.get(guard) : before));
          // If the update fails before `write`, the next one must not take the guard for being up to date.
          if (given.has(guard)) given.set(guard, undefined);
        }
        for (const key of resets) {
          if (!held.has(key)) this.reset(key);
          given.delete(key);
        }
      },
      write: () => {
        const rank = (key: string): number => (held.has(key) ? 2 : Number(DEPENDENT.has(key)));
        for (const [key, value] of [...new Map([...writes, ...held])].sort(([a], [b]) => rank(a) - rank(b))) {
          at([key], () => this.write(key, value));
          if (key in values) given.set(key, values[key]);
        }
      },
    };
  }

  /** A property's value now, or `undefined` where only the client can have changed it. */
  read(key: string): unknown {
    return findProperty(this.type, key).read?.(this.object, this.control);
  }

  readAll(): Values {
    const entries = [...this.type.properties].filter(([key, { since }]) => since === undefined || this.given.has(key));
    return Object.fromEntries(
      entries.map(([key]) => [key, this.read(key)]).filter(([, value]) => (value ?? null) !== null),
    );
  }

  /** Writing the value that it has would move an entry's caret, and clear its undo history. */
  write(key: string, value: unknown): void {
    const current = this.read(key);
    if (!this.defaults.has(key)) this.defaults.set(key, current);
    if (current !== value) findProperty(this.type, key).write(this.object, value, this.control);
  }

  reset(key: string): void {
    const property = findProperty(this.type, key);
    if (property.reset) property.reset(this.object, this.control);
    else this.write(key, this.defaults.get(key));
  }
}
