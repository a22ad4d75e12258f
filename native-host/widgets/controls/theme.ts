// libadwaita's theme, with the fonts and icons that set-up installs, whatever the desktop's settings are.
import type { Pointer } from '../../bindings/bind.js';
import { adwaitaControls, controls } from '../../bindings/controls.js';
import { css } from '../../bindings/css.js';
import { objects } from '../../bindings/objects.js';
import { set } from './gobject/values.js';

/** Above the theme's 200, and below an application's 600. */
const PRIORITY = 400;
/** Not through `gtk-font-name`, which also says what a `rem` is in a plain widget's style. */
const FONT = 'window, tooltip { -gtk-dpi: 96; font-family: Cantarell, Sans; font-size: 11pt; }';

/** The theme's negative margins give a notebook with no pages a negative size. */
const CORRECTIONS = 'notebook > header > tabs { min-width: 4px; min-height: 4px; }';

let provider: Pointer;

/** Once for each display is enough, and more does no harm. */
export function themeDisplay(display: Pointer): void {
  controls.gtk_style_context_add_provider_for_display(display, provider, PRIORITY);
  set(controls.gtk_settings_get_for_display(display), 'gtk-icon-theme-name', 'Adwaita');
}

export function loadTheme(): void {
  // libadwaita 1.2's entry row looks this type up by name.
  objects.g_signal_group_get_type();
  adwaitaControls.adw_init();
  provider = css.gtk_css_provider_new();
  css.gtk_css_provider_load_from_data(provider, FONT + CORRECTIONS, -1);
  const display = controls.gdk_display_get_default()!;
  themeDisplay(display);
  // What is not on a live surface is drawn in one frame, so it must be at the end of every transition.
  set(controls.gtk_settings_get_for_display(display), 'gtk-enable-animations', false);
}
