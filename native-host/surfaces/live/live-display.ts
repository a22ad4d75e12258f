import { SnapwireError } from '../../../protocol/errors.js';
import type { ColorScheme } from '../../../protocol/methods/surfaces.js';
import type { Pointer } from '../../bindings/bind.js';
import { controls, variants } from '../../bindings/controls.js';
import { gobject } from '../../bindings/glib.js';
import { gtk, gtkHasWayland } from '../../bindings/gsk.js';
import { colorSchemes, listModels, live, liveAdwaita } from '../../bindings/live-surfaces.js';
import { mainContext } from '../../bindings/main-context.js';
import { objects } from '../../bindings/objects.js';
import { windows } from '../../bindings/windows.js';
import type { Compositor, CompositorConnection } from '../../display/compositor-thread.js';
import type { Order, Report, Screen } from '../../display/messages.js';
import { set } from '../../widgets/controls/gobject/values.js';
import { dispatchReady } from '../main-loop.js';
import { connectTextInput } from '../text-input.js';
import { Clipboard } from './clipboard.js';

/** GTK_STYLE_PROVIDER_PRIORITY_APPLICATION. */
const CSS_PRIORITY = 600;
/** A press says itself whether it repeats the last, so this only has to outlast a slow network. */
const DOUBLE_CLICK_MS = 1000;
const DOUBLE_CLICK_DISTANCE = 5;

/** GTK and the compositor can answer each other this many times over one action, as when a dialog opens. */
const MOST_ROUNDS = 6;
/** Work that GTK does when idle, such as measuring a long text, is not waited for beyond this. */
const IDLE_WORK_MS = 20;

/**
 * GTK never frees the settings or the theme of a display that closes, and GTK 4.8 would hand them to the next display
 * at the same address. So none is closed: each is cleaned, and waits here for the next surface.
 */
const spare: LiveDisplay[] = [];

/** A GdkDisplay on a connection of its own, which one live surface has to itself. */
export class LiveDisplay {
  readonly pointer: Pointer;
  readonly clipboard: Clipboard;
  /** Holds whatever text is selected. */
  readonly primary: Clipboard;
  readonly #connection: CompositorConnection;
  #provider?: Pointer;
  #changed?: () => void;

  private constructor(compositor: Compositor, screen: Screen) {
    this.#connection = compositor.connect(screen, () => this.#changed?.());
    process.env.WAYLAND_SOCKET = `${this.#connection.descriptor}`;
    const display = gtk.gdk_display_open(null);
    delete process.env.WAYLAND_SOCKET;
    if (display === null) throw new Error('GTK could not open a display for a live surface');
    this.pointer = display;
    // Frames are pixels in shared memory, whichever renderer draws the session's other pictures.
    objects.g_object_set_data(display, 'gsk-renderer', variants.g_intern_string('cairo'));
    this.clipboard = new Clipboard(live.gdk_display_get_clipboard(display));
    this.primary = new Clipboard(live.gdk_display_get_primary_clipboard(display));
    connectTextInput(display);
    // GTK's caret fades in and out, which would send each viewer dozens of frames a second.
    this.#set('gtk-cursor-blink', false);
    this.#set('gtk-enable-primary-paste', false);
    this.#set('gtk-error-bell', false);
    this.#set('gtk-double-click-time', DOUBLE_CLICK_MS);
  }

  /** `changed` is called when GTK has drawn by itself. */
  static take(compositor: Compositor, screen: Screen, changed: () => void): LiveDisplay {
    if (!gtkHasWayland()) {
      throw new SnapwireError('missing-dependency', 'A live surface needs a GTK that was built with Wayland.');
    }
    const display = spare.pop() ?? new LiveDisplay(compositor, screen);
    display.#changed = changed;
    display.settle({ reset: true, screen, takeDamage: true });
    return display;
  }

  /** Its windows must be gone. */
  giveBack(): void {
    this.#changed = undefined;
    this.setCss(undefined);
    this.clipboard.clear();
    this.primary.clear();
    this.settle({ reset: true });
    spare.push(this);
  }

  setCss(provider: Pointer | undefined): void {
    if (this.#provider) live.gtk_style_context_remove_provider_for_display(this.pointer, this.#provider);
    if (provider) controls.gtk_style_context_add_provider_for_display(this.pointer, provider, CSS_PRIORITY);
    this.#provider = provider;
  }

  setColorScheme(scheme: ColorScheme): void {
    const manager = liveAdwaita.adw_style_manager_get_for_display(this.pointer);
    liveAdwaita.adw_style_manager_set_color_scheme(manager, colorSchemes[`force-${scheme}`]);
  }

  /** GTK counts clicks by their time and distance. With no distance allowed, the next press is a first one. */
  allowDoubleClick(allowed: boolean): void {
    this.#set('gtk-double-click-distance', allowed ? DOUBLE_CLICK_DISTANCE : 0);
  }

  /** The name of the cursor that GTK has chosen. */
  get cursor(): string | undefined {
    const device = live.gdk_seat_get_pointer(live.gdk_display_get_default_seat(this.pointer));
    const surface = live.gdk_device_get_surface_at_position(device, null, null);
    const cursor =
      surface && (live.gdk_surface_get_device_cursor(surface, device) ?? live.gdk_surface_get_cursor(surface));
    return (cursor ? live.gdk_cursor_get_name(cursor) : null) ?? undefined;
  }

  /** GTK 4.8 never frees a buffer whose release it hears of only after its window has gone. */
  catchUp(): void {
    windows.gdk_display_sync(this.pointer);
  }

  order(order: Order): Report {
    windows.gdk_display_flush(this.pointer);
    return this.#connection.order(order);
  }

  /** Gives an order, and runs GTK until it has handled and drawn what follows from it. An animation moves on by a frame. */
  settle(order: Order): Report {
    let report = this.order({ ...order, allowFrame: true });
    for (let round = 0; round < MOST_ROUNDS; round++) {
      dispatchReady(IDLE_WORK_MS);
      // One source flushes the events that wait for a frame, and a second draws it.
      for (let source = 0; source < 2 && this.#hurryFrameClocks(); source++) dispatchReady(IDLE_WORK_MS);
      report = this.order({});
      if (!report.provoked) break;
      this.order({ allowFrame: true });
    }
    return report;
  }

  /** A frame clock that is not waiting for the compositor waits for its next tick, in a timeout that has it as its data. */
  #hurryFrameClocks(): boolean {
    const toplevels = live.gtk_window_get_toplevels();
    let found = false;
    for (let index = 0, window; (window = listModels.g_list_model_get_item(toplevels, index)); index++) {
      const clock =
        windows.gtk_widget_get_display(window) === this.pointer && controls.gtk_widget_get_frame_clock(window);
      const source = clock && mainContext.g_main_context_find_source_by_user_data(null, clock);
      if (source) mainContext.g_source_set_ready_time(source, 0);
      found ||= Boolean(source);
      gobject.g_object_unref(window);
    }
    return found;
  }

  #set(name: string, setting: boolean | number): void {
    set(controls.gtk_settings_get_for_display(this.pointer), name, setting);
  }
}
