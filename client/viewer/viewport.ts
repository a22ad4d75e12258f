import { MAX_VIEWPORT_SCALE, MAX_VIEWPORT_SIDE } from '../../protocol/values/input-limits.js';

const dark = matchMedia('(prefers-color-scheme: dark)');

export function viewport(): { width: number; height: number; scale: number; colorScheme: 'light' | 'dark' } {
  // Unlike `innerWidth`, this is the same during a pinch in every browser.
  const { clientWidth, clientHeight } = document.getElementById('stage')!;
  const side = (length: number): number => Math.max(1, Math.min(length, MAX_VIEWPORT_SIDE));
  return {
    width: side(clientWidth),
    height: side(clientHeight),
    scale: Math.max(0.1, Math.min(devicePixelRatio, MAX_VIEWPORT_SCALE)),
    colorScheme: dark.matches ? 'dark' : 'light',
  };
}

export function watchViewport(changed: () => void): void {
  // Moving to another monitor changes the scale with no resize event.
  const watchScale = (): void => {
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener('change', changed, { once: true });
    query.addEventListener('change', watchScale, { once: true });
  };
  watchScale();
  addEventListener('resize', changed);
  dark.addEventListener('change', changed);
}

/** How much of the page's foot an on-screen keyboard hides. A page that is pinched is the browser's to pan. */
export function coveredHeight(): number {
  if (!visualViewport || visualViewport.scale > 1.01) return 0;
  return Math.max(0, Math.floor(viewport().height - visualViewport.height - visualViewport.offsetTop));
}
