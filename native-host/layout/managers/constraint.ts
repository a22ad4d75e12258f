import type { Orientation, ParsedLayout, RequestMode } from '../../../protocol/widgets/managers.js';
import { layoutChildOf } from '../../../protocol/widgets/rules.js';
import { strengths, widgets } from '../bindings.js';
import { setDelegate, throughGtk, type Delegate, type Sizes } from '../delegates.js';
import { allocateAt, sizeIn } from '../measuring.js';
import type { Peer } from '../peer.js';
import type { Growth } from '../reach.js';
import { allocateSystem, measureSystem } from './constraint-solver.js';
import { guidesOf, rulesOf, type ConstraintSystem, type Item } from './constraint-system.js';
import { checkSystem, holdsAt } from './feasibility.js';
import type { Manager } from './install.js';
import { placeEach } from './placement.js';

/** Hands a widget's questions on to a GtkConstraintLayout, and its answers to the children. */
export class ConstraintManager implements Manager, Delegate {
  private solved?: { key: string; system: ConstraintSystem; sizes: [Sizes, Sizes] };

  constructor(
    private readonly owner: Peer,
    private readonly layout: ParsedLayout<'constraint'>,
  ) {
    setDelegate(owner.handle, this);
  }

  /** It solves at once, so that an edit which makes constraints conflict is the request that is refused. */
  arrange(children: readonly Peer[]): Growth {
    const { owner, layout } = this;
    placeEach(owner, children, (child) => layoutChildOf(child.node, 'constraint'));
    const ids = children.map((child) => child.node.properties.id);
    const items = throughGtk(() => children.map(itemFor));
    const key = JSON.stringify([ids, items, owner.settings.direction]);
    if (key !== this.solved?.key) {
      const rules = rulesOf(layout, ids, owner.settings.direction);
      const system = { rules, children: items, guides: guidesOf(layout) };
      checkSystem(system);
      this.solved = { key, system, sizes: measureSystem(system) };
      widgets.gtk_widget_queue_resize(owner.handle);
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
    const placements = allocateSystem(system, [width, height], !holdsAt(system, width, height));
    this.owner.children.forEach(({ handle, settings }, index) => {
      if (!settings.visible) return;
      const { rect, baseline } = placements[index];
      allocateAt(handle, [rect[0], rect[1], ...sizeIn(handle, { width: rect[2], height: rect[3] })], baseline);
    });
  }

  place(error: unknown): unknown {
    return this.owner.place(error);
  }
}

function itemFor({ handle, settings }: Peer): Item | undefined {
  if (!settings.visible) return undefined;
  const [minimum, natural] = [new Int32Array(2), new Int32Array(2)];
  widgets.gtk_widget_get_preferred_size(handle, minimum, natural);
  return { minimum: [minimum[0], minimum[1]], natural: [natural[0], natural[1]], strength: strengths.medium };
}
