import { familyKey } from './faces.js';

const SANS = ['DejaVu Sans', 'Noto Sans', 'Liberation Sans'];
const SERIF = ['DejaVu Serif', 'Noto Serif', 'Liberation Serif'];
const MONOSPACE = ['DejaVu Sans Mono', 'Noto Sans Mono', 'Liberation Mono'];

const generics: Record<string, string[]> = {
  sans: SANS,
  'sans-serif': SANS,
  serif: SERIF,
  mono: MONOSPACE,
  monospace: MONOSPACE,
  'system-ui': ['Cantarell', ...SANS],
  'ui-sans-serif': ['Cantarell', ...SANS],
  'ui-rounded': ['Cantarell', ...SANS],
  '-apple-system': ['Cantarell', ...SANS],
  blinkmacsystemfont: ['Cantarell', ...SANS],
  'ui-serif': SERIF,
  'ui-monospace': MONOSPACE,
  cursive: SANS,
  fantasy: SANS,
  math: ['DejaVu Math TeX Gyre', ...SERIF],
  emoji: ['Noto Color Emoji'],
};

/** What stands in for a well-known family that is missing: one with its metrics, or else one of its kind. */
const standIns: Record<string, string[]> = {
  Arial: ['Liberation Sans'],
  Helvetica: ['Liberation Sans'],
  Times: ['Liberation Serif', ...SERIF],
  'Times New Roman': ['Liberation Serif', ...SERIF],
  Georgia: SERIF,
  Courier: ['Liberation Mono', ...MONOSPACE],
  'Courier New': ['Liberation Mono', ...MONOSPACE],
  Consolas: MONOSPACE,
  Menlo: MONOSPACE,
};

/** These regional fonts cover the same characters, so the language has to choose between them. */
const regionalFamilies = { ja: 'JP', ko: 'KR', 'zh-cn': 'SC', 'zh-tw': 'TC', 'zh-hk': 'HK' };

export const isGenericFamily = (family: string): boolean => Object.hasOwn(generics, familyKey(family));

/** The family that has the metrics of a well-known one. */
export function metricTwinOf(family: string): string | undefined {
  const [, [first] = []] = Object.entries(standIns).find(([name]) => familyKey(name) === familyKey(family)) ?? [];
  return first?.startsWith('Liberation') ? first : undefined;
}

const escape = (text: string): string => text.replace(/[^\w ]/gu, (character) => `&#${character.codePointAt(0)};`);
const tags = (tag: string, names: readonly string[]): string =>
  names.map((name) => `<${tag}>${escape(name.replace(/[\p{Cc}\p{Cn}]/gu, ''))}</${tag}>`).join('');
const alias = (family: string, others: readonly string[]): string =>
  `<alias binding="same">${tags('family', [family])}<accept>${tags('family', others)}</accept></alias>`;
const fallBack = (test: string, families: readonly string[]): string =>
  `<match>${test}<edit name="family" mode="append_last">${tags('string', families)}</edit></match>`;
const rename = (from: string, to: string): string =>
  `<match target="font"><test name="family">${tags('string', [from])}</test><edit name="family">${tags('string', [to])}</edit></match>`;
const transform = (...cells: string[]): string =>
  `<edit name="matrix"><times><name>matrix</name><matrix>${cells.join('')}</matrix></times></edit>`;
const double = (value: number): string => `<double>${value}</double>`;
const STRIKE_SCALE = '<name>pixelsizefixupfactor</name>';

const SYNTHESIS = `
  <match target="font">
    <test name="outline"><bool>false</bool></test>
    <edit name="pixelsizefixupfactor">
      <divide><name target="pattern">pixelsize</name><name target="font">pixelsize</name></divide>
    </edit>
    ${transform(STRIKE_SCALE, double(0), double(0), STRIKE_SCALE)}
    <edit name="size"><divide><name>size</name>${STRIKE_SCALE}</divide></edit>
  </match>
  <match target="font">
    <test name="outline"><bool>true</bool></test>
    <test name="slant"><const>roman</const></test>
    <test name="slant" target="pattern" compare="not_eq"><const>roman</const></test>
    ${transform(double(1), double(0.2), double(0), double(1))}
    <edit name="slant"><const>oblique</const></edit>
  </match>
  <match target="font">
    <test name="outline"><bool>true</bool></test>
    <test name="emoji" qual="all" compare="not_eq"><bool>true</bool></test>
    <test name="weight" compare="less_eq"><const>medium</const></test>
    <test name="weight" target="pattern" compare="more_eq"><const>bold</const></test>
    <edit name="embolden"><bool>true</bool></edit>
    <edit name="weight"><const>bold</const></edit>
  </match>`;

/**
 * Pango would shrink emoji in small capitals by their font's x-height, which is 0. Features are how it learns of those.
 * Nor are they made bold, which would swell each of their layers.
 */
const EMOJI_ARE_PLAIN = `
  <match target="font">
    <test name="color"><bool>true</bool></test>
    <test name="charset" compare="not_contains"><charset><int>${'a'.charCodeAt(0)}</int></charset></test>
    <edit name="fontfeatures" mode="delete_all"/>
    <edit name="emoji"><bool>true</bool></edit>
  </match>`;

/**
 * Our whole fontconfig configuration. The machine's own is left out, since its rules change hinting, antialiasing and
 * the meaning of "Sans". Pango asks for the family "emoji" whatever a text's font is, so `colorFamilies` go there.
 * `shadowed` gives the family of each alias, which stands right behind that family, for the characters that it lacks.
 */
export function fontRules(colorFamilies: readonly string[], shadowed: ReadonlyMap<string, string>): string {
  const aliases = { ...standIns, ...generics, emoji: [...colorFamilies, ...generics.emoji] };
  const regional = Object.entries(regionalFamilies).map(([language, region]) =>
    fallBack(`<test name="lang" compare="contains"><string>${language}</string></test>`, [`Noto Sans CJK ${region}`]),
  );
  const rules = Object.entries(aliases).map(([family, others]) => alias(family, others));
  // Each rule puts its alias before those of the rules above it.
  const behind = [...shadowed].reverse().map(([name, family]) => alias(family, [name]) + rename(name, family));
  return `<fontconfig>${rules.join('')}${fallBack('', SANS)}${regional.join('')}${behind.join('')}${EMOJI_ARE_PLAIN}${SYNTHESIS}</fontconfig>`;
}
