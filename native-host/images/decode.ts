import type { Metadata, Sharp } from 'sharp';
import { readData } from '../../protocol/values/data-url.js';
import { SnapwireError, at, locate } from '../../protocol/errors.js';
import type { TextureFields } from '../../protocol/values/images.js';
import { enforceImageSize, type Limits } from '../../protocol/limits.js';
import { createBitmap, type Bitmap } from './bitmap.js';
import { premultiply } from './channels.js';
import { convertToSrgb, findCicp, isSrgb, type Cicp } from './cicp.js';
import { keepJpegFile } from './jpeg-files.js';
import { loadSharp } from './sharp.js';
import { refuseUnreadFormat } from './signatures.js';
import { forLibrsvg } from './svg/index.js';
import { CSS_DPI, checkScaledSize, withCheckedSize } from './svg/size.js';
import { svgSource } from './svg/source.js';
import { hasPaddingChannel } from './tiff.js';
import { mendPixels, withFirstFrame } from './variants.js';

/** Loads a texture resource as sRGB, with EXIF orientation applied. The bitmap shares no memory with the resource. */
export async function decodeTexture(resource: TextureFields, limits: Limits): Promise<Bitmap> {
  const bytes = at(['data'], () => readData(resource.data));
  if (resource.format !== undefined) return copyPixels(bytes, resource, limits);
  try {
    return await decodeFile(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), resource, limits);
  } catch (error) {
    if (error instanceof SnapwireError) throw error.path === undefined ? locate(error, 'data') : error;
    throw new SnapwireError('invalid-image', describe(error as Error), 'data');
  }
}

function copyPixels(bytes: Uint8Array, { format, width, height }: TextureFields, limits: Limits): Bitmap {
  if (width === undefined || height === undefined) {
    const missing = width === undefined ? 'width' : 'height';
    throw new SnapwireError('invalid-argument', 'Raw pixels need a width and a height.', missing);
  }
  enforceImageSize(limits, width, height);
  if (bytes.length !== width * height * 4) {
    const message = `${width} by ${height} raw pixels are ${width * height * 4} bytes, but this has ${bytes.length}.`;
    throw new SnapwireError('invalid-image', `${message} Send four bytes a pixel, with no padding.`, 'data');
  }
  const copy = new Uint8Array(bytes);
  return format === 'rgba' ? premultiply(width, height, copy) : createBitmap(width, height, copy);
}

async function decodeFile(given: Buffer, resource: TextureFields, limits: Limits): Promise<Bitmap> {
  if (given.length === 0)
    throw new SnapwireError('invalid-image', "This image has no bytes. Send the file's contents.");
  const source = svgSource(given, limits);
  const svg = source === undefined ? undefined : withCheckedSize(source);
  refuseUnreadFormat(given);
  const file = svg === undefined ? withFirstFrame(given) : Buffer.from(svg.measured);
  const sharp = await loadSharp();
  const header = await sharp(file, { limitInputPixels: false }).metadata();
  const [width, height] = sizeOf(header, resource);
  enforceImageSize(limits, width, height);
  if (svg !== undefined) checkScaledSize([header.width, header.height], [width, height], limits);
  const drawn = svg && (await forLibrsvg(svg.drawn, [header.width, header.height], width));

  const cicp = findCicp(file, header.format, header.hasProfile);
  // Cameras and editors write harmless oddities that are warnings, so only errors and truncation refuse a file.
  const options = { limitInputPixels: false, failOn: 'error', autoOrient: true, ignoreIcc: Boolean(cicp) } as const;
  const image = drawn === undefined ? sharp(file, options) : sharp(drawn, { ...options, density: CSS_DPI });
  if (header.format === 'svg') image.resize(width, height, { fit: 'fill' });
  // sharp passes over the profile of a 16-bit grey image, but not that of an 8-bit one.
  if (header.space === 'grey16' && header.hasProfile && !cicp) image.pipelineColourspace('b-w');
  if (header.format === 'tiff' && hasPaddingChannel(file)) image.removeAlpha();
  const rgba = await readRgba(image.ensureAlpha(), header, cicp);
  if (rgba.length !== width * height * 4) throw new Error('its pixels do not match its header');
  mendPixels(file, header.format, rgba, width);
  const texture = premultiply(width, height, rgba);
  keepJpegFile(texture, file, header);
  return texture;
}

/** An SVG is drawn at the size that the resource asks for. Any other image has a size of its own. */
function sizeOf({ format, autoOrient: own }: Metadata, { width, height }: TextureFields): [number, number] {
  if (format === 'svg') {
    const scale = width !== undefined ? width / own.width : (height ?? own.height) / own.height;
    const scaled = (side: number): number => Math.max(1, Math.round(side * scale));
    return [width ?? scaled(own.width), height ?? scaled(own.height)];
  }
  for (const [side, given] of [['width', width] as const, ['height', height] as const]) {
    if (given === undefined || given === own[side]) continue;
    const message = `This image's ${side} is ${own[side]}, not ${given}. Leave it out: the rect that it is drawn in scales it.`;
    throw new SnapwireError('invalid-argument', message, side);
  }
  return [own.width, own.height];
}

async function readRgba(image: Sharp, { depth, hasProfile }: Metadata, cicp: Cicp | undefined): Promise<Uint8Array> {
  if (depth === 'float' && !hasProfile) {
    // GTK writes its float textures with sRGB's curve, where libvips would take them for linear light.
    const { buffer, byteOffset, length } = await image.toColourspace('scrgb').raw({ depth: 'float' }).toBuffer();
    const samples = new Float32Array(buffer, byteOffset, length / 4);
    const rgba = new Uint8ClampedArray(samples.length);
    for (let i = 0; i < samples.length; i++) rgba[i] = samples[i] * 255;
    return new Uint8Array(rgba.buffer);
  }
  if (cicp === undefined || isSrgb(cicp)) return image.raw().toBuffer();
  if (depth !== 'ushort') return convertToSrgb(await image.raw().toBuffer(), cicp);
  const { buffer, byteOffset, length } = await image.toColourspace('rgb16').raw({ depth: 'ushort' }).toBuffer();
  return convertToSrgb(new Uint16Array(buffer, byteOffset, length / 2), cicp);
}

function describe({ message }: Error): string {
  if (message.includes('unsupported image format')) {
    return 'This is not a PNG, JPEG, WebP, GIF, AVIF, TIFF or SVG image. For raw pixels, give "format", "width" and "height".';
  }
  if (message.includes('svgload_buffer: bad dimensions')) {
    return 'This SVG has no size that can be drawn. Give its <svg> element a width and a height of 1 or more.';
  }
  const cause = message.split('\n')[0].replace(/^Input buffer has corrupt header:\s*/, '');
  const said =
    cause
      .replace(/\p{Cc}/gu, ' ')
      .slice(0, 200)
      .trim() || 'its header is corrupt';
  return `This image cannot be decoded (${said}). Check that the file is whole.`;
}
