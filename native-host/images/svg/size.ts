import { SnapwireError } from '../../../protocol/errors.js';
import { enforceImageSize, type Limits } from '../../../protocol/limits.js';
import { parseCssColor } from '../../../protocol/values/colors.js';
import { readSvgRoot } from './root.js';
import { escapeXml } from './tree.js';

type Size = readonly [width: number, height: number];

const LARGEST_SIDE = 1_000_000;
/** sharp draws an SVG no larger than this, unless at its own size. */
const LARGEST_SCALED_SIDE = 32_767;

const LENGTH = /^\s*(\+?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)([a-z]*)\s*$/i;

/** How lengths become pixels. */
interface Measure {
  readonly dpi: number;
  readonly fontSize: number;
}

export const CSS_DPI = 96;
/** An SVG's own size is libvips's, and what is inside it has a browser's. */
const OWN: Measure = { dpi: 72, fontSize: 12 };
const INSIDE: Measure = { dpi: CSS_DPI, fontSize: 16 };

const PER_INCH = new Map(Object.entries({ pt: 72, pc: 6, in: 1, cm: 2.54, mm: 25.4 }));
const FONT_UNITS = new Map(Object.entries({ em: 1, ex: 0.5, ch: 0.5 }));

function pixelsIn(length: string, { dpi, fontSize }: Measure): number {
  const [, number, unit = ''] = LENGTH.exec(length.toLowerCase()) ?? [];
  if (unit === '' || unit === 'px') return Number(number);
  return PER_INCH.has(unit)
    ? (Number(number) * dpi) / PER_INCH.get(unit)!
    : Number(number) * fontSize * (FONT_UNITS.get(unit) ?? NaN);
}

const declared = (style: string, name: string): string =>
  [...style.matchAll(new RegExp(`(?:^|;)\\s*${name}\\s*:([^;]*)`, 'gi'))].at(-1)?.[1] ?? '';

export const numbersIn = (list: string): number[] => (list.match(/[^\s,]+/g) ?? []).map(Number);

/** Undefined if the root does not give a size, in which case the SVG takes that of its content. */
function statedSize(
  attribute: (name: string) => string,
  style: string,
  { dpi, fontSize: usual }: Measure,
): Size | undefined {
  const stated = (name: string, fontSize: number): number | undefined =>
    [declared(style, name), attribute(name)]
      .map((text) => pixelsIn(text, { dpi, fontSize }))
      .find((pixels) => pixels >= 0);
  const fontSize = stated('font-size', usual) ?? usual;
  const [width, height] = [stated('width', fontSize), stated('height', fontSize)];
  if (width !== undefined && height !== undefined) return [width, height];
  const [, , boxWidth, boxHeight] = numbersIn(attribute('viewBox'));
  if (!(boxWidth > 0 && boxHeight > 0)) return undefined;
  if (width !== undefined) return [width, (width * boxHeight) / boxWidth];
  return height === undefined ? [boxWidth, boxHeight] : [(height * boxWidth) / boxHeight, height];
}

/**
 * libvips takes an SVG's size unchecked, and makes a side past its range 1 pixel, with a critical. Style sheets, entities
 * and a document type can all set that size, so it is not enough to read it: the one that is checked here is written into
 * the root, where it outranks them. Gives the file to measure at 72 dots an inch, and the one to draw at 96.
 */
export function withCheckedSize(source: string): { measured: string; drawn: string } {
  const { attributes, start, end } = readSvgRoot(source);
  const attribute = (name: string): string => attributes.find((each) => each.name === name)?.value ?? '';

  // With no "!important" of its own, nothing in the root's style outranks what is put before it.
  const style = attribute('style').replace(/![^;]*/g, '');
  const size = statedSize(attribute, style, OWN);
  if (size !== undefined && !(Math.max(...size) <= LARGEST_SIDE)) {
    const message = `This SVG is ${Math.max(...size)} pixels along a side, and the most is ${LARGEST_SIDE}.`;
    throw new SnapwireError('limit-exceeded', `${message} Give its <svg> element a smaller width and height.`);
  }

  const rewrite = (factor: number, added: Record<string, string>, firstChild = ''): string => {
    const [width, height] = size?.map((side) => `${side * factor}px`) ?? ['auto', 'auto'];
    const own = {
      ...added,
      style: `width:${width}!important;height:${height}!important;${style}`,
      ...(!size && { viewBox: '' }),
    };
    const kept = attributes.filter(({ name }) => !Object.hasOwn(own, name)).map((each) => each.source);
    const written = Object.entries(own).map(([name, value]) => ` ${name}="${escapeXml(value)}"`);
    return (
      source.slice(0, start) +
      [...kept, ...written].join('') +
      source.slice(end).replace(/^\s*>/, (close) => close + firstChild)
    );
  };

  const given = numbersIn(attribute('viewBox'));
  const hasViewBox = given[2] > 0 && given[3] > 0;
  const viewBox = hasViewBox ? given : [0, 0, ...(statedSize(attribute, style, INSIDE) ?? [])];
  const added = {
    ...(attribute('font-size') === '' && { 'font-size': String(INSIDE.fontSize) }),
    ...(size && !hasViewBox && { viewBox: viewBox.join(' '), preserveAspectRatio: 'none' }),
  };
  const background = (declared(style, 'background-color') || declared(style, 'background')).trim();
  // libvips enlarges the whole drawing by the ratio of the two resolutions.
  return {
    measured: rewrite(1, {}),
    drawn: rewrite(OWN.dpi / CSS_DPI, added, size && backdrop(background, viewBox, size)),
  };
}

/** librsvg paints no background behind the root. This covers the viewport, wherever in it the view box is put. */
function backdrop(background: string, [x, y, across, down]: readonly number[], [width, height]: Size): string {
  if (parseCssColor(background) === undefined) return '';
  const reach = Math.max(width, height) * Math.max(across / width, down / height);
  const area = `M${x - reach} ${y - reach}h${across + 2 * reach}v${down + 2 * reach}H${x - reach}z`;
  const style = `fill:${background}!important;fill-opacity:1!important;stroke:none!important`;
  return `<path xmlns="http://www.w3.org/2000/svg" d="${area}" style="${escapeXml(style)}"/>`;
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
