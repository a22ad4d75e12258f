import type { ParsedLayout } from '../../../../protocol/widgets/managers.js';
import { orientations } from '../../../bindings/widgets.js';
import { baselinePositions, managers } from '../../../bindings/layout-managers.js';
import type { Manager, ManagerOwner } from './manager.js';
import { plainManager, requireGtk412 } from './manager-setup.js';

export function boxManager(owner: ManagerOwner, layout: ParsedLayout<'box'>): Manager {
  const { orientation, spacing, homogeneous, baselinePosition, baselineChild } = layout;
  if (baselineChild >= 0) requireGtk412('baselineChild');
  const box = managers.gtk_box_layout_new(orientations[orientation]);
  managers.gtk_box_layout_set_spacing(box, spacing);
  managers.gtk_box_layout_set_homogeneous(box, homogeneous ? 1 : 0);
  managers.gtk_box_layout_set_baseline_position(box, baselinePositions[baselinePosition]);
  if (baselineChild >= 0) managers.gtk_box_layout_set_baseline_child(box, baselineChild);
  return plainManager(owner, box, (count) => ({ extra: spacing * count, repeats: homogeneous ? count : 0 }));
}
