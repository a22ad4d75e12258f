import type { ColorStops, Style } from '../../client/index.js';

/** Each accent is a gradient. Colours here have six hex digits, so that `fade` can add two. */
export const accents = {
  violet: ['#8b7bff', '#f472b6'],
  ocean: ['#38a9f8', '#2dd4bf'],
  meadow: ['#22c58b', '#b5d833'],
  sunset: ['#fb7158', '#fbbf24'],
} as const;

export type AccentName = keyof typeof accents;

const dark = {
  page: '#0b0d17',
  card: '#141726',
  raised: '#1b1f33',
  line: '#262b44',
  text: '#eef0fb',
  muted: '#8f96b8',
};
const light = {
  page: '#f1f2f8',
  card: '#ffffff',
  raised: '#f6f7fc',
  line: '#dfe2ee',
  text: '#181b2e',
  muted: '#646b8a',
};

export type Theme = typeof dark & { dark: boolean; accent: string; accent2: string; ink: ColorStops };

export function makeTheme(isDark: boolean, name: AccentName): Theme {
  const [accent, accent2] = accents[name];
  return {
    ...(isDark ? dark : light),
    dark: isDark,
    accent,
    accent2,
    ink: [
      [0, accent],
      [1, accent2],
    ],
  };
}

export function fade(color: string, alpha: number): string {
  return (
    color +
    Math.round(alpha * 255)
      .toString(16)
      .padStart(2, '0')
  );
}

export function font(size: number, weight = ''): string {
  return `Cantarell ${weight} ${size}px`;
}

export function style(declarations: string): Style {
  return { css: `widget { ${declarations} }` };
}
