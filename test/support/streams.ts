import fc from 'fast-check';
import { porterDuffOperators } from '../../protocol/values/filters.js';

const checker = Uint8Array.from({ length: 16 * 16 * 4 }, (_, at) =>
  at % 4 === 3 ? 255 : (at * 37 + (at >> 6) * 91) % 256,
);

/** The resources that random streams refer to. */
export const streamResources = { noise: { type: 'texture', data: checker, format: 'rgba', width: 16, height: 16 } };

/** A command with random arguments. */
export const command = (name, ...args) => fc.tuple(fc.constant(name), ...args);

/** Random values for a picture of about 160 by 120. Coordinates are multiples of `grain`. */
export function valuesOf(grain) {
  const number = (min, max) => fc.noBias(fc.integer({ min: min / grain, max: max / grain })).map((n) => n * grain);
  const fraction = fc.integer({ min: 0, max: 20 }).map((n) => n / 20);
  const opaque = fc.tuple(fraction, fraction, fraction, fc.constant(1));
  const color = fc.oneof(opaque, fc.tuple(fraction, fraction, fraction, fraction));
  const point = fc.tuple(number(-10, 150), number(-10, 110));
  const rect = fc.tuple(number(-10, 110), number(-10, 80), number(16, 80), number(16, 60));
  const rounded = fc.tuple(rect, number(0, 8)).map(([box, radius]) => [...box, radius]);
  const stopsOf = (each) => fc.tuple(each, each, each).map((colors) => colors.map((one, index) => [index / 2, one]));
  const path = fc
    .array(point, { minLength: 5, maxLength: 5 })
    .map(([a, b, c, d, e]) => `M${a} L${b} C${c} ${d} ${e} Z`);
  return { number, fraction, opaque, color, point, rect, rounded, stopsOf, path };
}

// prettier-ignore
export const blendModes = [
  'default', 'multiply', 'screen', 'overlay', 'darken', 'lighten', 'color-dodge', 'color-burn',
  'hard-light', 'soft-light', 'difference', 'exclusion', 'color', 'hue', 'saturation', 'luminosity',
];

export function transfersOf({ fraction }) {
  const values = fc.array(fraction, { minLength: 2, maxLength: 4 });
  return fc.oneof(
    fc.constant({ type: 'identity' }),
    fc.record({ type: fc.constant('levels'), n: fc.constantFrom(3, 7) }),
    fc.record({ type: fc.constant('linear'), m: fraction, b: fraction }),
    fc.record({ type: fc.constant('gamma'), amp: fraction, exp: fc.constantFrom(1.5, 2), ofs: fraction }),
    fc.record({ type: fc.constantFrom('discrete', 'table'), values }),
  );
}

/** The leaves that every GTK has. */
export function basicLeaves({ number, color, point, rect, rounded }, stops) {
  const radial = [rect, point, number(5, 60), number(5, 60), fc.constant(0), fc.constant(1), stops];
  const linear = (name) =>
    fc.tuple(rect, point, number(5, 60), number(-40, 40), stops).map(([box, [x, y], dx, dy, list]) => {
      return [name, box, [x, y], [x + dx, y + dy], list];
    });
  const shadow = [rounded, color, number(-6, 6), number(-6, 6), number(0, 4), number(0, 10)];
  const four = (each) => fc.tuple(each, each, each, each);
  return [
    command('appendColor', color, rect),
    command('appendBorder', rounded, four(number(1, 6)), four(color)),
    linear('appendLinearGradient'),
    linear('appendRepeatingLinearGradient'),
    command('appendRadialGradient', ...radial),
    command('appendRepeatingRadialGradient', ...radial),
    command('appendConicGradient', rect, point, number(0, 360), stops),
    command('appendInsetShadow', ...shadow),
    command('appendOutsetShadow', ...shadow),
  ];
}

/**
 * A random tree of parts. A part is `{command}` for a leaf, `{command, children}` for a push, whose children are lists of
 * parts, or `{command, content}` for a transform.
 */
export function partsOf({ leaves, pushes, pairs, transforms }, depth = 3) {
  const leaf = fc.oneof(...leaves).map((made) => ({ command: made }));
  if (depth === 0) return fc.array(leaf, { minLength: 1, maxLength: 3 });
  const inner = partsOf({ leaves, pushes, pairs, transforms }, depth - 1);
  const part = fc.oneof(
    { weight: 5, arbitrary: leaf },
    { weight: 3, arbitrary: fc.record({ command: fc.oneof(...pushes), children: fc.tuple(inner) }) },
    { weight: 1, arbitrary: fc.record({ command: fc.oneof(...pairs), children: fc.tuple(inner, inner) }) },
    { weight: 2, arbitrary: fc.record({ command: fc.oneof(...transforms), content: inner }) },
  );
  return fc.array(part, { minLength: 1, maxLength: 4 });
}

export function commandsOf(parts) {
  return parts.flatMap(({ command: made, children = [], content }) =>
    content
      ? [['save'], made, ...commandsOf(content), ['restore']]
      : [made, ...children.flatMap((child) => [...commandsOf(child), ['pop']])],
  );
}

/** Every kind of drawing, for `partsOf`, at coordinates off the pixel grid. */
export function everyKind() {
  const values = valuesOf(0.25);
  const { number, fraction, color, rect, rounded, path } = values;
  const rule = fc.constantFrom('winding', 'even-odd');
  const stroke = fc.record({ lineWidth: number(1, 8), dash: fc.constantFrom([], [6, 3]) });
  const text = fc.record({
    text: fc.constantFrom('Wavy fjord', 'ÅÉ gjpq', '12:45'),
    font: fc.constant('DejaVu Sans 17px'),
  });
  const shadows = fc.array(fc.tuple(color, number(-9, 9), number(-9, 9), number(0, 12)), {
    minLength: 1,
    maxLength: 2,
  });
  const transfer = transfersOf(values);
  const sepia = [0.4, 0.35, 0.3, 0, 0.7, 0.6, 0.5, 0, 0.2, 0.15, 0.1, 0, 0, 0, 0, 1];
  const factor = fc.constantFrom(0.5, 0.75, 1, 1.5, 2, -1);
  return {
    leaves: [
      ...basicLeaves(values, values.stopsOf(color)),
      command('appendTexture', fc.constant('noise'), rect),
      command('appendScaledTexture', fc.constant('noise'), fc.constantFrom('linear', 'nearest', 'trilinear'), rect),
      command('appendFill', path, rule, color),
      command('appendStroke', path, stroke, color),
      command('appendLayout', text, color),
      { weight: 3, arbitrary: command('appendPaste', rect, fc.constantFrom(0, 0, 1)) },
    ],
    pushes: [
      command('pushOpacity', fraction),
      command('pushBlur', number(0, 24)),
      command('pushClip', rect),
      command('pushRoundedClip', rounded),
      command('pushColorMatrix', fc.constant(sepia), fc.tuple(fraction, fc.constant(0), fc.constant(0), fraction)),
      command('pushRepeat', rect, fc.oneof(rect, fc.constant(null))),
      command('pushShadow', shadows),
      command('pushFill', path, rule),
      command('pushStroke', path, stroke),
      command('pushDebug', fc.constant('100%s')),
      command('pushComponentTransfer', transfer, transfer, transfer, transfer),
      { weight: 4, arbitrary: command('pushCopy') },
      command('pushIsolation', fc.subarray(['background', 'copy-paste'])),
    ],
    pairs: [
      command('pushBlend', fc.constantFrom(...blendModes)),
      command('pushCrossFade', fraction),
      command('pushMask', fc.constantFrom('alpha', 'inverted-alpha', 'luminance', 'inverted-luminance')),
      command('pushComposite', fc.constantFrom(...porterDuffOperators)),
      command('pushArithmetic', rect, fc.tuple(fraction, fraction, fraction, fraction)),
      command(
        'pushDisplacement',
        rect,
        ...[
          ['red', 'alpha'],
          [6, 4],
          [20, -9],
          [0.5, 0.25],
        ].map(fc.constant),
      ),
    ],
    transforms: [
      command('translate', fc.tuple(number(-30, 60), number(-30, 60))),
      command('rotate', number(-40, 40)),
      command('scale', factor, factor),
      command('transform', fc.constantFrom('skewX(20)', 'perspective(300) rotateY(30)', 'translate(90, 0) rotate(90)')),
    ],
  };
}
