// Writes COLRv1 tables, from OpenType's specification.
import { boxFont, longs, words } from './font-files.js';

const fraction = (value) => Math.round(value * 2 ** 14);
const offset24 = (value) => longs(value).subarray(1);
/** A paint whose first field is the offset of the child that follows it. */
const over = (format, fields, child) => Buffer.concat([Buffer.of(format), offset24(4 + fields.length), fields, child]);
const line = (extend, stops) =>
  Buffer.concat([
    Buffer.of(extend),
    words(stops.length, ...stops.flatMap(([at, color]) => [fraction(at), color, fraction(1)])),
  ]);

export const [RED, BLUE, TEXT] = [0, 1, 0xffff];
const RED_TO_BLUE = [
  [0, RED],
  [1, BLUE],
];

export const paints = {
  solid: (color, alpha = 1) => Buffer.concat([Buffer.of(2), words(color, fraction(alpha))]),
  layers: (first, count) => Buffer.concat([Buffer.of(1, count), longs(first)]),
  linear: (points, extend = 0, stops = RED_TO_BLUE) => over(4, words(...points), line(extend, stops)),
  radial: (circles) => over(6, words(...circles), line(0, RED_TO_BLUE)),
  sweep: (x, y, from, to) =>
    over(8, words(x, y, fraction(from / 180 - 1), fraction(to / 180 - 1)), line(0, RED_TO_BLUE)),
  box: (paint) => over(10, words(1), paint),
  again: (glyph) => Buffer.concat([Buffer.of(11), words(glyph)]),
  translate: (x, y, paint) => over(14, words(x, y), paint),
  scaleAround: (factor, x, y, paint) => over(22, words(fraction(factor), x, y), paint),
  rotateAround: (degrees, x, y, paint) => over(26, words(fraction(degrees / 180), x, y), paint),
  composite: (source, mode, backdrop) =>
    Buffer.concat([Buffer.of(32), offset24(8), Buffer.of(mode), offset24(8 + source.length), source, backdrop]),
};

/** A font whose "😀" has no outline, and is this paint. Its "A" is the box, of 768 by 768. */
export function paintedFont(paint, { layers = [], glyph = 2, ...options } = {}) {
  const base = Buffer.concat([longs(1), words(glyph), longs(10), paint]);
  let at = 4 + 4 * layers.length;
  const list = Buffer.concat([longs(layers.length, ...layers.map(({ length }) => (at += length) - length)), ...layers]);
  const COLR = Buffer.concat([words(1, 0), longs(0, 0), words(0), longs(34, 34 + base.length, 0, 0, 0), base, list]);
  const CPAL = Buffer.concat([words(0, 2, 1, 2, 0, 14, 0), Buffer.of(0, 0, 255, 255, 255, 0, 0, 255)]);
  return boxFont({ family: 'Painted', advance: 768, characters: 'A', blanks: '😀', more: { COLR, CPAL }, ...options });
}

/** A font whose "😀" has no outline, and whose "A" has one. Each has an SVG document. */
export function svgFont() {
  const document = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"><g id="glyph1"/><g id="glyph2"/></svg>');
  const table = Buffer.concat([words(0), longs(10, 0), words(1, 1, 2), longs(14, document.length), document]);
  return boxFont({ family: 'Drawn', characters: 'A', blanks: '😀', more: { 'SVG ': table } });
}
