import { cicpState, primaries as knownPrimaries, transfers } from '../../protocol/values/color-states.js';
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
  if (knownPrimaries[primaries] !== undefined && transfers[transfer] !== undefined) {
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

const LINEAR = 8;
const LIGHT_STEPS = 65_535;

/** Converts straight RGBA of 8 or 16 bits to 8-bit sRGB. What sRGB cannot show is clipped, as GTK clips it. */
export function convertToSrgb(samples: Uint8Array | Uint16Array, { primaries, transfer, fullRange }: Cicp): Uint8Array {
  const levels = 2 ** (8 * samples.BYTES_PER_ELEMENT);
  const [black, white] = fullRange ? [0, levels - 1] : [(16 * levels) / 256, (235 * levels) / 256];
  const [[decode], [, encode]] = [transfers[transfer]!, transfers[SRGB.transfer]!];
  const toLight = Float32Array.from({ length: levels }, (_, level) =>
    decode(Math.min(1, Math.max(0, (level - black) / (white - black)))),
  );
  const toSignal = Uint8ClampedArray.from({ length: LIGHT_STEPS + 1 }, (_, step) => 255 * encode(step / LIGHT_STEPS));
  const { toLinear } = cicpState(primaries, LINEAR);
  const [red, green, blue] = [toLinear([1, 0, 0]), toLinear([0, 1, 0]), toLinear([0, 0, 1])];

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
