import type { Point } from '../../../protocol/geometry.js';
import type { Pointer } from '../../gtk/bind.js';
import { aligns, attributes, managers, relations, strengths, widgets } from '../bindings.js';
import { forgetDelegate, setDelegate, type Sizes } from '../delegates.js';
import { SUPER, type ConstraintSystem, type Item, type Rule } from './constraint-system.js';

// A GtkConstraintLayout takes its solver from its window, shares it with every other one there, and leaves in it
// traces of each size that it was asked about. So each question gets a new window, which is never shown, with a
// stand-in for each child: the same system then gives the same answer, whatever came before.

export interface Placement {
  readonly rect: Int32Array;
  readonly baseline: number;
}

const UNLIMITED = 2 ** 31 - 1;

/** The minimum and natural width, then height, that GtkConstraintLayout asks for. */
export function measureSystem(system: ConstraintSystem): [horizontal: Sizes, vertical: Sizes] {
  return withLayout(system, false, ({ sizes }) => sizes);
}

/**
 * Where GtkConstraintLayout puts each child. Where the constraints cannot hold at this size, pass `loosely`: they then
 * apply to a rectangle at the top left that is as near to it as they allow.
 */
export function allocateSystem(system: ConstraintSystem, [width, height]: Point, loosely: boolean): Placement[] {
  return withLayout(system, loosely, ({ layout, box, standIns }) => {
    managers.gtk_layout_manager_allocate(layout, box, width, height, -1);
    return standIns.map((standIn) => {
      const rect = new Int32Array(4);
      widgets.gtk_widget_get_allocation(standIn, rect);
      return { rect, baseline: widgets.gtk_widget_get_allocated_baseline(standIn) };
    });
  });
}

interface Built {
  readonly layout: Pointer;
  readonly box: Pointer;
  readonly standIns: Pointer[];
  readonly sizes: [Sizes, Sizes];
}

function withLayout<T>({ rules, children, guides }: ConstraintSystem, loosely: boolean, work: (built: Built) => T): T {
  const window = widgets.gtk_window_new();
  const box = widgets.gtk_box_new(0, 0);
  const layout = managers.gtk_constraint_layout_new();
  widgets.gtk_widget_set_layout_manager(box, layout);
  widgets.gtk_window_set_child(window, box);
  const standIns = children.map((child) => addStandIn(box, child));
  try {
    const targets = [...standIns, ...guides.map((guide) => addGuide(layout, guide))];
    const frame = loosely ? addGuide(layout, { minimum: [0, 0], natural: [0, 0], strength: strengths.weak }) : null;
    const add = (rule: Omit<Rule, 'place'>, target: Pointer | null, source: Pointer | null): void => {
      // prettier-ignore
      managers.gtk_constraint_layout_add_constraint(layout, managers.gtk_constraint_new(
        target, attributes[rule.targetAttribute], relations[rule.relation],
        source, attributes[rule.sourceAttribute], rule.multiplier, rule.constant, rule.strength,
      ));
    };
    const at = (index: number): Pointer | null => (index === SUPER ? frame : targets[index]);
    for (const rule of rules) add(rule, at(rule.target), at(rule.source));
    for (const side of loosely ? (['left', 'top', 'width', 'height'] as const) : []) {
      const strength = side === 'left' || side === 'top' ? strengths.required : strengths.strong;
      const ends = { target: SUPER, targetAttribute: side, source: SUPER, sourceAttribute: side };
      add({ ...ends, relation: 'eq', multiplier: 1, constant: 0, strength }, frame, null);
    }
    return work({ layout, box, standIns, sizes: [measureLayout(layout, box, 0), measureLayout(layout, box, 1)] });
  } finally {
    widgets.gtk_window_destroy(window);
    standIns.forEach(forgetDelegate);
  }
}

function addStandIn(box: Pointer, item: Item | undefined): Pointer {
  const standIn = widgets.gtk_box_new(0, 0);
  setDelegate(standIn, {
    requestMode: () => 'constant-size',
    measure(orientation) {
      const axis = orientation === 'horizontal' ? 0 : 1;
      return [item?.minimum[axis] ?? 0, item?.natural[axis] ?? 0];
    },
  });
  widgets.gtk_widget_set_visible(standIn, item ? 1 : 0);
  // GTK 4.12 and later keep a baseline only for a widget that aligns to it.
  widgets.gtk_widget_set_valign(standIn, aligns.baseline);
  widgets.gtk_widget_set_parent(standIn, box);
  return standIn;
}

function addGuide(layout: Pointer, { minimum, natural, maximum, strength }: Item): Pointer {
  const guide = managers.gtk_constraint_guide_new();
  managers.gtk_constraint_guide_set_min_size(guide, ...minimum);
  managers.gtk_constraint_guide_set_nat_size(guide, ...natural);
  managers.gtk_constraint_guide_set_max_size(guide, maximum?.[0] ?? UNLIMITED, maximum?.[1] ?? UNLIMITED);
  managers.gtk_constraint_guide_set_strength(guide, strength);
  managers.gtk_constraint_layout_add_guide(layout, guide);
  return guide;
}

/** Asks the manager and not its widget, which would warn whenever the solver's natural size is below its minimum. */
function measureLayout(layout: Pointer, box: Pointer, orientation: number): Sizes {
  const [minimum, natural] = [new Int32Array(1), new Int32Array(1)];
  managers.gtk_layout_manager_measure(layout, box, orientation, -1, minimum, natural, null, null);
  return [Math.max(0, minimum[0]), Math.max(0, minimum[0], natural[0])];
}
