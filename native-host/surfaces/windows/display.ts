import { SnapwireError, quote } from '../../../protocol/errors.js';
import type { HostConfig } from '../../../protocol/internal/host-config.js';
import type { Pointer } from '../../bindings/bind.js';
import { operatorDisplay } from '../../display/operator-display.js';

/** Gives the operator's display, ready for windows that draw with the same one of GSK's renderers as the session does. */
export function displayForWindows(config: HostConfig, renderer: string): Pointer {
  const name = config.windowDisplay;
  if (name === undefined) {
    throw new SnapwireError(
      'not-allowed',
      'This server opens no native windows. Its operator can allow them with --window-display.',
    );
  }
  // With no GPU, Mesa 25's EGL never draws on X11 below the height that a window began with.
  // "opengl" is the one name that every version of GSK knows for its current GL renderer.
  const forGl = config.renderNodes?.length ? 'opengl' : 'cairo';
  process.env.GSK_RENDERER = renderer === 'gl' ? forGl : renderer;
  if (operatorDisplay === null) {
    throw new SnapwireError(
      'renderer-unavailable',
      `The display ${quote(name)} cannot be opened. Check that it is running, and that the server's user may use it.`,
    );
  }
  return operatorDisplay;
}
