import '../../../support/gtk-prefix.js';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import t from 'tap';
import { prepareCairoCalls } from '../../../../native-host/commands/cairo/run.js';
import { bind } from '../../../../native-host/bindings/bind.js';
import { CAIRO, cairo } from '../../../../native-host/bindings/cairo.js';
import { createBitmap } from '../../../../native-host/images/bitmap.js';
import { cairoCallTable, cairoCalls } from '../../../../protocol/commands/cairo-calls.js';
import { SnapwireError } from '../../../../protocol/errors.js';
import { defaultLimits } from '../../../../protocol/limits.js';

const texture = createBitmap(3, 2, new Uint8Array(24).fill(200));
const scope = { limits: defaultLimits, get: () => texture };

function callsOf(number) {
  const size = number.map(Math.abs);
  const matrix = fc.tuple(number, number, number, number, number, number);
  const [point, circle] = [fc.tuple(number, number), fc.tuple(number, number, size)];
  const stops = fc.array(fc.tuple(fc.constantFrom(0, 0.5, 1), fc.constant('red')), { maxLength: 3 });
  const points = fc.constantFrom(4, 12, 16).chain((count) => fc.array(point, { minLength: count, maxLength: count }));
  const patch = fc.record({ points, colors: fc.constant(['red', 'lime', 'blue', 'black']) });
  const kinds = {
    linear: { start: point, end: point, stops },
    radial: { start: circle, end: circle, stops },
    mesh: { patches: fc.array(patch, { maxLength: 2 }) },
    texture: { texture: fc.constant('texture') },
    recording: { rect: fc.tuple(number, number, size, size), calls: fc.constant([['arc', 2, 2, 2, 0, 4], ['fill']]) },
  };
  const extend = fc.constantFrom('none', 'repeat', 'reflect', 'pad');
  const filter = fc.constantFrom('fast', 'good', 'best', 'nearest', 'bilinear');
  const byName = {
    pattern: fc.oneof(
      ...Object.entries(kinds).map(([type, fields]) =>
        fc.record({
          type: fc.constant(type),
          ...fields,
          extend,
          filter,
          matrix: fc.option(matrix, { nil: undefined, freq: 2 }),
        }),
      ),
    ),
    matrix,
    dashes: fc.array(size, { maxLength: 3 }),
    texture: fc.constant('texture'),
    path: fc.constantFrom('', 'M1 1L9 9Z', 'M0 0Q9 0 9 9'),
  };
  const argument = ([name, { schema }]) =>
    byName[name] ??
    (schema.options
      ? fc.constantFrom(...schema.options)
      : schema.maxValue === 1
        ? fc.constant(0.5)
        : schema.minValue === 0
          ? size
          : number);
  const call = fc.oneof(
    ...Object.entries(cairoCallTable).map(([name, args]) => fc.tuple(fc.constant(name), ...args.map(argument))),
  );
  const source = byName.pattern.map((pattern) => ['setSource', pattern]);
  return fc.array(fc.oneof({ arbitrary: call, weight: 6 }, source, fc.constantFrom(['paint'], ['strokePreserve'])), {
    maxLength: 30,
    size: 'max',
  });
}

/** Drops each call that is refused, so that long lists reach Cairo. */
function accepted(calls) {
  for (;;) {
    try {
      return prepareCairoCalls(cairoCalls.parse(calls), scope);
    } catch (error) {
      if (!(error instanceof SnapwireError)) throw error;
      calls = calls.toSpliced(parseInt(error.path.slice(1)), 1);
    }
  }
}

const surfaces = bind(CAIRO, {
  cairo_image_surface_create: ['pointer', 'int', 'int', 'int'],
  cairo_svg_surface_create: ['pointer', 'string', 'double', 'double'],
  cairo_pdf_surface_create: ['pointer', 'string', 'double', 'double'],
});
const targets = {
  image: () => surfaces.cairo_image_surface_create(0, 32, 32),
  svg: () => surfaces.cairo_svg_surface_create(null, 32, 32),
  pdf: () => surfaces.cairo_pdf_surface_create(null, 32, 32),
};
const target = fc.constantFrom(...Object.keys(targets));

function draw(calls, kind) {
  const surface = targets[kind]();
  const cr = cairo.cairo_create(surface);
  try {
    cairo.cairo_push_group(cr);
    accepted(calls).run(cr);
    cairo.cairo_pop_group_to_source(cr);
    cairo.cairo_paint(cr);
    cairo.cairo_surface_finish(surface);
    return cairo.cairo_status(cr) || cairo.cairo_surface_status(surface);
  } finally {
    cairo.cairo_destroy(cr);
    cairo.cairo_surface_destroy(surface);
  }
}

const runs = { seed: Number(process.env.FUZZ_SEED ?? 3), numRuns: Number(process.env.FUZZ_RUNS ?? 600) };
const ordinary = fc.integer({ min: -40, max: 80 }).map((halves) => halves / 2);

t.test('accepted calls of ordinary sizes never put Cairo in an error state', async (t) => {
  const lists = callsOf(fc.oneof(ordinary, fc.constantFrom(0, 1)));
  t.doesNotThrow(() =>
    fc.assert(
      fc.property(lists, target, (calls, kind) => draw(calls, kind) === 0),
      runs,
    ),
  );
});

t.test('calls of extreme sizes are drawn or refused', async (t) => {
  const extreme = fc.constantFrom(0, 1e-40, 1e-9, 1e-3, 4e4, -4e4, 3e6, 1e12, -3e38);
  const drawsOrRefuses = (calls) => {
    try {
      return draw(calls, 'image') === 0;
    } catch (error) {
      return error.code === 'limit-exceeded';
    }
  };
  const lists = callsOf(fc.oneof({ arbitrary: ordinary, weight: 4 }, extreme));
  t.doesNotThrow(() => fc.assert(fc.property(lists, drawsOrRefuses), runs));
});

t.test('the manual names every call', async (t) => {
  const page = readFileSync(new URL('../../../../../docs/cairo.md', import.meta.url), 'utf8');
  t.same(
    Object.keys(cairoCallTable).filter((name) => !new RegExp(`\`${name}[\`(]`).test(page)),
    [],
  );
});
