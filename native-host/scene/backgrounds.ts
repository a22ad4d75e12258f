// A paste and a composite depend on what was drawn before them, which an item cannot know as it is recorded: a node may be
// used in many places. This gives each paste the items that it shows, as GTK does, so that back ends and damage need no
// state for it; and it puts each composite under an isolation, which is the one item that has to be drawn as a whole.
import { enforce, type Limits } from '../../protocol/limits.js';
import { isolates } from '../../protocol/values/filters.js';
import type { Rect } from '../../protocol/values/geometry.js';
import { affine } from '../../protocol/values/matrices.js';
import { invert, isInvertible, mapRect, type Affine } from '../geometry/affine.js';
import { asAffine } from '../geometry/projection.js';
import { overlaps } from '../geometry/rects.js';
import { Item, NOTHING, container } from './items.js';
import { sharesBackground } from './operations.js';

/** What has been drawn so far, from the innermost step outwards: the first items of a list, or a change of coordinates. */
type Background =
  | undefined
  | ({ readonly outer: Background } & (
      { readonly items: readonly Item[]; readonly count: number } | { readonly toOuter: Affine }
    ));

class Resolver {
  /** Each paste looks through all that came before it, so that counts against the limit on commands. */
  private work = 0;

  constructor(private readonly limits: Limits) {}

  /** `copies` are the backgrounds of the copies around the item, the latest last. */
  resolve(item: Item, background: Background, copies: readonly Background[]): Item {
    if (!item.usesBackground) return item;
    const { operation, children } = item;
    let resolved: Item[];
    if (operation[0] === 'appendPaste') {
      const [, rect, nth] = operation;
      const shown = nth < copies.length ? this.replay(copies[copies.length - 1 - nth], rect) : NOTHING;
      return remade(item, new Item(['appendPaste', rect, nth, shown]));
    }
    if (operation[0] === 'container') {
      const items: Item[] = (resolved = []);
      for (const child of children)
        items.push(this.resolve(child, { items, count: items.length, outer: background }, copies));
    } else {
      const inner =
        operation[0] === 'pushCopy'
          ? [...copies, background]
          : operation[0] === 'pushIsolation' && isolates(operation[1], 'copy-paste')
            ? []
            : copies;
      const toOuter = operation[0] === 'transform' ? asAffine(operation[1]) : undefined;
      resolved = children.map((child) => {
        if (sharesBackground(operation))
          return this.resolve(child, toOuter ? { toOuter, outer: background } : background, inner);
        const alone = this.resolve(child, undefined, inner);
        return operation[0] === 'pushIsolation' ? alone : isolated(alone);
      });
    }
    return remade(item, new Item(operation, resolved));
  }

  /** What a background has in a rect. */
  private replay(background: Background, rect: Rect): Item {
    if (background === undefined) return NOTHING;
    if ('toOuter' in background) {
      if (!isInvertible(background.toOuter)) return NOTHING;
      const outer = this.replay(background.outer, mapRect(background.toOuter, rect));
      return outer === NOTHING ? outer : new Item(['transform', affine(...invert(background.toOuter))], [outer]);
    }
    const { items, count, outer } = background;
    return container(
      [this.replay(outer, rect), ...items.slice(0, count).map((item) => this.partOf(item, rect))].filter(
        (item) => item !== NOTHING,
      ),
    );
  }

  private partOf(item: Item, rect: Rect): Item {
    enforce(this.limits, 'commands', ++this.work);
    // Glyphs stray a little from their bounds.
    const margin = 2;
    if (!overlaps(item.bounds, [rect[0] - margin, rect[1] - margin, rect[2] + 2 * margin, rect[3] + 2 * margin]))
      return NOTHING;
    if (item.operation[0] !== 'container' || item.colors !== undefined) {
      this.work += item.weight;
      return item;
    }
    return container(item.children.map((child) => this.partOf(child, rect)).filter((child) => child !== NOTHING));
  }
}

function remade(from: Item, item: Item): Item {
  item.command = from.command;
  return item;
}

function isolated(item: Item): Item {
  return item.changesBackground ? new Item(['pushIsolation', ['background']], [item]) : item;
}

const resolvedTrees = new WeakMap<Item, Item>();

/** The tree of a whole picture, ready to be drawn and compared. */
export function resolveBackgrounds(tree: Item, limits: Limits): Item {
  if (!tree.usesBackground) return tree;
  let resolved = resolvedTrees.get(tree);
  if (resolved === undefined)
    resolvedTrees.set(tree, (resolved = isolated(new Resolver(limits).resolve(tree, undefined, []))));
  return resolved;
}
