import { SnapwireError } from '../../../protocol/errors.js';

/** GTK adds sizes in 32 bits with no check, and aborts on what comes of an overflow. This leaves it room to add. */
const REACH_MAX = 2 ** 29;

/** How a manager's size can grow from its children's. */
export interface Growth {
  /** What it adds by itself, such as spacing. */
  readonly extra: number;
  /** How many times its largest child may be repeated, where it is homogeneous. */
  readonly repeats: number;
  /** How many times each child counts; once, unless given. */
  readonly weights?: readonly number[];
}

export const NO_GROWTH: Growth = { extra: 0, repeats: 0 };

/** A bound on every size that GTK can compute for a widget in either orientation, kept ahead of GTK's own sums. */
export class Reach {
  private value = 0;
  private parent?: Reach;
  private weight = 1;
  private own = 0;
  private content = 0;
  private repeats = 0;
  private sum = 0;
  private largest = 0;

  /** Takes the bound anew from the children's, which must be up to date. */
  reckon(own: number, { extra, repeats, weights }: Growth, children: readonly { reach: Reach }[]): void {
    this.own = own + extra;
    this.repeats = repeats;
    this.sum = this.largest = 0;
    children.forEach(({ reach }, index) => {
      reach.parent = this;
      reach.weight = weights?.[index] ?? 1;
      this.sum += reach.weight * reach.value;
      this.largest = Math.max(this.largest, reach.value);
    });
    this.value = checked(this.bound(this.content, this.sum, this.largest));
  }

  /** For when the content is replaced. `reckon` follows. */
  forgetContent(): void {
    this.content = 0;
  }

  /** Makes room for a size that a delegate is about to tell GTK. If there is none, nothing changes. */
  admit(size: number): void {
    if (size > this.content) this.raise(size, this.sum, this.largest);
  }

  private raise(content: number, sum: number, largest: number): void {
    const value = checked(this.bound(content, sum, largest));
    const { parent } = this;
    if (parent && value > this.value) {
      parent.raise(parent.content, parent.sum + this.weight * (value - this.value), Math.max(parent.largest, value));
    }
    this.value = value;
    this.content = content;
    this.sum = sum;
    this.largest = largest;
  }

  private bound(content: number, sum: number, largest: number): number {
    return this.own + content + Math.max(sum, this.repeats * largest);
  }
}

function checked(reach: number): number {
  if (reach <= REACH_MAX) return reach;
  throw new SnapwireError(
    'limit-exceeded',
    `The sizes in this tree can add up to more than ${REACH_MAX.toLocaleString('en-US')} pixels, ` +
      "past which GTK's arithmetic overflows. Use smaller sizes, or fewer widgets.",
  );
}
