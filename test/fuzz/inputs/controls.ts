import { classTable, controlClass, controlTypes } from '../../../protocol/widgets/controls/classes.js';
import { WIDGET_PROPERTIES } from '../../../protocol/widgets/controls/inline.js';
import { readKeptTypes } from '../../../scripts/generate/controls/gir-types.js';
import { typedClasses } from '../../../scripts/generate/controls/members.js';
import { streamResources } from '../../support/streams.js';
import { mutateText } from '../mutations.js';

const types = readKeptTypes();
const typed = new Map(typedClasses(types).map((each) => [each.row.name, each]));
/** What only a newer GTK has is chosen seldom, or most trees would be refused on the oldest. */
const isOld = ({ since }) => since === undefined;
const ofKind = (...kinds) => controlTypes.filter((name) => kinds.includes(controlClass(name).kind));
const [WIDGETS, FLOATING] = [ofKind('widget'), ofKind('dialog', 'popover')];
const [WIDTH, HEIGHT] = [240, 180];

const TEXTS = [
  '',
  'a',
  'Two _words',
  'שלום 👩‍👩‍👧 é',
  'line\nbreak\ttab',
  '<b>bold</b> <a href="page">link</a>',
  'a & <',
  'long '.repeat(200),
];
const text = (r) => (r.wild() ? mutateText(r, r.pick(TEXTS)) : r.pick(TEXTS.slice(0, r.chance(0.7) ? 5 : undefined)));
const cell = (r, ids) =>
  r.either(
    () => ({ type: 'GtkLabel', label: { field: 'text' }, useMarkup: r.chance(0.2) }),
    () => ({ type: 'GtkCheckButton', active: { field: 'flag' }, on: ['toggled'] }),
    () => ({ type: 'GtkEntry', text: { field: 'text' }, widthRequest: { field: 'number' } }),
    () => ({ text: { text: { field: 'text' } } }),
    () => controlTree(r, 0, [...ids]),
  );
const rows = (r) =>
  r.list(0, 5, () => r.some(0.8, { text: () => text(r), flag: () => r.chance(0.5), number: () => r.number(0, 40) }));
const menuItem = (r, index) => ({
  label: 'Item',
  action: `action${index}`,
  ...r.some(0.3, { checked: () => true, accel: () => '<Control>k' }),
});

/** Values by the type that the builders' generator gives a property. */
const VALUES = {
  boolean: (r) => r.chance(0.6),
  integer: (r) => Math.round(r.number(0, 12)),
  number: (r) => r.number(0, 1),
  string: text,
  character: () => '*',
  strings: (r) => r.list(0, 3, () => r.pick(['flat', 'error', 'card'])),
  GdkPaintable: () => 'image',
  GdkRectangle: (r) => r.list(4, 4, () => r.int(1, 40)),
  GtkAdjustment: (r) => ({
    type: 'GtkAdjustment',
    ...r.some(0.7, {
      upper: () => r.length(0, 100),
      value: () => r.number(0, 100),
      stepIncrement: () => r.number(0, 9),
    }),
  }),
  GtkTextBuffer: (r) => ({ type: 'GtkTextBuffer', text: text(r) }),
  GtkEntryBuffer: (r) => ({ type: 'GtkEntryBuffer', text: text(r) }),
  GListModel: (r) => ({ type: 'GtkStringList', strings: r.list(0, 4, () => text(r)) }),
  GMenuModel: (r) => ({
    type: 'GMenu',
    on: ['activate'],
    items: [...r.list(0, 3, (index) => menuItem(r, index)), { label: 'More', submenu: [menuItem(r, 9)] }],
  }),
  GtkSelectionModel: (r, ids) => ({
    type: 'RemoteList',
    id: named(ids, 'RemoteList'),
    selectionMode: r.pick(['none', 'single', 'multiple']),
    ...(r.chance(0.3) ? { rows: rows(r) } : { length: r.pick([0, 1, 7, 300, 10_000_000]) }),
  }),
  Cell: cell,
  Columns: (r, ids) =>
    r.list(0, 3, (index) => ({
      title: `Column ${index}`,
      sortable: r.chance(0.7),
      resizable: r.chance(0.5),
      cell: cell(r, ids),
    })),
  DialogResponses: (r) => r.list(0, 2, (index) => ({ id: `response${index}`, label: 'Go' })),
};

function named(ids, type) {
  ids.push({ id: `c${ids.length}`, type });
  return ids.at(-1).id;
}

function properties(r, type, ids) {
  const { ancestry, properties: allowed, own } = controlClass(type);
  const members = ancestry.flatMap((owner) => typed.get(owner).properties.map((member) => ({ ...member, owner })));
  const odds = ({ owner, type: of, name }) =>
    owner === 'GtkWidget' ? 0.02 : /Model|Cell|Columns/.test(of) && name !== 'extraMenu' ? 0.9 : 0.15;
  const chosen = members.filter(
    (each) => (allowed.has(each.name) || own.has(each.name)) && (isOld(each) || r.wild()) && r.chance(odds(each)),
  );
  return Object.fromEntries(
    chosen.flatMap(({ name, type: of }) => {
      if (/[iI]conName$/.test(name)) return [[name, r.pick(['edit-copy-symbolic', 'no-such-icon', ''])]];
      if (types.enums[of]) return [[name, r.pick(types.enums[of].slice(0, r.wild() ? undefined : 3))]];
      if (types.flags[of]) return [[name, [r.pick(types.flags[of])]]];
      if (VALUES[of]) return [[name, VALUES[of](r, ids)]];
      if (WIDGET_PROPERTIES.has(name)) return r.chance(0.3) ? [[name, controlTree(r, 0, ids)]] : [];
      return r.wild() && ids.length > 0 ? [[name, r.pick(ids).id]] : [];
    }),
  );
}

function someClass(r, names) {
  return r.pick(r.wild() ? names : names.filter((name) => isOld(classTable[name])));
}

/** A tree of any controls. The id and the type of each are added to `ids`. */
export function controlTree(r, depth, ids = [], type = someClass(r, WIDGETS)) {
  const { children, slots, signals, state } = controlClass(type);
  const on = [...signals.keys(), ...state.filter((key) => key !== 'items').map((key) => `notify::${key}`)].filter(() =>
    r.chance(0.5),
  );
  const control = { type, id: named(ids, type), on, ...properties(r, type, ids) };
  if (/^Gtk(List|Grid|Column)View$/.test(type) && depth > 0)
    return { type: 'GtkScrolledWindow', vexpand: true, hexpand: true, child: control };
  const most = children[0] === 'many' ? 3 : Math.min(children.length, 1);
  if (depth === 0 || most === 0 || ['label', 'iconName', 'child', 'content'].some((key) => key in control))
    return control;
  const child = () =>
    r.chance(0.1)
      ? r.pick([{ text: { text: text(r) } }, { node: 'leaf', size: { horizontal: [20, 20], vertical: [20, 20] } }])
      : controlTree(r, depth - 1, ids, someClass(r, r.chance(0.1) ? FLOATING : WIDGETS));
  return {
    ...control,
    children: r.list(1, most, () => ({
      ...child(),
      ...(slots.length > 0 && r.chance(0.1) && { slot: r.pick(slots) }),
    })),
  };
}

function rootOf(r, ids) {
  const view = () => r.pick(['GtkListView', 'GtkGridView', 'GtkColumnView']);
  const id = named(ids, 'GtkBox');
  const children = r.list(1, 2, () => controlTree(r, 1, ids, r.chance(0.2) ? view() : undefined));
  return { type: 'GtkBox', id, orientation: 'vertical', homogeneous: true, children };
}

const KEYS = [
  'Tab',
  'Tab',
  'Enter',
  ' ',
  'Escape',
  'ArrowDown',
  'ArrowRight',
  'End',
  'PageDown',
  'Backspace',
  'ContextMenu',
  'F10',
  ...'acvxzkdi.ф',
];

function gesture(r) {
  const spot = () => ({ x: r.number(0, WIDTH, 1e6), y: r.number(0, HEIGHT, 1e6) });
  const [at, modifiers] = [spot(), ['shift', 'control', 'alt'].filter(() => r.chance(0.15))];
  const [key, button, clicks] = [r.pick(KEYS), r.pick([1, 1, 1, 2, 3]), r.pick([1, 1, 2])];
  const click = () => ['pointer-down', 'pointer-up'].map((type) => ({ type, ...at, button, clicks, modifiers }));
  const press = () => ['key-down', 'key-up'].map((type) => ({ type, key, modifiers }));
  const events = r.either(
    ...[click, click, press, press],
    () => [
      { type: 'pointer-down', ...at },
      { type: 'pointer-move', ...spot() },
      { type: 'pointer-up', ...spot() },
    ],
    () => [
      { type: 'touch-begin', touch: 0, ...at },
      { type: 'touch-update', touch: 0, ...spot() },
      { type: r.pick(['touch-end', 'touch-cancel']), touch: 0, ...at },
    ],
    () => [{ type: 'wheel', ...at, dx: r.number(-40, 40), dy: r.number(-400, 400), modifiers }],
    () => [{ type: r.pick(['text', 'preedit']), text: text(r) }],
    () => [r.pick([{ type: 'pointer-leave' }, { type: 'focus', focused: r.chance(0.5) }])],
  );
  return r.wild() ? events.filter(() => r.chance(0.6)) : events;
}

function change(r, ids) {
  const { id: widget, type } = r.pick(ids);
  const method = r.pick([...controlClass(type).methods.keys()]);
  const count =
    { itemsChanged: 3, rowsChanged: 2, selectRegion: 2, scrollTo: 1, setPosition: 1, markDay: 1 }[method] ?? 0;
  const edit = (only) => ['editTree', { tree: 'controls', edits: [only] }];
  return r.either(
    () => ['callWidget', { tree: 'controls', widget, method, arguments: r.list(count, count, () => r.int(0, 3)) }],
    () => edit({ op: 'set', widget, properties: properties(r, type, ids) }),
    () => edit({ op: 'remove', widget }),
    () => edit({ op: 'move', widget, parent: r.pick([ids[0], r.pick(ids)]).id, index: 0 }),
    () => edit({ op: 'insert', parent: ids[0].id, widget: controlTree(r, 1, ids) }),
  );
}

const resources = {
  image: streamResources.noise,
  leaf: { type: 'node', commands: [['appendColor', 'teal', [0, 0, 20, 20]]] },
};

export function drawnControls(r) {
  return [
    [
      'render',
      {
        width: WIDTH,
        height: HEIGHT,
        format: 'rgba',
        resources,
        commands: [['appendWidget', rootOf(r, []), WIDTH, HEIGHT]],
      },
    ],
  ];
}

/** A live surface that a user works while its client changes it. */
export function liveControls(r) {
  const ids = [];
  const root = rootOf(r, ids);
  const input = () => ['sendInput', { surface: 's', events: r.list(1, 3, () => gesture(r)).flat() }];
  const resize = () => ['resizeSurface', { id: 's', width: r.int(1, WIDTH), scale: r.pick([1, 1.5]) }];
  return [
    ['define', { resources: { ...resources, controls: { type: 'tree', root } } }],
    ['createSurface', { id: 's', root: 'controls', width: WIDTH, height: HEIGHT }],
    ...r.list(2, 5, () =>
      r.either(
        input,
        input,
        input,
        () => change(r, ids),
        () => change(r, ids),
        resize,
      ),
    ),
    ['readAccessibility', { surface: 's' }],
    ['readSurface', { surface: 's', format: 'rgba' }],
  ];
}

/** Rows for any list, some with values that their cells cannot take. */
export const fetchRows = ({ start, count }) => ({
  rows: Array.from({ length: count }, (_, index) => ({
    text: TEXTS[(start + index) % 7],
    flag: index % 5 ? index % 2 === 0 : 'no',
    number: index - 3,
  })),
});
