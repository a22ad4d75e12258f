/** Units came with libadwaita 1.4, and depend there on the desktop's settings, so they are turned into pixels here. */
export function inPixels(length: number, unit: 'px' | 'pt' | 'sp'): number {
  return Math.round(unit === 'pt' ? (length * 96) / 72 : length);
}
