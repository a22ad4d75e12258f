import { findSurface } from './surfaces.js';
import type { Handlers } from './handlers.js';

export const inputHandlers = {
  sendInput({ surface: id, events, source }, session) {
    const surface = findSurface(session, id);
    for (const event of events) surface.send(event, source);
    return {};
  },

  setInputHints({ surface, ...hints }, session) {
    findSurface(session, surface).setHints(hints);
    return {};
  },
} satisfies Handlers;
