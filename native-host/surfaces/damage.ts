import type { Rect } from '../../protocol/values/geometry.js';
import { blurReach } from '../scene/blur-reach.js';
import { deviceBounds, isClipRedundant } from '../scene/bounds.js';
import { fingerprint, sameOperation } from '../scene/fingerprint.js';
import type { Item, OperationOf } from '../scene/items.js';
import { isRebound } from '../scene/rebind.js';
import { isInvertible, mapRect, multiply, scaleAndMove, type Affine } from '../geometry/affine.js';
import { rectOf } from '../geometry/outlines.js';
import { asAffine } from '../geometry/projection.js';
import { inflate, intersection, roundOut, sameRect, shift } from '../geometry/rects.js';

type Report = (deviceRect: Rect) => void;

/** Reports every device pixel in which two trees can differ. */
export function findDamage(before: Item, after: Item, ctm: Affine, report: Report): void {
  if (before === after) return;
  if (before.operation[0] === 'container' || after.operation[0] === 'container') {
    const aligned = isRebound(before, after) && before.children.length === after.children.length;
    if (aligned && before.operation === after.operation) return compareChildren(before, after, ctm, report);
    return compareLists(flatten(before), flatten(after), ctm, report);
  }
  if (before.operation[0] === 'appendPaste' && after.operation[0] === 'appendPaste') {
    return comparePastes(before, after, ctm, report);
  }
  // Which id a node came by makes no difference to its pixels.
  const alike = (before.operation[0] === 'node' && after.operation[0] === 'node') || sameOperation(before, after);
  if (alike && compareInside(before, after, ctm, report)) return;
  if (alike && fingerprint(before) === fingerprint(after)) return;
  report(deviceBounds(before, ctm));
  report(deviceBounds(after, ctm));
}

/** Narrows the damage of two items with the same operation to that of their children, where it can. */
function compareInside(before: Item, after: Item, ctm: Affine, report: Report): boolean {
  const { operation } = after;
  const compare = (transform: Affine, forward: Report): true => {
    if (isInvertible(transform)) compareChildren(before, after, transform, forward);
    return true;
  };
  const within = (limits: Rect): Report => {
    return (rect) => report(intersection(limits, rect));
  };
  switch (operation[0]) {
    case 'node':
    case 'pushDebug':
    case 'pushCopy':
      return compare(ctm, report);
    case 'transform': {
      const flat = asAffine(operation[1]);
      return flat !== undefined && compare(multiply(ctm, flat), report);
    }
    case 'pushRoundedClip': {
      const redundant = isClipRedundant(operation, after.children[0]);
      if (redundant !== isClipRedundant(operation, before.children[0])) return false;
      return compare(ctm, redundant ? report : within(roundOut(mapRect(ctm, rectOf(operation[1])))));
    }
  }
  // A layer blends differently from its items one by one.
  if (
    operation[0] === 'pushIsolation' &&
    before.children[0].changesBackground !== after.children[0].changesBackground
  ) {
    report(deviceBounds(before, ctm));
    report(deviceBounds(after, ctm));
    return true;
  }
  if (operation[0] === 'pushIsolation') return compare(ctm, report);
  // The rest work within their bounds, so a change to those can show anywhere in them.
  if (!sameRect(before.bounds, after.bounds)) return false;
  const confined = within(deviceBounds(after, ctm));
  switch (operation[0]) {
    case 'pushOpacity':
    case 'pushColorMatrix':
    case 'pushBlend':
    case 'pushCrossFade':
    case 'pushMask':
    case 'pushComponentTransfer':
    case 'pushComposite':
    case 'pushArithmetic':
      return compare(ctm, confined);
    case 'pushBlur': {
      const reach = blurReach(operation[1], ctm);
      return reach !== undefined && compare(ctm, (rect) => confined(inflate(rect, ...reach)));
    }
    case 'pushShadow': {
      const casts = operation[1].map(([, dx, dy, radius]) => ({
        moved: multiply(ctm, scaleAndMove(1, 1, dx, dy)),
        reach: blurReach(radius, ctm),
      }));
      if (casts.some(({ reach }) => reach === undefined)) return false;
      return compare(ctm, (rect) => {
        confined(rect);
        for (const { moved, reach = [0, 0] } of casts) {
          confined(roundOut(inflate(shift(rect, moved[4] - ctm[4], moved[5] - ctm[5]), reach[0] + 1, reach[1] + 1)));
        }
      });
    }
    default:
      return false;
  }
}

/** Whether the backgrounds of two pastes are being compared. */
let isInPaste = false;

/** Damage follows a paste. One that is seen through another is taken whole, or each would double the work. */
function comparePastes(before: Item, after: Item, ctm: Affine, report: Report): void {
  if (fingerprint(before) === fingerprint(after)) return;
  const [old, now] = [before, after].map(({ operation }) => (operation as OperationOf<'appendPaste'>)[3]);
  const limits = deviceBounds(after, ctm);
  if (isInPaste || old === undefined || now === undefined || !sameRect(before.bounds, after.bounds)) {
    report(deviceBounds(before, ctm));
    return report(limits);
  }
  isInPaste = true;
  try {
    findDamage(old, now, ctm, (rect) => report(intersection(limits, rect)));
  } finally {
    isInPaste = false;
  }
}

function compareChildren(before: Item, after: Item, ctm: Affine, report: Report): void {
  after.children.forEach((child, index) => findDamage(before.children[index], child, ctm, report));
}

function flatten(item: Item, items: Item[] = []): Item[] {
  if (item.operation[0] !== 'container') items.push(item);
  else for (const child of item.children) flatten(child, items);
  return items;
}

/** Keeps the equal items that are still in the same order, and pairs off what lies between them. */
function compareLists(before: Item[], after: Item[], ctm: Affine, report: Report): void {
  let [old, now] = [0, 0];
  for (const [oldEnd, nowEnd] of [...commonItems(before, after), [before.length, after.length]]) {
    while (old < oldEnd && now < nowEnd) findDamage(before[old++], after[now++], ctm, report);
    while (old < oldEnd) report(deviceBounds(before[old++], ctm));
    while (now < nowEnd) report(deviceBounds(after[now++], ctm));
    [old, now] = [oldEnd + 1, nowEnd + 1];
  }
}

/** Pairs of indexes of equal items, rising in both lists: the longest such run among first-come pairings. */
function commonItems(before: Item[], after: Item[]): [number, number][] {
  const places = new Map<number, number[]>();
  for (let index = before.length - 1; index >= 0; index--) {
    const print = fingerprint(before[index]);
    if (places.get(print)?.push(index) === undefined) places.set(print, [index]);
  }
  interface Link {
    readonly pair: [number, number];
    readonly previous: Link | undefined;
  }
  const tails: Link[] = [];
  after.forEach((item, index) => {
    const place = places.get(fingerprint(item))?.pop();
    if (place === undefined) return;
    let [low, high] = [0, tails.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (tails[middle].pair[0] < place) low = middle + 1;
      else high = middle;
    }
    tails[low] = { pair: [place, index], previous: low > 0 ? tails[low - 1] : undefined };
  });
  const pairs: [number, number][] = [];
  for (let link = tails.at(-1); link !== undefined; link = link.previous) pairs.push(link.pair);
  return pairs.reverse();
}
