// Reports the signals that a control's `on` lists.
import { SnapwireError, at, quote } from '../../../protocol/errors.js';
import { suggest } from '../../../protocol/suggestions.js';
import type { WidgetRef } from '../../../protocol/widgets/allocations.js';
import { camelCase, kebabCase, type ControlClass } from '../../../protocol/widgets/controls/classes.js';
import { indicesOf } from '../../../protocol/widgets/tree.js';
import type { Pointer } from '../../bindings/bind.js';
import type { Peer } from '../layout/peer.js';
import type { Control, ControlStage } from './control.js';
import { connect, signalId } from './gobject/closures.js';
import { findSpec, isA, tooNew } from './gobject/types.js';
import { get, readProperty } from './gobject/values.js';

const NOTIFY = 'notify::';

export function referenceTo({ node }: Peer): WidgetRef {
  return node.properties.id ?? indicesOf(node);
}

/** An object among a signal's arguments is the widget that it is, or that it is the row of. */
function plainValue(value: unknown, stage: ControlStage): unknown {
  if (typeof value !== 'bigint') return value;
  if (!isA(value, 'GtkWidget')) return null;
  const isRow =
    stage.peerAround(value)?.widget !== value && (isA(value, 'GtkListBoxRow') || isA(value, 'GtkFlowBoxChild'));
  const peer = stage.peerAround(isRow ? get<Pointer | null>(value, 'child') : value);
  return peer ? referenceTo(peer) : null;
}

/** This signal comes after a delay, when the request that may have caused it is long over. */
function followSearch(entry: Pointer, report: (values: unknown[]) => void, stage: ControlStage): () => void {
  let [isUsers, seen] = [false, get(entry, 'text')];
  const connections = [
    connect(entry, 'changed', () => void ([isUsers, seen] = [!stage.isSilent, get(entry, 'text')])),
    // An entry that is emptied does not wait, and may say so before `changed` reaches this.
    connect(entry, 'search-changed', () => void ((isUsers || get(entry, 'text') !== seen) && report([]))),
  ];
  return () => connections.forEach((disconnect) => disconnect());
}

/** Checks a signal. The result connects it, unless it is one that the host emits itself. */
function prepare(
  type: ControlClass,
  given: string,
): ((object: Pointer, report: (values: unknown[]) => void, stage: ControlStage) => () => void) | undefined {
  if (given.startsWith(NOTIFY)) {
    const key = camelCase(given.slice(NOTIFY.length));
    // A list's `selection` and a view's `sort` are not GObject's, so the host reports them itself.
    if (type.own.has(key) && (key === 'selection' || key === 'sort')) return undefined;
    const member = type.properties.get(key) ?? type.readOnly.get(key);
    if (member === undefined) {
      const names = [...type.properties.keys(), ...type.readOnly.keys()].map((each) => NOTIFY + kebabCase(each));
      throw new SnapwireError(
        'invalid-argument',
        `${type.name} has no property ${quote(key)} to follow.${suggest(given, names)}`,
      );
    }
    const spec = findSpec(type.name, kebabCase(key));
    // Where the host supplies it, only the client changes it, and so there is nothing to report.
    if (spec === undefined && key === 'tabBehavior') return undefined;
    if (spec === undefined) throw tooNew(key, member.owner, member.since);
    return (object, report) => connect(object, NOTIFY + spec.name, () => report([readProperty(object, spec)]));
  }
  const name = kebabCase(given);
  // Any widget hears of the links in the labels inside it, as many classes make labels of their own.
  if (name === 'activate-link' && type.kind !== 'object') return undefined;
  const member = type.signals.get(name);
  if (member === undefined) {
    const follows = type.properties.has(camelCase(given)) && ` To follow the property, use ${quote(NOTIFY + name)}.`;
    const hint =
      follows || suggest(given, [...type.signals.keys()]) || ' It has only "notify::" and the name of a property.';
    throw new SnapwireError('invalid-argument', `${type.name} has no signal ${quote(given)}.${hint}`);
  }
  if (type.name === 'GMenu') return undefined;
  if (signalId(type.name, name) === 0) throw tooNew(name, member.owner, member.since);
  if (name === 'search-changed') return followSearch;
  return (object, report) => connect(object, name, (_, ...values) => report(values));
}

/** The signals of one object that its client listens to. */
export class Subscriptions {
  private readonly connected = new Map<string, (() => void) | undefined>();

  constructor(
    private readonly object: Pointer,
    private readonly type: ControlClass,
    private readonly stage: ControlStage,
    private readonly name: () => WidgetRef,
  ) {}

  update(on: readonly string[] = []): void {
    const { connected, stage } = this;
    const prepared = on.map((signal, index) => at(['on', index], () => prepare(this.type, signal)));
    for (const [signal, disconnect] of connected) {
      if (on.includes(signal)) continue;
      disconnect?.();
      connected.delete(signal);
    }
    on.forEach((signal, index) => {
      if (connected.has(signal)) return;
      const report = (values: unknown[]): void => {
        if (!stage.isSilent)
          stage.report(
            this.name(),
            signal,
            values.map((value) => plainValue(value, stage)),
          );
      };
      connected.set(signal, prepared[index]?.(this.object, report, stage));
    });
  }

  /** For a signal that the host emits itself. The result says whether the client listens to it. */
  emit(name: string, values: readonly unknown[]): boolean {
    const signal = [...this.connected.keys()].find((each) => kebabCase(each) === name);
    if (signal !== undefined) this.stage.report(this.name(), signal, values);
    return signal !== undefined;
  }
}

export function subscriptionsOf(control: Control): Subscriptions {
  return new Subscriptions(control.widget, control.class, control.stage, () => referenceTo(control));
}
