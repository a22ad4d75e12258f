import { SnapwireError } from '../../../protocol/errors.js';

/** GTK adds sizes in 32 bits with no check, and aborts after an overflow. This limit leaves headroom. */
const SIZE_BOUND_MAX = 2 ** 29;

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

/** An upper bound on any size that GTK can compute for a widget. It is checked before GTK adds the sizes up. */
export class SizeBound {
  private value = 0;
  private parent?: SizeBound;
  private weight = 1;
  private own = 0;
  private content = 0;
  private repeats = 0;
  private sum = 0;
  private largest = 0;

  /** Recomputes the bound from the children's, which must be up to date. */
  recompute(own: number, { extra, repeats, weights }: Growth, children: readonly { sizeBound: SizeBound }[]): void {
    this.own = own + extra;
    this.repeats = repeats;
    this.sum = this.largest = 0;
    children.forEach(({ sizeBound }, index) => {
      sizeBound.parent = this;
      sizeBound.weight = weights?.[index] ?? 1;
      this.sum += sizeBound.weight * sizeBound.value;
      this.largest = Math.max(this.largest, sizeBound.value);
    });
    this.value = checked(this.bound(this.content, this.sum, this.largest));
  }

  /** For when the content is replaced. `recompute` follows. */
  forgetContent(): void {
    this.content = 0;
  }

  /** Raises the bound for a size that a delegate is about to give GTK. Past the limit it throws, and changes nothing. */
  includeContent(size: number): void {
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

function checked(sizeBound: number): number {
  if (sizeBound <= SIZE_BOUND_MAX) return sizeBound;
  throw new SnapwireError(
    'limit-exceeded',
    `The sizes in this tree can add up to more than ${SIZE_BOUND_MAX.toLocaleString('en-US')} pixels, ` +
      "past which GTK's arithmetic overflows. Use smaller sizes, or fewer widgets.",
  );
}
