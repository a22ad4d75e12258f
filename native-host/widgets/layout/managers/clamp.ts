import type { ParsedLayout } from '../../../../protocol/widgets/managers.js';
import { orientations } from '../../../bindings/widgets.js';
import { LENGTH_UNIT_PX, adwaita, managers } from '../../../bindings/layout-managers.js';
import { inPixels } from './length-units.js';
import type { Manager, ManagerOwner } from './manager.js';
import { plainManager } from './manager-setup.js';

export function clampManager(
  owner: ManagerOwner,
  { orientation, maximumSize, tighteningThreshold, unit }: ParsedLayout<'clamp'>,
): Manager {
  const toPixels = (length: number): number => inPixels(length, unit);
  const clamp = adwaita.adw_clamp_layout_new();
  if (adwaita.has('adw_clamp_layout_set_unit')) adwaita.adw_clamp_layout_set_unit(clamp, LENGTH_UNIT_PX);
  managers.gtk_orientable_set_orientation(clamp, orientations[orientation]);
  adwaita.adw_clamp_layout_set_maximum_size(clamp, toPixels(maximumSize));
  adwaita.adw_clamp_layout_set_tightening_threshold(clamp, toPixels(tighteningThreshold));
  // Its easing curve takes three pixels of available size for each that a child gains.
  return plainManager(owner, clamp, () => ({ extra: 3 * toPixels(maximumSize), repeats: 0 }));
}
