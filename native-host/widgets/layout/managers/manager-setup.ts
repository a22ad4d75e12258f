import { invalidLayout } from '../../../../protocol/widgets/rules.js';
import type { Pointer } from '../../../bindings/bind.js';
import { widgets } from '../../../bindings/widgets.js';
import { hasGtk412 } from '../../../bindings/layout-managers.js';
import { type Growth } from '../size-bound.js';
import { placeEach, checkLayoutChild } from './placement.js';
import type { Manager, ManagerOwner } from './manager.js';

/** Installs a manager that gives its children no layout properties. */
export function plainManager(owner: ManagerOwner, manager: Pointer, growth: (count: number) => Growth): Manager {
  widgets.gtk_widget_set_layout_manager(owner.widget, manager);
  return {
    arrange(children) {
      placeEach(owner, children, checkLayoutChild);
      return growth(children.length);
    },
  };
}

export function requireGtk412(property: string): void {
  if (hasGtk412()) return;
  throw invalidLayout(`"${property}" needs GTK 4.12, and this host's is older. Leave it out.`, 'layout', property);
}
