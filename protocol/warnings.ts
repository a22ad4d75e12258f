import { formatPath, type PathStep } from './errors.js';

/** Every warning code, with the case that it stands for. Codes are stable. */
export const warningCatalogue = {
  'font-substituted': 'No family that a font names is there, so another draws the text.',
  'missing-glyphs': 'No font has a character, or its glyph cannot be drawn as the font means it.',
  'content-overflows': 'A text or a widget needs more than the size that it was given.',
  'unused-css': 'A rule of a style has a selector that can match nothing.',
} as const;

export type WarningCode = keyof typeof warningCatalogue;

/** Something that was drawn, but probably not as it was meant. */
export interface Warning {
  code: WarningCode;
  message: string;
  path: string;
}

export const NO_WARNINGS: readonly Warning[] = [];
export const MOST_WARNINGS_OF_A_CODE = 8;

/** The first of each set of warnings that differ only in their paths, up to the limit for each code. */
export function distinct<Each extends Warning>(warnings: Iterable<Each>): Each[] {
  const kept: Each[] = [];
  for (const warning of warnings) if (isNews(warning, kept)) kept.push(warning);
  return kept;
}

/** Whether `distinct` would keep a warning after these. */
export function isNews({ code, message }: Omit<Warning, 'path'>, earlier: readonly Warning[]): boolean {
  let count = 0;
  for (const other of earlier) {
    if (other.code === code && (other.message === message || ++count === MOST_WARNINGS_OF_A_CODE)) return false;
  }
  return true;
}

/** The same warnings, with steps in front of their paths. */
export function warningsAt(steps: readonly PathStep[], warnings: readonly Warning[]): Warning[] {
  return warnings.map(({ code, message, path }) => ({
    code,
    message,
    path: formatPath(steps) + (path === '' || path.startsWith('[') ? path : `.${path}`),
  }));
}
