import { commandTable } from '../../protocol/commands/table.js';
import { isBranch } from './mutations.js';

const closers = { save: 1, pushGroup: 1, restore: -1, pop: -1, popGroupToSource: -1 };

/** A stream without a push or a save and what ends it: first without its content too, and then with it. */
function* withoutLayers(list) {
  const opens = (item) =>
    closers[item?.[0]] ?? (Object.hasOwn(commandTable, item?.[0] ?? '') ? commandTable[item[0]].children.length : 0);
  for (const [start, item] of list.entries()) {
    const own = [start];
    for (let at = start + 1, left = opens(item), open = left; left > 0 && at < list.length; at++) {
      open += opens(list[at]);
      if (open < left) [left] = [open, own.push(at)];
    }
    if (own.length === 1) continue;
    yield list.toSpliced(start, own.at(-1) - start + 1);
    yield list.filter((_, at) => !own.includes(at));
  }
}

/** Values a little simpler than this one, those that drop most first. */
function* simpler(value) {
  if (typeof value === 'number' && Math.abs(value) !== 1 && (Math.abs(value) > 99 || Math.abs(value) < 0.1)) yield 1;
  if (typeof value === 'string' && value.length > 30) {
    const parts = value.split(/(?<=[;{}>\n])/);
    for (let at = 0; parts.length > 1 && at < parts.length; at++) yield parts.toSpliced(at, 1).join('');
  }
  if (!isBranch(value)) return;
  if (Array.isArray(value.children))
    yield* value.children.map((child) => ({ ...child, layoutChild: value.layoutChild }));
  const entries = Object.entries(value).filter(([, item]) => Array.isArray(value) || item !== undefined);
  const rebuild = (list) => (Array.isArray(value) ? list.map(([, item]) => item) : Object.fromEntries(list));
  if (Array.isArray(value) && value.every(Array.isArray)) yield* withoutLayers(value);
  if (!Array.isArray(value) || value.every(isBranch)) {
    for (let at = 0; at < entries.length; at++) yield rebuild(entries.toSpliced(at, 1));
  }
  for (const [at, [key, item]] of entries.entries()) {
    for (const smaller of simpler(item)) yield rebuild(entries.with(at, [key, smaller]));
  }
}

/** The simplest input that still `fails`, of those found in the time given. */
export async function shrink(steps, fails, milliseconds) {
  const deadline = performance.now() + milliseconds;
  for (let before; before !== steps;) {
    before = steps;
    // After a success a pass goes on from the same place, as what came before it has just been tried.
    for (let tried = 0; performance.now() < deadline;) {
      const candidate = [...simpler(steps)][tried];
      if (candidate === undefined) break;
      if (await fails(candidate)) steps = candidate;
      else tried++;
    }
  }
  return steps;
}
