import type { PathStep } from '../../../../protocol/errors.js';
import type { Point } from '../../../../protocol/values/geometry.js';
import type { ParsedConstraint } from '../../../../protocol/widgets/managers.js';
import { strengths } from '../../../bindings/layout-managers.js';
import type { Sizes } from '../delegates.js';

export type Attribute = Exclude<ParsedConstraint['sourceAttribute'], 'start' | 'end'>;

/** A rectangle in a system is an index among the children and then the guides, or this for the widget itself. */
export const SUPER = -1;

/** What rounding errors may have added to a whole number. */
export const NOISE = 1e-6;

/** A constraint with its names and its directions resolved. */
export interface Rule {
  readonly target: number;
  readonly targetAttribute: Attribute;
  readonly relation: ParsedConstraint['relation'];
  readonly source: number;
  readonly sourceAttribute: Attribute;
  readonly multiplier: number;
  readonly constant: number;
  readonly strength: number;
  /** Where in the widget it was written, if it was. */
  readonly place?: readonly PathStep[];
}

export interface ConstraintSystem {
  /** Of rectangles, without the widget itself. */
  readonly count: number;
  readonly rules: readonly Rule[];
}

export type Placement = Record<'x' | 'y' | 'width' | 'height' | 'baseline', number>;

export interface Solver {
  measure(system: ConstraintSystem): [horizontal: Sizes, vertical: Sizes];
  /** The required rules must be able to hold at this size. */
  allocate(system: ConstraintSystem, size: Point): Placement[];
}

/** A child's or a guide's sizes, each as width and height. */
export interface Item {
  readonly minimum: Point;
  readonly natural: Point;
  readonly maximum?: readonly [number | undefined, number | undefined];
  /** Of the natural size. */
  readonly strength: number;
}

/** A rule that relates an attribute to a constant. */
export function hold(
  target: number,
  targetAttribute: Attribute,
  relation: Rule['relation'],
  constant: number,
  strength: number = strengths.required,
): Rule {
  return {
    target,
    targetAttribute,
    relation,
    source: SUPER,
    sourceAttribute: 'none',
    multiplier: 1,
    constant,
    strength,
  };
}

/** The sizes come first, so that a conflict shows at a rule that someone wrote. A hidden child has no sizes. */
export function systemOf(items: readonly (Item | undefined)[], written: readonly Rule[]): ConstraintSystem {
  const rules = [hold(SUPER, 'left', 'eq', 0), hold(SUPER, 'top', 'eq', 0)];
  items.forEach((item, index) => {
    if (item === undefined) return;
    (['width', 'height'] as const).forEach((side, axis) => {
      rules.push(
        hold(index, side, 'ge', item.minimum[axis]),
        hold(index, side, 'eq', item.natural[axis], item.strength),
      );
      const most = item.maximum?.[axis];
      if (most !== undefined) rules.push(hold(index, side, 'le', most));
    });
  });
  return { count: items.length, rules: [...rules, ...written] };
}

/** The same rules, about one more rectangle in place of the widget. */
export function detached({ count, rules }: ConstraintSystem): ConstraintSystem {
  const inner = (index: number): number => (index === SUPER ? count : index);
  return {
    count: count + 1,
    rules: rules.map((rule) => ({ ...rule, target: inner(rule.target), source: inner(rule.source) })),
  };
}

/** A detached system, whose last rectangle is as near to a size as the rules allow. */
export function loosened(system: ConstraintSystem, [width, height]: Point): ConstraintSystem {
  const { count, rules } = detached(system);
  const sized = [
    hold(system.count, 'width', 'eq', width, strengths.strong),
    hold(system.count, 'height', 'eq', height, strengths.strong),
  ];
  return { count, rules: [...rules, ...sized] };
}

/**
 * Whether GTK's solver can be trusted with a system. It takes a coefficient under 0.001 for zero: it drops some, and
 * aborts on others. Coefficients are products and differences of the multipliers, shared among the rectangles.
 */
export function suitsGtk({ count, rules }: ConstraintSystem): boolean {
  const isCenter = (attribute: Attribute): boolean => attribute.startsWith('center');
  let spread = Math.max(1, count);
  for (const { multiplier, sourceAttribute, targetAttribute } of rules) {
    if (sourceAttribute === 'none') continue;
    const size = Math.abs(multiplier);
    if (size !== 1) spread *= Math.max(size, 1 / size, 1 / Math.abs(1 - size));
    if (isCenter(sourceAttribute) !== isCenter(targetAttribute) || multiplier < 0) spread *= 2;
  }
  return spread <= 200;
}
