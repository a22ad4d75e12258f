import { SnapwireError } from '../../protocol/errors.js';
import { enforceImageSize, type Limits } from '../../protocol/limits.js';
import { readSvgRoot } from './svg-root.js';

type Size = readonly [width: number, height: number];

const LARGEST_SIDE = 1_000_000;
/** sharp draws an SVG no larger than this, unless at its own size. */
const LARGEST_SCALED_SIDE = 32_767;

const LENGTH = /^\s*(\+?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)([a-z]*)\s*$/i;

/** libvips draws at 72 dots an inch, with a font of 12 pixels. */
const UNITS = new Map(Object.entries({ '': 1, px: 1, pt: 1, pc: 12, in: 72, cm: 72 / 2.54, mm: 72 / 25.4 }));
const FONT_SIZE = 12;
const FONT_UNITS = new Map(Object.entries({ em: 1, ex: 0.5, ch: 0.5 }));

function pixelsIn(length: string, fontSize: number): number {
  const [, number, unit = ''] = LENGTH.exec(length.toLowerCase()) ?? [];
  return Number(number) * (UNITS.get(unit) ?? fontSize * (FONT_UNITS.get(unit) ?? NaN));
}

/** Undefined if the root does not give a size, in which case the SVG takes that of its content. */
function statedSize(attribute: (name: string) => string, style: string): Size | undefined {
  const stated = (name: string, fontSize: number): number | undefined => {
    const declared = [...style.matchAll(new RegExp(`(?:^|;)\\s*${name}\\s*:([^;]*)`, 'gi'))].at(-1)?.[1] ?? '';
    return [declared, attribute(name)].map((text) => pixelsIn(text, fontSize)).find((pixels) => pixels >= 0);
  };
  const fontSize = stated('font-size', FONT_SIZE) ?? FONT_SIZE;
  const [width, height] = [stated('width', fontSize), stated('height', fontSize)];
  if (width !== undefined && height !== undefined) return [width, height];
  const [, , boxWidth, boxHeight] = (attribute('viewBox').match(/[^\s,]+/g) ?? []).map(Number);
  if (!(boxWidth > 0 && boxHeight > 0)) return undefined;
  if (width !== undefined) return [width, (width * boxHeight) / boxWidth];
  return height === undefined ? [boxWidth, boxHeight] : [(height * boxWidth) / boxHeight, height];
}

/**
 * libvips takes an SVG's size unchecked, and makes a side past its range 1 pixel, with a critical. Style sheets, entities
 * and a document type can all set that size, so it is not enough to read it: the one that is checked here is written into
 * the root, where it outranks them.
 */
export function withCheckedSize(source: string): string {
  const { attributes, start, end } = readSvgRoot(source);
  const attribute = (name: string): string => attributes.find((each) => each.name === name)?.value ?? '';

  // With no "!important" of its own, nothing in the root's style outranks what is put before it.
  const style = attribute('style').replace(/![^;]*/g, '');
  const size = statedSize(attribute, style);
  if (size !== undefined && !(Math.max(...size) <= LARGEST_SIDE)) {
    const message = `This SVG is ${Math.max(...size)} pixels along a side, and the most is ${LARGEST_SIDE}.`;
    throw new SnapwireError('limit-exceeded', `${message} Give its <svg> element a smaller width and height.`);
  }

  const [width, height] = size?.map((side) => `${side}px`) ?? ['auto', 'auto'];
  const pinned = `width:${width}!important;height:${height}!important;${style}`;
  const escaped = pinned.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
  const replaced = size === undefined ? ['style', 'viewBox'] : ['style'];
  const kept = attributes.filter(({ name }) => !replaced.includes(name)).map((each) => each.source);
  const added = ` style="${escaped}"${size === undefined ? ' viewBox=""' : ''}`;
  return source.slice(0, start) + kept.join('') + added + source.slice(end);
}

/** sharp draws an SVG in proportion, large enough to cover the size that is asked for, and then squeezes it. */
export function checkScaledSize(own: Size, requested: Size, limits: Limits): void {
  const scale = Math.max(requested[0] / own[0], requested[1] / own[1]);
  const [width, height] = own.map((side) => Math.round(side * scale));
  if (scale !== 1 && Math.max(width, height) > LARGEST_SCALED_SIDE) {
    const message = `This SVG would be drawn at ${width} by ${height} pixels, and the most is ${LARGEST_SCALED_SIDE} a side.`;
    throw new SnapwireError('limit-exceeded', `${message} Ask for a smaller size, or one nearer to its proportions.`);
  }
  enforceImageSize(limits, width, height);
}
