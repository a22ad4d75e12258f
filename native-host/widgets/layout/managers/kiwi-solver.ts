import * as kiwi from '@lume/kiwi';
import { SnapwireError, formatPath } from '../../../../protocol/errors.js';
import type { Point } from '../../../../protocol/values/geometry.js';
import { LENGTH_MAX } from '../../../../protocol/widgets/managers.js';
import { strengths } from '../../../bindings/layout-managers.js';
import type { Sizes } from '../delegates.js';
import {
  NOISE,
  SUPER,
  hold,
  type Attribute,
  type ConstraintSystem,
  type Rule,
  type Solver,
} from './constraint-system.js';

// GTK's solver drops a required constraint that it cannot satisfy, silently, and its answers are then arbitrary.
// So Kiwi, another Cassowary, looks at each system first. It gives the answers only for those that GTK's would abort on.

const OPERATORS = { le: kiwi.Operator.Le, eq: kiwi.Operator.Eq, ge: kiwi.Operator.Ge };
const COORDINATE_MAX = 16 * LENGTH_MAX;

type Rectangle = Record<'left' | 'top' | 'width' | 'height' | 'baseline', kiwi.Variable>;

/** Refuses a system whose required constraints conflict, or that puts something out of range. */
export function checkSystem(system: ConstraintSystem): void {
  solve(system, []);
}

/** Whether the required constraints can hold in a widget of exactly this size. */
export function holdsAt(system: ConstraintSystem, size: Point): boolean {
  try {
    solve(system, sized(size));
    return true;
  } catch (error) {
    if (error instanceof SnapwireError && error.code === 'conflicting-constraints') return false;
    throw error;
  }
}

/** Solves the same problems as GtkConstraintLayout, and rounds in the same way. */
export const kiwiSolver: Solver = {
  measure(system) {
    const natural = solve(system, []).own;
    const sizes = (side: 'width' | 'height'): Sizes => {
      const squeezed = solve(system, [hold(SUPER, side, 'eq', 0, 2 * strengths.strong)]).own;
      return [Math.floor(squeezed[side].value() + NOISE), Math.floor(natural[side].value() + NOISE)];
    };
    return [sizes('width'), sizes('height')];
  },

  allocate: (system, size) =>
    solve(system, sized(size)).rectangles.map(({ left, top, width, height, baseline }) => ({
      x: Math.floor(left.value() + NOISE),
      y: Math.floor(top.value() + NOISE),
      width: Math.max(0, Math.ceil(width.value() - NOISE)),
      height: Math.max(0, Math.ceil(height.value() - NOISE)),
      baseline: baseline.value() > NOISE ? Math.floor(baseline.value() + NOISE) : -1,
    })),
};

function sized([width, height]: Point): Rule[] {
  return [hold(SUPER, 'width', 'eq', width), hold(SUPER, 'height', 'eq', height)];
}

function solve({ count, rules }: ConstraintSystem, more: readonly Rule[]): { own: Rectangle; rectangles: Rectangle[] } {
  const solver = new kiwi.Solver();
  solver.maxIterations = 10_000;
  const [own, ...rectangles] = Array.from({ length: count + 1 }, (): Rectangle => {
    const [left, top, width, height, baseline] = Array.from({ length: 5 }, () => new kiwi.Variable());
    for (const length of [width, height]) solver.createConstraint(length, kiwi.Operator.Ge, 0);
    return { left, top, width, height, baseline };
  });
  const term = (index: number, attribute: Attribute): kiwi.Expression =>
    expressionFor(index === SUPER ? own : rectangles[index], attribute);

  for (const rule of [...rules, ...more]) {
    const source = term(rule.source, rule.sourceAttribute).multiply(rule.multiplier).plus(rule.constant);
    try {
      solver.createConstraint(
        term(rule.target, rule.targetAttribute),
        OPERATORS[rule.relation],
        source,
        weightOf(rule),
      );
    } catch (error) {
      const path = formatPath(rule.place ?? ['layout']);
      if (!(error as Error).message.includes('unsatisfiable')) {
        throw new SnapwireError(
          'invalid-layout',
          'The solver loses its precision here. Use multipliers nearer to 1.',
          path,
        );
      }
      const message = 'This required constraint cannot hold together with those before it and the minimum sizes.';
      throw new SnapwireError('conflicting-constraints', `${message} Remove one, or lower its strength.`, path);
    }
  }

  solver.updateVariables();
  const variables = rectangles.flatMap((rectangle) => Object.values(rectangle));
  if ([...variables, own.width, own.height].every((each) => Math.abs(each.value()) <= COORDINATE_MAX))
    return { own, rectangles };
  const message = `These constraints give a size or a position past ${COORDINATE_MAX.toLocaleString('en-US')} pixels.`;
  throw new SnapwireError('limit-exceeded', `${message} Use smaller constants and multipliers.`, 'layout');
}

/** Keeps the order of GTK's strengths, but not their span: Kiwi's sums lose a weak one beside 10⁹. */
function weightOf({ strength }: Rule): number {
  if (strength === strengths.required) return kiwi.Strength.required;
  return strength <= 100_000 ? strength : 100_000 + strength / 1000;
}

function expressionFor(rectangle: Rectangle, attribute: Attribute): kiwi.Expression {
  const { left, top, width, height } = rectangle;
  switch (attribute) {
    case 'none':
      return new kiwi.Expression(0);
    case 'right':
      return left.plus(width);
    case 'bottom':
      return top.plus(height);
    case 'center-x':
      return left.plus(width.divide(2));
    case 'center-y':
      return top.plus(height.divide(2));
    default:
      return new kiwi.Expression(rectangle[attribute]);
  }
}
