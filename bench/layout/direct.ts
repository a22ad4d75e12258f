// A process that lays the benchmark's tree out with GTK and nothing else: no socket, no validation and no bookkeeping.
import '../../test/support/display.js';
import koffi from 'koffi';
import type { Pointer } from '../../native-host/bindings/bind.js';
import { gobject } from '../../native-host/bindings/glib.js';
import { gtk } from '../../native-host/bindings/gsk.js';
import { widgets } from '../../native-host/bindings/widgets.js';
import {
  allocateFunc,
  managers,
  measureFunc,
  requestModeFunc,
  requestModes,
} from '../../native-host/bindings/layout-managers.js';
import { SPACING, WIDTH, rowsOf, type Cell } from './tree.js';

export interface DirectResult {
  milliseconds: number;
  /** x, y, width and height of each widget, parents first. */
  boxes: number[][];
}

gtk.gtk_init_check();
const cells = new Map<Pointer, Cell>();
const callbacks = [
  requestModeFunc(() => requestModes['constant-size']),
  measureFunc((widget, orientation, _, minimum, natural) => {
    const { width, height } = cells.get(widget)!;
    koffi.encode(minimum, 'int', orientation === 0 ? width[0] : height);
    koffi.encode(natural, 'int', orientation === 0 ? width[1] : height);
  }),
  allocateFunc(() => {}),
] as const;
const results = new Int32Array(new ArrayBuffer(16));

function layOut(rows: Cell[][]): DirectResult {
  const start = performance.now();
  const page = gobject.g_object_ref_sink(widgets.gtk_box_new(1, SPACING));
  const all = [page];
  for (const row of rows) {
    const box = widgets.gtk_box_new(0, SPACING);
    all.push(box);
    for (const cell of row) {
      const leaf = widgets.gtk_box_new(0, 0);
      cells.set(leaf, cell);
      widgets.gtk_widget_set_layout_manager(leaf, managers.gtk_custom_layout_new(...callbacks));
      widgets.gtk_widget_set_margin_start(leaf, cell.margin);
      widgets.gtk_widget_set_hexpand(leaf, cell.expands ? 1 : 0);
      widgets.gtk_widget_set_parent(leaf, box);
      all.push(leaf);
    }
    widgets.gtk_widget_set_parent(box, page);
  }
  widgets.gtk_widget_measure(page, 1, WIDTH, null, results, null, null);
  widgets.gtk_widget_allocate(page, WIDTH, results[0], -1, null);
  const boxes = all.map((widget) => {
    widgets.gtk_widget_get_allocation(widget, results);
    return [results[0], results[1], results[2], results[3]];
  });
  gobject.g_object_unref(page);
  cells.clear();
  return { milliseconds: performance.now() - start, boxes };
}

process.on('message', (count: number) => process.send!(layOut(rowsOf(count))));
process.on('disconnect', () => process.exit());
process.send!('ready');
