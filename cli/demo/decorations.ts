import { Snapshot, type Rect } from '../../client/index.js';
import { write, type Size } from './marks.js';
import { fade, font, type Theme } from './theme.js';

/** The page's colour, with the accent glowing from its top corners. */
export function drawBackdrop({ width, height }: Size, theme: Theme): Snapshot {
  const snapshot = new Snapshot().appendColor(theme.page, [0, 0, width, height]);
  const glow = (x: number, color: string, strength: number): Snapshot =>
    snapshot.appendRadialGradient([0, 0, width, 230], [x, -30], 0.55 * width + 120, 260, 0, 1, [
      [0, fade(color, strength)],
      [0.5, fade(color, 0.3 * strength)],
      [1, fade(color, 0)],
    ]);
  glow(0.12 * width, theme.accent, 0.3);
  return glow(0.9 * width, theme.accent2, 0.16);
}

export function drawLogo(theme: Theme): Snapshot {
  const box: Rect = [0, 0, 44, 44];
  return new Snapshot()
    .appendOutsetShadow([...box, 13], fade(theme.accent, 0.45), 0, 4, 0, 16)
    .withRoundedClip([...box, 13], (s) => s.appendLinearGradient(box, [0, 0], [44, 44], theme.ink))
    .appendFill('M24.5 9 13 24.5h8L19.5 35 31 19.5h-8z', 'winding', 'white');
}

/** Shows how far a page that is taller than the viewport has been scrolled. */
export function drawScrollbar({ width, height }: Size, pageHeight: number, scroll: number, theme: Theme): Snapshot {
  if (pageHeight <= height) return new Snapshot();
  const thumb: Rect = [width - 7, 4 + (scroll * (height - 8)) / pageHeight, 4, (height * (height - 8)) / pageHeight];
  return new Snapshot().withRoundedClip([...thumb, 2], (s) => s.appendColor(fade(theme.muted, 0.5), thumb));
}

/** The user's own words, as the mask of a gradient. */
export function drawHeadline(text: string, { width, height }: Size, theme: Theme): Snapshot {
  const size = width < 480 ? 26 : 38;
  const words = { text, font: font(size, 'Ultra-Bold'), width, ellipsize: 'end' } as const;
  return new Snapshot().withMask(
    'alpha',
    (s) => write(s, [0, Math.round((height - 1.4 * size) / 2)], words, 'black'),
    (s) =>
      s.appendLinearGradient(
        [0, 0, width, height],
        [0, 0],
        [Math.min(width, size * 0.55 * text.length + 1), 0],
        theme.ink,
      ),
  );
}
