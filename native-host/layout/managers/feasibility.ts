import { Constraint, Expression, Operator, Solver, Strength, Variable } from '@lume/kiwi';
import { SnapwireError, formatPath, type PathStep } from '../../../protocol/errors.js';
import { LENGTH_MAX } from '../../../protocol/widgets/managers.js';
import { strengths } from '../bindings.js';
import { SUPER, type Attribute, type ConstraintSystem, type Item } from './constraint-system.js';

// GTK's solver drops a required constraint that it cannot satisfy, without a word, and its answers are then arbitrary.
// So a second solver looks at each system first. It only says yes or no: every size and position comes from GTK's.

const OPERATORS = { le: Operator.Le, eq: Operator.Eq, ge: Operator.Ge };

type Rectangle = Record<'left' | 'top' | 'width' | 'height' | 'baseline', Variable>;

/** Refuses a system whose required constraints conflict, or that puts something out of range. */
export function checkSystem(system: ConstraintSystem): void {
  solve(system);
}

/** Whether the required constraints can hold in a widget of exactly this size. */
export function holdsAt(system: ConstraintSystem, width: number, height: number): boolean {
  try {
    solve(system, [width, height]);
    return true;
  } catch (error) {
    if (error instanceof SnapwireError && error.code === 'conflicting-constraints') return false;
    throw error;
  }
}

function solve({ rules, children, guides }: ConstraintSystem, size?: [number, number]): void {
  const solver = new Solver();
  solver.maxIterations = 100_000;
  let place: readonly PathStep[] = ['layout'];
  const add = (
    left: Expression | Variable,
    operator: Operator,
    right: Expression | number,
    strength?: number,
  ): void => {
    const weight =
      strength === undefined || strength === strengths.required ? Strength.required : Math.min(strength, 1e6);
    try {
      solver.addConstraint(new Constraint(left, operator, right, weight));
    } catch {
      const message =
        'This required constraint cannot hold together with those before it and the minimum sizes. ' +
        'Remove one, or lower its strength.';
      throw new SnapwireError('conflicting-constraints', message, formatPath(place));
    }
  };
  const rectangle = (item: Item | undefined): Rectangle => {
    const [left, top, width, height, baseline] = Array.from({ length: 5 }, () => new Variable());
    [width, height].forEach((length, axis) => {
      add(length, Operator.Ge, item?.minimum[axis] ?? 0);
      if (item?.maximum?.[axis] !== undefined) add(length, Operator.Le, item.maximum[axis]);
      if (item) add(length, Operator.Eq, item.natural[axis], item.strength);
    });
    return { left, top, width, height, baseline };
  };

  const own = rectangle(size && { minimum: size, natural: size, maximum: size, strength: strengths.weak });
  add(own.left, Operator.Eq, 0);
  add(own.top, Operator.Eq, 0);
  const rectangles = [...children, ...guides].map(rectangle);
  const term = (index: number, attribute: Attribute): Expression =>
    expressionFor(index === SUPER ? own : rectangles[index], attribute);
  for (const rule of rules) {
    place = rule.place;
    const source = term(rule.source, rule.sourceAttribute).multiply(rule.multiplier).plus(rule.constant);
    add(term(rule.target, rule.targetAttribute), OPERATORS[rule.relation], source, rule.strength);
  }

  solver.updateVariables();
  const most = Math.max(16 * LENGTH_MAX, ...(size ?? []));
  if ([own, ...rectangles].flatMap(Object.values).every((value: Variable) => Math.abs(value.value()) <= most)) return;
  const message = `These constraints give a size or a position past ${most.toLocaleString('en-US')} pixels.`;
  throw new SnapwireError('limit-exceeded', `${message} Use smaller constants and multipliers.`, 'layout');
}

function expressionFor(rectangle: Rectangle, attribute: Attribute): Expression {
  const { left, top, width, height } = rectangle;
  switch (attribute) {
    case 'none':
      return new Expression(0);
    case 'right':
      return left.plus(width);
    case 'bottom':
      return top.plus(height);
    case 'center-x':
      return left.plus(width.divide(2));
    case 'center-y':
      return top.plus(height.divide(2));
    default:
      return new Expression(rectangle[attribute]);
  }
}
