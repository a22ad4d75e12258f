import type { Stats } from '../../../protocol/methods/method.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import { blame } from '../../scene/blame.js';
import { deviceBounds } from '../../scene/bounds.js';
import { fingerprint, hashOf } from '../../scene/fingerprint.js';
import type { Item } from '../../scene/items.js';
import type { Affine } from '../../geometry/affine.js';
import { intersection, isEmpty } from '../../geometry/rects.js';
import type { Pointer } from '../../bindings/bind.js';
import type { Bitmap } from '../../images/bitmap.js';
import { fontGeneration } from '../../text/fonts/font-maps.js';
import { handleItem } from '../backend.js';
import { viewOf, type View } from '../view.js';
import type { Context, Destination } from './context.js';
import { buildFallback } from './fallback.js';
import { hasTexture, referenceTexture } from './gdk-textures.js';
import { containerOf, transformed } from './groups.js';
import { handlers } from './handlers.js';
import { Entry, type NodeStore } from './node-store.js';
import { findQuirk, type Cause } from './quirks.js';

/** About what a small node and its entry take. */
const NODE_BYTES = 400;

type Root = Entry & { readonly node: Pointer };

export type DebugLog = (line: string) => void;

/** The work of one frame: turns items into GSK's render nodes, and takes from the store those that it already has. */
export class NodeBuilder {
  readonly stats: Required<Stats> = { nodesBuilt: 0, texturesUploaded: 0, fallbacks: 0 };
  private readonly fonts = fontGeneration();

  constructor(
    private readonly store: NodeStore,
    private readonly destination: Destination,
    private readonly log?: DebugLog,
  ) {}

  /** An entry whose node is a tree in device coordinates. The caller owns the reference. */
  root(tree: Item, view: View): Root {
    return this.fill(view, (context) => {
      const node = context.build(tree);
      return node === undefined ? containerOf([], context) : transformed(node, view.ctm, context);
    }) as Root;
  }

  /** The same in the tree's own coordinates. With a quirk, all of it is one fallback. */
  untransformedRoot(tree: Item, view: View, quirk: Cause | undefined): Entry {
    return quirk ? this.entryFor(tree, view, quirk) : this.fill(view, (context) => context.build(tree));
  }

  /** Counts and logs a part that is drawn on the CPU. */
  noteFallback({ operation, command }: Item, box: Rect, { name, reason }: Cause): void {
    this.stats.fallbacks++;
    const place = command < 0 ? '' : ` of command ${command}`;
    this.log?.(`fallback for ${operation[0]}${place}, ${box[2]}×${box[3]} pixels: ${name}. ${reason}`);
  }

  private fallback(item: Item, quirk: Cause, context: Context): Pointer {
    this.noteFallback(item, context.view.box, quirk);
    this.stats.texturesUploaded++;
    return buildFallback(item, context);
  }

  private fill(view: View, build: (context: Context) => Pointer | undefined): Entry {
    const entry = new Entry();
    try {
      entry.node = build(this.contextFor(entry, view));
      return entry;
    } catch (error) {
      this.store.release(entry);
      throw error;
    }
  }

  private contextFor(entry: Entry, view: View): Context {
    const context: Context = {
      view,
      destination: this.destination,
      build: (item, inner = view) => {
        const box = intersection(inner.box, deviceBounds(item, inner.ctm));
        if (isEmpty(box)) return undefined;
        // A colour's node is quicker to make than to look up, so it belongs to its parent's entry.
        if (item.operation[0] === 'appendColor') return handleItem(handlers, item, { ...context, view: inner });
        const child = this.entryFor(item, relativeTo(box, inner));
        entry.children.push(child);
        return child.node;
      },
      keep: (node, bytes = 0) => {
        entry.nodes.push(node);
        this.store.charge(entry, NODE_BYTES + bytes);
        this.stats.nodesBuilt++;
        return node;
      },
      textureOf: (bitmap: Bitmap) => {
        if (!hasTexture(bitmap)) this.stats.texturesUploaded++;
        const texture = referenceTexture(bitmap);
        entry.textures.push(texture);
        return texture;
      },
    };
    return context;
  }

  private entryFor(item: Item, view: View, frameQuirk?: Cause): Entry {
    // A stream that is sent again makes new items, so they are known by their fingerprints.
    const { ctm, box, output } = view;
    const key = hashOf([fingerprint(item), ctm, box, output.scale, output.layerPixels, this.fonts, frameQuirk?.name]);
    const known = this.store.find(key);
    if (known !== undefined) return known;
    try {
      const quirk = frameQuirk ?? findQuirk(item, view, this.destination);
      const entry = this.fill(view, (context) =>
        quirk === undefined ? handleItem(handlers, item, context) : this.fallback(item, quirk, context),
      );
      this.store.add(key, entry);
      return entry;
    } catch (error) {
      throw blame(error, item);
    }
  }
}

/** Offsets are rounded to this many steps a pixel, so that the errors of floating point do not tell equal views apart. */
const SUBPIXELS = 2 ** 16;

/** The view of a box with its corner at the origin. An item that moves by whole pixels keeps it, and so keeps its nodes. */
function relativeTo(box: Rect, { ctm, output }: View): View {
  const offset = (axis: 0 | 1): number => Math.round((ctm[4 + axis] - box[axis]) * SUBPIXELS) / SUBPIXELS + 0;
  const moved: Affine = [ctm[0], ctm[1], ctm[2], ctm[3], offset(0), offset(1)];
  return viewOf(output, moved, [0, 0, box[2], box[3]]);
}
