import { at } from '../../../protocol/errors.js';
import type { Pointer } from '../../bindings/bind.js';
import { gobject } from '../../bindings/glib.js';
import { live, liveAdwaita } from '../../bindings/live-surfaces.js';
import { widgets } from '../../bindings/widgets.js';
import { callbacks, windows } from '../../bindings/windows.js';
import type { Scope } from '../../resources/scope.js';
import { set } from '../../widgets/controls/gobject/values.js';
import type { Audience } from '../../widgets/layout/peer.js';
import type { Tree } from '../../widgets/layout/trees.js';

const refuseToClose = callbacks.closeRequest(() => 1);

/** The GtkWindow that fills a live surface. It shows whichever tree has an id. */
export class TreeWindow {
  /** Only libadwaita's own window can hold an AdwDialog inside it. */
  readonly pointer = liveAdwaita.adw_window_new();
  /** A window grows to what its child needs, and GTK would allocate all of that. This scrolls instead. */
  readonly #viewport = live.gtk_viewport_new(null, null);
  /** There is none while the id is released. */
  tree?: Tree;

  constructor(
    display: Pointer,
    private readonly id: string,
    scope: Scope,
    private readonly audience: Audience,
  ) {
    windows.gtk_window_set_display(this.pointer, display);
    live.gtk_window_set_decorated(this.pointer, 0);
    const scroller = live.gtk_scrolled_window_new();
    set(scroller, 'child', this.#viewport);
    set(scroller, 'focusable', false);
    set(this.#viewport, 'scroll-to-focus', true);
    set(this.pointer, 'content', scroller);
    widgets.gtk_widget_set_size_request(this.pointer, 1, 1);
    // An open popover or a modal dialog takes the input of every window in its group, on any display.
    const group = live.gtk_window_group_new();
    live.gtk_window_group_add_window(group, this.pointer);
    gobject.g_object_unref(group);
    // A header bar's button would destroy it.
    gobject.g_signal_connect_data(this.pointer, 'close-request', refuseToClose, null, null, 0);
    try {
      this.follow(scope);
    } catch (error) {
      this.destroy();
      throw error;
    }
    windows.gtk_window_present(this.pointer);
  }

  /** Brings the widgets in line with the resources. */
  follow(scope: Scope): void {
    if (this.tree === undefined) {
      const tree = at(['root'], () => scope.tree(this.id));
      const treeDisposed = (): void => {
        this.tree = undefined;
        this.audience.treeDisposed();
      };
      tree.requireStage().show(this.pointer, this.#viewport, { ...this.audience, treeDisposed });
      this.tree = tree;
    }
    this.tree.refresh(scope);
  }

  destroy(): void {
    this.tree?.stage?.hide();
    widgets.gtk_window_destroy(this.pointer);
  }
}
