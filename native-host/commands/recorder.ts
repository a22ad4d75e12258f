import type { Matrix } from '../../protocol/values/geometry.js';
import { IDENTITY, compose } from '../../protocol/values/matrices.js';
import { requireFinite } from '../../protocol/values/transforms.js';
import { isThreeDimensional } from '../geometry/projection.js';
import { Item, container, type Operation } from '../scene/items.js';

/** The items of one push, or of the stream itself. */
class Layer {
  private readonly items: Item[] = [];
  /** Items in a row that share a transform, which one node then holds. */
  private run: Item[] = [];
  private runMatrix = IDENTITY;

  add(item: Item, matrix: Matrix): void {
    if (matrix !== this.runMatrix) {
      this.endRun();
      this.runMatrix = matrix;
    }
    (matrix === IDENTITY ? this.items : this.run).push(item);
  }

  finish(): Item {
    this.endRun();
    return container(this.items);
  }

  private endRun(): void {
    if (this.run.length === 0) return;
    this.items.push(new Item(['transform', this.runMatrix], [container(this.run)]));
    this.run = [];
  }
}

interface Push {
  readonly operation: Operation;
  readonly command: number;
  readonly childCount: number;
  readonly children: Item[];
  readonly parent: Layer;
  /** The transform in force at the push. */
  readonly matrix: Matrix;
  /** Whether that transform goes on inside it, and is not applied to the finished node. */
  readonly carried: boolean;
}

/** As in GtkSnapshot, a perspective set before one of these still acts on 3D transforms inside it. */
const KEEPS_DEPTH = new Set(['pushOpacity', 'pushDebug', 'pushBlend', 'pushCrossFade', 'pushMask', 'pushColorMatrix']);

/** Builds a display tree as GtkSnapshot builds render nodes. Its pushes and saves must already be known to pair up. */
export class Recorder {
  /** The index of the command that is being recorded. */
  command = 0;
  private layer = new Layer();
  private matrix = IDENTITY;
  private readonly saved: Matrix[] = [];
  private readonly pushes: Push[] = [];

  /** The item must be a new one. */
  add(item: Item): void {
    item.command = this.command;
    this.layer.add(item, this.matrix);
  }

  transform(matrix: Matrix): void {
    this.matrix = requireFinite(compose(this.matrix, matrix));
  }

  save(): void {
    this.saved.push(this.matrix);
  }

  restore(): void {
    this.matrix = this.saved.pop() ?? IDENTITY;
  }

  push(operation: Operation, childCount = 1): void {
    const carried = KEEPS_DEPTH.has(operation[0]) && isThreeDimensional(this.matrix);
    const { command, layer: parent, matrix } = this;
    this.pushes.push({ operation, command, childCount, children: [], parent, matrix, carried });
    this.beginChild();
  }

  /** The innermost push. */
  get open(): Push {
    return this.pushes[this.pushes.length - 1];
  }

  endChild(): void {
    this.open.children.push(this.layer.finish());
    this.beginChild();
  }

  /** Turns the innermost push, with the children that have been ended, into an item. */
  close(): void {
    const { operation, command, children, parent, matrix, carried } = this.open;
    this.pushes.pop();
    this.layer = parent;
    this.matrix = matrix;
    const item = new Item(operation, children);
    item.command = command;
    parent.add(item, carried ? IDENTITY : matrix);
  }

  /** What has been recorded since the last push, or since the start. */
  finish(): Item {
    return this.layer.finish();
  }

  private beginChild(): void {
    this.layer = new Layer();
    this.matrix = this.open.carried ? this.open.matrix : IDENTITY;
  }
}
