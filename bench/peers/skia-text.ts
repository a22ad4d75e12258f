import { createCanvas, type SKRSContext2D } from '@napi-rs/canvas';
import type { Rgba } from '../../protocol/values/colors.js';
import { cssColor, cssFont } from './css.js';

const ZOOM = 100;
const ruler = createCanvas(1, 1).getContext('2d');
const metrics = new Map<string, { ascent: number; lineHeight: number }>();

/** A canvas cannot wrap, so lines are broken here, before the peer's clock starts: at spaces, and between ideographs. */
function breakLines(content: string, width: number): string[] {
  const lines = [''];
  for (const word of content.match(/\p{Script=Han}|[^ \p{Script=Han}]+ */gu) ?? []) {
    const longer = lines[lines.length - 1] + word;
    if (ruler.measureText(longer.trimEnd()).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map((line) => line.trimEnd());
}

interface Placement {
  x?: number;
  /** By default, the text's top is at 0. */
  baseline?: number;
  /** To wrap to. */
  width?: number;
}

export function text(
  content: string,
  description: string,
  color: Rgba,
  { x = 0, baseline, width }: Placement,
): (context: SKRSContext2D) => void {
  const [font, style] = [cssFont(description), cssColor(color)];
  if (!metrics.has(font)) {
    // A canvas rounds a font's metrics, so they are taken at a larger size.
    ruler.font = font.replace(/[\d.]+(?=px)/, (size) => String(ZOOM * Number(size)));
    const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } = ruler.measureText(content);
    metrics.set(font, { ascent: ascent / ZOOM, lineHeight: (ascent + descent) / ZOOM });
  }
  ruler.font = font;
  const { ascent, lineHeight } = metrics.get(font)!;
  const lines = width === undefined ? [content] : breakLines(content, width);
  const isRightToLeft = width !== undefined && /^\p{Script=Arabic}/u.test(content);
  const placed = lines.map((line, index) => {
    const left = isRightToLeft ? width - ruler.measureText(line).width : x;
    return [line, left, baseline ?? Math.round(ascent + index * lineHeight)] as const;
  });
  return (context) => {
    context.font = font;
    context.fillStyle = style;
    for (const line of placed) context.fillText(...line);
  };
}
