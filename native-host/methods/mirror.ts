import type { ControlAction, MirrorNode } from '../../protocol/internal/mirror.js';
import type { Session } from './session-state.js';
import { findSurface } from './surfaces.js';

/** The server calls these for its viewers. */
export const mirrorHandlers = {
  readMirror: ({ surface }: { surface: string }, session: Session): MirrorNode[] =>
    findSurface(session, surface).readMirror(),

  workControl(request: { surface: string; source: number; action: ControlAction }, session: Session): object {
    findSurface(session, request.surface).workControl(request.action, request.source);
    return {};
  },
};
