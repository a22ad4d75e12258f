import { z } from 'zod';
import { id } from '../values/check.js';

/** The longest length that a tree can state. */
export const LENGTH_MAX = 1_000_000;
/** GTK keeps margins and spacings in 16 bits. */
const SHORT_MAX = 32_767;

export const pixels = z.int().min(0).max(LENGTH_MAX);
export const pixelsOrUnset = z.int().min(-1).max(LENGTH_MAX);
export const gap = z.int().min(0).max(SHORT_MAX);
export const orientationSchema = z.enum(['horizontal', 'vertical']);
export const requestModeSchema = z.enum(['height-for-width', 'width-for-height', 'constant-size']);

const gridLine = z.int().min(-SHORT_MAX).max(SHORT_MAX);
const gridSpan = z.int().min(1).max(SHORT_MAX);
const baselinePosition = z.enum(['top', 'center', 'bottom']);
const lengthUnit = z.enum(['px', 'pt', 'sp']);
const orientation = orientationSchema.default('horizontal');

// prettier-ignore
const attribute = z.enum([
  'none', 'left', 'right', 'top', 'bottom', 'start', 'end', 'width', 'height', 'center-x', 'center-y', 'baseline',
]);
const namedStrength = z.enum(['required', 'strong', 'medium', 'weak']);

export const constraintSchema = z
  .strictObject({
    target: id.default('super').describe("A child's id, a guide's name, or `super` for the widget itself"),
    targetAttribute: attribute.exclude(['none']),
    relation: z.enum(['le', 'eq', 'ge']).default('eq'),
    source: id.default('super'),
    sourceAttribute: attribute.default('none').describe('With `none`, the target is related to `constant` alone'),
    multiplier: z.number().min(-1000).max(1000).default(1),
    constant: z.number().min(-LENGTH_MAX).max(LENGTH_MAX).default(0),
    strength: z.union([namedStrength, z.int().min(1).max(1_001_001_000)]).default('required'),
  })
  .meta({ id: 'Constraint', description: 'target.attribute (relation) source.attribute × multiplier + constant' });

const guideSchema = z
  .strictObject({
    name: id,
    minWidth: pixels.default(0),
    minHeight: pixels.default(0),
    natWidth: pixels.optional(),
    natHeight: pixels.optional(),
    maxWidth: pixels.optional(),
    maxHeight: pixels.optional(),
    strength: namedStrength.default('medium').describe('Of the natural size'),
  })
  .meta({ id: 'Guide', description: 'An invisible rectangle that takes part in constraints' });

function manager<const Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) {
  return z.strictObject({
    type: z.literal(type),
    id: id.optional().describe('Names the manager, for `getLayoutWidget`'),
    ...shape,
  });
}

export const layoutSchema = z
  .discriminatedUnion('type', [
    manager('bin', {}),
    manager('box', {
      orientation,
      spacing: gap.default(0),
      homogeneous: z.boolean().default(false),
      baselinePosition: baselinePosition.default('center'),
      baselineChild: pixelsOrUnset.default(-1).describe("The child that gives a vertical box's baseline. GTK 4.12"),
    }),
    manager('center', {
      orientation,
      baselinePosition: baselinePosition.default('center'),
      shrinkCenterLast: z.boolean().default(true).describe('`false` needs GTK 4.12'),
    }),
    manager('clamp', {
      orientation,
      maximumSize: pixels.default(600),
      tighteningThreshold: pixels.default(400),
      unit: lengthUnit.default('sp').describe('An sp is one pixel, and a pt is 4/3 of one'),
    }),
    manager('constraint', {
      constraints: z.array(constraintSchema).default([]),
      guides: z.array(guideSchema).default([]),
      vfl: z.array(z.string().max(10_000)).default([]).describe('Lines of the Visual Format Language'),
      hspacing: gap.default(8).describe('What `-` stands for in a horizontal line of `vfl`'),
      vspacing: gap.default(8).describe('What `-` stands for in a vertical line of `vfl`'),
    }),
    manager('custom', {
      name: id.describe("Tells the client's callbacks which of its layouts is meant"),
      requestMode: requestModeSchema.optional().describe('Without it, the host calls `customRequestMode`'),
      data: z.unknown().optional().describe('Handed to each callback'),
    }),
    manager('fixed', {}),
    manager('grid', {
      rowSpacing: gap.default(0),
      columnSpacing: gap.default(0),
      rowHomogeneous: z.boolean().default(false),
      columnHomogeneous: z.boolean().default(false),
      baselineRow: gap.default(0).describe("The row that gives the grid's own baseline"),
      headerRows: gap.default(0).describe('In a tree that flows over pages, how many rows repeat on each'),
      rowBaselinePositions: z
        .array(z.tuple([gridLine, baselinePosition]))
        .max(10_000)
        .default([]),
    }),
    manager('overlay', {}),
    manager('wrap', {
      orientation,
      childSpacing: gap.default(0),
      childSpacingUnit: lengthUnit.default('px'),
      lineSpacing: gap.default(0),
      lineSpacingUnit: lengthUnit.default('px'),
      naturalLineLength: pixelsOrUnset.default(-1).describe('With -1, that of all the children on one line'),
      naturalLineLengthUnit: lengthUnit.default('px'),
      align: z.number().min(0).max(1).default(0).describe('Where a line that is not full lies: 0 is its start'),
      justify: z.enum(['none', 'fill', 'spread']).default('none'),
      justifyLastLine: z.boolean().default(false),
      lineHomogeneous: z.boolean().default(false),
      packDirection: z.enum(['start-to-end', 'end-to-start']).default('start-to-end'),
      wrapPolicy: z
        .enum(['minimum', 'natural'])
        .default('natural')
        .describe('Which size of a child must fit on a line'),
      wrapReverse: z.boolean().default(false),
    }),
  ])
  .meta({ id: 'Layout' });

/** The layout properties that each manager gives its children, with GTK's defaults. The other managers give none. */
export const layoutChildSchemas = {
  center: z.strictObject({
    position: z.enum(['start', 'center', 'end']).optional().describe('Without it, the first place that is free'),
  }),
  custom: z.record(z.string(), z.unknown()).describe("Whatever the client's callbacks read"),
  fixed: z.strictObject({ transform: z.string().default('none').describe('A GSK transform string') }),
  grid: z.strictObject({
    column: gridLine.default(0),
    row: gridLine.default(0),
    columnSpan: gridSpan.default(1),
    rowSpan: gridSpan.default(1),
  }),
  overlay: z.strictObject({
    measure: z.boolean().default(false).describe("Whether it counts in the overlay's size"),
    clipOverlay: z.boolean().default(false).describe('Whether it is clipped to the overlay'),
  }),
};

export type Orientation = z.output<typeof orientationSchema>;
export type RequestMode = z.output<typeof requestModeSchema>;
export type Constraint = z.input<typeof constraintSchema>;
export type ParsedConstraint = z.output<typeof constraintSchema>;
export type Guide = z.input<typeof guideSchema>;
export type Layout = z.input<typeof layoutSchema>;
export type LayoutType = Layout['type'];
export type ParsedLayout<Type extends LayoutType = LayoutType> = Extract<z.output<typeof layoutSchema>, { type: Type }>;

type ChildSchemas = typeof layoutChildSchemas;
export type LayoutChild<Type extends keyof ChildSchemas = keyof ChildSchemas> = z.input<ChildSchemas[Type]>;
export type ParsedLayoutChild<Type extends keyof ChildSchemas> = z.output<ChildSchemas[Type]>;
