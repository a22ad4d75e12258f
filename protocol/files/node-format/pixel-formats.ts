// GdkMemoryFormat's formats that have one plane, and a whole pixel in each group of bytes.
import { clamp01 } from '../../values/colors.js';
import { srgb, toRgba, type ColorState } from '../../values/color-states.js';

export interface PixelFormat {
  /** A letter for each channel, in the order of memory. `G` without `R` is grey, and `X` is padding. */
  readonly channels: string;
  readonly bits: 8 | 16 | 32;
  readonly isFloat: boolean;
  readonly premultiplied: boolean;
}

/** As GTK writes them: the channels, the bits of each, `f` for floats and `p` for premultiplied alpha. */
// prettier-ignore
const NAMES = [
  'BGRA8p', 'ARGB8p', 'RGBA8p', 'ABGR8p', 'BGRA8', 'ARGB8', 'RGBA8', 'ABGR8', 'BGRX8', 'XRGB8', 'RGBX8', 'XBGR8', 'RGB8', 'BGR8',
  'RGB16', 'RGBA16p', 'RGBA16', 'RGB16f', 'RGBA16fp', 'RGBA16f', 'RGB32f', 'RGBA32fp', 'RGBA32f',
  'GA8p', 'GA8', 'G8', 'GA16p', 'GA16', 'G16', 'A8', 'A16', 'A16f', 'A32f',
];

/** Each format by its short name, and by its nick, such as `r16g16b16a16-float-premultiplied`. */
export const pixelFormats: Record<string, PixelFormat> = Object.fromEntries(
  NAMES.flatMap((name) => {
    const [, channels, bits, float, premultiplied] = /^(\D+)(\d+)(f?)(p?)$/.exec(name)!;
    const nick = [
      channels.toLowerCase().replace(/./g, `$&${bits}`),
      float && 'float',
      premultiplied && 'premultiplied',
    ];
    const format = {
      channels,
      bits: Number(bits) as PixelFormat['bits'],
      isFloat: float !== '',
      // GTK takes alpha alone as premultiplied white.
      premultiplied: premultiplied !== '' || channels === 'A',
    };
    return [name, nick.filter(Boolean).join('-')].map((key) => [key, format]);
  }),
);

/** DRM's codes for some of them, which list the channels of a little-endian word from the top down. */
// prettier-ignore
export const fourccFormats: Record<string, string> = {
  AR24: 'BGRA8', AB24: 'RGBA8', BA24: 'ARGB8', RA24: 'ABGR8', XR24: 'BGRX8', XB24: 'RGBX8', BX24: 'XRGB8', RX24: 'XBGR8',
  RG24: 'BGR8', BG24: 'RGB8', AB48: 'RGBA16', AB4H: 'RGBA16f',
};

export const bytesPerPixel = ({ channels, bits }: PixelFormat): number => (channels.length * bits) / 8;

function halfFloat(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  return (bits >> 15 ? -1 : 1) * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

function channelReader(bytes: Uint8Array, { bits, isFloat }: PixelFormat): (offset: number) => number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bits === 8) return (offset) => bytes[offset] / 255;
  if (bits === 32) return (offset) => view.getFloat32(offset, true);
  return isFloat
    ? (offset) => halfFloat(view.getUint16(offset, true))
    : (offset) => view.getUint16(offset, true) / 65_535;
}

export interface PixelLayout {
  readonly format: PixelFormat;
  readonly width: number;
  readonly height: number;
  readonly stride: number;
}

/** Converts pixels to `bgra-premultiplied` in sRGB. */
export function convertPixels(
  bytes: Uint8Array,
  { format, width, height, stride }: PixelLayout,
  state: ColorState,
): Uint8Array {
  const { channels, bits, premultiplied } = format;
  const read = channelReader(bytes, format);
  const offsetOf = (letters: string): number => {
    const letter = [...letters].find((each) => channels.includes(each));
    return letter === undefined ? -1 : (channels.indexOf(letter) * bits) / 8;
  };
  const [redAt, greenAt, blueAt, alphaAt] = ['RGA', 'GA', 'BGA', 'A'].map(offsetOf);
  const step = bytesPerPixel(format);
  const pixels = new Uint8Array(width * height * 4);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, from = y * stride; x < width; x++, from += step, to += 4) {
      const alpha = alphaAt < 0 ? 1 : clamp01(read(from + alphaAt));
      if (alpha === 0) continue;
      const divisor = premultiplied ? alpha : 1;
      let red = read(from + redAt) / divisor;
      let green = read(from + greenAt) / divisor;
      let blue = read(from + blueAt) / divisor;
      if (state !== srgb) [red, green, blue] = toRgba({ state, channels: [red, green, blue], alpha });
      pixels[to] = Math.round(clamp01(blue) * alpha * 255);
      pixels[to + 1] = Math.round(clamp01(green) * alpha * 255);
      pixels[to + 2] = Math.round(clamp01(red) * alpha * 255);
      pixels[to + 3] = Math.round(alpha * 255);
    }
  }
  return pixels;
}
