import type { RowRange } from '../../../../protocol/widgets/controls/lists.js';
import type { Pointer } from '../../../bindings/bind.js';
import { lists } from '../../../bindings/lists.js';

// A selection is a list of ranges, in order, with gaps between them. Selecting a million rows then costs no more than one.

/** Sorts and merges ranges, and cuts them to a list's length. */
export function normalize(ranges: readonly RowRange[], length: number): RowRange[] {
  const merged: [number, number][] = [];
  for (const [start, count] of ranges.toSorted(([a], [b]) => a - b)) {
    const end = Math.min(start + count, length);
    const last = merged.at(-1);
    if (end <= start) continue;
    if (last && start <= last[0] + last[1]) last[1] = Math.max(last[1], end - last[0]);
    else merged.push([start, end - start]);
  }
  return merged;
}

export function sizeOf(ranges: readonly RowRange[]): number {
  return ranges.reduce((sum, [, count]) => sum + count, 0);
}

/** Where the selected rows are once some have been replaced. */
export function spliced(ranges: readonly RowRange[], position: number, removed: number, added: number): RowRange[] {
  const parts = ranges.flatMap(([start, count]): RowRange[] => {
    const after = Math.max(start, position + removed);
    return [
      [start, Math.min(count, position - start)],
      [after + added - removed, start + count - after],
    ];
  });
  return normalize(parts, Infinity);
}

/** The caller owns the result. */
export function toBitset(ranges: readonly RowRange[]): Pointer {
  const bitset = lists.gtk_bitset_new_empty();
  for (const [start, count] of ranges) lists.gtk_bitset_add_range(bitset, start, count);
  return bitset;
}

export function fromBitset(bitset: Pointer): RowRange[] {
  const ranges: RowRange[] = [];
  const size = lists.gtk_bitset_get_size(bitset);
  for (let passed = 0; passed < size; passed += ranges.at(-1)![1]) {
    const start = lists.gtk_bitset_get_nth(bitset, passed);
    // A run goes on for as long as the nth member is n after its first.
    let [least, most] = [1, size - passed];
    while (least < most) {
      const count = Math.ceil((least + most) / 2);
      if (lists.gtk_bitset_get_nth(bitset, passed + count - 1) === start + count - 1) least = count;
      else most = count - 1;
    }
    ranges.push([start, least]);
  }
  return ranges;
}
