import { z } from 'zod';
import { id } from '../values/check.js';
import { SENT_SOURCE, inputHintsSchema, inputSchema, sentActionSchema } from '../values/input.js';
import { method, nothing } from './method.js';

/** Each is drawn before the next, and all must fit in the time that one request has. */
const MOST_EVENTS = 256;

/** The server answers these, as it holds the links. */
export const linkMethods = {
  shareSurface: method(
    'Opens a link to a page that shows a surface live. The same parameter gives the same link on any server.',
    z.strictObject({
      surface: id,
      secret: z.string().min(16).max(256).describe('Random and private: whoever knows it can take the link over'),
      viewOnly: z.boolean().default(false).describe('Viewers of such a link send no input'),
    }),
    z.object({ path: z.string().describe("The link, from the server's root") }),
  ),
  unshareSurface: method(
    "Closes a surface's links, and sends their viewers away.",
    z.strictObject({ surface: id, path: z.string().max(256).optional().describe('The one link to close') }),
    nothing,
  ),
};

export const viewerMethods = {
  ...linkMethods,
  openWindow: method(
    "Shows a surface in a native window on the operator's display, or changes the title of the one that shows it.",
    z.strictObject({ surface: id, title: z.string().max(1024).optional() }),
    nothing,
  ),
  closeWindow: method("Closes a surface's native window, if it has one.", z.strictObject({ surface: id }), nothing),
  sendInput: method(
    'Does what a user would. A live surface answers once it has handled and drawn the events. Any other reports them as `input`.',
    z.strictObject({
      surface: id,
      events: z.array(sentActionSchema).max(MOST_EVENTS),
      source: z.int().default(SENT_SOURCE).describe('Tells several users apart. Viewers have the positive numbers'),
    }),
    nothing,
  ),
  setInputHints: method(
    "Sets the cursor, the caret and the selection of a surface's viewers and window. What is left out is reset.",
    z.strictObject({ surface: id, ...inputHintsSchema.shape }),
    nothing,
  ),
};

/** What the server tells a client unasked. A notification's name is its key. */
export const viewerNotifications = {
  input: { summary: 'A user did something in a viewer or a native window.', parameter: inputSchema, since: 1 },
  surfaceFailed: {
    summary: 'A live surface cannot show its tree as it is, say because a resource in it was released. It goes on.',
    parameter: z.object({ surface: id, code: z.string(), message: z.string(), path: z.string().optional() }),
    since: 1,
  },
  viewers: {
    summary: 'The number of pages that show a surface has changed, view-only ones included.',
    parameter: z.object({ surface: id, count: z.int() }),
    since: 1,
  },
};
