import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { parseNodeFile } from '../../../protocol/files/node-format/index.js';
import { path } from '../../../protocol/values/paths.js';
import { testServer } from '../../support/server.js';

const corpus = fileURLToPath(new URL('../../../../../shared/corpus/', import.meta.url));
const skip = !existsSync(corpus) && "GTK's test files are not here";
const read = (name) => readFileSync(corpus + name);
const stemsIn = (folder, ending) =>
  readdirSync(corpus + folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name.slice(0, -ending.length)}`);

/**
 * Commands without what GTK's canonical form respells or loses: digits past six, the spelling of a path, and the
 * height of four equal corners, of which it writes only the width.
 */
function comparable({ commands }) {
  const respelt = commands.map(([name, first, ...rest]) => {
    if (name === 'pushFill' || name === 'pushStroke') return [name, { ...path.parse(first), source: '' }, ...rest];
    const radii = name === 'appendBorder' ? first.slice(4) : [];
    const equalCorners = radii.length > 0 && radii.every((radius, index) => radius === radii[index % 2]);
    return [name, equalCorners ? first.slice(0, 5) : first, ...rest];
  });
  return JSON.parse(JSON.stringify(respelt, (_, value) => (typeof value === 'number' ? +value.toFixed(3) : value)));
}

/** The canonical form also writes out the advances that a file leaves to the font, and a scene leaves to the host. */
function dropMeasuredAdvances(canonical, given) {
  given.commands.forEach(([, run], command) =>
    run?.glyphs?.forEach((glyph, index) => {
      if (Array.isArray(glyph) && glyph.length === 1) canonical.commands[command][1].glyphs[index].length = 1;
    }),
  );
}

t.test("a file and GTK's canonical form of it give the same commands and the same resources", { skip }, async (t) => {
  const server = await testServer(t, { fontFiles: [`${corpus}fonts`] });
  // GTK writes an image anew, so only its pixels can be the same.
  const draw = (scene) => server.call('render', { ...scene, width: 60, height: 60, format: 'rgba' });
  for (const stem of stemsIn('parser', '.ref.node')) {
    const [given, canonical] = ['.node', '.ref.node'].map((ending) => parseNodeFile(read(stem + ending)));
    dropMeasuredAdvances(canonical, given);
    t.strictSame(comparable(given), comparable(canonical), stem);
    const [a, b] = [await draw(given), await draw(canonical)];
    if (Object.keys(given.resources).length > 0) t.equal(Buffer.compare(a.data, b.data), 0, `${stem} looks the same`);
  }
});

t.test('a malformed file is refused at the place where GTK first reports', { skip }, async (t) => {
  for (const stem of stemsIn('malformed', '.errors')) {
    const [, line, column] = /^<data>:(\d+):(\d+)/.exec(read(`${stem}.errors`).toString());
    const message = new RegExp(`^Line ${line}, column ${column}: \\S+ \\S+`);
    t.throws(() => parseNodeFile(read(`${stem}.node`)), { code: 'syntax-error', message }, stem);
  }
});
