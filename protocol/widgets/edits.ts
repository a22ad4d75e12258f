import { z } from 'zod';
import { layoutChildSchema, nestedWidgetSchema, slotSchema } from './schema.js';
import { widgetPropertiesSchema, type WidgetProperties } from './schema.js';
import { widgetRefSchema as widget } from './allocations.js';
import { layoutSchema } from './managers.js';

/** New values for some properties. `null` puts one back to its default. */
export type PropertyChanges = { [Name in keyof WidgetProperties]?: WidgetProperties[Name] | null };

/** What `set` can change in a plain widget. */
export const plainChangesSchema = z.strictObject(
  Object.fromEntries(
    Object.entries({ ...widgetPropertiesSchema.shape, slot: slotSchema.optional() }).map(([name, type]) => [
      name,
      type.nullable(),
    ]),
  ),
);

/** The keys depend on the widget, so they are checked once it has been found. */
const changesSchema = z
  .record(z.string(), z.unknown())
  .describe('Keys of a `Widget`, or of a `Control` and its class') as z.ZodType<PropertyChanges, PropertyChanges>;

const index = z.int().min(0).optional().describe('Its place among the children; without it, the last');

function edit<const Op extends string, Shape extends z.ZodRawShape>(op: Op, summary: string, shape: Shape) {
  return z.strictObject({ op: z.literal(op), ...shape }).describe(summary);
}

export const editSchema = z
  .discriminatedUnion('op', [
    edit('insert', 'Adds a widget, with its children.', { parent: widget, index, widget: nestedWidgetSchema }),
    edit('move', 'Moves a widget. It keeps its layout properties if the new manager is of the same type.', {
      widget,
      parent: widget,
      index,
      layoutChild: layoutChildSchema.optional(),
      slot: slotSchema.optional(),
    }),
    edit('remove', 'Removes a widget, with its children.', { widget }),
    edit('set', 'Changes properties. `null` puts one back to its default.', { widget, properties: changesSchema }),
    edit('setLayoutChild', 'Changes layout properties. `null` puts one back to its default.', {
      widget,
      properties: layoutChildSchema,
    }),
    edit('setLayout', "Replaces a widget's manager. One of another type resets its children's layout properties.", {
      widget,
      layout: layoutSchema.nullable(),
    }),
    edit('layoutChanged', "Has a widget measured and allocated again: for when a custom layout's answers change.", {
      widget,
    }),
  ])
  .meta({ id: 'Edit' });

export type Edit = z.input<typeof editSchema>;
export type ParsedEdit = z.output<typeof editSchema>;
