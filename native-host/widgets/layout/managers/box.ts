import type { ParsedLayout } from '../../../../protocol/widgets/managers.js';
import type { Pointer } from '../../../bindings/bind.js';
import { orientations, widgets } from '../../../bindings/widgets.js';
import { baselinePositions, managers } from '../../../bindings/layout-managers.js';
import { forgetDelegate, setDelegate } from '../delegates.js';
import { LongColumn } from './long-column.js';
import type { Manager, ManagerOwner } from './manager.js';
import { plainManager, requireGtk412 } from './manager-setup.js';

/** The visible children of a long column. */
const LONG = 100;

function newBoxLayout({
  orientation,
  spacing,
  homogeneous,
  baselinePosition,
  baselineChild,
}: ParsedLayout<'box'>): Pointer {
  const box = managers.gtk_box_layout_new(orientations[orientation]);
  managers.gtk_box_layout_set_spacing(box, spacing);
  managers.gtk_box_layout_set_homogeneous(box, homogeneous ? 1 : 0);
  managers.gtk_box_layout_set_baseline_position(box, baselinePositions[baselinePosition]);
  if (baselineChild >= 0) managers.gtk_box_layout_set_baseline_child(box, baselineChild);
  return box;
}

export function boxManager(owner: ManagerOwner, layout: ParsedLayout<'box'>): Manager {
  const { orientation, spacing, homogeneous, baselineChild } = layout;
  if (baselineChild >= 0) requireGtk412('baselineChild');
  const plain = plainManager(owner, newBoxLayout(layout), (count) => ({
    extra: spacing * count,
    repeats: homogeneous ? count : 0,
  }));
  if (orientation !== 'vertical' || homogeneous || baselineChild >= 0) return plain;

  let column: LongColumn | undefined;
  let arranged = 0;
  const manager = {
    tracksMoves: false,
    arrange(children: Parameters<Manager['arrange']>[0]): ReturnType<Manager['arrange']> {
      // A column that is never edited gains nothing.
      const visible = arranged++ > 0 && !owner.tree.stage ? children.filter(({ settings }) => settings.visible) : [];
      const next =
        visible.length < LONG ? undefined : (column ?? new LongColumn(owner, spacing, () => newBoxLayout(layout)));
      const usable = next?.follow(visible) ? next : undefined;
      if (usable && !column) setDelegate(owner.widget, usable);
      if (column && !usable) {
        forgetDelegate(owner.widget);
        widgets.gtk_widget_set_layout_manager(owner.widget, newBoxLayout(layout));
      }
      column = usable;
      manager.tracksMoves = usable !== undefined;
      return plain.arrange(children);
    },
  };
  return manager;
}
