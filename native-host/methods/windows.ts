import type { ParsedInputHints } from '../../protocol/input.js';
import type { Surface } from '../surfaces/surface.js';
import { displayForWindows } from '../windows/display.js';
import { SurfaceWindow } from '../windows/surface-window.js';
import type { Handlers } from './handlers.js';

const windowOf = new WeakMap<Surface, SurfaceWindow>();
const hintsOf = new WeakMap<Surface, ParsedInputHints>();

export const windowHandlers: Handlers = {
  openWindow({ surface: id, title }, session) {
    const surface = session.surfaces.get(id);
    const display = displayForWindows(session.config.windowDisplay, session.info.renderer);
    const window =
      windowOf.get(surface) ??
      new SurfaceWindow(display, id, surface, {
        input: (input) => session.scope.link.notify('input', input),
        closed: () => windowOf.delete(surface),
      });
    windowOf.set(surface, window);
    const hints = hintsOf.get(surface);
    if (hints) window.setHints(hints);
    window.show(title ?? id);
    return {};
  },

  closeWindow({ surface }, session) {
    windowOf.get(session.surfaces.get(surface))?.close();
    return {};
  },

  setInputHints({ surface: id, ...hints }, session) {
    const surface = session.surfaces.get(id);
    hintsOf.set(surface, hints);
    windowOf.get(surface)?.setHints(hints);
    return {};
  },
};
