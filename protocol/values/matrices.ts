import type { Matrix } from './geometry.js';

// Graphene multiplies row vectors, so a translation is in elements 12 to 14.

export const IDENTITY: Matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** Whether a matrix is one that `affine` makes. */
function isFlat(m: Matrix): boolean {
  const hasDepth = m[2] !== 0 || m[6] !== 0 || m[8] !== 0 || m[9] !== 0 || m[10] !== 1 || m[14] !== 0;
  return !hasDepth && m[3] === 0 && m[7] === 0 && m[11] === 0 && m[15] === 1;
}

/** The transform that applies `inner` and then `outer`. */
export function compose(outer: Matrix, inner: Matrix): Matrix {
  if (outer === IDENTITY) return inner;
  if (isFlat(outer) && isFlat(inner)) {
    return affine(
      inner[0] * outer[0] + inner[1] * outer[4],
      inner[0] * outer[1] + inner[1] * outer[5],
      inner[4] * outer[0] + inner[5] * outer[4],
      inner[4] * outer[1] + inner[5] * outer[5],
      inner[12] * outer[0] + inner[13] * outer[4] + outer[12],
      inner[12] * outer[1] + inner[13] * outer[5] + outer[13],
    );
  }
  const product = new Array<number>(16).fill(0);
  for (let row = 0; row < 16; row += 4) {
    for (let column = 0; column < 4; column++) {
      product[row + column] =
        inner[row] * outer[column] +
        inner[row + 1] * outer[4 + column] +
        inner[row + 2] * outer[8 + column] +
        inner[row + 3] * outer[12 + column];
    }
  }
  return product;
}

export function affine(xx: number, yx: number, xy: number, yy: number, dx: number, dy: number): Matrix {
  return [xx, yx, 0, 0, xy, yy, 0, 0, 0, 0, 1, 0, dx, dy, 0, 1];
}

export function translation(x: number, y: number, z = 0): Matrix {
  return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];
}

export function scaling(x: number, y: number, z = 1): Matrix {
  return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1];
}

/** Multiples of 90 degrees are exact, so that they keep edges on the pixel grid. */
function sineAndCosine(degrees: number): [number, number] {
  const angle = ((degrees % 360) + 360) % 360;
  if (angle % 90 === 0) return [[0, 1, 0, -1][angle / 90], [1, 0, -1, 0][angle / 90]];
  return [Math.sin((angle * Math.PI) / 180), Math.cos((angle * Math.PI) / 180)];
}

export function rotation(degrees: number, axisX = 0, axisY = 0, axisZ = 1): Matrix {
  const size = axisX === 0 && axisY === 0 ? Math.abs(axisZ) : Math.hypot(axisX, axisY, axisZ);
  if (size === 0) return IDENTITY;
  const [x, y, z] = [axisX / size, axisY / size, axisZ / size];
  const [s, c] = sineAndCosine(degrees);
  if (x === 0 && y === 0) return affine(c, s * z, -s * z, c, 0, 0);
  const t = 1 - c;
  // prettier-ignore
  return [
    t * x * x + c, t * x * y + s * z, t * x * z - s * y, 0,
    t * x * y - s * z, t * y * y + c, t * y * z + s * x, 0,
    t * x * z + s * y, t * y * z - s * x, t * z * z + c, 0,
    0, 0, 0, 1,
  ];
}

export function skew(degreesX: number, degreesY: number): Matrix {
  return affine(1, Math.tan((degreesY * Math.PI) / 180), Math.tan((degreesX * Math.PI) / 180), 1, 0, 0);
}

/** As in CSS, a depth of 0 means no perspective. */
export function perspective(depth: number): Matrix {
  return depth === 0 ? IDENTITY : IDENTITY.with(11, -1 / depth);
}
