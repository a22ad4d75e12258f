import type { z } from 'zod';
import type { viewerFrameMethods } from '../../protocol/internal/viewer-frames.js';
import { intersection, isEmpty } from '../geometry/rects.js';
import { encodeForViewer } from '../surfaces/scrolling/encodings.js';
import type { Session } from './session-state.js';
import type { Stopwatch } from './stopwatch.js';
import { readFrame } from './surfaces.js';

type Request = z.output<typeof viewerFrameMethods.readViewerFrame.parameter>;

/** The server calls this for its viewers. */
export const viewerFrameHandlers = {
  readViewerFrame: (
    { budget, refresh, ...request }: Request,
    session: Session,
    stopwatch: Stopwatch,
  ): Promise<object> =>
    readFrame({ ...request, copies: true }, session, stopwatch, (pixels, rects) => {
      const again = refresh.map((rect) => intersection(rect, [0, 0, pixels.width, pixels.height]));
      return encodeForViewer(pixels, [...rects, ...again.filter((rect) => !isEmpty(rect))], budget);
    }),
};
