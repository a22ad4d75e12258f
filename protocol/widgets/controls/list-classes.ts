import type { ClassRow } from './class-row.js';

const view = { signals: 'activate', methods: 'scrollTo' };

/** GTK's views, and the model that they show. */
export const listClasses: Readonly<Record<string, ClassRow>> = {
  GtkListView: {
    extends: 'GtkWidget GtkOrientable',
    properties: 'enableRubberband model showSeparators singleClickActivate tabBehavior',
    own: 'cell',
    ...view,
  },
  GtkGridView: {
    extends: 'GtkWidget GtkOrientable',
    properties: 'enableRubberband maxColumns minColumns model singleClickActivate tabBehavior',
    own: 'cell',
    ...view,
  },
  GtkColumnView: {
    extends: 'GtkWidget',
    properties:
      'enableRubberband model reorderable showColumnSeparators showRowSeparators singleClickActivate tabBehavior',
    own: 'columns sort',
    state: 'sort',
    ...view,
  },
  RemoteList: {
    kind: 'object',
    own: 'length rows selection selectionMode',
    state: 'length selection',
    signals: 'selection-changed',
    methods: 'itemsChanged rowsChanged',
  },
};
