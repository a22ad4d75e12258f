// The blend modes of CSS's Compositing and Blending Level 1, on colours from 0 to 1 that are not premultiplied.
import { alphaOf, straighten } from './effects.as';
import { nextAddress, nextInt } from './operands.as';
import { channelsOf, pixelOf } from './pixels.as';
import { BlendKind } from './program';

function all(value: f32): v128 {
  return f32x4.splat(value);
}

function inverse(color: v128): v128 {
  return f32x4.sub(all(1), color);
}

function screen(backdrop: v128, source: v128): v128 {
  return inverse(f32x4.mul(inverse(backdrop), inverse(source)));
}

function hardLight(backdrop: v128, source: v128): v128 {
  const twice = f32x4.add(source, source);
  return v128.bitselect(
    f32x4.mul(backdrop, twice),
    screen(backdrop, f32x4.sub(twice, all(1))),
    f32x4.le(twice, all(1)),
  );
}

function softLight(backdrop: v128, source: v128): v128 {
  const cubic = f32x4.mul(
    f32x4.add(f32x4.mul(f32x4.sub(f32x4.mul(backdrop, all(16)), all(12)), backdrop), all(4)),
    backdrop,
  );
  const lighter = v128.bitselect(cubic, f32x4.sqrt(backdrop), f32x4.le(backdrop, all(0.25)));
  const change = v128.bitselect(
    f32x4.mul(backdrop, inverse(backdrop)),
    f32x4.sub(lighter, backdrop),
    f32x4.le(source, all(0.5)),
  );
  return f32x4.add(backdrop, f32x4.mul(f32x4.sub(f32x4.add(source, source), all(1)), change));
}

function dodge(backdrop: v128, source: v128): v128 {
  return f32x4.pmin(all(1), f32x4.div(backdrop, f32x4.pmax(inverse(source), all(1e-10))));
}

function luminosityOf(color: v128): f32 {
  return 0.11 * f32x4.extract_lane(color, 0) + 0.59 * f32x4.extract_lane(color, 1) + 0.3 * f32x4.extract_lane(color, 2);
}

function least(color: v128): f32 {
  return min(f32x4.extract_lane(color, 0), min(f32x4.extract_lane(color, 1), f32x4.extract_lane(color, 2)));
}

function most(color: v128): f32 {
  return -least(f32x4.neg(color));
}

function withLuminosity(color: v128, like: v128): v128 {
  const level = luminosityOf(like);
  const spread = f32x4.sub(color, all(luminosityOf(color)));
  let fit: f32 = 1;
  if (level + least(spread) < 0) fit = level / -least(spread);
  if (level + most(spread) > 1) fit = min(fit, (1 - level) / max(most(spread), 1e-10));
  return f32x4.add(all(level), f32x4.mul(spread, all(fit)));
}

function withSaturation(color: v128, like: v128): v128 {
  const range = most(color) - least(color);
  return f32x4.mul(f32x4.sub(color, all(least(color))), all(range > 0 ? (most(like) - least(like)) / range : 0));
}

// prettier-ignore
function mix(mode: i32, backdrop: v128, source: v128): v128 {
  switch (mode) {
    case BlendKind.Multiply: return f32x4.mul(backdrop, source);
    case BlendKind.Screen: return screen(backdrop, source);
    case BlendKind.Overlay: return hardLight(source, backdrop);
    case BlendKind.Darken: return f32x4.pmin(backdrop, source);
    case BlendKind.Lighten: return f32x4.pmax(backdrop, source);
    case BlendKind.ColorDodge: return dodge(backdrop, source);
    case BlendKind.ColorBurn: return inverse(dodge(inverse(backdrop), inverse(source)));
    case BlendKind.HardLight: return hardLight(backdrop, source);
    case BlendKind.SoftLight: return softLight(backdrop, source);
    case BlendKind.Difference: return f32x4.abs(f32x4.sub(backdrop, source));
    case BlendKind.Exclusion: return f32x4.sub(screen(backdrop, source), f32x4.mul(backdrop, source));
    case BlendKind.Color: return withLuminosity(source, backdrop);
    case BlendKind.Hue: return withLuminosity(withSaturation(source, backdrop), backdrop);
    case BlendKind.Saturation: return withLuminosity(withSaturation(backdrop, source), backdrop);
    case BlendKind.Luminosity: return withLuminosity(backdrop, source);
    default: return source;
  }
}

function blend(mode: i32, below: i32, above: i32): i32 {
  const backdrop = inline.always(straighten(below));
  const source = inline.always(straighten(above));
  const both = f32x4.mul(f32x4.mul(alphaOf(backdrop), alphaOf(source)), all(255));
  let sum = f32x4.mul(f32x4.replace_lane(mix(mode, backdrop, source), 3, 1), both);
  sum = f32x4.add(sum, f32x4.mul(channelsOf(above), inverse(alphaOf(backdrop))));
  return inline.always(pixelOf(f32x4.add(sum, f32x4.mul(channelsOf(below), inverse(alphaOf(source))))));
}

/** Blends another layer onto a layer. */
export function readAndBlend(): void {
  const layer = nextAddress();
  const bytes = nextInt() << 2;
  const other = nextAddress();
  const mode = nextInt();
  let below = 0;
  let above = 0;
  let result = 0;
  for (let at = 0; at < bytes; at += 4) {
    if (load<i32>(other + at) == 0) continue;
    if (load<i32>(layer + at) != below || load<i32>(other + at) != above) {
      below = load<i32>(layer + at);
      above = load<i32>(other + at);
      result = blend(mode, below, above);
    }
    store<i32>(layer + at, result);
  }
}
