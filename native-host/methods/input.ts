import { findSurface } from './surfaces.js';
import type { Handlers } from './handlers.js';

export const inputHandlers = {
  sendInput({ surface: id, events, source }, session) {
    const surface = findSurface(session, id);
    for (const event of events) surface.send(event, source);
    return {};
  },

  readAccessibility({ surface: id }, session) {
    return findSurface(session, id).readAccessibility();
  },

  setInputHints({ surface, ...hints }, session) {
    findSurface(session, surface).setHints(hints);
    return {};
  },
} satisfies Handlers;
