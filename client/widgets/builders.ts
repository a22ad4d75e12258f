import { SnapwireError, quote } from '../../protocol/errors.js';
import { isMap } from '../../protocol/values/nil-keys.js';
import type { Text } from '../../protocol/values/text.js';
import type { Widget } from '../../protocol/widgets/schema.js';
import { flatten, margins } from './shorthands.js';
import type { Layout, LayoutChild, LayoutType } from '../../protocol/widgets/managers.js';

/** Children, in arrays of any depth. `false`, `null` and `undefined` are skipped, so `shown && label(…)` works. */
export type Children = Widget | false | null | undefined | readonly Children[];

/** A widget's own properties. `margin` sets all four margins, or those above and below and then those at the sides. */
export type Options = Omit<Widget, 'layout' | 'children' | '$schema' | 'type'> & {
  margin?: number | readonly [vertical: number, horizontal: number];
};

/** A widget's properties and its manager's, side by side. */
export type ContainerOptions<Type extends LayoutType> = Options & Omit<Extract<Layout, { type: Type }>, 'type' | 'id'>;

// The schema has these too, but importing it would put Zod in a browser's bundle. The type keeps the two alike.
// prettier-ignore
const WIDGET_KEYS: Record<Exclude<keyof Options, 'margin'>, 1> = {
  id: 1, slot: 1, layoutChild: 1, visible: 1, halign: 1, valign: 1, hexpand: 1, vexpand: 1, marginStart: 1, marginEnd: 1,
  marginTop: 1, marginBottom: 1, widthRequest: 1, heightRequest: 1, direction: 1, size: 1, text: 1, color: 1,
  texture: 1, paintable: 1, node: 1, contentFit: 1, style: 1, opacity: 1, overflow: 1, canTarget: 1,
  link: 1, breakBefore: 1, keepTogether: 1, width: 1, height: 1, font: 1,
};

/** Divides flat options into the widget's and the rest. A misspelt one lands in the rest, where the host refuses it. */
function divide({ margin, ...options }: Options): [Widget, Record<string, unknown>] {
  const own: Record<string, unknown> = margins(margin);
  const rest: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(options)) {
    if (value !== undefined) (Object.hasOwn(WIDGET_KEYS, key) ? own : rest)[key] = value;
  }
  return [own, rest];
}

function container(type: LayoutType, options: Options, children: Children): Widget {
  if (
    Array.isArray(options) ||
    ['text', 'layout', 'type'].some((key) => (options as Record<string, unknown>)?.[key] !== undefined)
  ) {
    const message = `A container's properties come first, and then its children, but this got a child first. Start with {}.`;
    throw new SnapwireError('invalid-argument', message, 'options');
  }
  const [own, properties] = divide(options);
  return { ...own, layout: { type, ...properties } as Layout, children: flatten(children) };
}

/** A leaf: a `size`, a `texture`, a `node` or `paintable`, or only a `style`. */
export function leaf(options: Options = {}): Widget {
  const [own, rest] = divide(options);
  return { ...own, ...rest };
}

/** Plain text, or `{markup}`. The options are the widget's and the text's, side by side; `width` and `font` are the text's. */
export function label(
  content: string | Text,
  options: Omit<Options, 'text' | 'width' | 'font'> & Omit<Text, Exclude<keyof Options, 'width' | 'font'>> = {},
): Widget {
  const { width, font, ...others } = options;
  const [own, rest] = divide(others);
  if (width !== undefined) rest.width = width;
  if (font !== undefined) rest.font = font;
  if (typeof content !== 'string' && !isMap(content)) {
    throw new SnapwireError(
      'invalid-argument',
      `A label shows a string, but got ${quote(content)}. Turn it into one with String().`,
      'content',
    );
  }
  const text = typeof content === 'string' ? { text: content } : content;
  return { ...own, text: { ...rest, ...text } as Text };
}

/** Empty space that grows along a row or a column. */
export function spacer(orientation: 'horizontal' | 'vertical' = 'horizontal'): Widget {
  return orientation === 'horizontal' ? { hexpand: true } : { vexpand: true };
}

/** Stacks children on top of each other, each over the whole widget. */
export function bin(options: Options, ...children: Children[]): Widget {
  return container('bin', options, children);
}

/** A box, horizontal unless told otherwise. */
export function row(options: ContainerOptions<'box'>, ...children: Children[]): Widget {
  return container('box', options, children);
}

/** A box, vertical unless told otherwise. */
export function column(options: ContainerOptions<'box'>, ...children: Children[]): Widget {
  return row(Array.isArray(options) ? options : { orientation: 'vertical', ...options }, children);
}

/** Puts children in a line, and starts another when that is full. */
export function wrap(options: ContainerOptions<'wrap'>, ...children: Children[]): Widget {
  return container('wrap', options, children);
}

/** Keeps one child in the middle, with one at each end. */
export function center(
  options: ContainerOptions<'center'>,
  places: { start?: Widget; center?: Widget; end?: Widget },
): Widget {
  const positions = ['start', 'center', 'end'] as const;
  const children = positions.map((position) => places[position] && placed(places[position], { position }));
  return container('center', options, children);
}

/** Lets children grow only up to a size, and centres them past it. */
export function clamp(options: ContainerOptions<'clamp'>, ...children: Children[]): Widget {
  return container('clamp', options, children);
}

/** Places children, by their ids, with constraints and lines of the Visual Format Language. */
export function constrained(options: ContainerOptions<'constraint'>, ...children: Children[]): Widget {
  return container('constraint', options, children);
}

/** Places children with the callbacks that the client has under `name`. */
export function custom(options: ContainerOptions<'custom'>, ...children: Children[]): Widget {
  return container('custom', options, children);
}

/** Places each child where `at` or its `transform` says. */
export function fixed(options: Options, ...children: Children[]): Widget {
  return container('fixed', options, children);
}

/** Places each child where `cell` says. */
export function grid(options: ContainerOptions<'grid'>, ...children: Children[]): Widget {
  return container('grid', options, children);
}

/** Takes its size from `main`, and puts the others over it by their alignment. */
export function overlay(options: Options, main: Widget, ...others: Children[]): Widget {
  return container('overlay', options, [main, others]);
}

/** A copy of a child with layout properties for its parent's manager. */
export function placed(child: Widget, layoutChild: LayoutChild): Widget {
  return { ...child, layoutChild: { ...child.layoutChild, ...layoutChild } };
}

/** A child of a `grid`, with the arguments of `gtk_grid_attach`. */
export function cell(child: Widget, column: number, row: number, columnSpan = 1, rowSpan = 1): Widget {
  return placed(child, { column, row, columnSpan, rowSpan });
}

/** A child of a `fixed`. */
export function at(child: Widget, x: number, y: number): Widget {
  return placed(child, { transform: `translate(${x}, ${y})` });
}
