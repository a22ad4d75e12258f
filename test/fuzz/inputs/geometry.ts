// Values for a picture of about 48 by 36.

export const coordinate = (r) => r.number(-8, 40);
export const point = (r) => [coordinate(r), coordinate(r)];
export const fraction = (r) => (r.wild() ? r.pick([0, 1, 1e-30, 1 - 1e-9]) : r.int(0, 20) / 20);
export const factor = (r) => (r.chance(0.15) ? -1 : 1) * r.number(0.3, 3) || 0;

export function rect(r) {
  if (!r.wild()) return [r.number(-8, 24), r.number(-8, 16), r.number(4, 48), r.number(4, 36)];
  // An extreme rect at random is nearly always out of sight, so these are built around the picture.
  const around = (reach) =>
    r.pick([
      [-reach, 2 * Math.min(reach, 1e38)],
      [0, reach],
      [-reach, reach + 20],
      [4, 20],
    ]);
  const [[x, width], [y, height]] = [around(r.extreme()), around(r.extreme())];
  return [x, y, width, height];
}

export const rounded = (r) => [...rect(r), ...Array.from({ length: r.pick([0, 1, 1, 4, 8]) }, () => r.length(0, 16))];

export const color = (r) =>
  r.chance(0.6)
    ? r.pick(['black', 'teal', '#1c71d8', '#f6d32d80', 'transparent'])
    : [r.int(0, 4) / 5, fraction(r), fraction(r), fraction(r)];

export function stops(r) {
  const offsets = r.list(2, 4, () => fraction(r)).sort((a, b) => a - b);
  return offsets.map((offset) => [offset, color(r)]);
}

export function path(r) {
  const points = (count) => r.list(count, count, () => point(r)).join(' ');
  const segment = () =>
    r.either(
      () => `${r.pick('LLlMT')}${points(1)}`,
      () => `${r.pick('Cc')}${points(3)}`,
      () => `${r.pick('QS')}${points(2)}`,
      () => `${r.pick('HVhv')}${coordinate(r)}`,
      () => `A${r.length(1, 30)} ${r.length(1, 30)} ${r.number(0, 90)} ${r.int(0, 1)} ${r.int(0, 1)} ${points(1)}`,
      () => 'Z',
    );
  return `M${points(1)} ${r.list(0, 5, segment).join(' ')}`;
}

export const lineCap = (r) => r.pick(['butt', 'round', 'square']);
export const lineJoin = (r) => r.pick(['miter', 'round', 'bevel']);
export const dashes = (r) => r.list(0, 3, () => r.length(0, 8));

export const stroke = (r) => ({
  lineWidth: r.length(0.5, 8),
  ...r.some(0.4, {
    lineCap: () => lineCap(r),
    lineJoin: () => lineJoin(r),
    miterLimit: () => r.length(0, 12),
    dash: () => dashes(r),
    dashOffset: () => r.number(-9, 9),
  }),
});

export const matrix = (r) =>
  Array.from({ length: 16 }, (_, at) => (r.chance(0.25) ? r.number(-1, 1) : Number(at % 5 === 0)));

export function transform(r) {
  const angle = () => (r.chance(0.3) ? r.pick([45, 89.999, 90, 180]) : r.number(-70, 70));
  const step = () =>
    r.either(
      () => `translate(${point(r)})`,
      () => `scale(${factor(r)}, ${factor(r)})`,
      () => `scale(${r.extreme()})`,
      () => `${r.pick(['rotate', 'rotateX', 'rotateY', 'skewX', 'skewY'])}(${angle()})`,
      () => `perspective(${r.number(20, 200)}) rotate3d(${point(r)}, 1, ${angle()})`,
      () => `translateZ(${r.number(-50, 50)})`,
      () => `matrix(${[factor(r), r.number(-1, 1), r.number(-1, 1), factor(r), ...point(r)]})`,
    );
  return r.list(1, 2, step).join(' ');
}
