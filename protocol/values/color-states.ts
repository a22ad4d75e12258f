import { convertLrgbToOklab, convertOklabToLrgb } from 'culori';
import { clamp01, type Rgba } from './colors.js';

export type Channels = readonly [number, number, number];

/** A way to read three channels as a colour. Linear light is in sRGB's primaries, and may lie outside its gamut. */
export interface ColorState {
  readonly toLinear: (channels: Channels) => Channels;
  readonly fromLinear: (linear: Channels) => Channels;
  /** Whether its channels run from 0 to 1. */
  readonly bounded: boolean;
}

export interface StateColor {
  readonly state: ColorState;
  readonly channels: Channels;
  readonly alpha: number;
}

type Curve = (value: number) => number;
type Transfer = readonly [decode: Curve, encode: Curve];
type Rows = readonly [Channels, Channels, Channels];

const each = ([a, b, c]: Channels, curve: Curve): Channels => [curve(a), curve(b), curve(c)];
const dot = (a: Channels, b: Channels): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const apply = ([a, b, c]: Rows, vector: Channels): Channels => [dot(a, vector), dot(b, vector), dot(c, vector)];
const cross = ([a, b, c]: Channels, [x, y, z]: Channels): Channels => [b * z - c * y, c * x - a * z, a * y - b * x];

/** The rows of the inverse of the matrix that has these columns. */
function inverseOfColumns([a, b, c]: Rows): Rows {
  const divide: Curve = (value) => value / dot(a, cross(b, c));
  return [each(cross(b, c), divide), each(cross(c, a), divide), each(cross(a, b), divide)];
}

function gamma(power: number, offset = 0, slope = 1, toe = 0): Transfer {
  return [
    (v) => (v < toe * slope ? v / slope : ((v + offset) / (1 + offset)) ** power),
    (v) => (v < toe ? v * slope : (1 + offset) * v ** (1 / power) - offset),
  ];
}

// SMPTE ST 2084 reaches 10,000 nits, and GTK puts white at 203.
const [M1, M2, C1, C2, C3, PEAK] = [2610 / 16384, 2523 / 32, 107 / 128, 2413 / 128, 2392 / 128, 10000 / 203];
const pq: Transfer = [
  (v: number): number => PEAK * (Math.max(0, v ** (1 / M2) - C1) / (C2 - C3 * v ** (1 / M2))) ** (1 / M1),
  (v: number): number => ((C1 + C2 * Math.max(0, v / PEAK) ** M1) / (1 + C3 * Math.max(0, v / PEAK) ** M1)) ** M2,
];
const [A, B, C] = [0.17883277, 0.28466892, 0.55991073];
const hlg: Transfer = [
  (v: number): number => (v <= 0.5 ? (v * v) / 3 : (Math.exp((v - C) / A) + B) / 12),
  (v: number): number => (v <= 1 / 12 ? Math.sqrt(3 * Math.max(0, v)) : A * Math.log(12 * v - B) + C),
];
const bt709 = gamma(1 / 0.45, 0.099, 4.5, 0.018);

/** The transfer functions that GTK knows, by their numbers in ITU-T H.273. */
// prettier-ignore
export const transfers: Partial<Record<number, Transfer>> = {
  1: bt709, 4: gamma(2.2), 5: gamma(2.8), 6: bt709, 8: gamma(1), 13: gamma(2.4, 0.055, 12.92, 0.0031308),
  14: bt709, 15: bt709, 16: pq, 18: hlg,
};

/** Red, green and blue in XYZ, from their chromaticities and the white D65. */
function underD65(...xy: number[]): Rows {
  const xyz = (x: number, y: number): Channels => [x / y, 1, (1 - x - y) / y];
  const columns: Rows = [xyz(xy[0], xy[1]), xyz(xy[2], xy[3]), xyz(xy[4], xy[5])];
  const weights = apply(inverseOfColumns(columns), xyz(0.3127, 0.329));
  return columns.map((column, index) => each(column, (value) => value * weights[index])) as unknown as Rows;
}

/** The primaries that GTK knows, by their numbers in ITU-T H.273. */
// prettier-ignore
export const primaries: Partial<Record<number, Rows>> = {
  1: underD65(0.64, 0.33, 0.3, 0.6, 0.15, 0.06),
  5: underD65(0.64, 0.33, 0.29, 0.6, 0.15, 0.06),
  6: underD65(0.63, 0.34, 0.31, 0.595, 0.155, 0.07),
  7: underD65(0.63, 0.34, 0.31, 0.595, 0.155, 0.07),
  9: underD65(0.708, 0.292, 0.17, 0.797, 0.131, 0.046),
  10: [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
  12: underD65(0.68, 0.32, 0.265, 0.69, 0.15, 0.06),
};

function convertPrimaries(from: Rows, to: Rows): (channels: Channels) => Channels {
  if (from === to) return (channels) => channels;
  const fromXyz = inverseOfColumns(to);
  const toXyz = [0, 1, 2].map((axis) => from.map((column) => column[axis])) as unknown as Rows;
  return (channels) => apply(fromXyz, apply(toXyz, channels));
}

export function cicpState(primariesCode: number, transferCode: number, bounded = true): ColorState {
  const [decode, encode] = transfers[transferCode]!;
  const toSrgb = convertPrimaries(primaries[primariesCode]!, primaries[1]!);
  const fromSrgb = convertPrimaries(primaries[1]!, primaries[primariesCode]!);
  return {
    toLinear: (channels) => toSrgb(each(channels, decode)),
    fromLinear: (linear) => each(fromSrgb(linear), encode),
    bounded,
  };
}

const oklab: ColorState = {
  toLinear([l, a, b]) {
    const linear = convertOklabToLrgb({ l, a, b });
    return [linear.r, linear.g, linear.b];
  },
  fromLinear([r, g, b]) {
    const lab = convertLrgbToOklab({ r, g, b });
    return [lab.l, lab.a, lab.b];
  },
  bounded: false,
};

const DEGREE = Math.PI / 180;

export const oklch: ColorState = {
  toLinear: ([l, c, h]) => oklab.toLinear([l, c * Math.cos(h * DEGREE), c * Math.sin(h * DEGREE)]),
  fromLinear(linear) {
    const [l, a, b] = oklab.fromLinear(linear);
    return [l, Math.hypot(a, b), (Math.atan2(b, a) / DEGREE + 360) % 360];
  },
  bounded: false,
};

export const srgb = cicpState(1, 13);

export const builtInStates: Record<string, ColorState> = {
  srgb,
  'srgb-linear': cicpState(1, 8),
  'rec2100-pq': cicpState(9, 16),
  'rec2100-linear': cicpState(9, 8, false),
  oklab,
  oklch,
};

export function channelsIn(target: ColorState, { state, channels }: StateColor): Channels {
  return state === target ? channels : target.fromLinear(state.toLinear(channels));
}

/** The colour in sRGB. What lies outside its gamut is clipped, as when GTK draws to an sRGB target. */
export function toRgba(color: StateColor): Rgba {
  return [...each(channelsIn(srgb, color), clamp01), color.alpha];
}
