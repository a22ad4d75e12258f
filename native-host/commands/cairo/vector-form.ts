import type { ParsedCairoCall, ParsedCairoPattern } from '../../../protocol/commands/cairo-calls.js';
import { stretchOf, type Affine } from '../../geometry/affine.js';

/** Whether Cairo can be trusted to write a pattern into SVG or PDF. `toPage` maps the pattern's coordinates to the page's. */
export function staysVector(pattern: ParsedCairoPattern, toPage: Affine): boolean {
  const { extend } = pattern;
  // In PDF, Cairo writes out each repetition of a gradient, however many there are.
  if ('stops' in pattern) return extend !== 'repeat' && extend !== 'reflect';
  if (pattern.type !== 'texture' && pattern.type !== 'recording') return true;
  // It makes an image of these itself, at the pattern's resolution, however large that is.
  if (extend === 'pad' || extend === 'reflect') return false;
  if (pattern.type === 'texture') return true;
  // Cairo 1.16 aborts when a recording's bounds, or a clip inside it, shrink to nothing on the page.
  const least = stretchOf(toPage)[1];
  const [, , width, height] = pattern.rect;
  return least > 1 - 1e-6 || (least * Math.min(width, height) >= 1 && !pattern.calls.some(hasOwnBounds));
}

function hasOwnBounds(call: ParsedCairoCall): boolean {
  if (call[0] === 'setSource' || call[0] === 'mask') return call[1].type === 'recording';
  return call[0] === 'clip' || call[0] === 'clipPreserve';
}
