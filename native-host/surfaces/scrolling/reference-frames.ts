import { applyCopy } from '../../../protocol/internal/copies.js';
import { MOST_COPIES, type Copy } from '../../../protocol/methods/surfaces.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import { area } from '../../geometry/rects.js';
import { copyBitmap, createBitmap, windowOn, type Bitmap } from '../../images/bitmap.js';
import type { Surface } from '../surface.js';
import { findDifference } from './difference.js';
import { findCopy } from './motion.js';

/** For readers that go at different paces. */
const REFERENCES_PER_SURFACE = 4;
/** Panes that move differently within one damage rect. */
const COPIES_PER_RECT = 3;

/** The picture that a reader has. */
interface Reference {
  readonly surface: Surface;
  readonly pixels: Bitmap;
  readonly scale: number;
  frame: number;
}

/** What takes a reader to the current frame: first the copies, in order, and then the pixels of the rects. */
export interface Update {
  readonly copies: Copy[];
  readonly rects: readonly Rect[];
}

/** Keeps the frames that were last read, to find what has moved since. A reader whose frame has gone gets plain damage. */
export class ReferenceFrames {
  /** The least recently read comes first. */
  #references: Reference[] = [];

  /** Keeps the current frame for the next read, if it fits in `budget` bytes for all surfaces. */
  update(surface: Surface, since: number, budget: number): Update {
    const { pixels, number, view } = surface.frame;
    const { scale } = view.output;
    const isOutdated = (each: Reference): boolean =>
      each.pixels.width !== pixels.width || each.pixels.height !== pixels.height || each.scale !== scale;
    this.#references = this.#references.filter((each) => each.surface !== surface || !isOutdated(each));

    const damage = surface.damageSince(since);
    const own = this.#references.filter((each) => each.surface === surface);
    const known = since > 0 ? own.find(({ frame }) => frame === since) : undefined;
    const update = known ? predict(known.pixels, pixels, damage) : { copies: [], rects: damage };
    if (pixels.data.length > budget) return update;

    const reused = known ?? (own.length >= REFERENCES_PER_SURFACE ? own[0] : undefined);
    const reference = reused ?? { surface, pixels: createBitmap(pixels.width, pixels.height), scale, frame: 0 };
    for (const rect of known ? update.rects : surface.damageSince(reference.frame)) {
      copyBitmap(windowOn(pixels, rect), windowOn(reference.pixels, rect));
    }
    reference.frame = number;
    this.#references = [...this.#references.filter((each) => each !== reference), reference];
    let bytes = this.#references.reduce((sum, each) => sum + each.pixels.data.length, 0);
    while (bytes > budget) bytes -= this.#references.shift()!.pixels.data.length;
    return update;
  }

  forget(surface: Surface): void {
    this.#references = this.#references.filter((each) => each.surface !== surface);
  }
}

/** Makes each copy in `reference`, as the reader will, and then compares. So a poor guess costs bytes, and never a wrong pixel. */
function predict(reference: Bitmap, current: Bitmap, damage: readonly Rect[]): Update {
  const copies: Copy[] = [];
  const rects = damage.flatMap((rect) => {
    const earlier = copies.length;
    let left = [rect];
    while (left.length > 0 && copies.length < Math.min(earlier + COPIES_PER_RECT, MOST_COPIES)) {
      const largest = left.reduce((one, other) => (area(other) > area(one) ? other : one));
      const copy = findCopy(reference, current, largest);
      if (!copy) break;
      applyCopy(reference.data, reference.stride, copy);
      copies.push(copy);
      left = [...left.filter((each) => each !== largest), ...findDifference(reference, current, largest)];
    }
    return left.reduce((sum, each) => sum + area(each), 0) > area(rect) ? [rect] : left;
  });
  return { copies, rects };
}
