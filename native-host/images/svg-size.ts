import { SnapwireError } from '../../protocol/errors.js';

/** In inches, the largest unit, this is still a size that libvips can hold. */
const LARGEST_SIDE = 1_000_000;
const START = 2 ** 16;

/** libvips takes an SVG's size unchecked, and gives a critical for one past its range. Other files pass. */
export function checkSvgSize(file: Buffer): void {
  const start = file.toString('latin1', 0, START);
  const root = /^\W*</.test(start) ? /<svg\s[^<>]*/.exec(start)?.[0] : undefined;
  if (root === undefined) return;
  const attribute = (name: string): string => new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(root)?.[1] ?? '';
  const [, , boxWidth = 0, boxHeight = 0] = attribute('viewBox')
    .trim()
    .split(/[\s,]+/, 4)
    .map(Number);
  const stated = (name: string): number => {
    const text = attribute(name);
    return text.includes('%') ? 0 : parseFloat(text) || 0;
  };
  const [width, height] = [stated('width'), stated('height')];
  // A side that is not stated follows from the view box.
  const scale = width / boxWidth || height / boxHeight || 1;
  const longest = Math.max(width || boxWidth * scale || 0, height || boxHeight * scale || 0);
  if (longest <= LARGEST_SIDE) return;
  const message = `This SVG is ${longest} units along a side, and the most is ${LARGEST_SIDE}.`;
  throw new SnapwireError('limit-exceeded', `${message} Give its <svg> element a smaller width and height.`);
}
