// What a program can ask of the browsers that show its surface.
import { z } from 'zod';
import { binary, id } from '../values/check.js';
import { modifiersSchema } from '../values/input.js';
import { MOST_FILES, isOpenable } from '../values/input-limits.js';
import { method, nothing } from './method.js';

const shortcutSchema = z.strictObject({
  key: z.string().min(1).max(32).describe("As in the DOM's KeyboardEvent, in either case: `s`, `F2`"),
  modifiers: modifiersSchema.default([]).describe("All that are held. A Mac's Cmd counts as `control`"),
});

const pageSettingsSchema = z.strictObject({
  title: z.string().max(1024).optional().describe("Of the browser's tab"),
  shortcuts: z.array(shortcutSchema).max(256).optional().describe('Keys that the browser is not to act on'),
  browserZoom: z
    .boolean()
    .optional()
    .describe('Whether Ctrl+wheel and a pinch zoom the page, and are not input. It starts as true on a live surface'),
});

const recipient = {
  surface: id,
  source: z.int().optional().describe('The viewer. The default is the last one to arrive, or to press anything'),
};

const fileName = z
  .string()
  .min(1)
  .max(255)
  .refine((name) => !/[/\\\p{Cc}]|^\.\.?$/u.test(name), 'Expected the name of a file, with no folder or control code');

const fileSchema = z.object({
  name: z.string().describe("With no folder. Like the type, it is a stranger's word"),
  type: z.string().describe('A media type, or empty'),
  data: binary,
});

const filesChosenSchema = z.object({ surface: id, request: id, source: z.int(), files: z.array(fileSchema) });
const pressedSchema = z.object({ surface: id, source: z.int(), key: z.string(), modifiers: modifiersSchema });

export type Shortcut = z.output<typeof shortcutSchema>;
export type PageSettings = z.input<typeof pageSettingsSchema>;
export type ParsedPageSettings = z.output<typeof pageSettingsSchema>;
export type ChosenFile = z.output<typeof fileSchema>;
export type FilesChosen = z.output<typeof filesChosenSchema>;
export type PressedShortcut = z.output<typeof pressedSchema>;

/** The server answers these, as it holds the pages' connections. */
export const browserMethods = {
  setPage: method(
    'Sets the title, the shortcuts and the zoom of every page that shows a surface, now or later. What is left out stays.',
    z.strictObject({ surface: id, ...pageSettingsSchema.shape }),
    nothing,
  ),
  openUrl: method(
    "Opens a URL in a new tab of one viewer's browser. Unless they have just pressed something, their page asks first.",
    z.strictObject({
      ...recipient,
      url: z.string().max(8192).refine(isOpenable, 'Expected an absolute http, https or mailto URL'),
    }),
    nothing,
  ),
  offerDownload: method(
    "Sends a file to one viewer's downloads. Unless they have just pressed something, their page asks first.",
    z.strictObject({ ...recipient, name: fileName, data: binary.describe('Up to the limit `fileBytes`') }),
    nothing,
  ),
  requestFiles: method(
    "Opens one viewer's file chooser, and returns at once. Their answer is the notification `filesChosen`.",
    z.strictObject({
      ...recipient,
      id: id.describe('Comes back as `request`'),
      accept: z
        .array(
          z
            .string()
            .max(128)
            .regex(/^(\.[^\s,]+|[\w.+-]+\/([\w.+-]+|\*))$/, 'Expected an extension or a media type: ".csv", "image/*"'),
        )
        .max(64)
        .default([])
        .describe('What the chooser suggests: `.csv`, `image/*`. The user can choose anything'),
      multiple: z.boolean().default(false).describe(`Allows up to ${MOST_FILES} files`),
      maxBytes: z.int().min(0).optional().describe('Of all the files together. The default is the limit `fileBytes`'),
    }),
    nothing,
  ),
};

export const browserNotifications = {
  filesChosen: {
    summary: 'Answers `requestFiles`, once. There are no files if the viewer cancelled, left, or was asked again.',
    parameter: filesChosenSchema,
    since: 1,
  },
  shortcut: {
    summary:
      'A viewer pressed one of the shortcuts of `setPage`, which is given as it was there. The surface gets the key too.',
    parameter: pressedSchema,
    since: 1,
  },
};
