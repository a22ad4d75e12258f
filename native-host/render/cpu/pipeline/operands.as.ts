let cursor: i32 = 0;

/** Rounds to the nearest integer, modulo 2³². A conversion instruction would check its range, which takes longer. */
export function toInt(value: f64): i32 {
  return <i32>reinterpret<i64>(value + 6755399441055744.0);
}

/** `Math.min` and `Math.max` order NaNs and zeros, which takes several instructions. */
export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function clamp(value: i32, low: i32, high: i32): i32 {
  return min(max(value, low), high);
}

export function seek(address: i32): void {
  cursor = address;
}

export function position(): i32 {
  return cursor;
}

export function next(): f64 {
  cursor += 8;
  return load<f64>(cursor - 8);
}

export function nextInt(): i32 {
  return toInt(next());
}

export function nextAddress(): i32 {
  return nextInt();
}
