import { serialOf, type Bitmap } from '../images/bitmap.js';
import type { Item } from './items.js';

const number = new Float64Array(1);
const words = new Int32Array(number.buffer);
let low = 0;
let high = 0;

function mix(word: number): void {
  low = Math.imul(low ^ word, 0x9e3779b1);
  low ^= low >>> 15;
  high = Math.imul(high + word + low, 0x85ebca6b);
  high ^= high >>> 13;
}

function absorb(value: unknown): void {
  if (typeof value === 'number') {
    number[0] = value;
    mix(words[0]);
    mix(words[1]);
  } else if (typeof value === 'string') {
    mix(value.length);
    for (let index = 0; index < value.length; index++) mix(value.charCodeAt(index));
  } else if (Array.isArray(value)) {
    mix(~value.length);
    for (const part of value) absorb(part);
  } else if (typeof value !== 'object' || value === null) mix(-1);
  else if ('fingerprint' in value) absorb(value.fingerprint);
  else if ('key' in value) absorb(value.key);
  else if ('verbs' in value && 'points' in value) absorb([value.verbs, value.points]);
  else if ('data' in value) absorb(serialOf(value as Bitmap));
  else absorb(Object.values(value));
}

function digest(operation: readonly unknown[], children: readonly Item[]): number {
  low = high = 1;
  absorb(operation);
  for (const child of children) absorb(child.fingerprint);
  return (high >>> 11) * 2 ** 32 + (low >>> 0) || 1;
}

/** 53 bits for some numbers, strings and lists of those. */
export function hashOf(values: readonly unknown[]): number {
  return digest(values, []);
}

/** 53 bits that are equal for items that draw the same, and all but certainly differ otherwise. */
export function fingerprint(item: Item): number {
  if (item.fingerprint === 0) {
    for (const child of item.children) fingerprint(child);
    if (item.operation[0] === 'appendPaste' && item.operation[3] !== undefined) fingerprint(item.operation[3]);
    item.fingerprint = digest(item.operation, item.children);
  }
  return item.fingerprint;
}

/** Whether two items do the same to their children, whatever those are. */
export function sameOperation({ operation: a }: Item, { operation: b }: Item): boolean {
  return a === b || (a[0] === b[0] && digest(a, []) === digest(b, []));
}
