// The one place that chooses a back end.
import type { Limits } from '../../protocol/limits.js';
import type { Pointer } from '../bindings/bind.js';
import type { Bitmap } from '../images/bitmap.js';
import type { Backend, FileTarget } from './backend.js';
import { cpu } from './cpu/index.js';
import { GskBackend } from './gsk/index.js';
import type { DebugLog } from './gsk/node-builder.js';
import { NodeStore } from './gsk/node-store.js';
import { nodeFileBackend } from './gsk/node-text.js';
import type { Renderer } from './gsk/renderer.js';
import { windowBackend } from './gsk/window-nodes.js';
import { vectorBackend } from './vector/index.js';

export { disableShortCuts } from './cpu/index.js';
export { appendPixels } from './gsk/window-nodes.js';

/** The back ends of a picture that is drawn again and again. They share what they keep from its last frame. */
export interface Picture {
  readonly bitmap: Backend<Bitmap>;
  /** Draws on a native window's GtkSnapshot. With none, it does all the work that can be refused, and keeps the result. */
  readonly window: Backend<Pointer | undefined>;
  /** Frees what is kept. It can still be drawn afterwards. */
  forget(): void;
}

/** The share of a host's memory that kept nodes and fallback textures may take. A GPU's copies come on top. */
const STORE_SHARE = 1 / 16;

/** A session's back ends. */
export class Backends {
  private readonly store: NodeStore;

  constructor(
    private readonly renderer: Renderer,
    limits: Limits,
    private readonly log?: DebugLog,
  ) {
    this.store = new NodeStore(STORE_SHARE * limits.hostBytes);
  }

  newPicture(): Picture {
    const { renderer, store, log } = this;
    const key = {};
    return {
      bitmap: renderer.gpu === undefined ? cpu : new GskBackend(renderer.gpu, store, key, log),
      window: windowBackend(store, key, log),
      forget: () => store.forget(key),
    };
  }

  forFile(format: 'node' | 'svg' | 'pdf', hasUploadedFonts: boolean): Backend<FileTarget> {
    return format === 'node' ? nodeFileBackend(hasUploadedFonts, this.log) : vectorBackend(format);
  }
}
