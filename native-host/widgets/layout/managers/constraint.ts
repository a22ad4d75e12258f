import type { Orientation, ParsedLayout, RequestMode } from '../../../../protocol/widgets/managers.js';
import { widgets } from '../../../bindings/widgets.js';
import { strengths } from '../../../bindings/layout-managers.js';
import { setDelegate, throughGtk, type Delegate, type Sizes } from '../delegates.js';
import { sizeIn } from '../measuring.js';
import type { Growth } from '../size-bound.js';
import { guidesOf, rulesOf } from './constraint-rules.js';
import { loosened, suitsGtk, systemOf, type ConstraintSystem, type Item, type Solver } from './constraint-system.js';
import { gtkSolver } from './gtk-solver.js';
import { placeEach, checkLayoutChild } from './placement.js';
import { highsSolver } from './highs-solver.js';
import { kiwiSolver } from './kiwi-solver.js';
import type { CheckingSolver } from './linear-programs.js';
import type { ManagedChild, Manager, ManagerOwner } from './manager.js';

/** Measures and allocates a widget with a GtkConstraintLayout, and applies the result to the children. */
export class ConstraintManager implements Manager, Delegate {
  private solved?: { key: string; system: ConstraintSystem; sizes: Sizes[] };

  constructor(
    private readonly owner: ManagerOwner,
    private readonly layout: ParsedLayout<'constraint'>,
  ) {
    setDelegate(owner.widget, this);
  }

  /** It solves at once, so that an edit which makes constraints conflict is the request that is refused. */
  arrange(children: readonly ManagedChild[]): Growth {
    const { owner, layout } = this;
    placeEach(owner, children, checkLayoutChild);
    const ids = children.map((child) => child.node.properties.id);
    const items = throughGtk(() => children.map(itemFor));
    const key = JSON.stringify([ids, items, owner.settings.direction]);
    if (key !== this.solved?.key) {
      const rules = rulesOf(layout, ids, owner.settings.direction);
      const system = systemOf([...items, ...guidesOf(layout)], rules);
      checkerFor(system).check(system);
      const sizes = solverFor(system)
        .measure(system)
        .map(([least, natural]): Sizes => [Math.max(0, least), Math.max(0, least, natural)]);
      this.solved = { key, system, sizes };
      widgets.gtk_widget_queue_resize(owner.widget);
    }
    const [horizontal, vertical] = this.solved.sizes;
    return { extra: Math.max(horizontal[1], vertical[1]), repeats: 0, weights: children.map(() => 0) };
  }

  /** GtkConstraintLayout asks each child only for its preferred size. */
  requestMode(): RequestMode {
    return 'constant-size';
  }

  measure(orientation: Orientation): Sizes {
    return this.solved!.sizes[orientation === 'horizontal' ? 0 : 1];
  }

  allocate(width: number, height: number): void {
    const { system } = this.solved!;
    const size = [width, height] as const;
    const fits = checkerFor(system).holdsAt(system, size);
    const fitted = fits ? system : loosened(system, size);
    if (!fits) checkerFor(system).check(fitted);
    const placements = solverFor(system).allocate(fitted, size);
    this.owner.children.forEach((child, index) => {
      if (!child.settings.visible) return;
      const [wide, tall] = sizeIn(child.handle, placements[index]);
      child.allocateAt({ ...placements[index], width: wide, height: tall });
    });
  }

  place(error: unknown): unknown {
    return this.owner.place(error);
  }
}

/** At these sizes, a Cassowary solver can take a second. A child adds four rules of its own. */
const [MOST_RECTANGLES, MOST_RULES] = [60, 600];

function checkerFor({ count, rules }: ConstraintSystem): CheckingSolver {
  return count > MOST_RECTANGLES || rules.length > MOST_RULES ? highsSolver : kiwiSolver;
}

function solverFor(system: ConstraintSystem): Solver {
  const checker = checkerFor(system);
  return checker === kiwiSolver && suitsGtk(system) ? gtkSolver : checker;
}

function itemFor({ handle, settings }: ManagedChild): Item | undefined {
  if (!settings.visible) return undefined;
  const [minimum, natural] = [new Int32Array(2), new Int32Array(2)];
  widgets.gtk_widget_get_preferred_size(handle, minimum, natural);
  return { minimum: [minimum[0], minimum[1]], natural: [natural[0], natural[1]], strength: strengths.medium };
}
