import fc from 'fast-check';

const int = (min, max) => fc.integer({ min, max });
const oneOf = (...values) => fc.constantFrom(...values);
/** An object that has each key about one time in `freq`. */
const some = (shape, freq) =>
  fc
    .record(Object.fromEntries(Object.entries(shape).map(([key, value]) => [key, fc.tuple(int(1, freq), value)])))
    .map((all) =>
      Object.fromEntries(Object.entries(all).flatMap(([key, [n, value]]) => (n === freq ? [[key, value]] : []))),
    );

const orientation = oneOf('horizontal', 'vertical');
const baselinePosition = oneOf('top', 'center', 'bottom');
const WORDS = [
  'a',
  'layout',
  'Wrapping',
  'height-for-width',
  'of',
  'jumpy',
  'שלום',
  'مرحبا',
  '排版引擎',
  '12.50',
  '\n',
];

export const text = fc
  .tuple(
    fc.array(oneOf(...WORDS), { minLength: 1, maxLength: 12 }),
    some(
      {
        font: oneOf('DejaVu Sans 11px', 'DejaVu Serif Bold 23px', 'DejaVu Sans Mono 14px'),
        wrap: oneOf('word', 'char', 'word-char'),
        alignment: oneOf('left', 'center', 'right'),
      },
      2,
    ),
    some({ ellipsize: oneOf('start', 'middle', 'end'), width: int(40, 200), justify: fc.boolean() }, 8),
  )
  .map(([words, common, rare]) => ({ text: words.join(' '), ...common, ...rare }));

const size = fc.tuple(int(0, 40), int(0, 40), int(0, 40), int(0, 40), int(-40, 40)).map(([w, dw, h, dh, baseline]) => ({
  horizontal: [w, w + dw],
  vertical: baseline < 0 || baseline > h ? [h, h + dh] : [h, h + dh, baseline, baseline],
}));

const propertyShape = {
  visible: oneOf(true, true, false),
  halign: oneOf('fill', 'start', 'end', 'center', 'baseline'),
  valign: oneOf('fill', 'start', 'end', 'center', 'baseline', 'baseline', 'baseline', 'baseline-center'),
  hexpand: fc.boolean(),
  vexpand: fc.boolean(),
  marginStart: int(0, 30),
  marginEnd: int(0, 30),
  marginTop: int(0, 60),
  marginBottom: int(0, 30),
  widthRequest: int(-1, 120),
  heightRequest: int(-1, 120),
  direction: oneOf('none', 'ltr', 'rtl'),
  style: oneOf('padding: 3px 9px 1px 4px', 'border: 2px solid; margin: 5px', 'min-width: 50px; min-height: 44px').map(
    (declarations) => ({ css: `widget { ${declarations}; }` }),
  ),
};
export const properties = some(propertyShape, 4);

const manager = (type, shape = {}) => some(shape, 2).map((rest) => ({ type, ...rest }));
const box = manager('box', {
  orientation,
  spacing: int(0, 9),
  homogeneous: oneOf(false, true, false),
  baselinePosition,
});
export const layout = fc.oneof(
  box,
  box,
  box,
  manager('bin'),
  manager('center', { orientation, baselinePosition }),
  manager('clamp', { orientation, maximumSize: int(0, 300), tighteningThreshold: int(0, 300) }),
  manager('fixed'),
  manager('overlay'),
  manager('grid', {
    rowSpacing: int(0, 9),
    columnSpacing: int(0, 9),
    rowHomogeneous: fc.boolean(),
    columnHomogeneous: fc.boolean(),
    baselineRow: int(0, 2),
  }),
);

/** Layout properties for each type of parent. */
const placements = fc.record({
  grid: some({ column: int(-1, 3), row: int(-1, 3), columnSpan: int(1, 3), rowSpan: int(1, 2) }, 2),
  overlay: some({ measure: fc.boolean() }, 2),
  fixed: some(
    { transform: oneOf('translate(12, 30)', 'translate(-4.5, 2)', 'rotate(30)', 'scale(2) translate(3, 3)') },
    2,
  ),
});

const leaf = fc.tuple(properties, fc.oneof(fc.record({ size }), fc.record({ text }))).map(([a, b]) => ({ ...a, ...b }));

/** A tree with no ids. */
export function tree(depth) {
  if (depth === 0) return leaf;
  const children = fc.array(fc.tuple(fc.oneof(leaf, tree(depth - 1)), placements), { maxLength: 4 });
  return fc.tuple(properties, layout, children).map(([own, layout, all]) => ({
    ...own,
    layout,
    children: all
      .slice(0, layout.type === 'center' ? 3 : 4)
      .map(([child, placed]) => ({ ...child, layoutChild: placed[layout.type] })),
  }));
}

export const room = some({ width: int(0, 600), height: int(0, 400), baseline: int(0, 60) }, 2);

/** An edit whose widgets are numbers, to be taken modulo the number of widgets. Some are invalid. */
export const edit = fc.record({
  op: oneOf(
    'insert',
    'move',
    'move',
    'remove',
    'set',
    'set',
    'unset',
    'content',
    'setLayout',
    'setLayoutChild',
    'layoutChanged',
  ),
  widget: fc.nat(),
  parent: fc.nat(),
  index: fc.nat(),
  subtree: tree(1),
  properties,
  key: oneOf(...Object.keys(propertyShape)),
  layout,
  placements,
  text,
  size,
});

/** Gives each widget an id. */
export function named(widget, nextId) {
  const children = widget.children?.map((child) => named(child, nextId));
  return { ...widget, id: nextId(), ...(children && { children }) };
}
