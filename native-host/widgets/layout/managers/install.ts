import type { ParsedLayout } from '../../../../protocol/widgets/managers.js';
import {
  centerPositions,
  invalidLayout,
  layoutChildOf,
  type CenterPosition,
} from '../../../../protocol/widgets/rules.js';
import type { Pointer } from '../../../bindings/bind.js';
import { orientations, widgets } from '../../../bindings/widgets.js';
import { LENGTH_UNIT_PX, adwaita, baselinePositions, hasGtk412, managers } from '../../../bindings/layout-managers.js';
import { throughGtk } from '../delegates.js';
import { measure as measureWidget } from '../measuring.js';
import { NO_GROWTH, type Growth } from '../size-bound.js';
import { ConstraintManager } from './constraint.js';
import { CustomManager } from './custom.js';
import { fixedManager } from './fixed.js';
import { gridManager } from './grid.js';
import { placeEach, checkLayoutChild } from './placement.js';
import type { ManagedChild, Manager, ManagerOwner } from './manager.js';

export function installManager(owner: ManagerOwner, layout: ParsedLayout): Manager {
  switch (layout.type) {
    case 'bin':
      return plainManager(owner, managers.gtk_bin_layout_new(), () => NO_GROWTH);
    case 'box':
      return boxManager(owner, layout);
    case 'center':
      return centerManager(owner, layout);
    case 'clamp':
      return clampManager(owner, layout);
    case 'constraint':
      return new ConstraintManager(owner, layout);
    case 'custom':
      return new CustomManager(owner, layout);
    case 'fixed':
      return fixedManager(owner);
    case 'grid':
      return gridManager(owner, layout);
    case 'overlay':
      return overlayManager(owner);
  }
}

/** One that gives its children no layout properties. */
function plainManager(owner: ManagerOwner, manager: Pointer, growth: (count: number) => Growth): Manager {
  widgets.gtk_widget_set_layout_manager(owner.widget, manager);
  return {
    arrange(children) {
      placeEach(owner, children, checkLayoutChild);
      return growth(children.length);
    },
  };
}

function requireGtk412(property: string): void {
  if (hasGtk412()) return;
  throw invalidLayout(`"${property}" needs GTK 4.12, and this host's is older. Leave it out.`, 'layout', property);
}

function boxManager(owner: ManagerOwner, layout: ParsedLayout<'box'>): Manager {
  const { orientation, spacing, homogeneous, baselinePosition, baselineChild } = layout;
  if (baselineChild >= 0) requireGtk412('baselineChild');
  const box = managers.gtk_box_layout_new(orientations[orientation]);
  managers.gtk_box_layout_set_spacing(box, spacing);
  managers.gtk_box_layout_set_homogeneous(box, homogeneous ? 1 : 0);
  managers.gtk_box_layout_set_baseline_position(box, baselinePositions[baselinePosition]);
  if (baselineChild >= 0) managers.gtk_box_layout_set_baseline_child(box, baselineChild);
  return plainManager(owner, box, (count) => ({ extra: spacing * count, repeats: homogeneous ? count : 0 }));
}

function clampManager(
  owner: ManagerOwner,
  { orientation, maximumSize, tighteningThreshold, unit }: ParsedLayout<'clamp'>,
): Manager {
  // Units came with libadwaita 1.4, and depend there on the desktop's settings, so they are turned into pixels here.
  const toPixels = (length: number): number => Math.round(unit === 'pt' ? (length * 96) / 72 : length);
  const clamp = adwaita.adw_clamp_layout_new();
  if (adwaita.has('adw_clamp_layout_set_unit')) adwaita.adw_clamp_layout_set_unit(clamp, LENGTH_UNIT_PX);
  managers.gtk_orientable_set_orientation(clamp, orientations[orientation]);
  adwaita.adw_clamp_layout_set_maximum_size(clamp, toPixels(maximumSize));
  adwaita.adw_clamp_layout_set_tightening_threshold(clamp, toPixels(tighteningThreshold));
  // Its easing curve takes three pixels of available size for each that a child gains.
  return plainManager(owner, clamp, () => ({ extra: 3 * toPixels(maximumSize), repeats: 0 }));
}

function centerManager(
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

function overlayManager(owner: ManagerOwner): Manager {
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
