import fc from 'fast-check';
import t from 'tap';
import { boundsInGsk, gtkMinor } from '../../support/direct-gtk.js';
import { testServer } from '../../support/server.js';
import { basicLeaves, blendModes, command, valuesOf } from '../../support/streams.js';

const server = await testServer(t, { renderer: 'cairo' });
const values = valuesOf(0.25);
const { number, fraction, opaque, point, rect, rounded } = values;

const segment = fc.oneof(
  point.map((to) => `L ${to.join(' ')}`),
  fc.tuple(point, point).map((points) => `Q ${points.flat().join(' ')}`),
  fc.tuple(point, point, point).map((points) => `C ${points.flat().join(' ')}`),
);
const figure = fc
  .tuple(point, fc.array(segment, { maxLength: 3 }), fc.constantFrom('', ' Z'))
  .map(([start, segments, end]) => `M ${start.join(' ')} ${segments.join(' ')}${end}`);
const path = fc.oneof(
  fc.array(figure, { minLength: 1, maxLength: 2 }).map((figures) => figures.join(' ')),
  rect.map(([x, y, width, height]) => `M ${x} ${y} h ${width} v ${height} h ${-width} z`),
);
const stroke = fc.record({
  lineWidth: number(1, 12),
  lineCap: fc.constantFrom('butt', 'round', 'square'),
  lineJoin: fc.constantFrom('miter', 'round', 'bevel'),
  miterLimit: number(0, 10),
});
const rule = fc.constant('winding');

// GSK's versions round a shadow's extent differently, and agree where the radius is even and the rest is whole.
const whole = valuesOf(1).number;
const evenRadius = whole(0, 6).map((half) => 2 * half);
const leaf = fc.oneof(
  ...basicLeaves(values, values.stopsOf(opaque)).slice(0, -1),
  command('appendOutsetShadow', rounded, opaque, whole(-6, 6), whole(-6, 6), whole(-2, 4), evenRadius),
);
const leaves = fc.array(leaf, { maxLength: 3 });
// GtkSnapshot makes no node of an empty repeat or of a finished cross-fade, and 4.8 aborts on an empty blend.
const someLeaves = fc.array(leaf, { minLength: 1, maxLength: 3 });
const layer = (push, ...children) =>
  fc.tuple(push, ...children).map(([first, ...lists]) => [first, ...lists.flatMap((list) => [...list, ['pop']])]);
const shadows = fc.array(fc.tuple(opaque, number(-9, 9), number(-9, 9), evenRadius), { minLength: 1, maxLength: 2 });
const transform = fc.oneof(
  command('translate', point),
  command('rotate', number(-180, 180)),
  command('scale', fc.constantFrom(0.5, 2, -1), fc.constantFrom(0.75, 3)),
);
const colors = fc.array(command('appendColor', opaque, rect), { minLength: 1, maxLength: 3 });
const maskMode = fc.constantFrom('alpha', 'inverted-alpha', 'luminance', 'inverted-luminance');

/** Each kind of stream, with the first minor version of GTK that can make it. */
const kinds = {
  leaves: [leaves],
  transforms: [fc.tuple(transform, colors).map(([first, rest]) => [first, ...rest])],
  clips: [layer(fc.oneof(command('pushClip', rect), command('pushRoundedClip', rounded)), leaves)],
  opacities: [layer(command('pushOpacity', fraction), leaves)],
  blurs: [layer(command('pushBlur', number(0, 24)), leaves)],
  shadows: [layer(command('pushShadow', shadows), leaves)],
  repeats: [layer(command('pushRepeat', rect, fc.constant(null)), someLeaves)],
  blends: [layer(command('pushBlend', fc.constantFrom(...blendModes)), someLeaves, leaves)],
  'cross-fades': [layer(command('pushCrossFade', number(0.25, 0.75)), leaves, leaves)],
  masks: [layer(command('pushMask', maskMode), leaves, leaves), 10],
  fills: [
    fc.oneof(fc.tuple(command('appendFill', path, rule, opaque)), layer(command('pushFill', path, rule), leaves)),
    14,
  ],
  strokes: [
    fc.oneof(
      fc.tuple(command('appendStroke', path, stroke, opaque)),
      layer(command('pushStroke', path, stroke), leaves),
    ),
    // 4.14 leaves half as much space around a stroke.
    18,
  ],
};

const orNothing = (bounds) => (bounds[2] > 0 && bounds[3] > 0 ? bounds : [0, 0, 0, 0]);

for (const [name, [streams, since = 0]] of Object.entries(kinds)) {
  t.test(`${name} have the bounds that GSK gives them`, { skip: gtkMinor < since && 'not in this GTK' }, async (t) => {
    const wrong = [];
    for (const commands of fc.sample(streams, { seed: 5, numRuns: 150 })) {
      const ours = orNothing((await server.call('render', { width: 1, height: 1, commands, format: 'rgba' })).bounds);
      const gsk = orNothing(boundsInGsk(commands));
      if (ours.some((value, index) => Math.abs(value - gsk[index]) > 1e-3)) wrong.push({ commands, ours, gsk });
    }
    t.same(wrong.slice(0, 1), []);
  });
}
