import type { Matrix } from '../../../../protocol/values/geometry.js';
import type { Box } from '../../../../protocol/widgets/allocations.js';
import type { ParsedProperties } from '../../../../protocol/widgets/schema.js';
import type { WidgetNode } from '../../../../protocol/widgets/tree.js';
import type { Pointer } from '../../../bindings/bind.js';
import type { Settings } from '../box-model.js';
import type { Growth, SizeBound } from '../size-bound.js';
import type { LayoutScope } from '../scope.js';
import type { Placement } from './constraint-system.js';

/** A layout manager on a widget. The widget owns the native one. */
export interface Manager {
  /** Gives it the children's layout properties, after anything in the widget has changed. */
  arrange(children: readonly ManagedChild[]): Growth;
  /** How many rows and columns it makes GTK keep. */
  readonly gridLines?: number;
  /** Whether it clears the `knownBox` of each child that it moves. */
  readonly tracksMoves?: boolean;
}

/** What a manager needs of the widget that it is installed on. */
export interface ManagerOwner {
  readonly node: WidgetNode;
  readonly widget: Pointer;
  readonly settings: Settings;
  readonly sizeBound: SizeBound;
  readonly children: readonly ManagedChild[];
  readonly tree: { readonly scope: LayoutScope; readonly stage?: object };
  /** Runs work on a child, and gives that child's path to any error. */
  blame<T>(node: WidgetNode, work: () => T): T;
  /** Gives this widget's path to an error. */
  place(error: unknown): unknown;
}

/** What a manager needs of a widget that it lays out. */
export interface ManagedChild {
  readonly node: WidgetNode;
  /** The GtkWidget that the parent holds. */
  readonly handle: Pointer;
  readonly settings: Settings;
  /** The layout properties that the manager was last given for it; `null` before the first. */
  placedWith: ParsedProperties['layoutChild'] | null;
  /** Counts its updates, which include those of anything in it. */
  readonly revision: number;
  knownBox?: Box;
  /** Its transform, in a `fixed` parent. */
  transform?: Matrix;
  /** The rectangle includes its margins. */
  allocateAt(placement: Placement): void;
}
