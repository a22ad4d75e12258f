import { quote } from '../../protocol/errors.js';
import type { CallbackAnswer, CallbackName, CallbackParameter } from '../../protocol/methods/layout.js';
import type { Measurement } from '../../protocol/widgets/allocations.js';
import type { Orientation, RequestMode } from '../../protocol/widgets/managers.js';
import type { Caller } from './retained-tree.js';

type Awaitable<T> = T | Promise<T>;

/** A visible child of a custom layout. It can be measured only while the callback that was given it is under way. */
export interface CustomChild {
  readonly id?: string;
  readonly layoutChild: Record<string, unknown>;
  measure(orientation: Orientation, forSize?: number): Promise<Measurement>;
}

/** The widget that a custom layout manages. */
export interface CustomWidget {
  readonly id?: string;
  /** The layout's `data`. */
  readonly data: unknown;
  readonly direction: 'ltr' | 'rtl';
  readonly children: readonly CustomChild[];
}

/** GtkCustomLayout's three callbacks. Each may be async, and must answer within the limit `callbackMs`. */
export interface CustomLayout {
  /** Without it, the mode is `constant-size`, and `forSize` is always -1. */
  requestMode?: RequestMode | ((widget: CustomWidget) => Awaitable<RequestMode>);
  measure(widget: CustomWidget, orientation: Orientation, forSize: number): Awaitable<CallbackAnswer<'customMeasure'>>;
  /** Gives a rectangle for each child, in order. */
  allocate(
    widget: CustomWidget,
    width: number,
    height: number,
    baseline: number,
  ): Awaitable<CallbackAnswer<'customAllocate'>>;
}

interface Answerer extends Caller {
  handle<Name extends CallbackName>(method: Name, handler: (parameter: CallbackParameter<Name>) => unknown): unknown;
}

/** Answers the host's callbacks with the layouts that were defined, by name. */
export class CustomLayouts {
  private readonly layouts = new Map<string, CustomLayout>();

  constructor(private readonly client: Answerer) {
    client.handle('customRequestMode', (call) =>
      this.answer(call, ({ requestMode = 'constant-size' }, widget) =>
        typeof requestMode === 'function' ? requestMode(widget) : requestMode,
      ),
    );
    client.handle('customMeasure', (call) =>
      this.answer(call, (layout, widget) => layout.measure(widget, call.orientation, call.forSize)),
    );
    client.handle('customAllocate', (call) =>
      this.answer(call, (layout, widget) => layout.allocate(widget, call.width, call.height, call.baseline)),
    );
  }

  define(name: string, layout: CustomLayout): void {
    this.layouts.set(name, layout);
  }

  private async answer<T>(
    { name, callback, widget: id, data, direction, children, measured: known = [] }: CallbackParameter<CallbackName>,
    run: (layout: CustomLayout, widget: CustomWidget) => Awaitable<T>,
  ): Promise<T> {
    const layout = this.layouts.get(name);
    if (layout === undefined) throw new Error(`This client has no layout ${quote(name)}. Call defineLayout first.`);
    // Measuring a child may start another callback, so the host takes one measurement at a time from each.
    let queue: Promise<unknown> = Promise.resolve();
    const answers = new Map(
      known.map((each) => [`${each.child} ${each.orientation} ${each.forSize}`, each.measurement]),
    );
    const measure = (child: number, orientation: Orientation, forSize = -1): Promise<Measurement> => {
      const answer = answers.get(`${child} ${orientation} ${forSize}`);
      if (answer !== undefined) return Promise.resolve({ ...answer });
      const measured = queue.then(() => this.client.call('measureChild', { callback, child, orientation, forSize }));
      queue = measured.catch(() => undefined);
      return measured;
    };
    const measurable = children.map((child, index) => ({ ...child, measure: measure.bind(undefined, index) }));
    try {
      return await run(layout, { id, data, direction, children: measurable });
    } finally {
      await queue;
    }
  }
}
