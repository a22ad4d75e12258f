import koffi from 'koffi';
import type { Orientation, RequestMode } from '../../../protocol/widgets/managers.js';
import type { Pointer } from '../../bindings/bind.js';
import { widgets } from '../../bindings/widgets.js';
import { allocateFunc, managers, measureFunc, requestModeFunc, requestModes } from '../../bindings/layout-managers.js';

export type Sizes = readonly [minimum: number, natural: number, minimumBaseline?: number, naturalBaseline?: number];

/** What implements a GtkCustomLayout: a leaf's content, a client's callbacks or a constraint solver. */
export interface Delegate {
  requestMode(): RequestMode;
  measure(orientation: Orientation, forSize: number): Sizes;
  allocate?(width: number, height: number, baseline: number): void;
  /** Adds the widget's path to an error that one of the other methods threw. */
  place?(error: unknown): unknown;
}

const INT = koffi.types.int;
const delegates = new Map<Pointer, Delegate>();
let callbacks: [requestMode: Pointer, measure: Pointer, allocate: Pointer] | undefined;

/** An exception cannot cross GTK's frames, so the first is kept here, and callbacks return zeros until GTK returns. */
let failure: { error: unknown; misled: Set<Pointer> } | undefined;

/** Gives a widget a GtkCustomLayout that asks `delegate`, until `forgetDelegate`. */
export function setDelegate(widget: Pointer, delegate: Delegate): void {
  callbacks ??= [requestModeFunc(onRequestMode), measureFunc(onMeasure), allocateFunc(onAllocate)];
  delegates.set(widget, delegate);
  widgets.gtk_widget_set_layout_manager(widget, managers.gtk_custom_layout_new(...callbacks));
}

export function forgetDelegate(widget: Pointer): void {
  delegates.delete(widget);
}

/** Runs calls into GTK that may reach delegates, and throws the first error of one. */
export function throughGtk<T>(work: () => T): T {
  let result: T;
  try {
    result = work();
  } finally {
    const failed = failure;
    failure = undefined;
    // GTK has cached those zeros.
    for (const widget of failed?.misled ?? []) if (delegates.has(widget)) widgets.gtk_widget_queue_resize(widget);
    // eslint-disable-next-line no-unsafe-finally -- whatever `work` threw was caused by those zeros
    if (failed) throw failed.error;
  }
  return result;
}

/** For a delegate that has called into GTK, and must not use results that follow from another delegate's failure. */
export function throwIfFailed(): void {
  if (failure) throw failure.error;
}

function ask<T>(widget: Pointer, question: (delegate: Delegate) => T): T | undefined {
  const delegate = delegates.get(widget)!;
  try {
    if (failure === undefined) return question(delegate);
  } catch (error) {
    failure ??= { error: delegate.place?.(error) ?? error, misled: new Set() };
  }
  failure.misled.add(widget);
  return undefined;
}

function onRequestMode(widget: Pointer): number {
  return requestModes[ask(widget, (delegate) => delegate.requestMode()) ?? 'constant-size'];
}

function onMeasure(widget: Pointer, orientation: number, forSize: number, ...results: (Pointer | null)[]): void {
  const sizes = ask(widget, (delegate) => delegate.measure(orientation === 0 ? 'horizontal' : 'vertical', forSize));
  // GtkLayoutManager has already set the sizes to 0 and the baselines to -1.
  for (let index = 0; sizes && index < sizes.length; index++) {
    const result = results[index];
    if (result !== null && sizes[index] !== undefined) koffi.encode(result, INT, sizes[index]);
  }
}

function onAllocate(widget: Pointer, width: number, height: number, baseline: number): void {
  if (delegates.get(widget)?.allocate) ask(widget, (delegate) => delegate.allocate?.(width, height, baseline));
}
