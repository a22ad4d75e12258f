// Small changes to something valid.

const TELLING_BYTES = [
  0, 1, 0x7f, 0x80, 0x90, 0xa0, 0xc0, 0xc1, 0xc6, 0xc9, 0xcb, 0xcf, 0xd3, 0xd4, 0xdb, 0xdd, 0xdf, 0xff,
];

export function mutateBytes(r, original) {
  let bytes = Buffer.from(original);
  for (let count = r.int(1, 4); count > 0 && bytes.length > 0; count--) {
    const at = r.int(0, r.chance(0.3) ? Math.min(40, bytes.length - 1) : bytes.length - 1);
    const end = Math.min(bytes.length, at + r.int(1, 8));
    const splice = (from, to) => (bytes = Buffer.concat([bytes.subarray(0, from), bytes.subarray(to)]));
    r.either(
      () => (bytes[at] ^= 1 << r.int(0, 7)),
      () => (bytes[at] = r.int(0, 255)),
      () => (bytes[at] = r.pick(TELLING_BYTES)),
      () => bytes.fill(r.pick([0, 0x7f, 0xff]), at, Math.min(end, at + 4)),
      () =>
        r.either(
          ...[
            [at, end],
            [end, at],
            [at, bytes.length],
          ].map((range) => () => splice(...range)),
        ),
    );
  }
  return bytes;
}

const ODD_TEXT = [...'{}();:,"\'\\/*-+.%@#<>&\n\0', '/*', 'url(', 'none', '1e999', 'nan', '\ud800', '\u202e', '😀'];

/** Changes, drops, repeats or swaps words, numbers and punctuation. */
export function mutateText(r, original) {
  const tokens = original.match(/[a-z][\w-]*|-?[\d.]+(?:e[+-]?\d+)?|[^]/gi) ?? [''];
  for (let count = r.int(1, 3); count > 0; count--) {
    const at = r.int(0, tokens.length);
    r.either(
      () => tokens.splice(at, r.int(1, 4)),
      () => tokens.splice(at, r.int(0, 1), r.pick(ODD_TEXT)),
      () => tokens.splice(at, 1, r.pick(tokens)),
      () => tokens.splice(r.int(0, tokens.length), 0, ...tokens.slice(at, at + r.int(1, 12))),
    );
  }
  return tokens.join('');
}

// prettier-ignore
const ODD_VALUES = [
  null, true, -1, 0.5, NaN, Infinity, 1e39, 2n ** 63n, '', 'constructor', '__proto__', '%s%n', 'a\0b', [], [[]], [null], {},
  { type: 'constructor' }, { toString: 1 }, { length: 1e9 }, new Uint8Array(3),
];

export const isBranch = (value) => typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);

/** A copy in which `change` has been applied to each value that holds no others. */
export function mapLeaves(value, change) {
  if (!isBranch(value)) return change(value);
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, change));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapLeaves(item, change)]));
}

/** Makes some numbers extreme, which mostly leaves a value valid. */
export function exaggerate(r, value, extreme = () => r.extreme() * r.pick([1, 1, -1])) {
  return mapLeaves(value, (leaf) => (typeof leaf === 'number' && r.chance(r.wildness / 2) ? extreme() : leaf));
}

/** Changes the shape or the type of one part, which mostly makes a value invalid. */
export function mutateValue(r, value) {
  if (typeof value === 'string' && r.chance(0.7)) return mutateText(r, value);
  const entries = isBranch(value) ? Object.entries(value) : [];
  if (entries.length === 0 || r.chance(0.08)) return r.pick(ODD_VALUES);
  const at = r.int(0, entries.length - 1);
  const [key, part] = entries[at];
  if (r.chance(0.8)) entries[at] = [key, mutateValue(r, part)];
  else if (r.chance(0.5)) entries.splice(at, 1);
  else entries.splice(at, 0, [r.pick([`${key}s`, 'constructor', '__proto__', '']), part]);
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}
