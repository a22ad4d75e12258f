import type { Point } from '../../../../protocol/values/geometry.js';
import type { Pointer } from '../../../bindings/bind.js';
import { aligns, widgets } from '../../../bindings/widgets.js';
import { attributes, managers, relations, strengths } from '../../../bindings/layout-managers.js';
import type { Sizes } from '../delegates.js';
import {
  NOISE,
  SUPER,
  detached,
  hold,
  type ConstraintSystem,
  type Placement,
  type Rule,
  type Solver,
} from './constraint-system.js';

/**
 * A GtkConstraintLayout takes its solver from its window, shares it with every other one there, and leaves in it traces
 * of each size that it was asked about: once measured, it pulls children to their minimum, not their natural size. So
 * each question gets a new window, which is never shown, with an empty stand-in for each rectangle, whose sizes are among
 * the constraints. The same system then gives the same answer, whatever came before.
 */
export const gtkSolver: Solver = { measure, allocate };

function allocate(system: ConstraintSystem, [width, height]: Point): Placement[] {
  return withLayout(system, (layout, box, standIns) => {
    managers.gtk_layout_manager_allocate(layout, box, width, height, -1);
    return standIns.map((standIn): Placement => {
      const rect = new Int32Array(4);
      widgets.gtk_widget_get_allocation(standIn, rect);
      const [x, y, width, height] = rect;
      return { x, y, width, height, baseline: widgets.gtk_widget_get_allocated_baseline(standIn) };
    });
  });
}

/**
 * GTK's own measuring edits a solved system, which crashes when rounding has left a tight constraint a hair below 0. So
 * measurements are done as allocations, which solve afresh: how large is the widget when free, and when squeezed with
 * twice the strength `strong`?
 */
function measure(system: ConstraintSystem): [Sizes, Sizes] {
  const { count, rules } = detached(system);
  const [own, probe] = [count - 1, count];
  // A position is rounded down, as a measurement is, and a size is rounded up.
  const readOut: Rule[] = [
    { ...hold(probe, 'left', 'eq', NOISE), source: own, sourceAttribute: 'width' },
    { ...hold(probe, 'top', 'eq', NOISE), source: own, sourceAttribute: 'height' },
  ];
  const sizeWith = (...more: Rule[]): Placement =>
    allocate({ count: count + 1, rules: [...rules, ...readOut, ...more] }, [0, 0])[probe];
  const squeezed = (side: 'width' | 'height'): Placement => {
    const squeeze = hold(own, side, 'eq', 0, strengths.strong);
    return sizeWith(squeeze, squeeze);
  };
  const natural = sizeWith();
  return [
    [squeezed('width').x, natural.x],
    [squeezed('height').y, natural.y],
  ];
}

/**
 * GTK's solver frees a variable twice for each inequality that is not required. Each is put as a required inequality with
 * the left edge of one more rectangle, and a non-required equality between that edge and the other side: that has the same solutions.
 */
function withoutSoftInequalities({ count, rules }: ConstraintSystem): ConstraintSystem {
  const split = (rule: Rule): Rule[] => {
    if (rule.relation === 'eq' || rule.strength === strengths.required) return [rule];
    const edge = count++;
    return [
      { ...rule, target: edge, targetAttribute: 'left', relation: 'eq' },
      { ...rule, source: edge, sourceAttribute: 'left', multiplier: 1, constant: 0, strength: strengths.required },
    ];
  };
  return { rules: rules.flatMap(split), count };
}

function withLayout<T>(given: ConstraintSystem, work: (layout: Pointer, box: Pointer, standIns: Pointer[]) => T): T {
  const system = withoutSoftInequalities(given);
  const window = widgets.gtk_window_new();
  const box = widgets.gtk_box_new(0, 0);
  const layout = managers.gtk_constraint_layout_new();
  widgets.gtk_widget_set_layout_manager(box, layout);
  widgets.gtk_window_set_child(window, box);
  const standIns = Array.from({ length: system.count }, () => {
    const standIn = widgets.gtk_box_new(0, 0);
    // GTK 4.12 and later keep a baseline only for a widget that aligns to it.
    widgets.gtk_widget_set_valign(standIn, aligns.baseline);
    widgets.gtk_widget_set_parent(standIn, box);
    return standIn;
  });
  const at = (index: number): Pointer | null => (index === SUPER ? null : standIns[index]);
  const constraints = system.rules.map((rule) => {
    // prettier-ignore
    const constraint = managers.gtk_constraint_new(
      at(rule.target), attributes[rule.targetAttribute], relations[rule.relation],
      at(rule.source), attributes[rule.sourceAttribute], rule.multiplier, rule.constant, rule.strength,
    );
    managers.gtk_constraint_layout_add_constraint(layout, constraint);
    return constraint;
  });
  try {
    return work(layout, box, standIns);
  } finally {
    // Left to itself, GTK removes them in the order of their addresses, and solves each system that is left.
    for (const constraint of constraints.reverse())
      managers.gtk_constraint_layout_remove_constraint(layout, constraint);
    widgets.gtk_window_destroy(window);
  }
}
