import fc from 'fast-check';
import t from 'tap';
import { pango } from '../../../native-host/bindings/pango.js';
import { fontMapFor } from '../../../native-host/text/fonts/font-maps.js';
import { build } from '../../../native-host/text/layout/layouts.js';
import { linesOf, runsOf } from '../../../native-host/text/layout/lines.js';
import { takeAnchors } from '../../../native-host/text/layout/anchors.js';
import { metricsOf } from '../../../native-host/text/layout/measure.js';
import { rectsOfSpans } from '../../../native-host/text/layout/span-rects.js';
import { defaultLimits } from '../../../protocol/limits.js';
import '../../support/display.js';
import { raw } from '../../support/pictures.js';
import { testServer } from '../../support/server.js';

const server = await testServer(t);
const word = fc.constantFrom('AV', 'office ', 'longer words ', 'שלום ', 'مرحبا', 'é', '\n', '😀');
const tag = fc.constantFrom('b', 'u', 's', 'span color="red"', 'span color="blue" background="#ff08"', 'span');
const spanned = (inner) => fc.tuple(tag, inner).map(([open, text]) => `<${open}>${text}</${open.split(' ')[0]}>`);
const joined = (part, maxLength) => fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(''));
const anyText = fc.record(
  {
    markup: joined(spanned(joined(fc.oneof(word, spanned(word)), 3)), 10),
    width: fc.integer({ min: 40, max: 300 }),
    lines: fc.constantFrom(undefined, 1, 2),
    justify: fc.boolean(),
  },
  { requiredKeys: ['markup'] },
);

t.test('spans that are applied to finished lines give the runs that Pango makes of them', async (t) => {
  let withheld = 0;
  const same = (text) => {
    const [pangos, ours] = [Infinity, 0].map((many) => build(text, fontMapFor([]), 20, many));
    const hasSpans = ({ blocks }) => pango.pango_layout_get_attributes(blocks[0].pointer) !== null;
    withheld += Number(hasSpans(pangos) && !hasSpans(ours));
    const describe = ({ blocks, ink, logical }) => {
      const runs = blocks.flatMap(linesOf).flatMap(runsOf);
      return JSON.stringify([ink, logical, runs.map(({ start, length, clusters }) => [start, length, clusters])]);
    };
    return describe(pangos) === describe(ours);
  };
  fc.assert(fc.property(anyText, same), { seed: 6, numRuns: 300 });
  t.ok(withheld > 50, `${withheld} of the layouts had no attributes left`);
});

t.test('the start of a paragraph of many spans draws as it does alone, wrapped, cut or ellipsized', async (t) => {
  const piece = '<span color="red">A<u>V</u></span><b>two</b> <span background="#0f08">שלום x</span> ';
  const drawn = async (count, more) => {
    const text = { markup: piece.repeat(count), width: 200, ...more };
    const scene = raw({ width: 200, height: 60, commands: [['appendLayout', text, 'black']] });
    return Buffer.from((await server.call('render', scene)).data);
  };
  for (const more of [{}, { lines: 2 }, { lines: 2, ellipsize: 'none' }, { ellipsize: 'end' }, { ellipsize: 'start' }])
    t.ok((await drawn(12, more)).equals(await drawn(600, more)), JSON.stringify(more));
});

t.test('a span’s rects are those that selecting it gives', async (t) => {
  const scope = { fonts: [], limits: defaultLimits, offsets: 'utf-8' } as const;
  for (const more of [{}, { width: 90, alignment: 'center' }, { width: 120, justify: true }, { letterSpacing: 2 }]) {
    const markup = 'Go <a href="https://a.b">to <b>שלום</b> the</a>n <a href="https://a.b">office now</a>';
    const layout = build({ markup, ...more }, fontMapFor([]));
    const { anchors } = takeAnchors(markup);
    const { selections } = metricsOf(layout, { ranges: anchors.map(({ start, end }) => [start, end]) }, scope);
    t.same(rectsOfSpans(layout.blocks.flatMap(linesOf), anchors), selections);
  }
});
