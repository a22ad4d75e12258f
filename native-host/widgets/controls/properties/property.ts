import type { Pointer } from '../../../bindings/bind.js';
import type { Control } from '../control.js';
import type { PropertySpec } from '../gobject/types.js';

/** How one key of a control reaches its object. */
export interface Property<Parsed = unknown> {
  /** Refuses a value that is not valid, and changes nothing. */
  parse(value: unknown, control: Control): Parsed;
  write(object: Pointer, value: Parsed, control: Control): void;
  /** Its value now. Without this, it is the one that the client gave. */
  read?(object: Pointer, control: Control): unknown;
  /** Puts it back to its default. Without this, the value that `read` gave before the first write is written. */
  reset?(object: Pointer, control: Control): void;
  /** For one that holds a node of the tree, inline or by id. */
  readonly holds?: PropertySpec;
  /** For one whose value is a resource's id. */
  readonly isImage?: boolean;
}
