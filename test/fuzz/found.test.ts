// Each fault that the fuzzer has found, as its smallest input.
import { setTimeout } from 'node:timers/promises';
import t from 'tap';
import { startTarget } from './target.js';

const target = await startTarget();
t.teardown(target.stop);

const WHOLE = [0, 0, 48, 36];
const [BLUE, RED, CLEAR] = [
  [0, 0, 255, 255],
  [255, 0, 0, 255],
  [0, 0, 0, 0],
];
const fill = ['appendColor', 'blue', WHOLE];
const halves = [
  [0, 'blue'],
  [0.5, 'blue'],
  [0.5, 'red'],
  [1, 'red'],
];
const render = (commands, rest = {}) => ['render', { width: 48, height: 36, format: 'rgba', commands, ...rest }];

async function outcomeOf(t, step) {
  const outcome = await target.run([step]);
  t.equal(outcome.fault, undefined);
  t.ok(await target.isSound());
  return outcome;
}

/** `expected` has a colour for each of some points, written "x y". */
function draws(name, commands, expected = {}, rest = {}) {
  t.test(name, async (t) => {
    const { error, result } = await outcomeOf(t, render(commands, rest));
    t.equal(error, null);
    for (const [point, color] of Object.entries(expected)) {
      const [x, y] = point.split(' ').map(Number);
      t.strictSame([...result.data.subarray(4 * (y * result.width + x)).subarray(0, 4)], color, point);
    }
  });
}

function refuses(name, step, expected) {
  t.test(name, async (t) => t.match((await outcomeOf(t, step)).error, expected));
}

draws(
  'a radial gradient is drawn 16 million pixels from its centre',
  [['appendRepeatingRadialGradient', WHOLE, [24, -(2 ** 24)], 32, 32, 0, 1, halves]],
  { '24 8': BLUE, '24 24': RED, '24 34': BLUE },
);
draws(
  'a linear gradient keeps its period far from its start',
  [['appendRepeatingLinearGradient', WHOLE, [-(2 ** 23), 0], [32 - 2 ** 23, 0], halves]],
  { '15 0': BLUE, '16 0': RED, '32 0': BLUE },
);
draws(
  'a conic gradient is drawn at a scale of millions',
  [
    ['scale', 4e6, 4e6],
    ['appendConicGradient', [-1e12, -1e12, 2e12, 2e12], [6e-6, 4e-6], 0, halves],
  ],
  { '40 18': BLUE, '8 18': RED },
);
draws(
  'a blurred shadow with a huge corner is quick',
  [['appendOutsetShadow', [24, -40_000, 2 ** 23, 80_000, 16_384, 5, 15, 11], 'blue', -16, 0, 0, 2]],
  { '2 18': CLEAR, '16 18': BLUE, '30 18': CLEAR },
);
draws('a shadow can spread without bound', [['appendOutsetShadow', [20, 10, 9, 14, 3], 'blue', -5, 14, 1e30, 6]], {
  '2 2': BLUE,
  '24 17': CLEAR,
});
draws('an inset shadow can shrink without bound', [['appendInsetShadow', [...WHOLE, 8], 'blue', 0, 0, -1e30, 1]], {
  '24 1': CLEAR,
});
draws(
  'the edge of a circle of 100 million pixels clips where it should',
  [['pushRoundedClip', [24, 18 - 1e8, 2e8, 2e8, 1e8]], fill, ['pop']],
  { '23 0': CLEAR, '24 0': BLUE, '23 35': CLEAR, '24 35': BLUE },
);
draws(
  'so does its border, in the colour of that side',
  [['appendBorder', [24, 18 - 1e8, 2e8, 2e8, 1e8], [4, 4, 4, 4], ['red', 'red', 'red', 'blue']]],
  { '23 18': CLEAR, '24 18': BLUE, '27 18': BLUE, '28 18': CLEAR },
);
draws(
  'a path is filled though its corners are far out of sight',
  [['appendFill', 'M-1e9 -1e9 L1e9 1e9 H-1e9', 'winding', 'blue']],
  {
    '10 12': BLUE,
    '12 10': CLEAR,
  },
);
draws('and stroked', [['appendStroke', 'M-1e9 18 C-5 18 5 18 1e9 18', { lineWidth: 4 }, 'blue']], {
  '24 15': CLEAR,
  '24 16': BLUE,
  '24 19': BLUE,
  '24 20': CLEAR,
});
draws(
  'a dash offset can be huge',
  [['appendStroke', 'M0 18 H48', { lineWidth: 4, dash: [8], dashOffset: 2 ** 100 }, 'blue']],
  {
    '4 18': BLUE,
    '12 18': CLEAR,
  },
);
refuses(
  "Cairo calls are checked under the scene's transform too",
  render([
    ['scale', 1e12, 1e12],
    ['appendCairo', WHOLE, [['arc', 0, 0, 9, 0, 6], ['stroke']]],
  ]),
  { code: 'limit-exceeded', message: /calls\[0\]\.radius/ },
);
refuses('binary data in place of a list is refused', ['layout', { root: { children: new Uint8Array(3) } }], {
  code: 'invalid-argument',
  path: 'root.children',
});
for (const attribute of [
  'baseline_shift="784"',
  'underline="8"',
  'text_transform="7"',
  'font_scale="4"',
  'gravity="9"',
]) {
  refuses(`a span with ${attribute} is refused`, ['measureText', { markup: `<span ${attribute}>a</span>` }], {
    code: 'invalid-markup',
    path: 'markup',
  });
}
for (const markup of [
  '<span font_scale="small-caps" gravity="east">🇳🇴</span>',
  '<span font_scale="none"> 🇳🇴<span font="13">a\r\nb</span></span>',
  '<span overline="none">a</span>',
  '<sup><span gravity="east">🇳🇴a</span></sup>',
]) {
  draws(`${JSON.stringify(markup)} is drawn`, [['appendLayout', { markup }, 'blue']]);
}
refuses("a span's font cannot have a size of 0", ['measureText', { markup: '<span font="Sans 0px">a</span>' }], {
  message: /size is from/,
  path: 'markup',
});
draws('glyphs of one run can lie two million pixels apart', [
  ['appendGlyphs', { font: 'Sans 13px', glyphs: [[7, 2.96, 1e6], [27, 0.31, 4.79, -1e6], 'fjord'] }, 'blue'],
]);
for (const transform of ['scale(0.78, 1e12)', 'scale(16384)', 'scale(1e7, 1) rotate(-56) scale(0.00001)']) {
  const css = 'widget { border: 1px dashed blue; outline: 7em dotted blue; }';
  draws(`glyphs and dashed borders are drawn under ${transform}`, [
    ['transform', transform],
    ['appendGlyphs', { font: 'Sans 20px', glyphs: [[55, 3], [28, 3], [49]] }, 'blue'],
    ['renderFrame', { css }, 0, 0, 48, 36],
    ['renderFocus', { css }, 0, 0, 48, 36],
  ]);
}
draws(
  'a blend mode with nothing to blend draws nothing',
  [['renderBackground', { css: 'widget { background-blend-mode: hue; }' }, ...WHOLE]],
  { '9 9': CLEAR },
);

t.test('a hit test follows a stroke of any width, and a fill of any size', async (t) => {
  const region = (tag, ...shape) => [shape, ['appendHitRegion', tag, WHOLE], ['pop']];
  const commands = [
    ...region('wide', 'pushStroke', 'M13 4 S-1 16384 -1 31 A1000000 28 63 1 1 0.64 -4', {
      lineWidth: 1e12,
      lineJoin: 'round',
    }),
    ...region('below', 'pushFill', 'M-1e9 -1e9 L1e9 1e9 H-1e9', 'winding'),
    ...region('above', 'pushFill', 'M-1e9 -1e9 L1e9 1e9 V-1e9', 'winding'),
  ];
  const { fault, result } = await target.run([
    ['createSurface', { id: 's', width: 48, height: 36 }],
    ['present', { surface: 's', commands }],
    ['hitTest', { surface: 's', x: 10, y: 11 }],
  ]);
  t.equal(fault, undefined);
  t.strictSame(
    result.hits.map(({ tag }) => tag),
    ['below', 'wide'],
  );
});

for (const [declarations, message] of [
  ['border: 4px solid; border-image: repeating-linear-gradient(red -20px, blue -10px) 2', /stop at a plain offset/],
  ['--stops: red 9px, blue 3px; background: repeating-radial-gradient(var(--stops), red 1px)', /further out/],
  ['--part: 1px / 0; margin: calc(var(--part))', /divide/],
  ['--a: calc(1000000 * 1000000); --b: calc(var(--a) * var(--a)); margin: calc(1px * var(--b))', /too large/],
  ['--a: calc(var(--a) + var(--a))', /refer to themselves/],
]) {
  const css = `widget { ${declarations}; }`;
  refuses(`${declarations} is refused`, render([['renderFrame', { css }, ...WHOLE]]), { code: 'invalid-css', message });
}
draws('the bounds of a scene are finite, however near the eye it comes', [
  ['transformMatrix', [0.18, 1, 0.35, 0.8, -0.28, 1, 1, 1, 1, 1, 1, 1, 0, 0, 1, 1]],
  ['transformMatrix', [1, -0.6, -0.95, 1, 1, 1, 1, 1e30, -0.13, 1, 1, 1, 1, 1, 0.14, 1]],
  ['appendColor', 'blue', [2, -1e6, 20, 1e6]],
]);
draws('and however often it is scaled', [
  ...Array(9)
    .fill([
      ['scale', 3e38, 3e38],
      ['pushOpacity', 0.5],
    ])
    .flat(),
  fill,
  ...Array(9).fill(['pop']),
]);
draws(
  'a border image can shrink to nothing in a document',
  [
    ['scale', 1e-12, 1e-12],
    [
      'renderFrame',
      { css: 'widget { border-image: linear-gradient(99deg, black 9px, teal) 6 / 1px 0.05px 6px; }' },
      ...WHOLE,
    ],
  ],
  {},
  { format: 'pdf' },
);
draws(
  'a border image with a conic gradient can be turned in a document',
  [
    ['rotate', 61.58],
    [
      'renderFrame',
      { css: 'widget { border-image: conic-gradient(from 0.01deg, black, teal) 8 / 1.34rem 1.22mm 6.8rem; }' },
      36.18,
      9,
      5.37,
      5,
    ],
  ],
  {},
  { format: 'pdf', scale: 1.5, width: undefined },
);
draws(
  'a border image far thinner than a pixel is not tiled',
  [['renderFrame', { css: 'widget { border-image: linear-gradient(red, blue) 7.79 / 1e-12px space; }' }, ...WHOLE]],
  { '9 0': CLEAR },
);
draws('scattered glyphs can be the content of a very thin repeat', [
  ['pushRepeat', [0, 0, 65_536, 1e-12]],
  ['pushClip', [0, -0.63, 43, 34]],
  ['appendGlyphs', { font: '13px', glyphs: ['Hi', [68, 10, -32_767, 38]] }, 'blue', [0, 6.65]],
  ['pop'],
  ['pop'],
]);
draws(
  'a shadow can be too small to have a pixel',
  [['appendInsetShadow', [1, -1e30, 1, 19, 10], 'blue', 4, -4, -2, 2]],
  {},
  { width: undefined, height: 1, scale: 1e-30 },
);
draws(
  'a blur of thousands of pixels is quick on every renderer',
  [['appendInsetShadow', [14, 11, 12, 9, 6], 'blue', -4, 39, -4, 4096]],
  { '2 2': CLEAR },
);
draws(
  'flipped text with missing glyphs is drawn on every renderer',
  [
    ['scale', -1.5, -1.18],
    ['appendLayout', { text: '\x01क्षि\u{10ffff}' }, 'blue'],
  ],
  {},
  { width: undefined, height: undefined },
);
draws('so is an emoji at a scale of a thousand', [
  ['scale', 1000, 1000],
  ['translate', [-2, -5]],
  ['appendLayout', { text: 'ย\ufffc🇳🇴', font: '13px' }, 'blue'],
]);
refuses(
  'an SVG of a thousand million pixels is refused',
  render([], { resources: { image: { type: 'texture', data: 'data:image/svg+xml,<svg width="9" height="1e9"/>' } } }),
  { code: 'limit-exceeded', path: 'resources.image.data' },
);
for (const [scale, ...shadow] of [
  [1.25, [0, 0, 5.94, 48], 'blue', 5, -3.15, 3, 17.31],
  [1.5, [0.54, 0.78, 69.03, 43.08], 'blue', 2.6, -4.27, 3.77, 14.44],
  [1, [0.26, 0.47, 70.82, 64.82], 'blue', -5.28, -4, -2.8, 24.85],
]) {
  draws(
    `a square box off the pixel grid casts a blurred shadow at scale ${scale}`,
    [['appendOutsetShadow', ...shadow]],
    { '3 9': CLEAR },
    { scale },
  );
}
refuses(
  'a block inside a CSS function is refused',
  render([['renderFocus', { css: 'widget { border-image: conic-gradient(from { color: 1deg, black) 9; }' }, ...WHOLE]]),
  { code: 'invalid-css', message: /inside a function/ },
);
draws('a span that allows no break is wrapped at characters', [
  [
    'appendLayout',
    { markup: 'ab<span allow_breaks="false">a<span rise="-954"> \u200ba</span>ab</span>', width: 0, wrap: 'word-char' },
    'blue',
  ],
  [
    'appendLayout',
    {
      markup: '\uffff\u200ba<span segment="word">\u200d<span rise="-954"></span>a</span>a',
      width: 0,
      wrap: 'word-char',
    },
    'blue',
  ],
]);

t.test('spans beyond the last line that shows do not spoil the heap', async (t) => {
  const texts = Array.from({ length: 300 }, (_, gap) => ({
    markup: `a\nb\n${'c'.repeat(gap)}<span segment="word">two words</span><span allow_breaks="false">d e</span>`,
    lines: 1,
  }));
  const { result } = await outcomeOf(t, ['measureText', { texts }]);
  t.ok(result.texts.every(({ lines, ellipsized }) => lines.length === 1 && ellipsized));
});
draws(
  'a flipped shadow is drawn on every renderer',
  [
    ['translate', [40, 0]],
    ['scale', -2.14, 1.5],
    ['appendOutsetShadow', [-2.95, -4, 43, 10.92, 14], 'blue', -4.6, 12, 2.33, 1],
  ],
  { '4 20': BLUE },
);

t.test("a Cairo gradient's millions of repetitions are not written out in PDF", async (t) => {
  const pattern = {
    type: 'linear',
    start: [13, 1],
    end: [13.5, -4],
    stops: halves,
    extend: 'repeat',
    matrix: [-4e6, 0.7, 0, 2, 26, 13],
  };
  const commands = [['appendCairo', WHOLE, [['setSource', pattern], ['paint']]]];
  const { fault } = await target.run([render(commands, { format: 'pdf' })]);
  t.equal(fault, undefined);
});

t.test('a long blurred shadow under a transform that squashes it gives no critical', async (t) => {
  const commands = [
    ['rotate', 1],
    ['scale', 1.77, 1e-6],
    ['appendOutsetShadow', [7, 11, 8, 32_767], 'teal', 1, -8, 9, 7],
  ];
  t.equal((await target.run([render(commands)])).fault, undefined);
});

draws(
  'a blurred shadow under a skew of 90 degrees is too thin to show',
  [
    ['transform', 'translate(12, 12) skewY(90)'],
    ['appendInsetShadow', [-6.62, 1, 41.09, 35.56, 4], 'blue', 37, 8.12, -6, 1],
  ],
  { '12 12': CLEAR },
);

draws(
  'dashes that are seen edge on are not counted out',
  [
    ['rotate3d', 90, [37.53, 27.5, 0]],
    ['appendNode', 'node'],
  ],
  { '20 15': CLEAR },
  {
    resources: {
      node: {
        type: 'node',
        commands: [
          ['perspective', 57],
          [
            'appendStroke',
            'M20,-7.62 A27 2 39 0 1 -4.1,5 c26,20.41 17.88,20 37.53,25 C38.12,6 33,4 38.88,26.45',
            { lineWidth: 2.51, dash: [5.99] },
            'blue',
          ],
        ],
      },
    },
  },
);

draws('large glyphs that a perspective flattens do not overflow FreeType', [
  ['transformMatrix', [1, 1, 1, 0.71, 0.68, 0.98, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1]],
  ['scale', -2.47, 1.82],
  [
    'appendLayout',
    {
      markup: [
        'مرحبا \u2029Wavya\u200d<span fallback="false">',
        '<span font="20px" font_features="liga=0">\u2067\r\n\u2067  \n</span>',
        '\xad12.50مرحبا\u{10ffff}</span>\u2029مرحباשלוםไทย',
      ].join(''),
      font: 'Boxes 20',
      width: 38,
      indent: -14,
      lineSpacing: 2.85,
      letterSpacing: -8,
    },
    'blue',
  ],
]);

draws(
  'nor do those that a scale flattens',
  [
    ['scale', 72, 2],
    ['appendLayout', { text: 'مرحبا שלום', font: 'DejaVu Sans 20' }, 'blue'],
  ],
  {},
  { width: 4000, height: 60 },
);

draws(
  'a shader can be skewed almost flat in a document',
  [
    ['scale3d', 2.57, 0.32, 2.11],
    ['transformMatrix', [1, 0.89, 1, 0, -0.69, -0.59, 1, 0, 1, 1, 1, 0, 0, 0, 0, 1]],
    [
      'pushGlShader',
      { source: 'void mainImage(out vec4 c, in vec2 at, in vec2 size, in vec2 uv) { c = vec4(0.0, uv, 1.0); }' },
      [12.5, -5.02, 36.49, 10],
      {},
    ],
    ['pop'],
  ],
  {},
  { format: 'pdf', scale: 1.5, width: undefined, height: undefined },
);

const recording = (shrink, calls) => [
  'appendCairo',
  WHOLE,
  [['setSource', { type: 'recording', rect: [0, 0, 8, 8], calls, matrix: [shrink, 0, 0, shrink, 0, 0] }], ['paint']],
];
draws('a recording can shrink to nothing in a document', [recording(1e4, [['paint']])], {}, { format: 'pdf' });
draws(
  'so can a clip inside one',
  [recording(4, [['rectangle', 0, 4, 8, 0.004], ['clip'], ['paint']])],
  {},
  { format: 'pdf' },
);

t.test('a style that Cairo has failed on under one transform still draws under another', async (t) => {
  const frame = [
    'renderFrame',
    { css: 'widget { border: 4px solid; border-image: linear-gradient(red, blue) 3; }' },
    4,
    4,
    36,
    20,
  ];
  const before = await outcomeOf(t, render([frame]));
  await outcomeOf(t, render([['transform', 'matrix(1, 1, 1, 1.0001, 0, 0)'], frame], { format: 'pdf' }));
  const after = await outcomeOf(t, render([frame]));
  t.equal(after.error, null);
  t.ok(Buffer.from(before.result.data).equals(after.result.data));
});

const background = (css) => render([['renderBackground', { css }, ...WHOLE]]);
for (const start of [
  'nope',
  '#12',
  '/from 9deg',
  'from 9deg nope',
  'at left right',
  'in srgb longer hue',
  'var(--a)',
]) {
  refuses(
    `a conic gradient cannot start with ${start}`,
    background(`widget { --a: 1px; background: conic-gradient(${start}, red, blue); }`),
    { code: 'invalid-css', message: /A conic gradient starts with/ },
  );
}
refuses('nor end before its stops', background('widget { background: conic-gradient(from 170deg); }'), {
  message: /A conic gradient starts with/,
});
refuses('nor stay open', background('widget { background: conic-gradient(from 170deg'), {
  message: /column 22: "conic-gradient\(" is never closed/,
});
for (const start of [
  'Blue',
  '#00f 0 10%',
  'rgb(0, 0, 255) calc(9deg)',
  'from 1turn at top left, blue',
  'at 2px 50%, blue',
]) {
  const css = `widget { background: conic-gradient(${start}, blue); }`;
  draws(`it can start with ${start}`, [['renderBackground', { css }, ...WHOLE]], { '9 9': BLUE });
}

t.test('a line break inside a grapheme is safe when wrapping at characters', async (t) => {
  const texts = [
    { text: 'שלום🏽\u094d', width: 8 },
    { markup: 'a🏽<span font="20px">\xa0\xa0</span>\u200d', width: 1 },
    { markup: '\tไทยשלום \u200d<span background="#ff08" segment="sentence">fjord  \u200b</span>ไทย fjord', width: 0 },
    { text: 'e\u0301e\u0301e\u0301', width: 1 },
  ].map((text) => ({ ...text, wrap: 'word-char' }));
  const { result } = await outcomeOf(t, ['measureText', { texts }]);
  t.equal(result.texts.at(-1).lines.length, 3, 'ordinary graphemes are still wrapped');
});

const sides = ['red', 'teal', 'teal', 'blue'];
draws(
  'a long border of several colours is quick',
  [['appendBorder', [0, 0, 200, 29_000], [2000, 0.3, 2000, 2], sides]],
  { '7 9': RED, '0 14000': BLUE, '5 14000': CLEAR },
  { width: 8, height: 29_000 },
);

const wideDashes = (k) => [
  'appendStroke',
  `M${-1e6 / k},0 L${40 / k},${26 / k}`,
  { lineWidth: 1e6 / k, lineCap: 'round', lineJoin: 'round', dash: [5 / k] },
  'blue',
];
const cairoDashes = (...calls) => [
  'appendCairo',
  WHOLE,
  [['setLineCap', 'round'], ...calls, ['lineTo', 40, 26], ['stroke']],
];
for (const [name, commands] of Object.entries({
  'in a stroke': [wideDashes(1)],
  'under a scale': [['scale', 1e4, 1e4], wideDashes(1e4)],
  'in Cairo calls': [cairoDashes(['setLineWidth', 1e6], ['setDash', [5]], ['moveTo', -1e6, 0])],
  'at a fine tolerance': [
    cairoDashes(['setTolerance', 0], ['setLineWidth', 1e4], ['setDash', [0.1]], ['moveTo', -1e4, 0]),
  ],
})) {
  refuses(`wide round dashes count as several ${name}`, render(commands), {
    code: 'limit-exceeded',
    message: /"dashes"/,
    path: `commands[${commands.length - 1}]`,
  });
}

const tie = (target, relation, source, rest = {}) => {
  const [[to, targetAttribute], [from, sourceAttribute]] = [target.split('.'), source.split('.')];
  return { target: to, targetAttribute, relation, source: from, sourceAttribute, ...rest };
};
for (const [line, constraints, minimum] of [
  [
    'H:|[a]-(>=27@500)-[b]|',
    [
      tie('b.top', 'eq', 'a.left'),
      tie('super.width', 'eq', 'a.center-x', { multiplier: -0.08 }),
      tie('a.width', 'eq', 'b.top', { constant: 26.65, strength: 1_001_000_999 }),
    ],
    0,
  ],
  [
    'H:|[a]-[b]|',
    [
      tie('b.width', 'eq', 'a.width', { constant: 16.27, strength: 'strong' }),
      { target: 'a', targetAttribute: 'left', relation: 'ge', constant: -5.26, strength: 'medium' },
      tie('a.right', 'eq', 'a.center-x', { multiplier: 1.6 }),
    ],
    8,
  ],
]) {
  t.test(`constraints that leave a size no room at all are measured in ${line}`, async (t) => {
    const root = { layout: { type: 'constraint', constraints, vfl: [line] }, children: [{ id: 'a' }, { id: 'b' }] };
    const { result } = await outcomeOf(t, ['measure', { root, orientation: 'horizontal' }]);
    t.equal(result?.minimum, minimum);
  });
}

for (const miterLimit of [1e6, 1e30]) {
  const corner = 'M0 8 L30 18 L0 28';
  const calls = [
    ['setSourceRgb', 0, 0, 1],
    ['setLineWidth', 8],
    ['setMiterLimit', miterLimit],
    ['appendPath', corner],
    ['stroke'],
  ];
  const tip = { '15 13': BLUE, '36 18': BLUE, '46 18': CLEAR };
  draws(
    `a miter limit of ${miterLimit} keeps a corner`,
    [['appendStroke', corner, { lineWidth: 8, miterLimit }, 'blue']],
    tip,
  );
  draws(`a miter limit of ${miterLimit} keeps a corner in Cairo calls`, [['appendCairo', WHOLE, calls]], tip);
}
for (const k of [1e3, 1e5]) {
  const stroke = { lineWidth: 4 / k, dash: [8 / k], dashOffset: 4 / k };
  draws(
    `dashes keep their gaps at a scale of ${k}`,
    [
      ['scale', k, k],
      ['appendStroke', `M0 ${18 / k} H${48 / k}`, stroke, 'blue'],
    ],
    { '2 17': BLUE, '5 17': CLEAR, '11 17': CLEAR, '13 17': BLUE, '13 21': CLEAR },
  );
}

for (const format of ['svg', 'pdf', 'png']) {
  for (const radius of ['1e-30', '0.001', '5 / 0.001']) {
    t.test(
      `a shadow whose corners are all but square, at ${radius}, does not overrun Cairo in ${format}`,
      async (t) => {
        const shadow = `outset-shadow { outline: -1.41 1 18 11.27 / ${radius}; spread: -3.61; blur: 8; }`;
        const text = `container { ${shadow} repeating-radial-gradient { } inset-shadow { } }`;
        t.equal((await outcomeOf(t, ['nodeFile', { text, scale: 2, format }])).error, null);
      },
    );
  }
}
draws('a conic gradient that runs to the horizon is quick', [
  ['transformMatrix', [0.83, 0, 0.99, 0, 1, 1, 1, -0.98, 0.9, 1, 0.31, 1, -0.38, 1, 0.88, 1]],
  [
    'appendConicGradient',
    [1, -1e9, 32_768, 1e9 + 20],
    [39, 37.39],
    1.33,
    [
      [0.15, 'transparent'],
      [0.55, 'black'],
    ],
  ],
]);
draws('round corners under a vast skew are quick', [
  ['transform', 'translate(-5,20.6) matrix(2.01,-0.8,-1000000000000,1.96,-7.97,-5.6)'],
  ['rotate', -22.04],
  ['appendBorder', [-3.65, -6.21, 12, 12.04, 10.26, 15, 1, 15], [4.83, 5, 5.54, 1], Array(4).fill('blue')],
]);
draws(
  'the edge of a vast circle that is turned lies where it should',
  [
    ['translate', [24, 18]],
    ['rotate', 45],
    ['pushRoundedClip', [-1e7, 0, 2e7, 2e7, 1e7]],
    ['appendColor', 'blue', [-99, -99, 198, 198]],
    ['pop'],
  ],
  { '22 19': BLUE, '25 16': CLEAR, '8 5': BLUE, '11 2': CLEAR, '0 35': BLUE, '47 0': CLEAR },
);
for (const text of [
  { text: '👩', font: 'Sans 0.01px' },
  { markup: '<span font="0.01px">👩</span>a' },
  { markup: `${'a<sup>'.repeat(14)}👩${'</sup>'.repeat(14)}` },
]) {
  draws(`an emoji can be too small to see in ${Object.values(text).join().slice(0, 24)}`, [
    ['scale', 1 / 64, 1 / 64],
    ['appendLayout', text, 'blue'],
  ]);
}

t.test('a vast emoji is drawn, and looks like a smaller one', async (t) => {
  const face = async (size, zoom = 1) => {
    const commands = [
      ['scale', zoom, zoom],
      ['translate', [-0.6 * size, -0.25 * size]],
      ['appendLayout', { text: '😀😁😂🤣', font: `Sans ${size}px` }, 'blue'],
    ];
    return (await outcomeOf(t, render(commands))).result?.data.subarray(0, 4) ?? [];
  };
  const small = await face(1000);
  t.equal(small[3], 255);
  for (const large of [await face(9000), await face(100, 90)]) {
    t.ok(
      small.every((level, channel) => Math.abs(level - large[channel]) <= 8),
      `${[...large]} is near ${[...small]}`,
    );
  }
});
draws(
  'a flattened stroke goes into a PDF',
  [
    ['scale', 2.06, 1e-13],
    ['appendStroke', 'M-7,16 S4.25,35 27,33 H2 Z h0', { lineWidth: 6.58 }, 'blue'],
  ],
  {},
  { format: 'pdf' },
);
draws(
  'a stroke far wider than the page goes into a PDF',
  [['appendStroke', 'M3,4 C9,30 20,-8 27,33 Z', { lineWidth: 1e12, lineJoin: 'round', lineCap: 'round' }, 'blue']],
  {},
  { format: 'pdf' },
);
for (const type of ['GtkEntry', 'GtkPasswordEntry', 'GtkLabel', 'GtkTextView']) {
  draws(`a ${type} with an extra menu is freed`, [['appendWidget', { type, extraMenu: { type: 'GMenu' } }]]);
}
const framed = async (t, declarations, width = 48) =>
  (await outcomeOf(t, render([['renderFrame', { css: `widget { ${declarations}; }` }, 0, 0, width, 42]]))).result.data;
for (const [declarations, width] of [
  ['border-image: linear-gradient(teal, teal) 7 / 0.004px 6px 1000000px space', 4000],
  ['border-image: linear-gradient(teal, teal) 9 23.99999 / 4px space'],
  ['border: 1px solid; border-image: linear-gradient(teal, teal) 9 49.99999% / 4; border-image-repeat: space stretch'],
]) {
  t.test(`${declarations} is drawn as with round`, async (t) => {
    t.same(await framed(t, declarations, width), await framed(t, declarations.replace('space', 'round'), width));
  });
}
t.test('a border image of a few tiles keeps its spaces', async (t) => {
  const declarations = 'border-image: linear-gradient(teal, teal) 14 / 6px';
  t.notSame(await framed(t, `${declarations} space`), await framed(t, `${declarations} round`));
});
t.test('a menu bar is freed, and a focusable window is shown, without complaint', async (t) => {
  const bar = { type: 'GtkPopoverMenuBar', menuModel: { type: 'GMenu' } };
  const root = { children: [bar, { type: 'GtkWindow', focusable: true, visible: true }] };
  const { fault, error } = await target.run([
    ['define', { resources: { controls: { type: 'tree', root } } }],
    ['createSurface', { id: 's', root: 'controls', width: 99, height: 99 }],
    ['readSurface', { surface: 's' }],
  ]);
  t.strictSame([fault, error], [undefined, null]);
});
const live = (root, width, height, ...events) => [
  ['define', { resources: { controls: { type: 'tree', root } } }],
  ['createSurface', { id: 's', root: 'controls', width, height }],
  ['sendInput', { surface: 's', events }],
];
const key = (name) => ['key-down', 'key-up'].map((type) => ({ type, key: name }));
const click = (x, y) => ['pointer-down', 'pointer-up'].map((type) => ({ type, x, y }));
function survives(name, steps) {
  t.test(name, async (t) => {
    const { fault, error } = await target.run(steps);
    t.strictSame([fault, error], [undefined, null]);
  });
}
survives('a popover opens on a surface too small for it', live({ type: 'GtkScaleButton' }, 1, 1, ...key('Enter')));
survives('an empty menu opens', live({ type: 'GtkMenuButton', menuModel: { type: 'GMenu' } }, 1, 180, ...click(1, 63)));
const withPopover = { id: 'menu', type: 'GtkMenuButton', popover: { type: 'GtkPopover', child: { type: 'GtkLabel' } } };
survives('a tree is released under an open popover with nothing to focus', live(withPopover, 99, 99, ...click(9, 9)));
survives('so is its button removed', [
  ...live({ type: 'GtkBox', children: [withPopover] }, 99, 99, ...click(9, 9)),
  ['editTree', { tree: 'controls', edits: [{ op: 'remove', widget: 'menu' }] }],
  ['readSurface', { surface: 's' }],
]);
t.test('a surface can be destroyed while a tooltip is on its way', async (t) => {
  const root = { type: 'GtkButton', label: 'A', tooltipText: 'B' };
  t.equal((await target.run(live(root, 99, 99, { type: 'pointer-move', x: 9, y: 9 }))).fault, undefined);
  await setTimeout(700);
  await outcomeOf(t, render([fill]));
});
refuses(
  'a preferences group refuses a plain row',
  render([['appendWidget', { type: 'AdwPreferencesGroup', children: [{ type: 'GtkListBoxRow' }] }]]),
  { message: /AdwPreferencesRow/ },
);
refuses(
  'an icon of no size is refused',
  render([['appendWidget', { type: 'GtkImage', iconName: 'edit-copy', pixelSize: 0 }]]),
  {
    path: /pixelSize/,
  },
);
for (const sizes of [
  'font-size="8388608"',
  'font-size="9000em"',
  'letter-spacing="2e6"',
  'style="font: 70000px serif"',
]) {
  t.test(`an SVG's emoji can have ${sizes}`, async (t) => {
    const data = Buffer.from(
      `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><text ${sizes}>a😀b</text></svg>`,
    );
    await outcomeOf(t, render([], { resources: { image: { type: 'texture', data } } }));
  });
}
survives(
  'the focus passes a collapsed expander',
  live({ type: 'GtkExpander', child: { type: 'GtkButton' } }, 99, 99, ...key('Tab'), ...key('ArrowRight')),
);
t.test('and enters it once it is expanded', async (t) => {
  const root = { type: 'GtkExpander', label: 'More', child: { type: 'GtkButton', label: 'Inside' } };
  const steps = [...live(root, 99, 99, ...key('Enter'), ...key('Tab')), ['readAccessibility', { surface: 's' }]];
  const focused = (node) => (node.states.includes('focused') ? [node.name] : node.children.flatMap(focused));
  t.same(focused((await target.run(steps)).result), ['Inside']);
});
draws('a notebook can start at its second page', [
  ['appendWidget', { type: 'GtkNotebook', page: 1, children: [{}, {}] }],
]);
refuses(
  "a dialog's heading cannot have a link",
  render([
    [
      'appendWidget',
      { children: [{ type: 'AdwMessageDialog', heading: '<a href="a">b</a>', headingUseMarkup: true }] },
    ],
  ]),
  { code: 'invalid-markup' },
);
