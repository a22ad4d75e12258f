import { at } from '../../../../protocol/errors.js';
import { check } from '../../../../protocol/values/check.js';
import { kebabCase } from '../../../../protocol/widgets/controls/classes.js';
import type { Accessible } from '../../../../protocol/widgets/controls/values.js';
import type { Pointer } from '../../../bindings/bind.js';
import { accessibleProperties, controls } from '../../../bindings/controls.js';
import { typeNamed } from '../gobject/types.js';
import { withValue } from '../gobject/values.js';
import { shortText } from './scalars.js';

export function updateAccessible(widget: Pointer, from: Accessible = {}, to: Accessible = {}): void {
  for (const key of Object.keys({ ...from, ...to }) as (keyof Accessible)[]) {
    const property = accessibleProperties[kebabCase(key) as keyof typeof accessibleProperties];
    if (to[key] === undefined) controls.gtk_accessible_reset_property(widget, property);
    else {
      const text = at(['accessible', key], () => check(shortText, to[key]));
      withValue(typeNamed('gchararray'), text, (value) =>
        controls.gtk_accessible_update_property_value(widget, 1, Int32Array.of(property), value),
      );
    }
  }
}
