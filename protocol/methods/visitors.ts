import { z } from 'zod';
import { id } from '../values/check.js';
import { MAX_VIEWPORT_SCALE, MAX_VIEWPORT_SIDE } from '../values/input-limits.js';
import { method, nothing } from './method.js';

const visitor = z
  .string()
  .min(1)
  .max(256)
  .describe('The same after a reload, a reconnection or a restart of the server');

/** What a page says of itself as it arrives. */
export const pageSchema = z.object({
  width: z.number().min(1).max(MAX_VIEWPORT_SIDE).describe('Of the viewport, in logical pixels'),
  height: z.number().min(1).max(MAX_VIEWPORT_SIDE).describe('Of the viewport, in logical pixels'),
  scale: z.number().min(0.1).max(MAX_VIEWPORT_SCALE),
  colorScheme: z.enum(['light', 'dark']),
  language: z
    .string()
    .regex(/^[A-Za-z0-9-]{1,64}$/)
    .catch('en')
    .describe("The browser's, as a BCP 47 tag"),
});

const arrivalSchema = z.object({
  entrance: id,
  visitor,
  ...pageSchema.shape,
  user: z.string().optional().describe('The header that `--user-header` names, if a trusted proxy sent it'),
});

export type Arrival = z.output<typeof arrivalSchema>;

/** The server answers these, as it holds the entrances. */
export const visitorMethods = {
  openEntrance: method(
    'Opens a link at which each visitor gets a surface of their own. The same parameter gives the same link on any server.',
    z.strictObject({
      id,
      secret: z.string().min(16).max(256).describe('Random and private: whoever knows it can take the link over'),
    }),
    z.object({ path: z.string().describe("The link, from the server's root") }),
  ),
  closeEntrance: method('Closes an entrance, and sends its visitors away.', z.strictObject({ id }), nothing),
  admit: method(
    'Shows a visitor a surface, in place of any that they had.',
    z.strictObject({ visitor, surface: id }),
    nothing,
  ),
  turnAway: method(
    'Sends a visitor away, and forgets them. Their page shows the message, and does not try again.',
    z.strictObject({ visitor, message: z.string().min(1).max(1024) }),
    nothing,
  ),
};

export const visitorNotifications = {
  visitor: {
    summary: 'A page has arrived at an entrance. Unless its visitor has a surface, it waits for `admit` or `turnAway`.',
    parameter: arrivalSchema,
    since: 1,
  },
  visitorLeft: {
    summary: 'A visitor has had no page open for as long as the limit `visitorGraceMs`.',
    parameter: z.object({ entrance: id, visitor }),
    since: 1,
  },
};
