/**
 * - `widget`: it takes space in its parent.
 * - `popover`: it floats by its parent.
 * - `dialog`: it floats over the surface, wherever it is in the tree.
 * - `object`: the value of a property, such as an adjustment.
 * - `layout-child`: what a container keeps about one child, set through that child's `layoutChild`.
 * - `abstract`: only other classes' base.
 */
export type ClassKind = 'widget' | 'popover' | 'dialog' | 'object' | 'layout-child' | 'abstract';

/**
 * What a client may use of one class. Anything that is not listed is refused. A list is names with spaces between them, and
 * `name@4.12` is a member that came with that version of the class's library. Types and ranges are GObject's own.
 */
export interface ClassRow {
  /** The rows whose members it has too: its nearest listed ancestor, then interfaces. */
  readonly extends?: string;
  /** `widget` unless given. */
  readonly kind?: ClassKind;
  /** The version of its library that added it, if that is later than the oldest that Snapwire runs on. */
  readonly since?: string;
  readonly properties?: string;
  /** Properties for `notify::` alone. */
  readonly readOnly?: string;
  /** The properties that the user can change. `getWidget` always has them. */
  readonly state?: string;
  /** Keys that are Snapwire's and not GObject's, where GtkBuilder has an element of its own. */
  readonly own?: string;
  readonly signals?: string;
  readonly methods?: string;
  /** Where children with no `slot` go: `many`, or the slots that they fill in turn. Without it, it takes none. */
  readonly children?: string;
  /** GtkBuilder's child types. Each property that holds a widget is a slot too. */
  readonly slots?: string;
  /** The row that has its children's `layoutChild` properties. */
  readonly layoutChild?: string;
}
