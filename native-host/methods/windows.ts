import type { ParsedInputHints } from '../../protocol/values/input.js';
import type { Surface } from '../surfaces/surface.js';
import { displayForWindows } from '../surfaces/windows/display.js';
import { SurfaceWindow } from '../surfaces/windows/surface-window.js';
import type { Handlers } from './handlers.js';
import { findSurface } from './surfaces.js';

const windowOf = new WeakMap<Surface, SurfaceWindow>();
const hintsOf = new WeakMap<Surface, ParsedInputHints>();

export const windowHandlers = {
  openWindow({ surface: id, title }, session) {
    const surface = findSurface(session, id);
    const display = displayForWindows(session.config, session.renderer.name);
    const window =
      windowOf.get(surface) ??
      new SurfaceWindow(display, id, surface, {
        input: (input) => session.link.notify('input', input),
        closed: () => windowOf.delete(surface),
      });
    windowOf.set(surface, window);
    const hints = hintsOf.get(surface);
    if (hints) window.setHints(hints);
    window.show(title ?? id);
    return {};
  },

  closeWindow({ surface }, session) {
    windowOf.get(findSurface(session, surface))?.close();
    return {};
  },

  setInputHints({ surface: id, ...hints }, session) {
    const surface = findSurface(session, id);
    hintsOf.set(surface, hints);
    windowOf.get(surface)?.setHints(hints);
    return {};
  },
} satisfies Handlers;
