import { TokenType } from '@csstools/css-tokenizer';
import { quote } from '../../errors.js';
import { MAX_TEXT_EXTENT, type GlyphRun } from '../../values/text.js';
import { BLACK, readColor } from './colors.js';
import { familiesIn } from './font-names.js';
import type { NodeReader, NodeType } from './node-reader.js';
import { oneOf, readBytes, readPoint } from './values.js';

function readFont(reader: NodeReader): string {
  const description = reader.string('a font description in quotes');
  if (!reader.hasUrl()) return description;
  const start = reader.offset;
  const data = readBytes(reader);
  const families = familiesIn(data);
  for (const family of families) reader.fontFamilies.add(family.toLowerCase());
  if (families.length > 0 && ![...reader.fontFamilies].some((family) => description.toLowerCase().includes(family))) {
    throw reader.error(`This font is ${quote(families[0])}, which ${quote(description)} does not name.`, start);
  }
  reader.define({ type: 'font', data }, start);
  return description;
}

/** GTK cuts a length down to whole Pango units. */
function readPangoLength(reader: NodeReader): number {
  const length = reader.number('a length within a million pixels', (value) => Math.abs(value) <= MAX_TEXT_EXTENT);
  return Math.trunc(length * 1024) / 1024;
}

function readGlyph(reader: NodeReader): GlyphRun['glyphs'][number] {
  if (reader.has(TokenType.String)) {
    const start = reader.offset;
    const characters = reader.string();
    const [foreign] = /[^ -~]/u.exec(characters) ?? [];
    if (foreign === undefined) return characters;
    throw reader.error(`A string of glyphs holds printable ASCII only. Give ${quote(foreign)} by its index.`, start);
  }
  const index = reader.number("a string or a glyph's index", Number.isInteger) >>> 0;
  if (!reader.has(TokenType.Number)) return [index];
  const advance = readPangoLength(reader);
  const [x, y] = reader.has(TokenType.Number) ? [readPangoLength(reader), readPangoLength(reader)] : [0, 0];
  const flags = (['same-cluster', 'color'] as const).filter((flag) => reader.skip(TokenType.Ident, flag));
  return x === 0 && y === 0 && flags.length === 0 ? [index, advance] : [index, advance, x, y, flags];
}

export const textNode: NodeType = (reader) => {
  const node = reader.declarations({
    font: readFont,
    offset: readPoint,
    color: readColor,
    glyphs: () => reader.list(() => readGlyph(reader)),
    'hint-style': oneOf('a hint style', 'none', 'slight', 'full'),
    antialias: oneOf('an antialiasing mode', 'none', 'gray'),
    'hint-metrics': oneOf('a setting for hinted metrics', 'off', 'on'),
  });
  const { font = 'Cantarell 15px', glyphs = ['Hello'], color = BLACK, offset = [0, 0] } = node;
  const { 'hint-style': hintStyle = 'slight', antialias = 'gray', 'hint-metrics': hintMetrics = 'off' } = node;
  const run = { font, glyphs, hintStyle, antialias, hintMetrics };
  if (node['hint-metrics'] === undefined) reader.unstatedRuns.push(run);
  return [['appendGlyphs', run, color, offset]];
};

/**
 * GTK 4.8 rounds advances to whole pixels and does not say so, and a string of glyphs leaves its advances out. Unrounded, such
 * text drifts into the next run. Its files show themselves: sizes are in points, and each advance that they do give is whole.
 */
export function inferHintedMetrics(runs: readonly GlyphRun[]): void {
  const isString = (glyph: unknown): glyph is string => typeof glyph === 'string';
  const hasWholeAdvances = ({ glyphs }: GlyphRun): boolean =>
    glyphs.every((glyph) => isString(glyph) || Number.isInteger(glyph[1]));
  const isMixed = ({ glyphs }: GlyphRun): boolean => glyphs.some(isString) && !glyphs.every(isString);
  if (!runs.some(isMixed) || !runs.every((run) => !/\dpx\b/.test(run.font) && hasWholeAdvances(run))) return;
  for (const run of runs) run.hintMetrics = 'on';
}
