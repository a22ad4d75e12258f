import type { Surface } from '../surfaces/surface.js';
import { displayForWindows } from '../surfaces/windows/display.js';
import { SurfaceWindow } from '../surfaces/windows/surface-window.js';
import type { Handlers } from './handlers.js';
import { findSurface } from './surfaces.js';

const windowOf = new WeakMap<Surface, SurfaceWindow>();

export const windowHandlers = {
  openWindow({ surface: id, title }, session) {
    const surface = findSurface(session, id);
    const display = displayForWindows(session.config, session.renderer.name);
    const window = windowOf.get(surface) ?? new SurfaceWindow(display, surface, () => windowOf.delete(surface));
    windowOf.set(surface, window);
    window.show(title ?? id);
    return {};
  },

  closeWindow({ surface }, session) {
    windowOf.get(findSurface(session, surface))?.close();
    return {};
  },
} satisfies Handlers;
