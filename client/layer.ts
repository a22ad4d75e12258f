import type { Resource } from '../protocol/files/scenes.js';
import { Snapshot, type Stream } from './snapshot.js';

export interface Placement {
  x?: number;
  y?: number;
  /** A GSK transform, such as `rotate(30) scale(2)`, about the point `x`, `y`. */
  transform?: string;
  /** From 0 to 1. */
  opacity?: number;
}

interface Owner {
  stage(id: string, resource: Resource): void;
  release(ids: string[]): Promise<void>;
}

/** Two nodes: the content, as `ID/content`, and a small one around it that places it. Only the one that changes is sent. */
export class Layer {
  #placement: Placement = {};

  /** @internal Use `surface.createLayer`. */
  constructor(
    readonly id: string,
    content: Stream,
    placement: Placement,
    private readonly owner: Owner,
  ) {
    this.draw(content).place(placement);
  }

  get placement(): Readonly<Placement> {
    return this.#placement;
  }

  /** Replaces the content, from the next frame. */
  draw(content: Stream): this {
    this.owner.stage(`${this.id}/content`, new Snapshot().append(content).toNode());
    return this;
  }

  /** Moves, transforms or fades the layer, from the next frame. What is left out stays as it is. */
  place(change: Placement): this {
    this.#placement = { ...this.#placement, ...change };
    const { x = 0, y = 0, transform, opacity = 1 } = this.#placement;
    const wrapper = new Snapshot().translate([x, y]);
    const content = (): Snapshot => wrapper.appendNode(`${this.id}/content`);
    if (transform) wrapper.transform(transform);
    this.owner.stage(this.id, (opacity === 1 ? content() : wrapper.withOpacity(opacity, content)).toNode());
    return this;
  }

  /** Frees both nodes. Take the layer out of the surface's stream first. */
  release(): Promise<void> {
    return this.owner.release([this.id, `${this.id}/content`]);
  }
}
