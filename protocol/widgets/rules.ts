import type { z } from 'zod';
import { check } from '../values/check.js';
import { color } from '../values/colors.js';
import { withoutNilKeys } from '../values/nil-keys.js';
import { SnapwireError, at, formatPath, quote, type PathStep } from '../errors.js';
import { layoutChildSchemas, type LayoutType, type ParsedLayoutChild } from './managers.js';
import type { WidgetNode } from './tree.js';

export type CenterPosition = NonNullable<ParsedLayoutChild<'center'>['position']>;

const CONTENTS = ['text', 'texture', 'paintable', 'node'] as const;
const OF_LEAVES = ['text', 'size'] as const;
const CENTER_POSITIONS = ['start', 'center', 'end'] as const;

export function invalidLayout(message: string, ...steps: PathStep[]): SnapwireError {
  return new SnapwireError('invalid-layout', message, formatPath(steps));
}

export function strayedSlot(): SnapwireError {
  return invalidLayout('Only a control has slots, and this widget is not the child of one. Remove it.', 'slot');
}

/** Whether a widget takes its size from a manager, and not from content of its own. */
export function isContainer({ properties, children }: WidgetNode): boolean {
  return properties.layout !== undefined || children.length > 0;
}

/** Refuses properties that are each valid, but do not go together. */
export function checkWidget(node: WidgetNode): void {
  const { properties } = node;
  const showsAny = (properties.text ?? properties.texture ?? properties.paintable ?? properties.node) !== undefined;
  const [first, second] = showsAny ? CONTENTS.filter((key) => properties[key] !== undefined) : [];
  if (second) throw invalidLayout(`A widget shows a ${first} or a ${second}, not both. Use two widgets.`, second);
  for (const key of OF_LEAVES) {
    if (properties[key] !== undefined && isContainer(node)) {
      throw invalidLayout(`Only a leaf has a ${key}, and this has a layout or children. Give it to a child.`, key);
    }
  }
  if (properties.slot !== undefined && node.parent?.properties.type === undefined) throw strayedSlot();
  const { size } = properties;
  if (size && first === 'text') throw invalidLayout('A text has its own size. Use a size request.', 'size');
  if (size?.horizontal) checkSizes(size.horizontal, 'size.horizontal');
  if (size?.vertical) checkSizes(size.vertical, 'size.vertical');
  if (properties.color !== undefined) at(['color'], () => color.parse(properties.color));
}

/** GTK's rules for a measurement: its minimum and natural size, then the baseline of each. */
export function checkSizes(sizes: readonly (number | undefined)[], path?: string): void {
  const { 0: minimum = 0, 1: natural = 0, 2: minimumBaseline = -1, 3: naturalBaseline = -1 } = sizes;
  let fault: string | undefined;
  if (minimum > natural) fault = `The minimum, ${minimum}, is above the natural size, ${natural}. Lower it.`;
  else if (minimumBaseline < 0 !== naturalBaseline < 0) fault = 'Give both baselines, or neither.';
  else if (minimumBaseline > minimum || naturalBaseline > natural) {
    fault = `The baselines, ${minimumBaseline} and ${naturalBaseline}, must lie inside the sizes, ${minimum} and ${natural}.`;
  }
  if (fault) throw new SnapwireError('invalid-layout', fault, path);
}

type ChildType = keyof typeof layoutChildSchemas;

const LAYOUT_CHILD_KEYS = new Set(
  Object.values(layoutChildSchemas).flatMap((schema) => ('shape' in schema ? Object.keys(schema.shape) : [])),
);

/** A child's layout properties under a manager of some type, with GTK's defaults. */
export function layoutChildOf<Type extends ChildType>(node: WidgetNode, type: Type): ParsedLayoutChild<Type>;
export function layoutChildOf(node: WidgetNode, type: LayoutType | undefined): Record<string, unknown>;
export function layoutChildOf(node: WidgetNode, type: LayoutType | undefined): Record<string, unknown> {
  const { layoutChild = {} } = node.properties;
  // A custom layout's properties are the client's own, so a nil among them is kept.
  const given = type === 'custom' ? layoutChild : withoutNilKeys(layoutChild, (key) => LAYOUT_CHILD_KEYS.has(key));
  if (type !== undefined && type in layoutChildSchemas) {
    const schema: z.ZodType<Record<string, unknown>> = layoutChildSchemas[type as ChildType];
    return at(['layoutChild'], () => check(schema, given));
  }
  const [key] = Object.keys(given);
  if (key === undefined) return {};
  const reason = node.parent
    ? `A ${type ?? 'bin'} layout gives its children none`
    : 'The root has no parent to give it one';
  const message = `There is no layout property ${quote(key)} here. ${reason}. Remove it.`;
  throw new SnapwireError('unknown-property', message, formatPath(['layoutChild', key]));
}

/** The place of each child of a center layout: the one that it names, or else the first that is free. */
export function centerPositions(
  children: readonly WidgetNode[],
  blame: <T>(child: WidgetNode, work: () => T) => T,
): CenterPosition[] {
  const free = new Set(CENTER_POSITIONS);
  const named = children.map((child) =>
    blame(child, () => {
      const { position } = layoutChildOf(child, 'center');
      if (position === undefined || free.delete(position)) return position;
      throw invalidLayout(
        `Another child is already at the ${position}. Choose a free place.`,
        'layoutChild',
        'position',
      );
    }),
  );
  return named.map((position, index) => {
    const [place] = position ? [position] : free;
    free.delete(place);
    return (
      place ??
      blame(children[index], () => {
        throw invalidLayout('A center layout has three places, and all are taken. Put this in a box with another.');
      })
    );
  });
}
