import type { SnapwireError } from '../protocol/errors.js';
import type { FilesChosen, PressedShortcut } from '../protocol/methods/browser.js';
import type { Signal } from '../protocol/methods/layout.js';
import type { RowsFailure } from '../protocol/methods/lists.js';
import type { Arrival } from '../protocol/methods/visitors.js';
import type { Input } from '../protocol/values/input.js';

export interface ClientEvents {
  /** A user did something in a viewer or a window of any surface. */
  input: [event: Input];
  /** The number of pages that show a surface has changed. */
  viewers: [change: { surface: string; count: number }];
  /** A control on any live surface emitted a signal that it was asked to report. */
  signal: [signal: Signal];
  /** A remote list's rows could not be fetched or shown. */
  rowsFailed: [failure: RowsFailure];
  /** A live surface cannot show its tree as it is, say because a resource in it was released. */
  surfaceFailed: [failure: { surface: string; code: string; message: string; path?: string }];
  /** A viewer of any surface pressed a shortcut that it has claimed. */
  shortcut: [shortcut: PressedShortcut];
  /** A viewer has answered a request for files. `surface.requestFiles` waits for this. */
  filesChosen: [answer: FilesChosen];
  /** A page has arrived at an entrance. `openEntrance` answers it. */
  visitor: [arrival: Arrival];
  /** A visitor has stayed away past the period of grace. */
  visitorLeft: [departure: { entrance: string; visitor: string }];
  /** The connection or the host was lost. Requests wait while the client reconnects. */
  disconnect: [reason: SnapwireError];
  /** The session is back, with its resources, surfaces, links and windows. */
  reconnect: [];
  /** The new session refused a part of the old one, say because this server has lower limits. The rest is back. */
  replayError: [error: SnapwireError];
  /** The client has ended: by `close()`, or for a `reason` that reconnecting cannot mend. */
  close: [reason?: SnapwireError];
}
