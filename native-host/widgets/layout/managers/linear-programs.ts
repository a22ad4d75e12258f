// A system of constraints as a linear program, and the questions that any solver of those can then answer.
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

const COORDINATE_MAX = 16 * LENGTH_MAX;

/** Each rectangle has these variables. The widget's own come first. */
const [LEFT, TOP, WIDTH, HEIGHT, BASELINE, VARIABLES] = [0, 1, 2, 3, 4, 5];

/** Whether a variable cannot be negative. */
export const isLength = (variable: number): boolean => [WIDTH, HEIGHT].includes(variable % VARIABLES);

/** The sum of `terms`, each a variable and its coefficient, stands in a relation to `constant`. */
export interface Row {
  readonly terms: ReadonlyMap<number, number>;
  readonly relation: Rule['relation'];
  readonly constant: number;
  /** What each unit of error costs. A required row has none. */
  readonly weight: number | undefined;
}

/** The variables' values, or the first row at which the required ones conflict or the arithmetic fails. */
export type Outcome = ArrayLike<number> | { readonly row: number; readonly fault: 'conflict' | 'precision' };

/** With `blames` off, a conflict may be put at any row. */
export type Method = (variables: number, rows: readonly Row[], blames: boolean) => Outcome;

export interface CheckingSolver extends Solver {
  /** Refuses a system whose required constraints conflict, or that puts something out of range. */
  check(system: ConstraintSystem): void;
  /** Whether the required constraints can hold in a widget of exactly this size. */
  holdsAt(system: ConstraintSystem, size: Point): boolean;
}

// prettier-ignore
const TERMS: Record<Attribute, readonly (readonly [variable: number, coefficient: number])[]> = {
  none: [], left: [[LEFT, 1]], top: [[TOP, 1]], width: [[WIDTH, 1]], height: [[HEIGHT, 1]], baseline: [[BASELINE, 1]],
  right: [[LEFT, 1], [WIDTH, 1]], bottom: [[TOP, 1], [HEIGHT, 1]],
  'center-x': [[LEFT, 1], [WIDTH, 0.5]], 'center-y': [[TOP, 1], [HEIGHT, 0.5]],
};

function rowOf({
  target,
  targetAttribute,
  source,
  sourceAttribute,
  multiplier,
  relation,
  constant,
  strength,
}: Rule): Row {
  const terms = new Map<number, number>();
  const add = (rectangle: number, attribute: Attribute, factor: number): void => {
    for (const [own, coefficient] of TERMS[attribute]) {
      const variable = (rectangle - SUPER) * VARIABLES + own;
      terms.set(variable, (terms.get(variable) ?? 0) + factor * coefficient);
    }
  };
  add(target, targetAttribute, 1);
  add(source, sourceAttribute, -multiplier);
  // This keeps the order of GTK's strengths, but not their span: sums lose a weak one beside 10⁹.
  const weight = strength <= 100_000 ? strength : 100_000 + strength / 1000;
  return { terms, relation, constant, weight: strength === strengths.required ? undefined : weight };
}

const sized = ([width, height]: Point): Rule[] => [
  hold(SUPER, 'width', 'eq', width),
  hold(SUPER, 'height', 'eq', height),
];

/** Solves the same problems as GtkConstraintLayout, and rounds in the same way. */
export function solverWith(method: Method): CheckingSolver {
  /** Each system's latest answer. A check is followed by the same question. */
  const latest = new WeakMap<ConstraintSystem, { key: string; values: ArrayLike<number> }>();

  function solve(system: ConstraintSystem, more: readonly Rule[]): ArrayLike<number> {
    const key = JSON.stringify(more);
    if (latest.get(system)?.key === key) return latest.get(system)!.values;
    const rules = [...system.rules, ...more];
    const values = method((system.count + 1) * VARIABLES, rules.map(rowOf), more.length === 0);
    if ('fault' in values) {
      const path = formatPath(rules[values.row]?.place ?? ['layout']);
      if (values.fault === 'precision') {
        throw new SnapwireError(
          'invalid-layout',
          'The solver loses its precision here. Use multipliers nearer to 1.',
          path,
        );
      }
      const message = 'This required constraint cannot hold together with those before it and the minimum sizes.';
      throw new SnapwireError('conflicting-constraints', `${message} Remove one, or lower its strength.`, path);
    }
    if (!Array.from(values).every((value) => Math.abs(value) <= COORDINATE_MAX)) {
      const message = `These constraints give a size or a position past ${COORDINATE_MAX.toLocaleString('en-US')} pixels.`;
      throw new SnapwireError('limit-exceeded', `${message} Use smaller constants and multipliers.`, 'layout');
    }
    latest.set(system, { key, values });
    return values;
  }

  return {
    check: (system) => void solve(system, []),

    holdsAt(system, size) {
      try {
        solve(system, sized(size));
        return true;
      } catch (error) {
        if (error instanceof SnapwireError && error.code === 'conflicting-constraints') return false;
        throw error;
      }
    },

    measure(system) {
      const natural = solve(system, []);
      const sizes = (side: 'width' | 'height', variable: number): Sizes => {
        const squeezed = solve(system, [hold(SUPER, side, 'eq', 0, 2 * strengths.strong)]);
        return [Math.floor(squeezed[variable] + NOISE), Math.floor(natural[variable] + NOISE)];
      };
      return [sizes('width', WIDTH), sizes('height', HEIGHT)];
    },

    allocate(system, size) {
      const values = solve(system, sized(size));
      return Array.from({ length: system.count }, (_, index) => {
        const value = (variable: number): number => values[(index + 1) * VARIABLES + variable];
        return {
          x: Math.floor(value(LEFT) + NOISE),
          y: Math.floor(value(TOP) + NOISE),
          width: Math.max(0, Math.ceil(value(WIDTH) - NOISE)),
          height: Math.max(0, Math.ceil(value(HEIGHT) - NOISE)),
          baseline: value(BASELINE) > NOISE ? Math.floor(value(BASELINE) + NOISE) : -1,
        };
      });
    },
  };
}
