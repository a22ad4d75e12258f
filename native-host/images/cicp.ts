import { SnapwireError } from '../../protocol/errors.js';
import { findPngChunk } from './png.js';

/** A colour space as ITU-T H.273 numbers it. PNG and AVIF can carry this in place of a profile. */
export interface Cicp {
  readonly primaries: number;
  readonly transfer: number;
  readonly fullRange: boolean;
}

const SRGB: Cicp = { primaries: 1, transfer: 13, fullRange: true };
const UNSPECIFIED = 2;

type Triple = readonly [number, number, number];

/** x and y of red, green and blue. All have D65 as their white. */
const chromaticities: Partial<Record<number, readonly number[]>> = {
  1: [0.64, 0.33, 0.3, 0.6, 0.15, 0.06],
  5: [0.64, 0.33, 0.29, 0.6, 0.15, 0.06],
  6: [0.63, 0.34, 0.31, 0.595, 0.155, 0.07],
  7: [0.63, 0.34, 0.31, 0.595, 0.155, 0.07],
  9: [0.708, 0.292, 0.17, 0.797, 0.131, 0.046],
  12: [0.68, 0.32, 0.265, 0.69, 0.15, 0.06],
};
const D65: Triple = [0.3127 / 0.329, 1, (1 - 0.3127 - 0.329) / 0.329];

const bt709 = (v: number): number => (v < 0.081 ? v / 4.5 : ((v + 0.099) / 1.099) ** (1 / 0.45));

/** From a signal to linear light, where sRGB's white is 1. As in GTK, that white is 203 cd/m² in PQ. */
const transfers: Partial<Record<number, (signal: number) => number>> = {
  1: bt709,
  4: (v) => v ** 2.2,
  5: (v) => v ** 2.8,
  6: bt709,
  8: (v) => v,
  13: (v) => (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4),
  14: bt709,
  15: bt709,
  16: (v) => {
    const root = v ** (32 / 2523);
    return (Math.max(root - 107 / 128, 0) / (2413 / 128 - (2392 / 128) * root)) ** (16_384 / 2610) * (10_000 / 203);
  },
  18: (v) => (v <= 0.5 ? (v * v) / 3 : (Math.exp((v - 0.55991073) / 0.17883277) + 0.28466892) / 12),
};

/** The colour space that a file declares by number. In a PNG it overrides a profile; in an AVIF it yields to one. */
export function findCicp(file: Buffer, format: string, hasProfile: boolean): Cicp | undefined {
  let declared: Cicp | undefined;
  if (format === 'png') {
    const chunk = findPngChunk(file, 'cICP');
    if (chunk?.length === 4) declared = { primaries: chunk[0], transfer: chunk[1], fullRange: chunk[3] !== 0 };
  } else if (format === 'heif' && !hasProfile) {
    const box = file.subarray(0, Math.max(0, file.indexOf('mdat'))).indexOf('colrnclx');
    // The decoder has already widened the range, on its way from YUV.
    if (box >= 0) declared = { ...SRGB, primaries: file[box + 9], transfer: file[box + 11] };
  }
  if (declared === undefined) return undefined;
  const primaries = declared.primaries === UNSPECIFIED ? SRGB.primaries : declared.primaries;
  const transfer = declared.transfer === UNSPECIFIED ? SRGB.transfer : declared.transfer;
  if (chromaticities[primaries] !== undefined && transfers[transfer] !== undefined) {
    return { ...declared, primaries, transfer };
  }
  throw new SnapwireError(
    'invalid-image',
    `This image's colour space (CICP primaries ${primaries}, transfer ${transfer}) is not supported. Convert it to sRGB.`,
  );
}

export function isSrgb({ primaries, transfer, fullRange }: Cicp): boolean {
  return primaries === SRGB.primaries && transfer === SRGB.transfer && fullRange;
}

/** The amounts of three columns that add up to `target`, by Cramer's rule. */
function solve([r, g, b]: readonly Triple[], target: Triple): Triple {
  const volume = (u: Triple, v: Triple, w: Triple): number =>
    u[0] * (v[1] * w[2] - v[2] * w[1]) - u[1] * (v[0] * w[2] - v[2] * w[0]) + u[2] * (v[0] * w[1] - v[1] * w[0]);
  const whole = volume(r, g, b);
  return [volume(target, g, b) / whole, volume(r, target, b) / whole, volume(r, g, target) / whole];
}

/** Full red, green and blue in CIE XYZ. */
function primariesInXyz(primaries: number): Triple[] {
  const xy = chromaticities[primaries]!;
  const directions = [0, 2, 4].map((i): Triple => [xy[i], xy[i + 1], 1 - xy[i] - xy[i + 1]]);
  const amounts = solve(directions, D65);
  return directions.map(([x, y, z], i) => [x * amounts[i], y * amounts[i], z * amounts[i]]);
}

const LIGHT_STEPS = 65_535;

/** Converts straight RGBA of 8 or 16 bits to 8-bit sRGB. What sRGB cannot show is clipped, as GTK clips it. */
export function convertToSrgb(samples: Uint8Array | Uint16Array, { primaries, transfer, fullRange }: Cicp): Uint8Array {
  const levels = 2 ** (8 * samples.BYTES_PER_ELEMENT);
  const [black, white] = fullRange ? [0, levels - 1] : [(16 * levels) / 256, (235 * levels) / 256];
  const toLight = Float32Array.from({ length: levels }, (_, level) =>
    transfers[transfer]!(Math.min(1, Math.max(0, (level - black) / (white - black)))),
  );
  const toSignal = Uint8ClampedArray.from({ length: LIGHT_STEPS + 1 }, (_, step) => {
    const light = step / LIGHT_STEPS;
    return 255 * (light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055);
  });
  const [red, green, blue] = primariesInXyz(primaries).map((xyz) => solve(primariesInXyz(SRGB.primaries), xyz));

  const rgba = new Uint8Array(samples.length);
  for (let i = 0; i < samples.length; i += 4) {
    const r = toLight[samples[i]];
    const g = toLight[samples[i + 1]];
    const b = toLight[samples[i + 2]];
    for (let channel = 0; channel < 3; channel++) {
      const light = r * red[channel] + g * green[channel] + b * blue[channel];
      rgba[i + channel] = toSignal[(Math.min(1, Math.max(0, light)) * LIGHT_STEPS + 0.5) | 0];
    }
    rgba[i + 3] = (samples[i + 3] * 255) / (levels - 1) + 0.5;
  }
  return rgba;
}
