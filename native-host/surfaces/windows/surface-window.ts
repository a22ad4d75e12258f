import koffi from 'koffi';
import { WINDOW_SOURCE, mergeActions } from '../../../protocol/values/input.js';
import type { Action, ParsedInputHints } from '../../../protocol/values/input.js';
import type { Pointer } from '../../bindings/bind.js';
import { gobject } from '../../bindings/glib.js';
import { snapshots } from '../../bindings/snapshot.js';
import { aligns, widgets } from '../../bindings/widgets.js';
import type { Surface } from '../surface.js';
import { callbacks, eventTypes, events, overflows, windows } from '../../bindings/windows.js';
import { WindowKeyboard } from './keyboard.js';
import { runMainLoop } from '../main-loop.js';
import { WindowPointer } from './pointer.js';
import { SignalGroup } from './signal-group.js';

/** A larger surface opens in a window of this size, since a display allocates all of a window at once. */
const LARGEST_SIDE = 4096;

/** A GtkWindow that shows a surface's render nodes from its top left corner. */
export class SurfaceWindow {
  readonly #window = widgets.gtk_window_new();
  /** An overlay lets the picture keep the surface's size, whatever the window's. */
  readonly #stage = widgets.gtk_overlay_new();
  readonly #picture = windows.gtk_picture_new();
  readonly #signals = new SignalGroup();
  readonly #pointer = new WindowPointer(this.#window, this.#stage);
  readonly #keyboard: WindowKeyboard;
  readonly #stopMainLoop = runMainLoop({ afterTurn: () => this.#deliver() });
  readonly #onTick = callbacks.tick(() => {
    this.#tick = undefined;
    this.#paint();
    return 0;
  });
  #tick?: number;
  /** Actions wait for the end of GTK's iteration: closing the window, for one, cannot happen inside its callbacks. */
  readonly #actions: Action[] = [];
  #viewport = '';
  #focused = false;

  constructor(
    private readonly display: Pointer,
    private readonly surface: Surface,
    private readonly closed: () => void,
  ) {
    this.#build();
    this.#keyboard = new WindowKeyboard(this.#stage, surface.isLive, (action) => this.#report(action));
    this.#listen();
    surface.hasWindow = true;
    surface.on('frame', this.#queueFrame);
    surface.on('destroy', this.close);
    surface.on('hints', this.#setHints);
    surface.on('copied', this.#copied);
    this.#setHints(surface.hints);
    this.#queueFrame();
  }

  show(title: string): void {
    windows.gtk_window_set_title(this.#window, title);
    windows.gtk_window_present(this.#window);
  }

  readonly #setHints = (hints: ParsedInputHints): void => {
    windows.gtk_widget_set_cursor_from_name(this.#stage, hints.cursor);
    this.#keyboard.setHints(hints);
  };

  readonly #copied = (text: string, source: number): void => {
    if (source === WINDOW_SOURCE) this.#keyboard.copy(text);
  };

  readonly close = (): void => {
    this.surface.hasWindow = false;
    this.surface.off('frame', this.#queueFrame);
    this.surface.off('destroy', this.close);
    this.surface.off('hints', this.#setHints);
    this.surface.off('copied', this.#copied);
    this.#stopMainLoop();
    if (this.#tick !== undefined) windows.gtk_widget_remove_tick_callback(this.#stage, this.#tick);
    koffi.unregister(this.#onTick);
    this.#signals.clear();
    this.#keyboard.dispose();
    widgets.gtk_window_destroy(this.#window);
    // The main loop may not run again, and the window has to leave the screen all the same.
    windows.gdk_display_flush(this.display);
    this.closed();
  };

  #build(): void {
    const side = (length: number): number => Math.min(Math.ceil(length), LARGEST_SIDE);
    windows.gtk_window_set_display(this.#window, this.display);
    // A default size would count the title bar. This minimum is lifted once the window is up.
    widgets.gtk_widget_set_size_request(this.#stage, side(this.surface.width), side(this.surface.height));
    windows.gtk_picture_set_can_shrink(this.#picture, 0);
    widgets.gtk_widget_set_halign(this.#picture, aligns.start);
    widgets.gtk_widget_set_valign(this.#picture, aligns.start);
    windows.gtk_widget_set_can_target(this.#picture, 0);
    windows.gtk_overlay_add_overlay(this.#stage, this.#picture);
    windows.gtk_widget_set_overflow(this.#stage, overflows.hidden);
    windows.gtk_widget_set_focusable(this.#stage, 1);
    widgets.gtk_window_set_child(this.#window, this.#stage);
    windows.gtk_window_set_focus(this.#window, this.#stage);
  }

  #listen(): void {
    const raw = windows.gtk_event_controller_legacy_new();
    const motion = windows.gtk_event_controller_motion_new();
    windows.gtk_widget_add_controller(this.#stage, raw);
    windows.gtk_widget_add_controller(this.#stage, motion);
    const event = callbacks.event((_controller, given) => (this.#handle(given) ? 1 : 0));
    const leave = callbacks.leave(() => this.#report({ type: 'pointer-leave' }));
    const closeRequest = callbacks.closeRequest(() => {
      this.#report({ type: 'close' });
      return 1;
    });
    this.#signals.connect(raw, 'event', event);
    this.#signals.connect(motion, 'leave', leave);
    this.#signals.connect(this.#window, 'close-request', closeRequest);
  }

  #handle(event: Pointer): boolean {
    this.#noticeChanges();
    const type = events.gdk_event_get_event_type(event);
    if (type === eventTypes['key-press'] || type === eventTypes['key-release']) {
      this.#keyboard.handle(event, type === eventTypes['key-press']);
      return true;
    }
    const action = this.#pointer.read(event, type);
    if (action) this.#report(action);
    return action !== undefined;
  }

  /** However many frames are presented between two ticks of the frame clock, only the last is drawn. */
  readonly #queueFrame = (): void => {
    this.#tick ??= windows.gtk_widget_add_tick_callback(this.#stage, this.#onTick, null, null);
  };

  #paint(): void {
    const snapshot = snapshots.gtk_snapshot_new();
    this.surface.appendTo(snapshot);
    const size = Float32Array.of(Math.ceil(this.surface.width), Math.ceil(this.surface.height));
    const paintable = windows.gtk_snapshot_free_to_paintable(snapshot, size);
    windows.gtk_picture_set_paintable(this.#picture, paintable);
    if (paintable !== null) gobject.g_object_unref(paintable);
  }

  #noticeChanges(): void {
    const [width, height] = [windows.gtk_widget_get_width(this.#stage), windows.gtk_widget_get_height(this.#stage)];
    if (width < 1 || height < 1) return;
    if (this.#viewport === '') widgets.gtk_widget_set_size_request(this.#stage, -1, -1);
    const native = windows.has('gdk_surface_get_scale') ? windows.gtk_native_get_surface(this.#window) : null;
    const scale = native ? windows.gdk_surface_get_scale(native) : windows.gtk_widget_get_scale_factor(this.#stage);
    const viewport = [width, height, scale].join();
    if (viewport !== this.#viewport) this.#report({ type: 'resize', width, height, scale });
    this.#viewport = viewport;

    const focused = Boolean(windows.gtk_window_is_active(this.#window));
    if (focused === this.#focused) return;
    this.#focused = focused;
    this.#keyboard.setFocused(focused);
    this.#report({ type: 'focus', focused });
  }

  #report(action: Action): void {
    const merged = mergeActions(this.#actions.at(-1), action);
    if (merged) this.#actions.pop();
    this.#actions.push(merged ?? action);
  }

  #deliver(): void {
    this.#noticeChanges();
    for (const action of this.#actions.splice(0)) {
      this.surface.send(action, WINDOW_SOURCE);
      if (action.type === 'close') return this.close();
    }
  }
}
