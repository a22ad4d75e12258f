import { z } from 'zod';
import { id, readonly } from '../values/check.js';
import { color, type Color } from '../values/colors.js';
import { urlSchema } from '../values/links.js';
import { isMap } from '../values/nil-keys.js';
import { styleSchema } from '../values/styles.js';
import { fontDescription, textSchema } from '../values/text.js';
import { checkedType } from '../values/value-type.js';
import { accessibleSchema, type Accessible } from './controls/values.js';
import { gap, layoutChildSchemas, layoutSchema, pixels, pixelsOrUnset, type LayoutChild } from './managers.js';

/**
 * Stands for a widget in an envelope, and among another's children. It checks only for an object: `WidgetTree` does the
 * rest, one widget at a time, so that the limits apply before a deep tree can overflow Zod's recursion.
 */
export const nestedWidgetSchema: z.ZodType<Widget, Widget> = z.custom<Widget>(isMap, 'Expected a widget, an object');

export const layoutChildSchema: z.ZodType<LayoutChild, LayoutChild> = z.record(z.string(), z.unknown()).meta({
  id: 'LayoutChild',
  description: "The properties that the parent's layout manager gives this child",
  properties: Object.assign(
    {},
    ...Object.values(layoutChildSchemas).map((schema) => z.toJSONSchema(schema, { io: 'input' }).properties),
  ),
});

const align = z.enum(['fill', 'start', 'end', 'center', 'baseline', 'baseline-fill', 'baseline-center']);

/** What a widget has besides its id, its manager, its layout properties and its children. */
export const widgetPropertiesSchema = z
  .strictObject({
    visible: z.boolean().describe('A hidden widget takes no space, and has no allocation'),
    halign: align,
    valign: align,
    hexpand: z.boolean().describe('Without it, the widget expands if a child does'),
    vexpand: z.boolean().describe('Without it, the widget expands if a child does'),
    marginStart: gap,
    marginEnd: gap,
    marginTop: gap,
    marginBottom: gap,
    widthRequest: pixelsOrUnset,
    heightRequest: pixelsOrUnset,
    width: pixels.describe('The minimum and the natural width of its border box, whatever it holds'),
    height: pixels.describe('The same for its height'),
    font: fontDescription.describe(
      'Of text, here and below. A font that leaves out its family or its size takes it from the one above',
    ),
    direction: z.enum(['none', 'ltr', 'rtl']).describe("With `none`, the parent's; at the root, `ltr`"),
    size: z.strictObject({
      horizontal: z.tuple([pixels, pixels]).apply(readonly).optional().describe('Minimum and natural width'),
      vertical: z
        .tuple([pixels, pixels, pixelsOrUnset.optional(), pixelsOrUnset.optional()])
        .apply(readonly)
        .optional()
        .describe('Minimum and natural height, then optionally the baseline of each'),
    }),
    text: z.union([textSchema, id]).describe('With `wrap`, its height depends on the width that it is given'),
    color: (color.schema as z.ZodType<Color, Color>).describe(
      "Of text, here and below. Without it, the style's, or else the parent's",
    ),
    texture: id,
    paintable: id,
    node: id,
    contentFit: z
      .enum(['fill', 'contain', 'cover', 'scale-down'])
      .describe('How a texture or a paintable fills the content box; `contain` unless given'),
    style: z.union([styleSchema, id]).describe('Its padding, border, margin and minimum size count in the layout'),
    opacity: z.number().min(0).max(1),
    overflow: z.enum(['visible', 'hidden']).describe('`hidden` clips the content and the children to the padding box'),
    canTarget: z.boolean().describe('With `false`, hit tests pass through it and its children'),
    link: urlSchema.describe('Makes its border box a link in PDF and SVG'),
    breakBefore: z.boolean().describe('In a tree that flows over pages, it starts a page'),
    keepTogether: z.boolean().describe('In a tree that flows over pages, it is not broken if one page has room for it'),
  })
  .partial();

export const slotSchema = id.describe('Its place in a parent that is a control, such as `start` or `suffix`');

const ownSchema = widgetPropertiesSchema.extend({
  $schema: z.string().optional().describe('For editors; it has no effect'),
  id: id.optional().describe('Unique in its tree. It is also its tag in hit tests'),
  layout: layoutSchema.optional().describe('Without one, children are laid out as by `bin`'),
  layoutChild: layoutChildSchema.optional(),
  slot: slotSchema.optional(),
});

/** One plain widget. Its children are checked separately. */
export const widgetSchema = ownSchema
  .extend({ children: z.array(nestedWidgetSchema).apply(readonly).optional() })
  .meta({ id: 'Widget' });

/** The keys of a control that an edit can set, besides its class's properties. */
export const controlKeysSchema = z.looseObject({
  slot: slotSchema.optional(),
  on: z.array(id).max(64).apply(readonly).optional().describe('The signals to report: `clicked`, `notify::text`'),
  accessible: accessibleSchema.optional(),
});

/** One control. The host checks its other keys against its class. */
export const controlSchema = controlKeysSchema
  .extend({
    $schema: ownSchema.shape.$schema,
    type: id.describe('A class of GTK or libadwaita. The other keys are its properties, in camelCase'),
    id: ownSchema.shape.id,
    layoutChild: layoutChildSchema.optional(),
    children: z.array(nestedWidgetSchema).apply(readonly).optional(),
  })
  .meta({ id: 'Control' });

export type WidgetProperties = z.input<typeof widgetPropertiesSchema>;

export interface Widget extends z.input<typeof ownSchema> {
  children?: readonly Widget[];
  /** Makes it a `Control`. */
  type?: string;
}

/** An object of a GTK or libadwaita class, with that class's properties. */
export interface Control {
  type: string;
  id?: string;
  children?: readonly (Widget | Control)[];
  slot?: string;
  layoutChild?: { readonly [property: string]: unknown };
  on?: readonly string[];
  accessible?: Accessible;
  [property: string]: unknown;
}

/** A valid widget, apart from its children. */
export type ParsedProperties = z.output<typeof ownSchema> & { type?: string };

/** A tree, or the id of a resource of type `tree`. */
export const rootSchema = z.union([nestedWidgetSchema, id], 'Expected a widget, or the id of a tree');
export const widget = checkedType('Widget | string', rootSchema);

/** The fields of a resource of type `tree`. */
export const treeShape = { root: nestedWidgetSchema };
