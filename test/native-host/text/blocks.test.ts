import fc from 'fast-check';
import t from 'tap';
import { fontMapFor } from '../../../native-host/text/fonts/font-maps.js';
import { build } from '../../../native-host/text/layout/layouts.js';
import { metricsOf } from '../../../native-host/text/layout/measure.js';
import { defaultLimits } from '../../../protocol/limits.js';
import '../../support/display.js';

const scope = { fonts: [], limits: defaultLimits, offsets: 'utf-16' } as const;
const piece = fc.constantFrom('word ', 'longer words ', '12 ', 'שלום ', 'é', '\t', '\n', '\n', '\r\n', '\u2029');
const plain = fc.array(piece, { maxLength: 10 }).map((pieces) => pieces.join(''));
const span = fc.tuple(fc.constantFrom('b', 'big', 'u', 'span'), plain).map(([tag, text]) => `<${tag}>${text}</${tag}>`);
const anyText = fc.record(
  {
    markup: fc.array(span, { minLength: 1, maxLength: 4 }).map((spans) => `<i>${spans.join('')}</i>`),
    width: fc.integer({ min: 40, max: 300 }),
    alignment: fc.constantFrom('left', 'center', 'right'),
    direction: fc.constantFrom('ltr', 'rtl'),
    spacing: fc.constantFrom(0, 3.5),
    lineSpacing: fc.constantFrom(undefined, 1.3),
    lineHeight: fc.constantFrom(undefined, 1.5),
    lines: fc.constantFrom(undefined, undefined, 2),
  },
  { requiredKeys: ['markup'] },
);

/** Whether two results agree, to a hundredth of a pixel. */
function near(a, b) {
  if (typeof a === 'number') return Math.abs(a - b) < 0.01;
  if (typeof a !== 'object') return a === b;
  return Object.keys({ ...a, ...b }).every((key) => near(a[key], b?.[key]));
}

t.test('a text in many blocks measures as it does in one PangoLayout', async (t) => {
  let split = 0;
  const same = (text) => {
    const [whole, blocks] = [Infinity, 3].map((length) => build(text, fontMapFor([]), length));
    split += Number(blocks.blocks.length > 1);
    const { lines } = metricsOf(whole, {}, scope);
    const questions = {
      offsets: lines.flatMap(({ start, end }) => [start, end]),
      points: lines.map(({ rect: [x, y, width, height] }) => [x + width / 3 + 0.1, y + height / 2]),
      ranges: [[0, whole.content.length]],
    };
    const [expected, found] = [whole, blocks].map((layout) => metricsOf(layout, questions, scope));
    return near(expected, found);
  };
  fc.assert(fc.property(anyText, same), { seed: 11, numRuns: 600 });
  t.ok(split > 300, `${split} of the texts were split`);
});
