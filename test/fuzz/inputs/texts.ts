import { mutateText } from '../mutations.js';
import { color, point } from './geometry.js';

// prettier-ignore
const WORDS = [
  'a', 'Wavy', 'office', 'fjord', ' ', ' ', '  ', '\n', '\r\n', '\t', '12.50', 'שלום', 'مرحبا', '排版', 'क्षि', 'ไทย', '👩‍👩‍👧', '🇳🇴',
  'e\u0301\u0301', '\u00ad', '\u200b', '\u200d', '\u202e', '\u2067', '\u2028', '\u2029', '\ufffc', '\uffff', '\u{10ffff}', '\x01',
  '🏽', '\u094d', '\u00a0', '\u1161', '-', 'ថ្ងៃនេះអាកាស', 'ဒီနေ့ရာသီ',
];
const STYLES = ['Bold', 'Italic', 'Small-Caps', 'All-Small-Caps', 'Unicase', 'Rotated-Left', 'Upside-Down'];
const words = (r) => r.list(0, 6, () => r.pick(WORDS)).join('');

export function font(r) {
  const family = r.pick(['DejaVu Sans', 'DejaVu Sans', 'Cantarell', 'Monospace', 'Boxes', 'Missing', '']);
  const style = r.chance(0.2) ? r.pick(STYLES) : '';
  // Each new size costs a search of the fonts, so the usual ones are few.
  const size = r.wild() ? r.extreme(1e6) : r.pick([9, 13, 20]);
  if (r.chance(0.15)) {
    const height = r.chance(0.4) ? `/${r.length(0.5, 3, 1e6)}${r.pick(['', 'px', '%'])}` : '';
    const [weight, length] = [r.pick(['', 'bold', 600, 'italic 1000']), `${size}${r.pick(['px', 'px', 'pt', '%'])}`];
    return r.pick([`${weight} ${length}${height} '${family}', serif`, `${family} ${weight} ${length}${height}`]);
  }
  return `${family} ${style} ${size}${r.pick(['px', 'px', ''])}${r.wild() ? ` @wght=${r.extreme(1e9)}` : ''}`;
}

function markup(r, depth = 2) {
  if (depth === 0 || r.chance(0.2)) return words(r);
  const units = () => Math.round(r.number(-4000, 20_000, 2 ** 31));
  const attributes = r.some(0.08, {
    font: () => font(r),
    size: () => r.pick([Math.abs(units()), 'larger', `${r.length(50, 200, 1e9)}%`]),
    rise: units,
    letter_spacing: units,
    baseline_shift: () => r.pick([units(), 'superscript', 'subscript']),
    line_height: () => r.length(0.5, 3, 1e9),
    font_scale: () => r.pick(['superscript', 'small-caps']),
    variant: () => r.pick(['all-petite-caps', 'title-caps']),
    color: () => 'teal',
    background: () => '#ff08',
    alpha: () => r.pick(['1', '50%']),
    underline: () => r.pick(['single', 'double', 'low', 'error']),
    overline: () => 'single',
    strikethrough: () => 'true',
    gravity: () => r.pick(['east', 'north', 'west']),
    gravity_hint: () => r.pick(['strong', 'line']),
    show: () => r.pick(['spaces', 'line-breaks', 'ignorables']),
    text_transform: () => r.pick(['uppercase', 'capitalize']),
    segment: () => r.pick(['word', 'sentence']),
    allow_breaks: () => 'false',
    fallback: () => 'false',
    lang: () => r.pick(['tr', 'ja']),
    font_features: () => 'liga=0',
  });
  const list = Object.entries(attributes).map(([name, value]) => ` ${name}="${r.chance(0.05) ? r.int(-1, 9) : value}"`);
  const tag = r.chance(0.7) ? 'span' : r.pick(['b', 'big', 'small', 'sub', 'sup', 'tt', 'u', 's']);
  return `${words(r)}<${tag}${tag === 'span' ? list.join('') : ''}>${markup(r, depth - 1)}</${tag}>${words(r)}`;
}

/** With hundreds of spans, a text is laid out in another way. */
const manyOrOne = (r) => (r.chance(0.005) ? `<u>${markup(r, 1)}</u>`.repeat(200) : markup(r));

export function text(r) {
  const content = r.chance(0.6)
    ? { text: words(r) }
    : { markup: r.chance(0.1) ? mutateText(r, markup(r)) : manyOrOne(r) };
  const common = r.some(0.5, { font: () => font(r), width: () => r.length(0, 60, 1e6) });
  const rare = r.some(r.pick([0, 0.1, 0.3]), {
    wrap: () => r.pick(['word', 'char', 'word-char']),
    ellipsize: () => r.pick(['start', 'middle', 'end']),
    shrinkTo: () => 1 + r.length(0, 12, 9999),
    lines: () => r.pick([1, 2, 1e6]),
    alignment: () => r.pick(['center', 'right']),
    justify: () => true,
    justifyLastLine: () => true,
    indent: () => r.number(-20, 20, 1e6),
    spacing: () => r.number(-20, 20, 1e4),
    lineSpacing: () => r.length(0.5, 3, 100),
    lineHeight: () => r.length(0.5, 3, 100),
    letterSpacing: () => r.number(-9, 9, 1e4),
    tabs: () => [{ position: 1 + r.length(0, 30, 99_999), alignment: r.pick(['left', 'right', 'center', 'decimal']) }],
    direction: () => r.pick(['ltr', 'rtl']),
    language: () => r.pick(['ja', 'ar', 'th']),
    features: () => r.pick(['tnum', 'liga=0, smcp', 'aalt=99999']),
    variations: () => r.pick(['wght=650', 'wght=-999999, wdth=0']),
    insertHyphens: () => false,
    singleParagraphMode: () => true,
  });
  return { ...content, ...common, ...rare };
}

export function textQuery(r) {
  const offset = () => r.pick([0, 0, 1, 2, 4]);
  const questions = r.some(0.4, {
    points: () => r.list(1, 3, () => point(r)),
    offsets: () => r.list(1, 3, offset),
    ranges: () => [[offset(), offset()].sort()],
  });
  return { ...text(r), ...questions };
}

export function glyphRun(r) {
  const distance = () => r.number(-4, 12, 1e6);
  const index = () => (r.wild() ? r.pick([0, 65_535, 0x0fffffff, 0x10000041, 0xffffffff]) : r.int(1, 90));
  const glyph = () => (r.chance(0.3) ? words(r) : [index(), ...r.list(0, 3, distance)]);
  const options = { hintStyle: () => r.pick(['slight', 'full']), antialias: () => 'none', hintMetrics: () => 'on' };
  return { font: font(r), glyphs: r.list(0, 4, glyph), ...r.some(0.2, options) };
}

export function style(r) {
  const unit = () => (r.chance(0.85) ? 'px' : r.pick(['em', 'pt', 'rem', 'mm']));
  const size = () => `${r.length(0, 9, 1e6)}${unit()}`;
  const sizes = () => r.list(1, 4, size).join(' ');
  const offset = () => `${r.number(-9, 9, 1e6)}${unit()}`;
  const share = () => (r.chance(0.5) ? size() : `${r.length(0, 100, 1e6)}%`);
  const tint = () => [color(r)].map((given) => (Array.isArray(given) ? `shade(teal, ${r.number(0, 2)})` : given))[0];
  const tints = () => r.list(2, 3, () => `${tint()} ${r.chance(0.5) ? r.pick([share, share, offset])() : ''}`).join();
  const line = () => `${size()} ${r.pick(['solid', 'dashed', 'dotted', 'double', 'groove', 'inset'])} ${tint()}`;
  const repeating = () => r.pick(['', '', 'repeating-']);
  const image = () =>
    r.either(
      () => `${repeating()}linear-gradient(${r.number(0, 360)}deg, ${tints()})`,
      () => `${repeating()}radial-gradient(${size()} ${size()} at ${share()} ${share()}, ${tints()})`,
      () => `conic-gradient(from ${r.number(0, 360)}deg, ${tint()}, ${tint()})`,
      () => `cross-fade(${r.length(0, 100, 100)}% image(${tint()}), linear-gradient(${tints()}))`,
    );
  const tiling = () => r.pick(['repeat', 'space', 'round', 'no-repeat']);
  const declarations = r.some(r.pick([0.1, 0.25]), {
    'background-color': tint,
    'background-image': () => r.list(1, 2, image).join(),
    'background-size': () => `${share()} ${share()}`,
    'background-position': () => `${offset()} ${offset()}`,
    'background-repeat': () => `${tiling()} ${tiling()}`,
    'background-clip': () => r.pick(['padding-box', 'content-box']),
    'background-blend-mode': () => r.pick(['multiply', 'hue']),
    border: line,
    'border-left': line,
    'border-radius': () => `${share()} ${share()} / ${share()}`,
    'border-image': () =>
      `${image()} ${r.length(0, 9)} / ${sizes()} ${r.pick(['stretch', 'repeat', 'round', 'space'])}`,
    outline: line,
    'outline-offset': offset,
    'box-shadow': () => `${r.pick(['', 'inset'])} ${offset()} ${offset()} ${size()} ${offset()} ${tint()}`,
    'text-shadow': () => `${offset()} ${offset()} ${size()} ${tint()}`,
    padding: sizes,
    margin: offset,
    'min-width': size,
    'min-height': () => `calc(${size()} * ${r.number(0, 3)})`,
    'font-size': () => (r.wild() ? size() : '13px'),
    'letter-spacing': offset,
    'line-height': () => r.pick([size, share, () => r.length(0, 3, 1e6)])(),
    'text-transform': () => r.pick(['uppercase', 'lowercase', 'capitalize']),
    'text-decoration': () =>
      `${r.pick(['underline', 'overline', 'line-through'])} ${r.pick(['', 'wavy', 'double'])} ${tint()}`,
    'font-feature-settings': () => r.pick(['"tnum"', '"liga" 0, "aalt" 99999', '"a b," 1']),
    'font-variation-settings': () => `"wght" ${r.int(-9, 2000)}`,
    'font-variant': () => r.pick(['small-caps', 'none', 'tabular-nums slashed-zero', 'unicase']),
    'font-weight': () => r.pick(['bolder', 1, 650]),
    'caret-color': tint,
    opacity: () => r.number(0, 1),
  });
  const body = Object.entries(declarations).map(([name, value]) => `${name}: ${value};`);
  const css = `widget { ${body.join(' ')} }`;
  return { css: r.chance(0.08) ? mutateText(r, css) : css, ...r.some(0.1, { state: () => ['hover', 'dir-rtl'] }) };
}
