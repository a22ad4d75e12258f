import { check } from '../../protocol/values/check.js';
import { SnapwireError, quote } from '../../protocol/errors.js';
import { methodTable, type MethodName } from '../../protocol/methods/index.js';
import { mirrorMethods } from '../../protocol/internal/mirror.js';
import { viewerFrameMethods } from '../../protocol/internal/viewer-frames.js';
import { suggest } from '../../protocol/suggestions.js';
import { requestBegins, requestEnds } from './garbage-collection.js';
import { recycleOutput } from '../images/output-buffer.js';
import { hostHandlers } from '../methods/index.js';
import { mirrorHandlers } from '../methods/mirror.js';
import { Stopwatch } from '../methods/stopwatch.js';
import { viewerFrameHandlers } from '../methods/viewer-frames.js';
import { loadingOnDemand } from '../widgets/layout/on-demand.js';
import { holdMainLoop } from '../surfaces/main-loop.js';
import type { Session } from '../methods/session-state.js';

type Handler = (parameter: unknown, session: Session, stopwatch: Stopwatch) => unknown;

const handlers = new Map(
  Object.entries({ ...hostHandlers, ...mirrorHandlers, ...viewerFrameHandlers }) as [string, Handler][],
);
const declarations = { ...methodTable, ...mirrorMethods, ...viewerFrameMethods };

/** The methods that serve viewers. After any other, live surfaces look at their trees again. */
const LEAVE_RESOURCES = ['readSurface', 'readViewerFrame', 'hitTest', 'sendInput', 'readMirror', 'workControl'];

/** Validates a request and answers it. One that is refused changes nothing. */
export function dispatch(method: string, parameter: unknown, session: Session, receivedAt: number): Promise<unknown> {
  const handler = handlers.get(method);
  if (handler === undefined) {
    const message = `There is no method ${quote(method)}.${suggest(method, Object.keys(methodTable))}`;
    throw new SnapwireError('unknown-method', message);
  }
  // Zod drops this key from a record without a word.
  if (Object.hasOwn((parameter as { resources?: object } | null)?.resources ?? {}, '__proto__')) {
    throw new SnapwireError('invalid-argument', 'An id cannot be "__proto__". Choose another.', 'resources.__proto__');
  }
  const parsed = check(declarations[method as MethodName].parameter, parameter);
  recycleOutput();
  requestBegins();
  holdMainLoop(true);
  const attempt = (): Promise<unknown> =>
    session.resources.transaction(() => handler(parsed, session, new Stopwatch(receivedAt)));
  return loadingOnDemand(attempt).finally(() => {
    if (!LEAVE_RESOURCES.includes(method)) for (const surface of session.surfaces.values()) surface.resourcesChanged();
    holdMainLoop(false);
    requestEnds();
  });
}
