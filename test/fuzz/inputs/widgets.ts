import { layout, properties, tree } from '../../native-host/widgets/layout/random-trees.js';
import { exaggerate, mutateText } from '../mutations.js';
import { fraction, transform } from './geometry.js';
import { font, style, text } from './texts.js';

const whole = (r) => r.pick([0, 1, 2, 1000, 32_767, 32_767, 1e6]);
const pixels = (r) => (r.wild() ? whole(r) : r.int(0, 40));
const ATTRIBUTES = [
  'left',
  'right',
  'top',
  'bottom',
  'start',
  'end',
  'width',
  'height',
  'center-x',
  'center-y',
  'baseline',
];

function constraintLayout(r, ids) {
  // With this many, another solver takes over.
  const guides = r.list(...(r.chance(0.05) ? [70, 70] : [0, 1]), () => ({
    name: `guide${r.int(0, 1e9)}`,
    ...r.some(0.5, { minWidth: () => pixels(r), natHeight: () => pixels(r) }),
  }));
  const target = () => r.pick(['super', ...ids, ...ids, ...guides.map(({ name }) => name)]);
  const constraint = () => ({
    target: target(),
    targetAttribute: r.pick(ATTRIBUTES),
    ...(r.chance(0.7) && { source: target(), sourceAttribute: r.pick(ATTRIBUTES) }),
    ...r.some(0.5, {
      relation: () => r.pick(['le', 'ge']),
      multiplier: () => r.number(-2, 2, 1000),
      constant: () => r.number(-40, 40, 1e6),
      strength: () => r.pick(['strong', 'medium', 'weak', 1, 1_001_000_999]),
    }),
  });
  const predicate = () => `(${r.pick(['', '>=', '<=', '=='])}${pixels(r)}${r.pick(['', '@weak', '@500'])})`;
  const gap = () => r.pick(['', '-', `-${pixels(r)}-`, `-${predicate()}-`]);
  const views = () => ids.map((id) => `[${id}${r.chance(0.5) ? predicate() : ''}]${gap()}`).join('');
  const line = () => `${r.pick(['H:', 'V:', ''])}|${gap()}${views()}|`;
  const vfl = r.list(0, 2, () => (r.chance(0.2) ? mutateText(r, line()) : line()));
  return { type: 'constraint', guides, constraints: r.list(0, 4, constraint), vfl };
}

const wrapLayout = (r) => ({
  type: 'wrap',
  ...r.some(0.3, {
    orientation: () => 'vertical',
    childSpacing: () => pixels(r),
    lineSpacing: () => pixels(r),
    naturalLineLength: () => pixels(r),
    align: () => fraction(r),
    justify: () => r.pick(['fill', 'spread']),
    justifyLastLine: () => true,
    lineHomogeneous: () => true,
    packDirection: () => 'end-to-start',
    wrapPolicy: () => 'minimum',
    wrapReverse: () => true,
  }),
});

const sampled = (r, arbitrary) => exaggerate(r, r.sample(arbitrary), () => whole(r));

function manager(r, ids) {
  if (r.chance(0.2)) return constraintLayout(r, ids);
  if (r.chance(0.1)) return wrapLayout(r);
  if (r.chance(0.05)) return { type: 'custom', name: 'stack', data: r.list(4, 4, () => pixels(r)) };
  const chosen = sampled(r, layout);
  return chosen.type === 'grid' && r.chance(0.3) ? { ...chosen, headerRows: r.int(0, 2) } : chosen;
}

function placement(r, type) {
  if (type === 'fixed') return { transform: transform(r) };
  if (type === 'overlay') return { measure: r.chance(0.5), clipOverlay: r.chance(0.5) };
  if (type !== 'grid') return undefined;
  const [line, span] = [
    () => (r.wild() ? r.pick([-32_767, 1000, 32_767]) : r.int(-1, 2)),
    () => (r.wild() ? 32_767 : r.int(1, 3)),
  ];
  return r.some(0.5, { column: line, row: line, columnSpan: span, rowSpan: span });
}

function content(r) {
  const range = () => [pixels(r), pixels(r)].sort((a, b) => a - b);
  return r.either(
    () => ({ size: { horizontal: range(), vertical: range() } }),
    () => ({ size: { horizontal: range(), vertical: [...range(), 0, 0] } }),
    () => ({ text: text(r) }),
    () => ({ texture: 'image', contentFit: r.pick(['fill', 'contain', 'cover', 'scale-down']) }),
  );
}

/** A tree of every manager, whose widgets' ids are added to `ids`. */
export function smallTree(r, depth = 1, ids = []) {
  const id = `w${ids.length}`;
  ids.push(id);
  const looks = r.some(0.15, {
    style: () => style(r),
    font: () => font(r),
    width: () => pixels(r),
    height: () => pixels(r),
    opacity: () => fraction(r),
    overflow: () => 'hidden',
  });
  const forCards = r.some(0.06, {
    width: () => pixels(r),
    height: () => pixels(r),
    font: () => font(r),
    link: () => 'https://example.com/',
    keepTogether: () => true,
    breakBefore: () => true,
  });
  const own = { id, ...forCards, ...(r.chance(0.5) && sampled(r, properties)), ...looks };
  if (depth === 0 || r.chance(0.2)) return { ...own, ...content(r) };
  const children = r.list(0, 3, () => smallTree(r, depth - 1, ids));
  const chosen = manager(
    r,
    children.map((child) => child.id),
  );
  return {
    ...own,
    layout: chosen,
    children: children.map((child) => ({ ...child, layoutChild: placement(r, chosen.type) })),
  };
}

const ordinaryTree = tree(2);
export const anyTree = (r) => (r.chance(0.15) ? sampled(r, ordinaryTree) : smallTree(r, 2));

export const room = (r) => r.some(0.4, { width: () => pixels(r), height: () => pixels(r), baseline: () => pixels(r) });

export function edit(r, ids) {
  const [widget, parent] = [r.pick(ids), r.pick(ids)];
  return r.either(
    () => ({ op: 'insert', parent, widget: smallTree(r, r.int(0, 1), ids) }),
    () => ({ op: 'move', widget, parent, index: r.int(0, 1) }),
    () => ({ op: 'remove', widget }),
    () => ({ op: 'set', widget, properties: sampled(r, properties) }),
    () => ({ op: 'set', widget, properties: { size: null, text: null, texture: null, ...content(r) } }),
    () => ({ op: 'setLayout', widget, layout: r.chance(0.1) ? null : manager(r, [r.pick(ids)]) }),
    () => ({ op: 'setLayoutChild', widget, properties: placement(r, r.pick(['fixed', 'grid', 'overlay'])) }),
    () => ({ op: 'layoutChanged', widget }),
  );
}

/** Answers for a custom layout, made of the numbers in its `data`, and so often against GTK's rules. */
export const customCallbacks = {
  customRequestMode: ({ data }) => ['height-for-width', 'width-for-height', 'constant-size'][data[0] % 3],
  customMeasure: ({ data }) => ({ minimum: data[0], natural: data[0] + data[1] }),
  customAllocate: ({ data: [x, y, width, height], children }) =>
    children.map(() => ({ x, y: -y, width: 10 * width, height: 10 * height })),
};
