import { SnapwireError, quote } from '../../protocol/errors.js';
import type { ControlAction, MirrorNode } from '../../protocol/internal/mirror.js';
import type { LiveSurface } from '../surfaces/live/live-surface.js';
import type { Session } from './session-state.js';
import { findSurface } from './surfaces.js';

export function findControls(session: Session, id: string): LiveSurface {
  const surface = findSurface(session, id);
  if (surface.isLive) return surface as LiveSurface;
  throw new SnapwireError('invalid-argument', `${quote(id)} has no "root", so it has no controls to read.`, 'surface');
}

/** The server calls these for its viewers. */
export const mirrorHandlers = {
  readMirror: ({ surface }: { surface: string }, session: Session): MirrorNode[] =>
    findControls(session, surface).readMirror(),

  workControl(request: { surface: string; source: number; action: ControlAction }, session: Session): object {
    findControls(session, request.surface).workControl(request.action, request.source);
    return {};
  },
};
