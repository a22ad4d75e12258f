import type { Rect } from '../../../values/geometry.js';
import type { Resource } from '../../scenes.js';
import { Unsupported, type Data } from './scanner.js';

/** A surface, which is also its own context. `weight` counts its calls and those of the recordings that it uses. */
export interface Surface {
  readonly kind: 'surface';
  readonly rect: Rect;
  readonly calls: unknown[][];
  weight: number;
}

export interface Pattern {
  readonly kind: 'pattern';
  readonly fields: Record<string, unknown>;
  readonly weight: number;
}

export type Value =
  | number
  | string
  | Data
  | Surface
  | Pattern
  | { readonly kind: 'mark' }
  | { readonly kind: 'array'; readonly items: Value[] }
  | { readonly kind: 'dictionary'; readonly entries: Map<Value, Value> }
  | { readonly kind: 'image'; readonly texture: string };

type Kinds = { number: number; string: string } & { [V in Exclude<Value, number | string> as V['kind']]: V };

/** What the scripts of one file may still make. Both can grow far faster than the file does. */
export interface Allowance {
  calls: number;
  imageBytes: number;
}

export function expect<Kind extends keyof Kinds>(kind: Kind, value: Value | undefined): Kinds[Kind] {
  if ((typeof value === 'object' ? value.kind : typeof value) === kind) return value as Kinds[Kind];
  throw new Unsupported(`an operator without its ${kind}`);
}

/** The stack and the names of a running script. */
export class Machine {
  readonly stack: Value[] = [];
  readonly names = new Map<string, Value>();
  /** The first surface is the node's own. */
  target?: Surface;

  constructor(
    readonly allowance: Allowance,
    readonly define: (texture: Resource) => string,
  ) {}

  spend(what: keyof Allowance, amount: number): void {
    if (!(amount <= this.allowance[what])) throw new Unsupported('more calls or pixels than one message can hold');
    this.allowance[what] -= amount;
  }

  any(): Value {
    const value = this.stack.pop();
    if (value === undefined) throw new Unsupported('an operator without its operands');
    return value;
  }

  pop<Kind extends keyof Kinds>(kind: Kind): Kinds[Kind] {
    return expect(kind, this.stack.pop());
  }

  top<Kind extends keyof Kinds>(kind: Kind): Kinds[Kind] {
    return expect(kind, this.stack.at(-1));
  }

  numbers(count: number): number[] {
    return Array.from({ length: count }, () => this.pop('number')).reverse();
  }

  numberArray(): number[] {
    return this.pop('array').items.map((item) => expect('number', item));
  }

  /** The values above the last `[` or `<<`. */
  toMark(): Value[] {
    const items: Value[] = [];
    for (let value = this.any(); typeof value !== 'object' || value.kind !== 'mark'; value = this.any()) {
      items.push(value);
    }
    return items.reverse();
  }

  /** The pattern on top of the stack, if that is not a context. Some operators apply to either. */
  openPattern(): Pattern | undefined {
    const value = this.stack.at(-1);
    return typeof value === 'object' && value.kind === 'pattern' ? value : undefined;
  }

  call(name: string, args: unknown[] = [], weight = 1): void {
    const surface = this.top('surface');
    this.spend('calls', weight);
    surface.weight += weight;
    surface.calls.push([name, ...args]);
  }
}
