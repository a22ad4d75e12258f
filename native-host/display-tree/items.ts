import type { Rect } from '../../protocol/geometry.js';
import type { Pointer } from '../gtk/bind.js';

/** A leaf that GTK draws by itself, such as a text or a CSS box. It owns nothing native, and is never disposed. */
export interface Drawing {
  /** Equal keys mean equal pixels. */
  readonly key: string;
  /** All its ink. Antialiasing and hinting may stray two pixels further. */
  readonly bounds: Rect;
  append(snapshot: Pointer): void;
}
