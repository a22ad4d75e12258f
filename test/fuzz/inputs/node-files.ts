import { pngFile } from '../../native-host/images/image-files.js';
import { mutateText } from '../mutations.js';
import * as values from './geometry.js';
import { font } from './texts.js';

const dataUrl = (bytes) => `url("data:;base64,${Buffer.from(bytes).toString('base64')}")`;
const PNG = dataUrl(pngFile({ width: 2, height: 2, samplesAt: (x, y) => [200 * x, 200 * y, 0, 255] }));

/** A Cairo script, as GTK writes one into a `cairo` node. */
function script(r) {
  const point = () => values.point(r).join(' ');
  const step = () =>
    r.either(
      () => `n ${point()} m ${point()} l ${point()} ${point()} ${point()} c h ${r.pick(['fill+', 'stroke+', 'clip+'])}`,
      () => `n ${values.rect(r).join(' ')} rectangle fill+`,
      () => `0 0.5 1 ${values.fraction(r)} rgba set-source paint`,
      () => `${point()} ${point()} linear 0 0 0 1 1 add-color-stop 1 0 1 0 1 add-color-stop set-source`,
      () => `${r.length(0, 9)} set-line-width [${values.dashes(r).join(' ')}] ${r.number(0, 9)} set-dash`,
      () => `[${values.factor(r)} 0 0 ${values.factor(r)} ${point()}] set-matrix`,
      () => r.pick(['//XOR set-operator', '//EVEN_ODD set-fill-rule', 'reset-clip', 'identity set-matrix']),
    );
  const source = `%!CairoScript\n<< /content //COLOR_ALPHA /width 48 /height 36 >> surface context\n${r.list(1, 4, step).join('\n')}\npop`;
  return dataUrl(r.chance(0.4) ? mutateText(r, source) : source);
}

function node(r, depth) {
  const spaced = (make) => () => make(r).join(' ');
  const [bounds, point] = [spaced(values.rect), spaced(values.point)];
  const [length, number] = [() => r.length(0, 12), () => r.number(-6, 6)];
  const choice =
    (...words) =>
    () =>
      r.pick(words);
  const color = () =>
    r.chance(0.8)
      ? r.pick(['teal', '#1c71d880', 'rgba(0, 90, 0, 0.5)'])
      : `color(${r.pick(['srgb', 'srgb-linear', 'rec2100-pq', 'oklch', '"own"'])} ${r.number(0, 1)} ${r.number(0, 1)} 0.1)`;
  const outline = () => `${bounds()} / ${r.list(1, 4, length).join(' ')}`;
  const child = () => node(r, depth - 1);
  const stops = () =>
    values
      .stops(r)
      .map(([offset]) => `${offset} ${r.chance(0.2) ? values.fraction(r) : ''} ${color()}`)
      .join();
  const gradient = { bounds, stops, interpolation: choice('srgb', 'srgb', 'srgb-linear', 'oklab', 'oklch') };
  const linear = { ...gradient, start: point, end: point };
  const radial = { ...gradient, center: point, hradius: length, vradius: length, end: () => r.length(0.5, 2) };
  const shadow = { outline, color, dx: number, dy: number, spread: number, blur: length };
  const path = () => `"${values.path(r)}${r.chance(0.3) ? ` O ${point()}, ${point()}, ${r.length(0, 3)}` : ''}"`;
  const transform = () => values.transform(r);
  const leaves = {
    color: { bounds, color },
    border: { outline, widths: () => r.list(1, 4, length).join(' '), colors: () => r.list(1, 4, color).join(' ') },
    'inset-shadow': shadow,
    'outset-shadow': shadow,
    'linear-gradient': linear,
    'repeating-linear-gradient': linear,
    'radial-gradient': radial,
    'repeating-radial-gradient': radial,
    'conic-gradient': { ...gradient, center: point, rotation: number },
    texture: { bounds, texture: () => PNG },
    'texture-scale': { bounds, texture: () => `"t${r.int(0, 99)}" ${PNG}`, filter: choice('nearest', 'trilinear') },
    text: {
      font: () => `"${font(r)}"`,
      offset: point,
      color,
      glyphs: () => `"Hi", ${r.int(0, 90)} ${length()} ${point()}`,
    },
    cairo: { bounds, script: () => script(r), ...(r.chance(0.3) && { pixels: () => PNG }) },
  };
  const layers = {
    transform: { transform, child },
    clip: { clip: bounds, child },
    'rounded-clip': { clip: outline, child },
    opacity: { opacity: () => r.number(0, 1), child },
    blur: { blur: length, child },
    shadow: { shadows: () => r.list(1, 2, () => `${color()} ${number()} ${number()} ${length()}`).join(), child },
    'color-matrix': { matrix: transform, offset: () => r.list(4, 4, () => r.number(0, 1)).join(' '), child },
    repeat: { bounds, 'child-bounds': bounds, child },
    blend: { mode: choice('multiply', 'hue', 'difference'), bottom: child, top: child },
    'cross-fade': { progress: () => r.number(0, 1), start: child, end: child },
    mask: { mode: choice('alpha', 'inverted-alpha', 'luminance'), source: child, mask: child },
    fill: { path, 'fill-rule': choice('winding', 'even-odd'), child },
    stroke: {
      path,
      'line-width': length,
      'line-cap': () => values.lineCap(r),
      dash: () => values.dashes(r).join(' ') || 'none',
      child,
    },
    debug: { message: () => '"\\"note\\a"', child },
    subsurface: { child },
  };
  if (depth > 0 && r.chance(0.1)) return `container "n${r.int(0, 2)}" { ${r.list(0, 3, child).join('\n')} }`;
  const [type, properties] = r.pick(Object.entries(depth > 0 && r.chance(0.7) ? layers : leaves));
  const declarations = Object.entries(r.some(0.9, properties));
  return `${type} { ${declarations.map(([name, value]) => `${name}: ${value}${value.at?.(-1) === '}' ? '' : ';'}`).join('\n')} }`;
}

export function nodeFile(r) {
  const text = r.list(1, 2, () => node(r, 2)).join('\n');
  const rule = `@cicp "own" { primaries: ${r.pick([1, 9, 12])}; transfer: ${r.pick([1, 8, 13, 16, 18])}; matrix: 0; }\n`;
  const whole = text.includes('"own"') ? rule + text : text;
  return r.chance(0.4) ? mutateText(r, whole) : whole;
}
