// AdwBreakpointBin's breakpoints: at some sizes, other widgets' properties take other values.
import type { z } from 'zod';
import { SnapwireError, at, quote } from '../../../protocol/errors.js';
import { suggest } from '../../../protocol/suggestions.js';
import { check } from '../../../protocol/values/check.js';
import { kebabCase } from '../../../protocol/widgets/controls/classes.js';
import { breakpointsSchema } from '../../../protocol/widgets/controls/values.js';
import type { Pointer } from '../../bindings/bind.js';
import { adwaitaControls } from '../../bindings/controls.js';
import { isControl, type Control } from './control.js';
import { findSpec, tooNew, type PropertySpec } from './gobject/types.js';
import { withValue } from './gobject/values.js';
import type { Property } from './properties/property.js';
import { scalarSchema } from './properties/scalars.js';

type Breakpoints = z.output<typeof breakpointsSchema>;
type Setter = readonly [object: Pointer, spec: PropertySpec, value: unknown];

const TERM = String.raw`(min|max)-((width|height): *\d{1,6}(\.\d+)?(px|pt|sp)?|aspect-ratio: *[1-9]\d{0,3}(/[1-9]\d{0,3})?)`;
/** libadwaita reports a faulty condition as a critical. */
const CONDITION = new RegExp(`^${TERM}( (and|or) ${TERM})*$`);

/** These take effect without the checks of an edit, so they are the ones that any value suits. */
const SETTABLE =
  /^(visible|orientation|collapsed|reveal\w*|show\w+|policy|displayMode|homogeneous|[hv]align|[hv]expand|margin\w+|\w*[sS]pacing|sidebarPosition)$/;

const installed = new WeakMap<Control, { key: string; objects: Pointer[] }>();

function settersOf(bin: Control, id: string, values: Record<string, unknown>): Setter[] {
  const target = bin.tree.peerOf(bin.tree.model.find(id));
  if (!isControl(target) || target.class.kind !== 'widget' || target === bin) {
    throw new SnapwireError(
      'invalid-argument',
      `A breakpoint changes other controls that take space, and ${quote(id)} is not one.`,
    );
  }
  const names = [...target.class.properties.keys()].filter((key) => SETTABLE.test(key));
  return Object.entries(values).map(([key, value]) =>
    at([key], () => {
      const spec = names.includes(key) ? findSpec(target.class.name, kebabCase(key)) : undefined;
      if (spec === undefined)
        throw new SnapwireError(
          'unknown-property',
          `A breakpoint cannot set ${quote(key)} here.${suggest(key, names)}`,
        );
      return [target.widget, spec, check(scalarSchema(spec)!, value)];
    }),
  );
}

/** Follows each change to the tree, since setters name widgets by id. */
export function resolveBreakpoints(bin: Control): void {
  const breakpoints = check(breakpointsSchema, bin.declared.breakpoints ?? []);
  const setters = breakpoints.map((breakpoint, index) =>
    Object.entries(breakpoint.setters).flatMap(([id, values]) =>
      at(['breakpoints', index, 'setters', id], () => settersOf(bin, id, values)),
    ),
  );
  const key = JSON.stringify([breakpoints, setters.flat().map(([object]) => String(object))]);
  const { key: oldKey, objects: old = [] } = installed.get(bin) ?? {};
  if (key === oldKey) return;
  if (old.length > 0 && !adwaitaControls.has('adw_breakpoint_bin_remove_breakpoint'))
    throw tooNew('Changing breakpoints', 'AdwBreakpointBin', '1.5', 'breakpoints');
  for (const object of old) adwaitaControls.adw_breakpoint_bin_remove_breakpoint(bin.widget, object);
  const objects = breakpoints.map(({ condition }, index) => {
    const object = adwaitaControls.adw_breakpoint_new(adwaitaControls.adw_breakpoint_condition_parse(condition));
    for (const [target, { name, type }, content] of setters[index]) {
      withValue(type, content, (value) => adwaitaControls.adw_breakpoint_add_setter(object, target, name, value));
    }
    adwaitaControls.adw_breakpoint_bin_add_breakpoint(bin.widget, object);
    return object;
  });
  installed.set(bin, { key, objects });
}

/** `resolveBreakpoints` does the writing, once every widget exists. */
export const breakpointsProperty: Property<Breakpoints> = {
  parse(value) {
    const breakpoints = check(breakpointsSchema, value);
    const index = breakpoints.findIndex(({ condition }) => !CONDITION.test(condition));
    if (index < 0) return breakpoints;
    const message = 'Expected a condition such as "max-width: 500px", or several joined by "and" or "or".';
    throw new SnapwireError('invalid-argument', message, `[${index}].condition`);
  },
  write() {},
  reset() {},
};
