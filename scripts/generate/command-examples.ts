import type { ColorStops } from '../../protocol/values/colors.js';
import type { Command, CommandName } from '../../protocol/commands/table.js';
import type { Rect, RoundedRect } from '../../protocol/values/geometry.js';
import type { Resources, Scene } from '../../protocol/files/scenes.js';

export const EXAMPLE_SIZE = { width: 200, height: 120 };

const [BLUE, GREEN, YELLOW, ORANGE] = ['#3584e4', '#33d17a', '#f6d32d', '#ff7800'];
const [RED, PURPLE, INK] = ['#e01b24', '#9141ac', '#241f31'];
const PANEL: Rect = [20, 20, 160, 80];
const CARD: RoundedRect = [...PANEL, 16];
const STAR = 'M100 14 l13 32 35 3 -27 22 9 34 -30 -19 -30 19 9 -34 -27 -22 35 -3z';
const WAVE = 'M20 80 C50 0 80 0 100 60 S150 120 180 40';

// prettier-ignore
const sunset: ColorStops = [[0, PURPLE], [0.5, RED], [1, YELLOW]];
// prettier-ignore
const stripes: ColorStops = [[0, BLUE], [0.5, '#99c1f1'], [1, BLUE]];

const gradient: Command = ['appendLinearGradient', [0, 0, 200, 120], [20, 0], [180, 0], sunset];
const words = (text: string, size: number, color = INK): Command => [
  'appendLayout',
  { text, font: `Cantarell Bold ${size}px` },
  color,
];
const disc = (x: number, color: string): Command => ['appendFill', `M${x} 20 a40 40 0 1 0 .01 0z`, 'winding', color];
/** Lopsided and about the origin, so that a transform shows. */
const tile: Command[] = [
  ['appendColor', BLUE, [-40, -30, 80, 60]],
  ['appendColor', YELLOW, [-32, -22, 24, 16]],
];
const centre: Command = ['translate', [100, 60]];

const svg = (size: string, body: string): Resources[string] => ({
  type: 'texture',
  data: `data:image/svg+xml,<svg ${size}>${body}</svg>`,
});
const hills = svg(
  "width='320' height='160'",
  "<path d='M0 0h320v160H0z' fill='skyblue'/><circle cx='250' cy='50' r='26' fill='gold'/>" +
    "<path d='M0 160V120L90 40l90 90 50-30 90 60z' fill='seagreen'/>",
);
const sprite = svg(
  "width='7' height='6'",
  "<path d='M1 0h2v1h1V0h2v1h1v2H6v1H5v1H4v1H3V5H2V4H1V3H0V1h1z' fill='crimson'/>",
);
const star: Command = ['appendFill', 'M20 0 l5 13 15 1 -12 9 4 15 -12 -8 -12 8 4 -15 -12 -9 15 -1z', 'winding', ORANGE];

type Example = Command[] | { resources: Resources; commands: Command[] };

/** The type makes a command without an example an error. */
// prettier-ignore
const examples: Record<CommandName, Example> = {
  appendColor: [['appendColor', BLUE, [20, 20, 110, 60]], ['appendColor', [1, 0.8, 0, 0.8], [70, 40, 110, 60]]],
  appendBorder: [['appendBorder', CARD, [6, 12, 6, 12], [BLUE, GREEN, YELLOW, RED]]],
  appendLinearGradient: [['appendLinearGradient', PANEL, [20, 20], [180, 100], sunset]],
  appendRepeatingLinearGradient: [['appendRepeatingLinearGradient', PANEL, [0, 0], [16, 16], stripes]],
  appendRadialGradient: [['appendRadialGradient', PANEL, [100, 100], 110, 80, 0, 1, [[0, YELLOW], [0.5, RED], [1, PURPLE]]]],
  appendRepeatingRadialGradient: [['appendRepeatingRadialGradient', PANEL, [100, 60], 18, 18, 0, 1, stripes]],
  appendConicGradient: [
    ['appendConicGradient', PANEL, [100, 60], 0, [[0, RED], [0.25, YELLOW], [0.5, GREEN], [0.75, BLUE], [1, RED]]],
  ],
  appendInsetShadow: [['appendInsetShadow', CARD, BLUE, 0, 4, 2, 20]],
  appendOutsetShadow: [['appendOutsetShadow', [35, 25, 130, 60, 16], PURPLE, 0, 6, 0, 18]],
  appendTexture: { resources: { hills }, commands: [['appendTexture', 'hills', PANEL]] },
  appendScaledTexture: {
    resources: { sprite },
    commands: [
      ['appendScaledTexture', 'sprite', 'nearest', [20, 30, 70, 60]],
      ['appendScaledTexture', 'sprite', 'linear', [110, 30, 70, 60]],
    ],
  },
  appendFill: [['appendFill', `${STAR} M100 54 a10 10 0 1 0 .01 0z`, 'even-odd', ORANGE]],
  appendStroke: [['appendStroke', WAVE, { lineWidth: 8, lineCap: 'round', dash: [20, 14] }, BLUE]],
  appendLayout: [
    ['translate', [20, 16]],
    ['appendLayout', { markup: `Text that <b>wraps</b>, in <span color='${RED}'>colour</span> or <u>underlined</u>`,
      font: 'DejaVu Sans 19px', width: 170 }, INK],
  ],
  appendNode: {
    resources: { star: { type: 'node', commands: [star] } },
    commands: [
      ['translate', [25, 55]], ['appendNode', 'star'],
      ['translate', [55, -28]], ['appendNode', 'star'],
      ['translate', [55, 28]], ['appendNode', 'star'],
    ],
  },
  appendCairo: [
    ['appendCairo', [0, 0, 200, 120], [
      ['arc', 100, 60, 42, 0.6, 5.68], ['lineTo', 100, 60], ['closePath'],
      ['setSourceRgb', 0.96, 0.83, 0.18], ['fillPreserve'],
      ['setSourceRgb', 0.14, 0.12, 0.19], ['setLineWidth', 4], ['setLineJoin', 'round'], ['stroke'],
    ]],
  ],
  appendGlyphs: [['appendGlyphs', { font: 'DejaVu Sans 44px', glyphs: ['Gl', [92, 26, 0, -8], 'phs'] }, PURPLE, [22, 76]]],
  appendPaintable: {
    resources: { star: { type: 'paintable', commands: [star] } },
    commands: [['appendPaintable', 'star', [25, 60, 40, 40]], ['appendPaintable', 'star', [90, 15, 90, 85]]],
  },
  appendWidget: [
    ['appendWidget', {
      layout: { type: 'box', spacing: 12 },
      style: { css: 'widget { margin: 20px; padding: 14px; border-radius: 14px; background: white; }' },
      children: [
        { valign: 'center', style: { css: `widget { min-width: 40px; min-height: 40px; border-radius: 50%; background: ${GREEN}; }` } },
        { valign: 'center', text: { text: 'Laid out by GTK', font: 'Cantarell Bold 16px', wrap: 'word' } },
      ],
    }, 200, 120],
  ],
  appendLink: [
    ['appendLink', 'https://www.gtk.org/', [60, 48, 80, 24]],
    ['translate', [60, 48]],
    ['appendLayout', { markup: '<u>gtk.org</u>', font: 'DejaVu Sans 20px' }, '#1c71d8'],
  ],
  appendAccessibleRegion: [
    ['pushRoundedClip', [40, 38, 120, 44, 22]], ['appendColor', BLUE, [40, 38, 120, 44]], ['pop'],
    ['appendAccessibleRegion', 'save-button', [40, 38, 120, 44, 22], { role: 'button', name: 'Save' }],
    ['translate', [78, 46]], words('Save', 20, 'white'),
  ],
  appendHitRegion: [
    ['pushRoundedClip', [40, 38, 120, 44, 22]], ['appendColor', BLUE, [40, 38, 120, 44]], ['pop'],
    ['appendHitRegion', 'save-button', [40, 38, 120, 44, 22]],
    ['translate', [78, 46]], words('Save', 20, 'white'),
  ],

  pushOpacity: [['pushOpacity', 0.5], disc(75, RED), disc(125, BLUE), ['pop']],
  pushBlur: [['pushBlur', 10], ['appendFill', STAR, 'winding', PURPLE], ['pop']],
  pushClip: [['pushClip', [50, 35, 100, 50]], disc(75, YELLOW), disc(135, BLUE), ['pop']],
  pushRoundedClip: [['pushRoundedClip', [...PANEL, 40, 8, 40, 8]], gradient, ['pop']],
  pushColorMatrix: [
    gradient,
    ['pushColorMatrix', [0.3, 0.3, 0.3, 0, 0.6, 0.6, 0.6, 0, 0.1, 0.1, 0.1, 0, 0, 0, 0, 1], [0, 0, 0, 0]],
    ['appendLinearGradient', PANEL, [20, 0], [180, 0], sunset], ['pop'],
  ],
  pushRepeat: [['pushRepeat', [0, 0, 200, 120], [-5, -11, 50, 60]], star, ['pop']],
  pushShadow: [['pushShadow', [['#0008', 3, 5, 8]]], ['appendFill', STAR, 'winding', YELLOW], ['pop']],
  pushFill: [['pushFill', STAR, 'winding'], gradient, ['pop']],
  pushStroke: [['pushStroke', WAVE, { lineWidth: 14, lineCap: 'round' }], gradient, ['pop']],
  pushDebug: [['pushDebug', 'the green disc'], disc(100, GREEN), ['pop']],
  pushBlend: [['pushBlend', 'multiply'], disc(75, YELLOW), ['pop'], disc(125, '#62c8ff'), ['pop']],
  pushCrossFade: [['pushCrossFade', 0.7], disc(75, RED), ['pop'], disc(125, BLUE), ['pop']],
  pushMask: [['pushMask', 'alpha'], ['translate', [22, 16]], words('Mask', 64), ['pop'], gradient, ['pop']],
  pushComponentTransfer: [
    ['pushComponentTransfer', { type: 'levels', n: 4 }, { type: 'levels', n: 4 }, { type: 'levels', n: 4 }, { type: 'identity' }],
    gradient, ['pop'],
  ],
  pushComposite: [
    ['pushIsolation', ['background']], disc(75, BLUE),
    ['pushComposite', 'xor'], ['appendColor', 'black', [0, 0, 200, 120]], ['pop'], disc(125, ORANGE), ['pop'], ['pop'],
  ],
  pushIsolation: [
    gradient, ['pushIsolation', ['background']], ['appendColor', INK, PANEL],
    ['pushComposite', 'clear'], ['appendFill', STAR, 'winding', 'black'], ['pop'], ['pop'], ['pop'],
  ],
  pushCopy: [disc(55, BLUE), ['pushCopy'], ['translate', [90, 0]], ['appendPaste', [10, 10, 90, 50], 0], ['pop']],
  appendPaste: [
    disc(70, BLUE), disc(130, ORANGE),
    ['pushCopy'], ['pushRoundedClip', [40, 50, 120, 60, 12]], ['pushBlur', 12], ['appendPaste', [20, 30, 160, 90], 0], ['pop'],
    ['appendColor', '#fff4', [40, 50, 120, 60]], ['pop'], ['pop'],
  ],
  pushDisplacement: [
    ['pushDisplacement', [0, 0, 200, 120], ['red', 'green'], [12, 12], [24, 0], [0.5, 0.5]],
    ['appendRepeatingLinearGradient', [0, 0, 200, 120], [0, 0], [0, 30], [[0, 'black'], [0.5, 'red'], [1, 'black']]], ['pop'],
    ['appendColor', BLUE, PANEL], ['pop'],
  ],
  pushArithmetic: [['pushArithmetic', [0, 0, 200, 120], [0, 1, 1, 0]], disc(75, BLUE), ['pop'], disc(125, RED), ['pop']],
  pushGlShader: [
    ['pushGlShader', { source: 'uniform float rings;\nvoid mainImage(out vec4 color, in vec2 at, in vec2 size, in vec2 uv) {\n' +
      '  float wave = 0.5 + 0.5 * cos(rings * distance(at, size / 2.0));\n' +
      '  color = vec4(uv.x, 0.3 + 0.5 * wave, 1.0 - 0.6 * uv.x, 1.0);\n}' }, PANEL, { rings: 0.35 }],
    ['pop'],
  ],

  glShaderPopTexture: [
    ['pushGlShader', { source: 'uniform sampler2D u_texture1;\nvoid mainImage(out vec4 color, in vec2 at, in vec2 size, in vec2 uv) {\n' +
      '  color = GskTexture(u_texture1, uv + vec2(0.0, 0.06 * sin(uv.x * 20.0)));\n}' }, [0, 0, 200, 120]],
    ['translate', [24, 24]], words('Ripple', 50, BLUE), ['glShaderPopTexture'],
    ['pop'],
  ],
  save: [['translate', [60, 60]], ['save'], ['rotate', -20], ...tile, ['restore'], ['appendColor', GREEN, [60, -30, 60, 60]]],
  restore: [['save'], ['translate', [60, 60]], ['scale', 0.5, 0.5], ...tile, ['restore'], disc(140, ORANGE)],
  pop: [['pushOpacity', 0.3], disc(70, PURPLE), ['pop'], disc(130, PURPLE)],

  translate: [['appendColor', '#99c1f1', [20, 15, 100, 60]], ['translate', [60, 30]], ['appendColor', BLUE, [20, 15, 100, 60]]],
  translate3d: [centre, ['perspective', 200], ['translate3d', [-45, 0, 0]], ...tile, ['translate3d', [150, 0, -200]], ...tile],
  rotate: [centre, ['rotate', 20], ...tile],
  rotate3d: [centre, ['perspective', 140], ['rotate3d', 50, [1, 0.5, 0]], ...tile],
  scale: [centre, ['scale', 2, 0.75], ...tile],
  scale3d: [centre, ['perspective', 200], ['scale3d', 1.5, 1, 3], ['rotate3d', 40, [0, 1, 0]], ...tile],
  perspective: [centre, ['perspective', 90], ['rotate3d', -50, [0, 1, 0]], ...tile],
  transform: [['transform', 'translate(100, 60) skewX(-25) scale(1.3)'], ...tile],
  transformMatrix: [['transformMatrix', [-1, 0.3, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 100, 60, 0, 1]], ...tile],

  renderBackground: [
    ['renderBackground', { css: `widget { background: linear-gradient(${BLUE}, ${PURPLE}); border-radius: 16px; box-shadow: 0 4px 10px #0006; }` },
      ...PANEL],
  ],
  renderFrame: [['renderFrame', { css: `widget { border: 9px double ${ORANGE}; border-radius: 24px; }` }, ...PANEL]],
  renderFocus: [
    ['appendColor', '#99c1f1', [40, 35, 120, 50]],
    ['renderFocus', { css: `widget { outline: 3px dashed ${BLUE}; outline-offset: 6px; }` }, 40, 35, 120, 50],
  ],
  renderLayout: [
    ['renderLayout', { css: `widget { color: ${RED}; text-shadow: 3px 3px ${YELLOW}; }` }, 22, 28,
      { text: 'Styled', font: 'Cantarell Bold 48px' }],
  ],
  renderInsertionCursor: [
    ['renderLayout', { css: `widget { color: ${INK}; }` }, 35, 26, { text: 'Caret', font: 'Cantarell 48px' }],
    ['renderInsertionCursor', { css: `widget { caret-color: ${RED}; }` }, 35, 26, { text: 'Caret', font: 'Cantarell 48px' }, 5, 'ltr'],
  ],
};

export function exampleScene(name: CommandName): Scene & { commands: Command[] } {
  const example = examples[name];
  return { ...EXAMPLE_SIZE, ...(Array.isArray(example) ? { commands: example } : example) };
}

/** The example as the reference shows it: sharp on HiDPI, and on a ground, so that it shows on a dark page too. */
export function pictureScene(name: CommandName): Scene {
  const scene = exampleScene(name);
  const ground: Command = ['appendColor', '#f6f5f4', [0, 0, EXAMPLE_SIZE.width, EXAMPLE_SIZE.height]];
  return { ...scene, scale: 2, commands: [ground, ...scene.commands] };
}

export function picturePath(name: CommandName): string {
  return `docs/images/commands/${name}.png`;
}
