import { ColorRun } from '../../protocol/wire/color-runs.js';
import type { Rect } from '../../protocol/values/geometry.js';
import { boundsOf } from './bounds.js';
import { sharesBackground, type Operation as OperationShowing } from './operations.js';
import { NO_WARNINGS, type Warning } from '../../protocol/warnings.js';

export type * from './operations.js';
export type Operation = OperationShowing<Item>;
export type OperationOf<Kind extends Operation[0]> = Extract<Operation, readonly [Kind, ...unknown[]]>;

const NO_CHILDREN: readonly Item[] = [];

/**
 * A node of the display tree, which mirrors GSK's render nodes in plain, immutable objects. GSK's own tree cannot stand
 * in for it: it has no masks or paths on older versions, hides its diff, and knows nothing of late-bound ids.
 */
export class Item {
  readonly bounds: Rect;
  /** How many commands drawing it amounts to, counting each use of a node. */
  readonly weight: number = 1;
  /** How deep its pushes and nodes nest. */
  readonly depth: number = 0;
  /** Whether it holds a hit region or a link. */
  readonly hasHitRegions: boolean;
  readonly hasWarnings: boolean;
  /** Whether it holds a paste or a composite. */
  readonly usesBackground: boolean;
  /** Whether it holds a composite that acts on what was drawn before it. */
  readonly changesBackground: boolean;
  /** The index in its stream of the command that made it, if one did. */
  command = -1;
  /** Worked out on demand, by `fingerprint`. */
  fingerprint = 0;
  /** Worked out on demand, by `rebind`. */
  nodeIds: ReadonlySet<string> | undefined = undefined;

  /** For a container that holds only these. They become its children if anything asks for those. */
  readonly colors: ColorRun | undefined;
  private items: readonly Item[] | undefined;

  constructor(
    readonly operation: Operation,
    children: readonly Item[] | ColorRun = NO_CHILDREN,
  ) {
    const kind = operation[0];
    this.hasHitRegions = kind === 'appendHitRegion' || kind === 'appendLink';
    this.hasWarnings = this.ownWarnings.length > 0;
    this.changesBackground = kind === 'pushComposite';
    this.usesBackground = this.changesBackground || kind === 'appendPaste';
    if (children instanceof ColorRun) {
      this.colors = children;
      this.bounds = children.bounds;
      this.weight = children.count;
      return;
    }
    this.items = children;
    this.bounds = boundsOf(operation, children);
    if (children === NO_CHILDREN) return;
    let weight = 0;
    for (const child of children) {
      weight += child.weight;
      this.depth = Math.max(this.depth, child.depth);
      this.hasHitRegions ||= child.hasHitRegions;
      this.hasWarnings ||= child.hasWarnings;
      this.usesBackground ||= child.usesBackground;
      this.changesBackground ||= child.changesBackground && sharesBackground(operation);
    }
    const nests = kind === 'container' || kind === 'transform' ? 0 : 1;
    this.depth += nests;
    // Each shadow draws the content again.
    this.weight = nests + weight * (operation[0] === 'pushShadow' ? operation[1].length + 1 : 1);
  }

  get ownWarnings(): readonly Warning[] {
    const { operation } = this;
    if (operation[0] === 'drawing') return operation[1].warnings ?? NO_WARNINGS;
    return (operation[0] === 'container' && operation[1]) || NO_WARNINGS;
  }

  get children(): readonly Item[] {
    return (this.items ??= this.colors!.commands().map((command) => new Item(command)));
  }
}

const CONTAINER = ['container'] as const;
const FAN_OUT = 32;

export const NOTHING = new Item(CONTAINER, []);

const BORROWED = ['container'] as const;

/** Holds what a command stands for but does not spell out, such as a paintable. Indexes inside it are another stream's. */
export function borrowed(item: Item): Item {
  return new Item(BORROWED, [item]);
}

export function isBorrowed(item: Item): boolean {
  return item.operation === BORROWED;
}

export function colorContainer(run: ColorRun): Item {
  return new Item(CONTAINER, run);
}

/** Long lists become a balanced tree, so that changing, finding or skipping one item does not visit the others. */
export function container(items: readonly Item[]): Item {
  if (items.length <= 1) return items[0] ?? NOTHING;
  if (items.length <= FAN_OUT) return new Item(CONTAINER, items);
  const groups: Item[] = [];
  for (let start = 0; start < items.length; start += FAN_OUT)
    groups.push(container(items.slice(start, start + FAN_OUT)));
  return container(groups);
}
