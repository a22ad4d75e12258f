import { z } from 'zod';
import { id } from '../values/check.js';
import { resourcesSchema } from '../files/scenes.js';
import { layoutChildSchema, nestedWidgetSchema, rootSchema } from '../widgets/schema.js';
import {
  type Allocation,
  allocationSchema,
  boxSchema,
  layoutChangesSchema,
  measurementSchema,
  widgetRefSchema,
} from '../widgets/allocations.js';
import { editSchema } from '../widgets/edits.js';
import { LENGTH_MAX, layoutSchema, orientationSchema, pixels, pixelsOrUnset } from '../widgets/managers.js';
import { requestModeSchema } from '../widgets/managers.js';
import { method, warningsSchema } from './method.js';

const resources = resourcesSchema.optional().describe("They last for this request, and hide the session's");
const forSize = pixelsOrUnset.default(-1).describe('The size in the other orientation, or -1 for any');
const inTree = z.strictObject({ tree: id, widget: widgetRefSchema });

const availableSizeSchema = z.strictObject({
  width: pixelsOrUnset.optional().describe('Without it, the natural width. One below the minimum is raised to it'),
  height: pixelsOrUnset.optional().describe('Without it, the natural height. One below the minimum is raised to it'),
  baseline: pixelsOrUnset.optional().describe('From the top, for a root that aligns to a baseline'),
});

/** The available size that a tree is laid out in, margins included. */
export type Room = z.input<typeof availableSizeSchema>;

const rootAllocationSchema: z.ZodType<Allocation> = boxSchema.extend({
  children: z.array(allocationSchema),
  warnings: warningsSchema,
});

export const layoutMethods = {
  measure: method(
    'Measures a widget tree in one orientation.',
    z.strictObject({
      root: rootSchema,
      orientation: orientationSchema,
      forSize,
      widget: widgetRefSchema.optional().describe('Measures this widget of the tree, in place of its root'),
      resources,
    }),
    measurementSchema,
  ),
  layout: method(
    'Lays out a widget tree, and gives every allocation.',
    z.strictObject({ root: rootSchema, ...availableSizeSchema.shape, resources }),
    rootAllocationSchema,
  ),
  editTree: method(
    'Edits a retained tree, all or nothing. With `layout`, it then lays the tree out and tells what moved.',
    z.strictObject({ tree: id, edits: z.array(editSchema).default([]), layout: availableSizeSchema.optional() }),
    layoutChangesSchema,
  ),
  getWidget: method('Gives a widget of a retained tree as it now is, with its children.', inTree, nestedWidgetSchema),
  getLayoutChild: method("Gives a child's layout properties, with GTK's defaults.", inTree, layoutChildSchema),
  getLayoutManager: method(
    "Gives a widget's manager with GTK's defaults, or nil for a leaf, and its request mode.",
    inTree,
    z.object({ layout: layoutSchema.nullable(), requestMode: requestModeSchema }),
  ),
  getLayoutWidget: method(
    'Finds the widget whose manager has an id.',
    z.strictObject({ tree: id, layout: id }),
    z.object({ widget: widgetRefSchema }),
  ),
  callWidget: method(
    "Calls one of the methods that a control's class lists, and gives what it returns.",
    inTree.extend({ method: id, arguments: z.array(z.unknown()).max(16).default([]) }),
    z.unknown(),
  ),
  measureChild: method(
    "Measures a child of the custom layout whose callback is under way, one at a time. It skips the connection's queue.",
    z.strictObject({
      callback: z.int().describe("The callback's own `callback`"),
      child: z.union([z.int().min(0), id]).describe("Its index in the callback's `children`, or its id"),
      orientation: orientationSchema,
      forSize,
    }),
    measurementSchema,
  ),
};

const signalSchema = z.object({
  surface: z.string(),
  tree: z.string(),
  widget: widgetRefSchema,
  signal: z.string().describe('As `on` spells it'),
  arguments: z.array(z.unknown()).describe('A widget among them is a `WidgetRef`. For `notify::`, the new value'),
  row: z.int().optional().describe('For a widget in a cell, the position of its row'),
  view: widgetRefSchema.optional().describe('For a widget in a cell, its view. `widget` is then within the cell'),
});

export type Signal = z.output<typeof signalSchema>;

export const controlNotifications = {
  signal: {
    summary: 'A control on a live surface emitted a signal that its `on` lists.',
    since: 1,
    parameter: signalSchema,
  },
};

const knownMeasurementSchema = z.object({
  child: z.int(),
  orientation: orientationSchema,
  forSize: z.int(),
  measurement: measurementSchema,
});

const subjectSchema = z.object({
  callback: z.int().describe('Names this call, for `measureChild`'),
  name: z.string().describe("The layout's `name`"),
  data: z.unknown().optional().describe("The layout's `data`"),
  widget: z.string().optional().describe('The id of the widget that it manages'),
  direction: z.enum(['ltr', 'rtl']),
  children: z
    .array(z.object({ id: z.string().optional(), layoutChild: z.record(z.string(), z.unknown()) }))
    .describe('The visible ones'),
  measured: z
    .array(knownMeasurementSchema)
    .describe("The present answers to this layout's latest `measureChild`s, which need not be asked again"),
});
const coordinate = z.int().min(-LENGTH_MAX).max(LENGTH_MAX);

/** The requests that the host sends a client for a `custom` layout, while the client's own request waits. */
export const layoutCallbacks = {
  customRequestMode: method('Asks which size depends on the other.', subjectSchema, requestModeSchema),
  customMeasure: method(
    "Asks for the size of the widget's content.",
    subjectSchema.extend({ orientation: orientationSchema, forSize: z.int() }),
    z.object({
      minimum: pixels,
      natural: pixels,
      minimumBaseline: pixelsOrUnset.default(-1),
      naturalBaseline: pixelsOrUnset.default(-1),
    }),
  ),
  customAllocate: method(
    'Asks where the children go: a rectangle for each, in order, that holds its margins and is at least its minimum.',
    subjectSchema.extend({ width: z.int(), height: z.int(), baseline: z.int() }),
    z.array(
      z.strictObject({
        x: coordinate,
        y: coordinate,
        width: pixels,
        height: pixels,
        baseline: pixelsOrUnset.default(-1),
      }),
    ),
  ),
};

export type CallbackName = keyof typeof layoutCallbacks;
export type CallbackParameter<Name extends CallbackName> = z.output<(typeof layoutCallbacks)[Name]['parameter']>;
export type CallbackAnswer<Name extends CallbackName> = z.input<(typeof layoutCallbacks)[Name]['result']>;
