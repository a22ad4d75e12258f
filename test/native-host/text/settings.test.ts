import '../../support/gtk-prefix.js';
import { execFileSync } from 'node:child_process';
import t from 'tap';

// A host's environment is clean, so the text code runs here in a process that has a desktop's.
const script = `
  import { createHash } from 'node:crypto';
  const from = (path) => import(new URL(path, ${JSON.stringify(new URL('../../../', import.meta.url))}));
  const [{ metricsOf, layoutIn }, { defaultLimits }, { bind }, { cairo }] = await Promise.all(
    ['native-host/text/layout/measure.js', 'protocol/limits.js', 'native-host/bindings/bind.js', 'native-host/bindings/cairo.js'].map(from),
  );
  const scope = { fonts: [], limits: defaultLimits, offsets: 'utf-16' };
  const text = { text: 'Wavy lines, 12 of them', width: 100 };
  const pixels = Buffer.alloc(4 * 100 * 100);
  const cr = cairo.cairo_create(cairo.cairo_image_surface_create_for_data(pixels, 0, 100, 100, 400));
  const pangoCairo = bind('libpangocairo-1.0.so.0', { pango_cairo_show_layout: ['void', 'pointer', 'pointer'] });
  pangoCairo.pango_cairo_show_layout(cr, layoutIn(text, scope).blocks[0].pointer);
  const picture = pixels.some(Boolean) && createHash('sha256').update(pixels).digest('hex');
  console.log(JSON.stringify({ ...metricsOf(layoutIn(text, scope), {}, scope), picture }));
  process.exit();
`;

const run = (env) =>
  JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script], { env, encoding: 'utf8' }));

t.test("neither the locale nor the machine's font settings change a text", async (t) => {
  const edit = (name, value) => `<edit name="${name}" mode="assign" binding="strong">${value}</edit>`;
  const folder = t.testdir({
    'fonts.conf': `<fontconfig>
      <include>/etc/fonts/fonts.conf</include>
      <match>${edit('family', '<string>DejaVu Serif</string>')}${edit('dpi', '<double>144</double>')}</match>
      <match target="font">
        ${edit('antialias', '<bool>false</bool>')}${edit('hintstyle', '<const>hintfull</const>')}
        ${edit('rgba', '<const>rgb</const>')}${edit('embolden', '<bool>true</bool>')}
      </match>
    </fontconfig>`,
  });
  const plain = run({});
  t.match(plain, { fonts: ['DejaVu Sans'], picture: /\w{64}/ });
  t.same(
    run({
      FONTCONFIG_FILE: `${folder}/fonts.conf`,
      LANG: 'ar_EG.UTF-8',
      LC_ALL: 'ar_EG.UTF-8',
      FC_LANG: 'ja',
      GDK_DPI_SCALE: '2',
    }),
    plain,
  );
});
