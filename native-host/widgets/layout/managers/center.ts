import type { ParsedLayout } from '../../../../protocol/widgets/managers.js';
import { centerPositions, type CenterPosition } from '../../../../protocol/widgets/rules.js';
import type { Pointer } from '../../../bindings/bind.js';
import { orientations, widgets } from '../../../bindings/widgets.js';
import { baselinePositions, managers } from '../../../bindings/layout-managers.js';
import { NO_GROWTH } from '../size-bound.js';
import type { ManagedChild, Manager, ManagerOwner } from './manager.js';
import { requireGtk412 } from './manager-setup.js';

export function centerManager(
  owner: ManagerOwner,
  { orientation, baselinePosition, shrinkCenterLast }: ParsedLayout<'center'>,
): Manager {
  if (!shrinkCenterLast) requireGtk412('shrinkCenterLast');
  const center = managers.gtk_center_layout_new();
  managers.gtk_center_layout_set_orientation(center, orientations[orientation]);
  managers.gtk_center_layout_set_baseline_position(center, baselinePositions[baselinePosition]);
  if (!shrinkCenterLast) managers.gtk_center_layout_set_shrink_center_last(center, 0);
  widgets.gtk_widget_set_layout_manager(owner.widget, center);
  return {
    arrange(children) {
      const positions = centerPositions(owner.node.children, owner.blame.bind(owner));
      const at = (position: CenterPosition): Pointer | null => {
        const child: ManagedChild | undefined = children[positions.indexOf(position)];
        return child?.settings.visible ? child.handle : null;
      };
      managers.gtk_center_layout_set_start_widget(center, at('start'));
      managers.gtk_center_layout_set_center_widget(center, at('center'));
      managers.gtk_center_layout_set_end_widget(center, at('end'));
      // To keep the middle centred, it asks for the larger end twice.
      return { ...NO_GROWTH, weights: positions.map((position) => (position === 'center' ? 1 : 2)) };
    },
  };
}
