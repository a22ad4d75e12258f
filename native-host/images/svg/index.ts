import type { Point, Rect } from '../../../protocol/values/geometry.js';
import { mayHaveCssValues, resolveCssValues } from './css-values.js';
import { mayHaveEmoji, replaceEmoji } from './emoji.js';
import { numbersIn } from './size.js';
import { parseSvg, writeSvg } from './tree.js';

/** Rewrites what librsvg would draw unlike a browser. The SVG has a size of its `own`, and will be drawn `width` pixels wide. */
export async function forLibrsvg(source: string, own: Point, width: number): Promise<Buffer> {
  const [hasValues, hasEmoji] = [mayHaveCssValues(source), mayHaveEmoji(source)];
  const root = hasValues || hasEmoji ? parseSvg(source) : undefined;
  if (root === undefined) return Buffer.from(source);
  if (hasValues) resolveCssValues(root);
  if (hasEmoji) {
    const [x, y, across, down] = numbersIn(root.attributes.viewBox ?? '');
    const viewBox: Rect = across > 0 && down > 0 ? [x, y, across, down] : [0, 0, ...own];
    await replaceEmoji(root, viewBox, width / viewBox[2]);
  }
  return Buffer.from(writeSvg(root));
}
