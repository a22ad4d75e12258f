import { SnapwireError, quote } from '../../protocol/errors.js';
import type { LiveSurface } from '../surfaces/live/live-surface.js';
import { findSurface } from './surfaces.js';
import type { Handlers } from './handlers.js';

export const inputHandlers = {
  sendInput({ surface: id, events, source }, session) {
    const surface = findSurface(session, id);
    for (const event of events) surface.send(event, source);
    return {};
  },

  readAccessibility({ surface: id }, session) {
    const surface = findSurface(session, id);
    if (surface.isLive) return (surface as LiveSurface).readAccessibility();
    throw new SnapwireError(
      'invalid-argument',
      `${quote(id)} has no "root", so it has no controls to read.`,
      'surface',
    );
  },

  setInputHints({ surface, ...hints }, session) {
    findSurface(session, surface).setHints(hints);
    return {};
  },
} satisfies Handlers;
