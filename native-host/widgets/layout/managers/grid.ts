import type { ParsedLayout, ParsedLayoutChild } from '../../../../protocol/widgets/managers.js';
import { layoutChildOf } from '../../../../protocol/widgets/rules.js';
import { widgets } from '../../../bindings/widgets.js';
import { baselinePositions, managers } from '../../../bindings/layout-managers.js';
import { placeEach } from './placement.js';
import type { ManagedChild, Manager, ManagerOwner } from './manager.js';

export function gridManager(owner: ManagerOwner, layout: ParsedLayout<'grid'>): Manager {
  const { rowSpacing, columnSpacing, rowHomogeneous, columnHomogeneous } = layout;
  const grid = managers.gtk_grid_layout_new();
  managers.gtk_grid_layout_set_row_spacing(grid, rowSpacing);
  managers.gtk_grid_layout_set_column_spacing(grid, columnSpacing);
  managers.gtk_grid_layout_set_row_homogeneous(grid, rowHomogeneous ? 1 : 0);
  managers.gtk_grid_layout_set_column_homogeneous(grid, columnHomogeneous ? 1 : 0);
  managers.gtk_grid_layout_set_baseline_row(grid, layout.baselineRow);
  for (const [row, position] of layout.rowBaselinePositions) {
    managers.gtk_grid_layout_set_row_baseline_position(grid, row, baselinePositions[position]);
  }
  widgets.gtk_widget_set_layout_manager(owner.widget, grid);

  const cells = new WeakMap<ManagedChild, ParsedLayoutChild<'grid'>>();
  const manager = {
    gridLines: 0,
    arrange(children: readonly ManagedChild[]): ReturnType<Manager['arrange']> {
      placeEach(owner, children, (child) => {
        const cell = layoutChildOf(child.node, 'grid');
        const properties = managers.gtk_layout_manager_get_layout_child(grid, child.handle);
        managers.gtk_grid_layout_child_set_column(properties, cell.column);
        managers.gtk_grid_layout_child_set_row(properties, cell.row);
        managers.gtk_grid_layout_child_set_column_span(properties, cell.columnSpan);
        managers.gtk_grid_layout_child_set_row_span(properties, cell.rowSpan);
        cells.set(child, cell);
      });
      let [left, top, right, bottom, spanned] = [Infinity, Infinity, -Infinity, -Infinity, 0];
      for (const child of children) {
        if (!child.settings.visible) continue;
        const { column, row, columnSpan, rowSpan } = cells.get(child)!;
        left = Math.min(left, column);
        top = Math.min(top, row);
        right = Math.max(right, column + columnSpan);
        bottom = Math.max(bottom, row + rowSpan);
        spanned += columnSpan + rowSpan - 2;
      }
      const [columns, rows] = [Math.max(0, right - left), Math.max(0, bottom - top)];
      manager.gridLines = columns + rows + spanned;
      return {
        extra: Math.max(columns * (columnSpacing + 1), rows * (rowSpacing + 1)),
        repeats: Math.max(columnHomogeneous ? columns : 0, rowHomogeneous ? rows : 0),
      };
    },
  };
  return manager;
}
