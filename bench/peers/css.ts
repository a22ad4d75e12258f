import type { Rgba } from '../../protocol/values/colors.js';

export function cssColor(color: Rgba): string {
  const channels = color[3] === 1 ? color.slice(0, 3) : color;
  const hex = (channel: number): string =>
    Math.round(Math.min(1, Math.max(0, channel)) * 255)
      .toString(16)
      .padStart(2, '0');
  return `#${channels.map(hex).join('')}`;
}

/** The parts of a Pango description of the form `Family [Bold] SIZE[px]`. */
export function fontParts(description: string): { fontFamily: string; fontWeight: number; fontSize: number } {
  const [, family, bold, size, pixels] = /^(.*?)( Bold)? ([\d.]+)(px)?$/.exec(description) ?? [];
  if (family === undefined) throw new Error(`The peers do not understand the font "${description}".`);
  return { fontFamily: family, fontWeight: bold ? 700 : 400, fontSize: Number(size) * (pixels ? 1 : 96 / 72) };
}

export function cssFont(description: string): string {
  const { fontFamily, fontWeight, fontSize } = fontParts(description);
  return `${fontWeight} ${fontSize}px "${fontFamily}"`;
}
