// After a change to one child, GtkBoxLayout measures and allocates them all again. In a long column whose children have
// their natural heights, as in one that scrolls, the same result takes only the children that have changed or moved.
import type { Orientation, RequestMode } from '../../../../protocol/widgets/managers.js';
import type { WidgetNode } from '../../../../protocol/widgets/tree.js';
import type { Pointer } from '../../../bindings/bind.js';
import { gobject } from '../../../bindings/glib.js';
import { managers } from '../../../bindings/layout-managers.js';
import { orientations, widgets } from '../../../bindings/widgets.js';
import { throwIfFailed, type Delegate, type Sizes } from '../delegates.js';
import { measure, requestModeOf } from '../measuring.js';
import type { ManagedChild, ManagerOwner } from './manager.js';

/** A parent asks for the height at no width, and at the one that it gives. */
const WIDTHS_KEPT = 3;

/** What is known of a child since its last update. */
class Entry {
  readonly revision: number;
  readonly isPlain: boolean;
  mode?: RequestMode;
  widths?: Sizes;
  expands?: boolean;
  /** For each width that was asked about. */
  readonly heights = new Map<number, Sizes>();
  placed?: { y: number; width: number; height: number };

  constructor(readonly child: ManagedChild) {
    this.revision = child.revision;
    this.isPlain = isHeightForWidth(child.node);
  }

  sizes(orientation: Orientation, forSize: number): Sizes {
    const known = orientation === 'horizontal' ? this.widths : this.heights.get(forSize);
    if (known) return known;
    const { minimum, natural } = measure(this.child.handle, orientation, forSize);
    throwIfFailed();
    if (orientation === 'horizontal') return (this.widths = [minimum, natural]);
    if (this.heights.size >= WIDTHS_KEPT) this.heights.clear();
    this.heights.set(forSize, [minimum, natural]);
    return [minimum, natural];
  }
}

/** GTK's versions differ on the request mode of a box with children of both kinds. */
function isHeightForWidth({ properties: { layout }, children }: WidgetNode): boolean {
  const isUpright = (layout?.type === 'wrap' || layout?.type === 'clamp') && layout.orientation === 'vertical';
  return layout?.type !== 'custom' && !isUpright && children.every(isHeightForWidth);
}

export class LongColumn implements Delegate {
  private entries: Entry[] = [];
  private insets: unknown;

  /** `newLayout` makes the GtkBoxLayout that this stands for, which answers all other questions. */
  constructor(
    private readonly owner: ManagerOwner,
    private readonly spacing: number,
    private readonly newLayout: () => Pointer,
  ) {}

  /** Takes note of the visible children. Tells whether it can lay these out. */
  follow(children: readonly ManagedChild[]): boolean {
    const old = this.entries;
    let byChild: Map<ManagedChild, Entry> | undefined;
    this.entries = children.map((child, index) => {
      if (old[index]?.child !== child) byChild ??= new Map(old.map((entry) => [entry.child, entry]));
      const entry = old[index]?.child === child ? old[index] : byChild!.get(child);
      return entry?.revision === child.revision ? entry : new Entry(child);
    });
    // A child's box is counted from the corner of the border.
    const insets = this.owner.settings.insets.join();
    if (insets !== this.insets) for (const child of children) child.knownBox = undefined;
    this.insets = insets;
    return this.entries.every(({ isPlain }) => isPlain);
  }

  requestMode(): RequestMode {
    const modes = this.entries.map((entry) => (entry.mode ??= requestModeOf(entry.child.handle)));
    return modes.includes('height-for-width') ? 'height-for-width' : 'constant-size';
  }

  measure(orientation: Orientation, forSize: number): Sizes {
    if (this.owner.tree.stage || (orientation === 'horizontal' && forSize >= 0)) {
      const results = new Int32Array(4);
      const [a, b, c, d] = [0, 1, 2, 3].map((index) => results.subarray(index));
      this.withLayout((layout) =>
        managers.gtk_layout_manager_measure(layout, this.owner.widget, orientations[orientation], forSize, a, b, c, d),
      );
      return [results[0], results[1]];
    }
    const gaps = orientation === 'vertical' ? this.spacing * (this.entries.length - 1) : 0;
    let [minimum, natural] = [gaps, gaps];
    for (const entry of this.entries) {
      const sizes = entry.sizes(orientation, forSize);
      minimum = orientation === 'vertical' ? minimum + sizes[0] : Math.max(minimum, sizes[0]);
      natural = orientation === 'vertical' ? natural + sizes[1] : Math.max(natural, sizes[1]);
    }
    return [minimum, natural];
  }

  allocate(width: number, height: number, baseline: number): void {
    const expands = (entry: Entry): boolean =>
      (entry.expands ??= widgets.gtk_widget_compute_expand(entry.child.handle, orientations.vertical) === 1);
    const spare = this.owner.tree.stage ? -1 : height - this.measure('vertical', width)[1];
    if (spare < 0 || (spare > 0 && this.entries.some(expands))) {
      for (const entry of this.entries) entry.placed = entry.child.knownBox = undefined;
      return this.withLayout((layout) =>
        managers.gtk_layout_manager_allocate(layout, this.owner.widget, width, height, baseline),
      );
    }
    let y = 0;
    for (const entry of this.entries) {
      const { placed, child } = entry;
      const tall = entry.sizes('vertical', width)[1];
      if (placed?.y !== y || placed.width !== width || placed.height !== tall) {
        entry.placed = child.knownBox = undefined;
        child.allocateAt({ x: 0, y, width, height: tall, baseline: -1 });
        throwIfFailed();
        entry.placed = { y, width, height: tall };
      }
      y += tall + this.spacing;
    }
  }

  private withLayout(use: (layout: Pointer) => void): void {
    const layout = this.newLayout();
    use(layout);
    gobject.g_object_unref(layout);
  }
}
