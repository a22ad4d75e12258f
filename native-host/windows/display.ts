import { SnapwireError, quote } from '../../protocol/errors.js';
import type { Pointer } from '../gtk/bind.js';
import { windows } from './bindings.js';

/** It stays open for the life of the host, beside the private one, which remains GTK's default. */
let display: Pointer | null = null;

/** Opens the operator's display, for windows that draw with the same one of GSK's renderers as the session does. */
export function operatorDisplay(name: string | undefined, renderer: 'cairo' | 'gl' | 'vulkan'): Pointer {
  if (name === undefined) {
    throw new SnapwireError(
      'not-allowed',
      'This server opens no native windows. Its operator can allow them with --window-display.',
    );
  }
  // "opengl" is the one name that every version of GSK knows for its current GL renderer.
  process.env.GSK_RENDERER = renderer === 'gl' ? 'opengl' : renderer;
  display ??= windows.gdk_display_open(name);
  if (display === null) {
    throw new SnapwireError(
      'renderer-unavailable',
      `The display ${quote(name)} cannot be opened. Check that it is running, and that the server's user may use it.`,
    );
  }
  return display;
}
