// What passes between the host's thread and the compositor's.
import type { MessagePort } from 'node:worker_threads';
import type { Point, Rect } from '../../protocol/values/geometry.js';
import type { Action, InputPurpose } from '../../protocol/values/input.js';
import type { Transcript } from './wire/connection.js';

/** The one screen of a connection. Its size is in whole logical pixels. */
export interface Screen {
  readonly width: number;
  readonly height: number;
  readonly scale: number;
}

/** Premultiplied BGRA pixels in a file that GTK has shared. */
export interface SharedPixels {
  readonly descriptor: number;
  readonly offset: number;
  readonly width: number;
  readonly height: number;
  readonly stride: number;
}

/** A window or a popup. Its pixels can be read until GTK next runs. */
export interface Layer {
  /** On the screen, in logical pixels. */
  readonly rect: Rect;
  readonly pixels: SharedPixels;
}

/** Done in the order of these fields, after all that GTK has sent. */
export interface Order {
  /** Forgets the last user of the connection. */
  readonly reset?: boolean;
  readonly screen?: Screen;
  /** Answers the frame callbacks, so that each window may draw once more. */
  readonly allowFrame?: boolean;
  readonly action?: Action;
  /** Asks for `under`. */
  readonly probe?: Point;
  /** Asks for `windows`. */
  readonly listWindows?: boolean;
  /** Asks for `picture`. */
  readonly takeDamage?: boolean;
}

export interface Report {
  /** Whether GTK has been sent anything since the last report that may make it draw. */
  readonly provoked: boolean;
  /** Whether there is damage to take, or a window that waits to be allowed a frame. */
  readonly changed: boolean;
  /** Of the text field that has the focus. */
  readonly field?: { readonly caret: Rect; readonly isSecret: boolean; readonly inputPurpose?: InputPurpose };
  /** The window or popup that takes input at the probe, with the id of its wl_surface. */
  readonly under?: { readonly id: number; readonly rect: Rect };
  /** Every window and popup in the same way, from the bottom up. */
  readonly windows?: readonly { readonly id: number; readonly rect: Rect }[];
  /** Layers from the bottom up, and what has changed since it was last taken, in logical pixels. */
  readonly picture?: { readonly layers: readonly Layer[]; readonly damage: readonly Rect[] };
}

export type CompositorRequest =
  /** A connection with no screen has no seat either, which spares GTK from loading a keymap. */
  | {
      readonly kind: 'connect';
      readonly id: number;
      readonly descriptor: number;
      readonly screen?: Screen;
      readonly transcript?: Transcript;
    }
  | { readonly kind: 'order'; readonly id: number; readonly order: Order }
  /** Closes every connection. */
  | { readonly kind: 'stop' };

export interface CompositorData {
  /** Takes the Report, or the Error, that answers an order. */
  readonly answers: MessagePort;
  /** Set to 1 once an order or a stop has been answered. */
  readonly answered: Int32Array;
}
