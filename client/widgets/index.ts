export * as ui from './builders.js';
export type { CustomChild, CustomLayout, CustomWidget } from './custom-layouts.js';
export type { RetainedTree, TreeEditor } from './retained-tree.js';
export type { Room } from '../../protocol/methods/layout.js';
export type { Widget } from '../../protocol/widgets/schema.js';
export type { Allocation, LayoutChanges, Measurement, WidgetRef } from '../../protocol/widgets/allocations.js';
export type { Edit } from '../../protocol/widgets/edits.js';
export type {
  Constraint,
  Guide,
  Layout,
  LayoutChild,
  Orientation,
  RequestMode,
} from '../../protocol/widgets/managers.js';
