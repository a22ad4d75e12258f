import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { parseNodeFile } from '../../protocol/node-format/index.js';
import { path } from '../../protocol/paths.js';
import { testServer } from '../support/server.js';

const corpus = fileURLToPath(new URL('../../../../shared/corpus/', import.meta.url));
const skip = !existsSync(corpus) && "GTK's test files are not here";
const read = (name) => readFileSync(corpus + name);
const stemsIn = (folder, ending) =>
  readdirSync(corpus + folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name.slice(0, -ending.length)}`);

/** GTK writes six digits, and respells paths. */
function comparable({ commands }) {
  const respelt = commands.map(([name, first, ...rest]) => {
    if (name === 'pushFill' || name === 'pushStroke') return [name, { ...path.parse(first), source: '' }, ...rest];
    return [name, first, ...rest];
  });
  return JSON.parse(JSON.stringify(respelt, (_, value) => (typeof value === 'number' ? +value.toFixed(3) : value)));
}

t.test("a file and GTK's canonical form of it give the same commands and the same picture", { skip }, async (t) => {
  const server = await testServer(t, { fontFiles: [`${corpus}fonts`] });
  const draw = (scene) => server.call('render', { ...scene, width: 400, height: 400, format: 'bgra-premultiplied' });
  for (const stem of stemsIn('parser', '.ref.node')) {
    const [given, canonical] = ['.node', '.ref.node'].map((ending) => parseNodeFile(read(stem + ending)));
    // Where a file leaves advances to the font, GTK writes them out, and only the picture can tell that they agree.
    const unmeasured = (run) => run.glyphs?.some((glyph) => Array.isArray(glyph) && glyph.length === 1);
    if (!given.commands.some(([, first = {}]) => unmeasured(first)))
      t.strictSame(comparable(given), comparable(canonical), stem);
    const [a, b] = [await draw(given), await draw(canonical)];
    t.ok(
      a.data.every((level, index) => Math.abs(level - b.data[index]) <= 1),
      `${stem} looks the same`,
    );
  }
});

t.test('a malformed file is refused at the place where GTK first reports', { skip }, async (t) => {
  for (const stem of stemsIn('malformed', '.errors')) {
    const [, line, column] = /^<data>:(\d+):(\d+)/.exec(read(`${stem}.errors`).toString());
    const message = new RegExp(`^Line ${line}, column ${column}: \\S+ \\S+`);
    t.throws(() => parseNodeFile(read(`${stem}.node`)), { code: 'syntax-error', message }, stem);
  }
});
