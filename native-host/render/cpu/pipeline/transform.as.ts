import { next } from './operands.as';

// From a shape's coordinates to device pixels.
let xx: f64 = 1;
let yx: f64 = 0;
let xy: f64 = 0;
let yy: f64 = 1;
let dx: f64 = 0;
let dy: f64 = 0;

export function readTransform(): void {
  xx = next();
  yx = next();
  xy = next();
  yy = next();
  dx = next();
  dy = next();
}

export function deviceX(x: f64, y: f64): f64 {
  return xx * x + xy * y + dx;
}

export function deviceY(x: f64, y: f64): f64 {
  return yx * x + yy * y + dy;
}

/** The same for a vector. */
export function deviceDx(x: f64, y: f64): f64 {
  return xx * x + xy * y;
}

export function deviceDy(x: f64, y: f64): f64 {
  return yx * x + yy * y;
}

/** The most that any direction is stretched by. */
export function greatestStretch(): f64 {
  const even = (xx + yy) * (xx + yy) + (yx - xy) * (yx - xy);
  const odd = (xx - yy) * (xx - yy) + (yx + xy) * (yx + xy);
  return (sqrt(even) + sqrt(odd)) / 2;
}
