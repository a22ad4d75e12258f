import { z } from 'zod';
import { SnapwireError, quote } from '../../../protocol/errors.js';
import type { Limits } from '../../../protocol/limits.js';
import { check } from '../../../protocol/values/check.js';
import { isMap, withoutNilKeys } from '../../../protocol/values/nil-keys.js';
import { plainChangesSchema } from '../../../protocol/widgets/edits.js';
import { controlKeysSchema, controlSchema, widgetSchema } from '../../../protocol/widgets/schema.js';
import type { Admission } from '../../../protocol/widgets/tree.js';

/** The compiled form checks a widget in a third of the time. It is made for the first tree, to keep it out of start-up. */
let compiled: typeof widgetSchema | undefined;

const FIXED_KEYS: Readonly<Record<string, string>> = {
  id: 'Remove the widget, and insert another.',
  type: 'Remove the widget, and insert another.',
  children: 'Use "insert", "move" and "remove".',
  layoutChild: 'Use "setLayoutChild".',
};

function refuseMargin(fields: unknown): void {
  if (!isMap(fields) || (fields.margin ?? null) === null) return;
  const message = 'There is no property "margin". Give "marginTop", "marginBottom", "marginStart" and "marginEnd".';
  throw new SnapwireError('unknown-property', message, 'margin');
}

function parse(widget: unknown): ReturnType<Admission['parse']> {
  refuseMargin(widget);
  if (!isMap(widget) || widget.type === undefined) return check((compiled ??= z.compile(widgetSchema)), widget);
  const given = withoutNilKeys(widget);
  return given.type === undefined ? parse(given) : (check(controlSchema, given) as ReturnType<Admission['parse']>);
}

function parseControlChanges(changes: object): object {
  const fixed = Object.keys(changes).find((key) => Object.hasOwn(FIXED_KEYS, key));
  if (fixed)
    throw new SnapwireError('unknown-property', `"set" cannot change ${quote(fixed)}. ${FIXED_KEYS[fixed]}`, fixed);
  return { ...changes, ...check(controlKeysSchema, withoutNilKeys(changes)) };
}

/** Checks the shape of what enters a tree. A control's own properties are checked against its class later. */
export function admissionWithin(limits: Limits): Admission {
  return {
    limits,
    parse,
    parseChanges({ properties }, changes) {
      refuseMargin(changes);
      return properties.type === undefined ? check(plainChangesSchema, changes) : parseControlChanges(changes);
    },
  };
}
