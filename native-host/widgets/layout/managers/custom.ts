import { check } from '../../../../protocol/values/check.js';
import { SnapwireError, quote } from '../../../../protocol/errors.js';
import { layoutCallbacks, layoutMethods, type CallbackName } from '../../../../protocol/methods/layout.js';
import type { Measurement } from '../../../../protocol/widgets/allocations.js';
import type { Orientation, ParsedLayout, RequestMode } from '../../../../protocol/widgets/managers.js';
import { checkSizes, invalidLayout } from '../../../../protocol/widgets/rules.js';
import type { WidgetNode } from '../../../../protocol/widgets/tree.js';
import type { z } from 'zod';
import { widgets } from '../../../bindings/widgets.js';
import { setDelegate, throwIfFailed, type Delegate, type Sizes } from '../delegates.js';
import { measure, sizeIn } from '../measuring.js';
import type { Growth } from '../size-bound.js';
import { placeEach } from './placement.js';
import type { ManagedChild, Manager, ManagerOwner } from './manager.js';

type Answer<Name extends CallbackName> = z.output<(typeof layoutCallbacks)[Name]['result']>;

/** GtkBoxLayout tries ever larger sizes up to 2²⁰, less the margins, and gives up with a critical there. */
const AS_GOOD_AS_ANY_SIZE = 900_000;

/** The questions about each child whose answers go with the next callback. */
const QUESTIONS_KEPT = 4;

let lastCallback = 0;

const hasCustomLayout = ({ properties, children }: WidgetNode): boolean =>
  properties.layout?.type === 'custom' || children.some(hasCustomLayout);

/** A GtkCustomLayout whose three functions are the client's. */
export class CustomManager implements Manager, Delegate {
  private visible: readonly ManagedChild[] = [];
  /** GTK asks some questions again and again, and each is a round trip. */
  private readonly measured = new Map<string, Sizes>();
  /** A layout asks much the same of its children in each callback, and each question is a round trip too. */
  private readonly questions = new WeakMap<ManagedChild, { orientation: Orientation; forSize: number }[]>();

  constructor(
    private readonly owner: ManagerOwner,
    private readonly layout: ParsedLayout<'custom'>,
  ) {
    setDelegate(owner.widget, this);
  }

  arrange(children: readonly ManagedChild[]): Growth {
    placeEach(this.owner, children, () => widgets.gtk_widget_queue_resize(this.owner.widget));
    this.visible = children.filter((child) => child.settings.visible);
    this.measured.clear();
    return { extra: 0, repeats: 0, weights: children.map(() => 0) };
  }

  requestMode(): RequestMode {
    return this.layout.requestMode ?? this.call('customRequestMode', {}, (mode) => mode);
  }

  measure(orientation: Orientation, forSize: number): Sizes {
    const key = `${orientation} ${forSize}`;
    const known = this.measured.get(key);
    if (known) return known;
    const sizes = this.call('customMeasure', { orientation, forSize }, (answer): Sizes => {
      const { minimum, natural, minimumBaseline, naturalBaseline } = answer;
      checkSizes([minimum, natural, minimumBaseline, naturalBaseline]);
      if (orientation === 'horizontal' && minimumBaseline >= 0) throw invalidLayout('Only a height has baselines.');
      const least = forSize >= AS_GOOD_AS_ANY_SIZE ? this.measure(orientation, -1)[0] : minimum;
      if (minimum > least) {
        throw invalidLayout(
          `Its minimum for -1 is ${least}, but ${minimum} for a very large "forSize". It must be no larger there.`,
        );
      }
      return [minimum, natural, minimumBaseline, naturalBaseline];
    });
    this.owner.sizeBound.includeContent(sizes[1]);
    if (this.measured.size > 256) this.measured.clear();
    this.measured.set(key, sizes);
    return sizes;
  }

  allocate(width: number, height: number, baseline: number): void {
    const rects = this.call('customAllocate', { width, height, baseline }, (answer) => {
      if (answer.length !== this.visible.length) {
        throw invalidLayout(`It gave ${answer.length} rectangles for ${this.visible.length} visible children.`);
      }
      answer.forEach((rect, index) => {
        const [wide, tall] = sizeIn(this.visible[index].handle, rect);
        throwIfFailed();
        if (wide === rect.width && tall === rect.height) return;
        throw invalidLayout(`It gave child ${index} ${rect.width}×${rect.height}, which needs ${wide}×${tall}.`);
      });
      return answer;
    });
    rects.forEach((rect, index) => this.visible[index].allocateAt(rect));
  }

  place(error: unknown): unknown {
    this.measured.clear();
    return this.owner.place(error);
  }

  /** Asks the client, and checks its answer against GTK's rules with `accept`. */
  private call<Name extends CallbackName, T>(name: Name, details: object, accept: (answer: Answer<Name>) => T): T {
    const { owner, layout } = this;
    const callback = ++lastCallback;
    const children = this.visible.map(({ node }) => ({
      id: node.properties.id,
      layoutChild: node.properties.layoutChild ?? {},
    }));
    const { direction } = owner.settings;
    const subject = { callback, name: layout.name, data: layout.data, widget: owner.node.properties.id, direction };
    const measured = this.visible.flatMap((peer, child) =>
      (this.questions.get(peer) ?? []).map((question) => ({
        child,
        ...question,
        measurement: measure(peer.handle, question.orientation, question.forSize),
      })),
    );
    throwIfFailed();
    let answer: unknown;
    try {
      answer = owner.tree.scope.link.call(name, { ...subject, children, measured, ...details }, (_, parameter) =>
        this.measureChild(callback, parameter),
      );
    } catch (error) {
      throwIfFailed();
      throw error instanceof SnapwireError ? Object.assign(error, { path: 'layout' }) : error;
    }
    throwIfFailed();
    try {
      return accept(check(layoutCallbacks[name].result, answer) as Answer<Name>);
    } catch (error) {
      throwIfFailed();
      if (!(error instanceof SnapwireError) || error.code === 'callback-failed') throw error;
      const what = `The answer of ${quote(layout.name)} to "${name}" breaks GTK's rules`;
      const message = `${what}${error.path ? ` at ${error.path}` : ''}. ${error.message}`;
      throw new SnapwireError('callback-failed', message, 'layout');
    }
  }

  private measureChild(current: number, parameter: unknown): Measurement {
    const { callback, child, orientation, forSize } = check(layoutMethods.measureChild.parameter, parameter);
    if (callback !== current) {
      const message = `The host is waiting on callback ${current}. Send one "measureChild" at a time, before answering.`;
      throw new SnapwireError('invalid-argument', message, 'callback');
    }
    const peer =
      typeof child === 'number'
        ? this.visible.at(child)
        : this.visible.find((each) => each.node.properties.id === child);
    if (peer === undefined) {
      throw new SnapwireError('unknown-id', `This layout has no visible child ${quote(child)}.`, 'child');
    }
    const measurement = measure(peer.handle, orientation, forSize);
    throwIfFailed();
    // A child with a custom layout of its own would be asked for answers that nobody may want.
    if (!hasCustomLayout(peer.node)) {
      const others = (this.questions.get(peer) ?? []).filter(
        (each) => each.orientation !== orientation || each.forSize !== forSize,
      );
      this.questions.set(peer, [...others, { orientation, forSize }].slice(-QUESTIONS_KEPT));
    }
    return measurement;
  }
}
