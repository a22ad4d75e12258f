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
import { independentSolvers } from './independent-solvers.js';

// GTK's solver drops a required constraint that it cannot satisfy, silently, and its answers are then arbitrary.
// So Kiwi, another Cassowary, looks at each system first. It gives the answers only for those that GTK's would abort on.

const OPERATORS = { le: kiwi.Operator.Le, eq: kiwi.Operator.Eq, ge: kiwi.Operator.Ge };
const ZERO = new kiwi.Expression(0);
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

interface Solution {
  readonly own: Rectangle;
  readonly rectangles: Rectangle[];
}

/** Each system's solution by itself, and its latest with more rules. A check is followed by the same question. */
const solutions = new WeakMap<ConstraintSystem, { free: Solution; key?: string; latest?: Solution }>();

function solve(system: ConstraintSystem, more: readonly Rule[]): Solution {
  const known = solutions.get(system) ?? { free: solveAfresh(system, []) };
  solutions.set(system, known);
  if (more.length === 0) return known.free;
  const key = JSON.stringify(more);
  if (known.key !== key) Object.assign(known, { key, latest: solveAfresh(system, more, known.free) });
  return known.latest!;
}

/** Given the solution without `more`, only the constraints that `more` is connected to are solved again. */
function solveAfresh({ count, rules }: ConstraintSystem, more: readonly Rule[], free?: Solution): Solution {
  const [own, ...rectangles] = Array.from({ length: count + 1 }, (): Rectangle => {
    const [left, top, width, height, baseline] = Array.from({ length: 5 }, () => new kiwi.Variable());
    return { left, top, width, height, baseline };
  });
  // The widget's corner is the origin. As variables, its sides would connect everything that is placed from them.
  const term = (index: number, attribute: Attribute): kiwi.Expression =>
    index === SUPER
      ? expressionFor({ ...own, left: ZERO, top: ZERO }, attribute)
      : expressionFor(rectangles[index], attribute);
  const bounds = [own, ...rectangles].flatMap(({ width, height }) =>
    [width, height].map((length) => new kiwi.Constraint(length, kiwi.Operator.Ge, 0)),
  );
  const all = [...rules, ...more];
  const constraints = all.map((rule) => {
    const source = term(rule.source, rule.sourceAttribute).multiply(rule.multiplier).plus(rule.constant);
    return new kiwi.Constraint(
      term(rule.target, rule.targetAttribute),
      OPERATORS[rule.relation],
      source,
      weightOf(rule),
    );
  });
  const solvers = independentSolvers([...bounds, ...constraints]);
  const needed = new Set(free ? solvers.slice(-more.length) : solvers);
  const variablesOf = (solution: Solution): kiwi.Variable[] =>
    [solution.own, ...solution.rectangles].flatMap((each) => Object.values(each));
  const variables = variablesOf({ own, rectangles });
  if (free) variablesOf(free).forEach((variable, index) => variables[index].setValue(variable.value()));
  bounds.forEach((bound, index) => needed.has(solvers[index]) && solvers[index].addConstraint(bound));

  for (const [index, rule] of all.entries()) {
    if (!needed.has(solvers[bounds.length + index])) continue;
    try {
      solvers[bounds.length + index].addConstraint(constraints[index]);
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

  for (const solver of needed) solver.updateVariables();
  if (variables.every((each) => Math.abs(each.value()) <= COORDINATE_MAX)) return { own, rectangles };
  const message = `These constraints give a size or a position past ${COORDINATE_MAX.toLocaleString('en-US')} pixels.`;
  throw new SnapwireError('limit-exceeded', `${message} Use smaller constants and multipliers.`, 'layout');
}

/** Keeps the order of GTK's strengths, but not their span: Kiwi's sums lose a weak one beside 10⁹. */
function weightOf({ strength }: Rule): number {
  if (strength === strengths.required) return kiwi.Strength.required;
  return strength <= 100_000 ? strength : 100_000 + strength / 1000;
}

function expressionFor(
  rectangle: Record<keyof Rectangle, kiwi.Variable | kiwi.Expression>,
  attribute: Attribute,
): kiwi.Expression {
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
