import { cairoCallTable } from '../../../protocol/commands/cairo-calls.js';
import * as values from './geometry.js';

const { color, coordinate, factor, point, rect, stops } = values;

const matrix = (r) => [factor(r), r.number(-1, 1), r.chance(0.5) ? 0 : r.number(-1, 1), factor(r), ...point(r)];

function pattern(r, depth) {
  const circle = () => [...point(r), r.length(0, 30)];
  const patch = (count) => ({
    points: r.list(count, count, () => point(r)),
    colors: Array.from({ length: Math.min(count, 4) }, () => color(r)),
  });
  const kind = r.either(
    () => ({ type: 'linear', start: point(r), end: point(r), stops: stops(r).slice(r.int(0, 2)) }),
    () => ({ type: 'radial', start: circle(), end: circle(), stops: stops(r) }),
    () => ({ type: 'mesh', patches: r.list(0, 2, () => patch(r.pick([3, 4, 12, 16]))) }),
    () => ({ type: 'texture', texture: 'image' }),
    () => (depth > 0 ? { type: 'recording', rect: rect(r), calls: cairoCalls(r, depth - 1) } : undefined),
  );
  const options = r.some(0.5, {
    extend: () => r.pick(['none', 'repeat', 'reflect', 'pad']),
    filter: () => r.pick(['fast', 'good', 'best', 'nearest', 'bilinear']),
    matrix: () => matrix(r),
  });
  return { ...(kind ?? { type: 'solid', color: color(r) }), ...options };
}

function argument(r, [name, type], depth) {
  if (type.schema.enum) return r.pick(type.schema.options);
  if (name === 'pattern') return pattern(r, depth);
  if (name === 'texture') return 'image';
  if (name === 'matrix') return matrix(r);
  if (name === 'path' || name === 'dashes') return values[name](r);
  if (name === 'sx' || name === 'sy') return factor(r);
  if (type.schema.maxValue === 1) return values.fraction(r);
  return type.schema.minValue === 0 ? r.length(0, 12) : coordinate(r);
}

const names = Object.keys(cairoCallTable);
const settings = [...names.filter((name) => name.startsWith('set')), 'setSource', 'setSource', 'setSource'];
const moves = ['translate', 'scale', 'rotate', 'transform', 'identityMatrix'];
const segments = names.slice(0, names.indexOf('closePath') + 1);
const actions = names.slice(names.indexOf('fill'), names.indexOf('resetClip') + 1);

/** Rounds of settings, a path and something done with it. */
export function cairoCalls(r, depth = 2) {
  const call = (name) => [name, ...cairoCallTable[name].map((row) => argument(r, row, depth))];
  const some = (min, max, choices) => r.list(min, max, () => call(r.pick(choices)));
  const round = () => {
    const calls = [...some(0, 3, settings), ...some(0, 1, moves), call('moveTo'), ...some(1, 3, segments)];
    calls.push(...some(1, 2, [...actions, 'fill', 'stroke', 'stroke']));
    if (r.chance(0.8)) return calls;
    return r.chance(0.5)
      ? [['save'], ...calls, ['restore']]
      : [['pushGroup'], ...calls, ['popGroupToSource'], ['paint']];
  };
  return r.list(1, 2, round).flat();
}
