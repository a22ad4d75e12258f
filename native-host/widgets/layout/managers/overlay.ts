import { layoutChildOf } from '../../../../protocol/widgets/rules.js';
import { widgets } from '../../../bindings/widgets.js';
import { managers } from '../../../bindings/layout-managers.js';
import { throughGtk } from '../delegates.js';
import { measure as measureWidget } from '../measuring.js';
import { NO_GROWTH } from '../size-bound.js';
import { placeEach } from './placement.js';
import type { Manager, ManagerOwner } from './manager.js';

export function overlayManager(owner: ManagerOwner): Manager {
  const overlay = widgets.gtk_widget_get_layout_manager(owner.widget);
  return {
    arrange(children) {
      placeEach(owner, children, (child) => {
        const { measure } = layoutChildOf(child.node, 'overlay');
        const properties = managers.gtk_layout_manager_get_layout_child(overlay, child.handle);
        managers.gtk_overlay_layout_child_set_measure(properties, measure ? 1 : 0);
      });
      // GTK asks these for their request mode even when it does not measure them, and then misses their next change.
      throughGtk(() => children.forEach((child) => measureWidget(child.handle, 'horizontal')));
      return NO_GROWTH;
    },
  };
}
