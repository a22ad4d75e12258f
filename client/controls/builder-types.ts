// What the generated classes are made of.
import type { Accessible } from '../../protocol/widgets/controls/values.js';
import type { Control, Widget } from '../../protocol/widgets/schema.js';
import type { Children, Options } from '../widgets/builders.js';

/** A handler's last argument. */
export interface SignalSource {
  /** The control's id. */
  readonly widget: string;
  /** For a control in a cell, the position of its row. */
  readonly row?: number;
}

/** In a cell, a value that each row supplies. */
export interface Field {
  readonly field: string;
}

/** An object written in place, or the id of one that is elsewhere in the tree. */
export type Inline = Widget | Control | string;

/** The keys that every control has. */
export interface ControlKeys {
  /** Unique in its tree. `update` follows a control by it, and `get`, `set` and `call` take it. */
  id?: string;
  /** Its place in its parent, such as `start` or `suffix`. */
  slot?: string;
  /** What its parent keeps about it, such as a grid's `column` or a stack's `title`. */
  layoutChild?: Control['layoutChild'];
  /** Signals to report as the surface's `signal` events, besides those that have a handler. */
  on?: readonly string[];
  accessible?: Accessible;
  /** All four margins, or those above and below and then those at the sides. */
  margin?: Options['margin'];
}

/** One class, with all that it inherits. `signals` has the arguments of each. */
export interface ClassShape {
  properties: object;
  readOnly: object;
  signals: object;
}

type Handler<Values> = Values extends unknown[] ? (...values: [...Values, source: SignalSource]) => unknown : never;
type Notifiers<Values> = {
  [Name in keyof Values & string as `onNotify${Capitalize<Name>}`]?: Handler<[value: Values[Name]]>;
};

/** All that a builder takes: properties, and a handler for each signal and for each property's changes. */
export type Properties<Class extends ClassShape> = ControlKeys & {
  [Name in keyof Class['properties']]?: Class['properties'][Name] | Field;
} & {
  [Name in keyof Class['signals'] & string as `on${Capitalize<Name>}`]?: Handler<Class['signals'][Name]>;
} & Notifiers<Class['properties'] & Class['readOnly']>;

export type Leaf<Class extends ClassShape> = (properties?: Properties<Class>) => Control;
export type Container<Class extends ClassShape> = (properties?: Properties<Class>, ...children: Children[]) => Control;
