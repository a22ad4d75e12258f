import { z } from 'zod';
import { float, id, readonly } from './check.js';
import { surfaceMethods } from '../methods/surfaces.js';
import { INPUT_TEXT_LENGTH, MAX_VIEWPORT_SCALE, MAX_VIEWPORT_SIDE } from './input-limits.js';

const modifiers = z.array(z.enum(['shift', 'control', 'alt', 'meta'])).max(4);
export { modifiers as modifiersSchema };

const at = {
  x: float.describe("In the surface's logical pixels"),
  y: float.describe("In the surface's logical pixels"),
  modifiers,
};
const press = {
  ...at,
  button: z.int().min(1).max(32).describe('As in GDK: 1 is primary, 2 middle and 3 secondary'),
  clicks: z.int().min(1).max(255).describe('2 for the second click of a double click, and so on'),
};
const touch = { ...at, touch: z.int().min(0).describe('The same from the beginning of a touch to its end') };
const key = {
  key: z.string().max(32).describe("As in the DOM's KeyboardEvent: `a`, `A`, `Enter`, `ArrowLeft`"),
  repeat: z.boolean(),
  modifiers,
};
const text = z.string().max(INPUT_TEXT_LENGTH);

function action<const Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  summary: string,
  shape: Shape,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & Shape> {
  return z.object({ type: z.literal(type), ...shape }).describe(summary);
}

/** What a user does in a viewer or a window. */
export const actionSchema = z.discriminatedUnion('type', [
  action('pointer-down', 'A button of a mouse or a pen went down', press),
  action('pointer-up', 'The button came up, even outside the surface', press),
  action('pointer-move', 'The pointer moved. Moves that pile up are merged into the last', at),
  action('pointer-leave', 'The pointer left the surface', {}),
  action('wheel', 'A wheel or a touchpad scrolled, by logical pixels', { ...at, dx: float, dy: float }),
  action('touch-begin', 'A finger touched the screen', touch),
  action('touch-update', 'The finger moved', touch),
  action('touch-end', 'The finger lifted', touch),
  action('touch-cancel', 'The system took the touch over', touch),
  action('key-down', 'A key went down. What it types follows as `text`', key),
  action('key-up', 'The key came up', key),
  action('text', 'Text was typed, pasted or committed by an input method. It replaces any preedit', { text }),
  action('preedit', 'The text that an input method is composing changed. It is empty when that ends', { text }),
  action('focus', 'The viewer or the window gained or lost the keyboard', { focused: z.boolean() }),
  action('resize', 'The size of the viewport, in logical pixels. Each source begins with one', {
    width: z.number().min(1).max(MAX_VIEWPORT_SIDE),
    height: z.number().min(1).max(MAX_VIEWPORT_SIDE),
    scale: z.number().min(0.1).max(MAX_VIEWPORT_SCALE),
    colorScheme: z
      .enum(['light', 'dark'])
      .optional()
      .describe("A browser's preference. A change of it is a `resize` too"),
  }),
  action('close', 'The viewer went away, or the user closed the window. Nothing more comes from this source', {}),
]);

type Kind = (typeof actionSchema.options)[number];

const defaults = { modifiers: [], button: 1, clicks: 1, repeat: false };

function withDefaults({ shape, description }: Kind): z.ZodObject {
  const fields = Object.entries(shape as Record<string, z.ZodType>).map(([name, field]) => [
    name,
    name in defaults ? field.default(defaults[name as keyof typeof defaults]) : field,
  ]);
  return z.strictObject(Object.fromEntries(fields)).describe(description!);
}

type Defaulted<Each> = Each extends unknown ? Omit<Each, keyof typeof defaults> & Partial<Each> : never;

/** An action as `sendInput` takes it. */
export const sentActionSchema = z
  .discriminatedUnion('type', actionSchema.options.map(withDefaults) as [z.ZodObject])
  .meta({ id: 'SentInput' }) as unknown as z.ZodType<Action, Defaulted<Action>>;

export type Action = z.output<typeof actionSchema>;
export type Modifier = z.output<typeof modifiers>[number];

/** The `source` of a native window's events. Viewers count from 1. */
export const WINDOW_SOURCE = 0;
/** That of `sendInput`, unless it names another. */
export const SENT_SOURCE = -1;

export const inputSchema = z
  .intersection(
    z.object({
      surface: id,
      source: z.int().describe('0 for the native window, and -1 for `sendInput`; each viewer has a number of its own'),
      hits: surfaceMethods.hitTest.result.shape.hits.describe(
        'The regions under the event, topmost first. For keys, text and focus: under the last press',
      ),
      tag: z.string().optional().describe('That of the first hit'),
      widget: z
        .union([id, z.array(z.int())])
        .optional()
        .describe('On a live surface: the `node` leaf, by its id or its path. `x` and `y` are then in its coordinates'),
    }),
    actionSchema,
  )
  .meta({ id: 'Input' });

export type Input = z.output<typeof inputSchema>;

/** Merges an action into the one before it, if nothing is lost by that. */
export function mergeActions(earlier: Action | undefined, later: Action): Action | undefined {
  if (earlier?.type !== later.type) return undefined;
  if (later.type === 'pointer-move' || later.type === 'resize') return later;
  if (earlier.type === 'touch-update' && later.type === 'touch-update' && earlier.touch === later.touch) return later;
  if (earlier.type === 'wheel' && later.type === 'wheel' && earlier.modifiers.join() === later.modifiers.join()) {
    return { ...later, dx: earlier.dx + later.dx, dy: earlier.dy + later.dy };
  }
  return undefined;
}

/** Turns the actions of one source into a client's input events. */
export class InputSource {
  #pressed: Input['hits'] = [];

  constructor(
    private readonly surface: string,
    private readonly source: number,
  ) {}

  /** `under` is what lies under an action that has a position. */
  describe(action: Action, under: Input['hits'] = []): Input {
    if (action.type === 'pointer-down' || action.type === 'touch-begin') this.#pressed = under;
    const hits = KEYBOARD_ACTIONS.includes(action.type) ? this.#pressed : under;
    return { ...action, surface: this.surface, source: this.source, hits, tag: hits[0]?.tag };
  }
}

const KEYBOARD_ACTIONS: Action['type'][] = ['key-down', 'key-up', 'text', 'preedit', 'focus'];

/** The names that CSS and GDK share. */
// prettier-ignore
const cursors = [
  'default', 'none', 'pointer', 'text', 'crosshair', 'cell', 'move', 'grab', 'grabbing', 'help', 'progress', 'wait',
  'not-allowed', 'copy', 'zoom-in', 'zoom-out', 'col-resize', 'row-resize', 'ew-resize', 'ns-resize', 'nesw-resize',
  'nwse-resize',
] as const;

/** GDK's other names for the same shapes. */
const cursorAliases: Record<string, RegExp> = {
  'ew-resize': /^[ew]-resize$/,
  'ns-resize': /^[ns]-resize$/,
  'nesw-resize': /^(ne|sw)-resize$/,
  'nwse-resize': /^(nw|se)-resize$/,
  move: /^all-/,
};

export function cursorNamed(name = ''): (typeof cursors)[number] {
  return cursors.find((cursor) => cursor === name || cursorAliases[cursor]?.test(name)) ?? 'default';
}

/** GtkInputPurpose, in the order of its values. */
// prettier-ignore
export const inputPurposeSchema = z.enum([
  'free-form', 'alpha', 'digits', 'number', 'phone', 'url', 'email', 'name', 'password', 'pin', 'terminal',
]);
export type InputPurpose = z.output<typeof inputPurposeSchema>;

export const inputHintsSchema = z.strictObject({
  cursor: z.enum(cursors).default('default').describe("The pointer's shape"),
  caret: z
    .tuple([float, float, float.min(0), float.min(0)])
    .apply(readonly)
    .optional()
    .describe('Where text is being entered: it places an input method, and raises an on-screen keyboard'),
  inputPurpose: inputPurposeSchema.optional().describe('Chooses the on-screen keyboard'),
  selection: text.default('').describe('What Copy and Cut put on the clipboard'),
});

export type InputHints = z.input<typeof inputHintsSchema>;
export type ParsedInputHints = z.output<typeof inputHintsSchema>;
