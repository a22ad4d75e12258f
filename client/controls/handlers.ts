import { SnapwireError, quote } from '../../protocol/errors.js';
import { notifySignal } from './notifications.js';

/** Where a built control keeps its functions. Symbols are not sent, so the control is still plain data to any method. */
export const HANDLERS = Symbol('handlers');

export type Handlers = Readonly<Record<string, (...values: unknown[]) => unknown>>;
export type Described = Record<string | symbol, unknown> & { [HANDLERS]?: Handlers };

/** `onClicked` is `clicked`, and `onNotifyText` is `notify::text`. */
function signalOf(key: string): string {
  const [, notify, first, rest] = /^on(Notify)?([A-Z])(.*)$/s.exec(key)!;
  const signal = notifySignal(first.toLowerCase() + rest);
  return notify ? signal : signal.slice('notify::'.length);
}

/** Moves a control's `onSignal` functions under `HANDLERS`, and lists their signals in `on`. */
export function takeHandlers(control: Described): Described {
  const keys = Object.keys(control).filter((key) => /^on[A-Z]/.test(key));
  if (keys.length === 0) return control;
  const result = { ...control };
  const handlers = { ...control[HANDLERS] };
  for (const key of keys) {
    const handler = control[key];
    delete result[key];
    if (typeof handler === 'function') handlers[signalOf(key)] = handler as Handlers[string];
    else if (handler)
      throw new SnapwireError('invalid-argument', `Expected a function, but got ${quote(handler)}.`, key);
  }
  return withSignals(Object.assign(result, { [HANDLERS]: handlers }), Object.keys(handlers));
}

/** A control whose `on` has these signals too. An `on` that is not a list is left for the host to refuse. */
export function withSignals(control: Described, signals: readonly string[]): Described {
  const on = control.on ?? [];
  return signals.length === 0 || !Array.isArray(on) ? control : { ...control, on: [...new Set([...on, ...signals])] };
}
