/** A leaf of one size, or of a minimum and a natural one each way. */
export function leaf(id, width, height, more = {}) {
  const both = (size) => (Array.isArray(size) ? size : [size, size]);
  return { id, size: { horizontal: both(width), vertical: both(height) }, ...more };
}

/** A container. `layout` is a type, or a whole manager. */
export function group(layout, children, more = {}) {
  return { layout: typeof layout === 'string' ? { type: layout } : layout, children, ...more };
}

export const row = (children, more = {}) => group('box', children, more);
export const column = (children, more = {}) => group({ type: 'box', orientation: 'vertical' }, children, more);

export function flatten(allocation) {
  return [allocation, ...allocation.children.flatMap(flatten)];
}

/** `[x, y, width, height]` of each widget that has an id. */
export function boxes(allocation) {
  const named = flatten(allocation).filter(({ id }) => id !== undefined);
  return Object.fromEntries(named.map(({ id, x, y, width, height }) => [id, [x, y, width, height]]));
}
