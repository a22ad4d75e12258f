import fc from 'fast-check';
import t from 'tap';
import { check } from '../../../protocol/values/check.js';
import { defaultLimits } from '../../../protocol/limits.js';
import { parseNodeFile } from '../../../protocol/files/node-format/index.js';
import { sceneSchema } from '../../../protocol/files/scenes.js';
import { SourceError } from '../../../protocol/files/source-text.js';
import { parseStream } from '../../../protocol/commands/streams.js';

const samples = [
  '@cicp "c" { primaries: 9 ; transfer: 18 ; matrix: 0 ; } color { color: color( "c" 0.5 1 0 / 0.5 ) ; }',
  'border { outline: 0 0 9 9 / 1 2 / 3 ; widths: 1 2 ; colors: hsl( 1 , 50% , 50% ) color( oklch 0.5 0.1 20 ) ; }',
  'radial-gradient { hradius: 2 ; start: 0 ; end: 1 ; stops: 0 red , 1 0.3 color( oklab 1 0 0 ) ; interpolation: oklch ; }',
  'conic-gradient { bounds: 1 2 3 4 ; stops: 0 red , 0.5 color( rec2100-linear 1 2 3 ) ; interpolation: rec2100-pq ; }',
  'stroke { path: "M 0 0 O 1 0 2 2 3 a 1 1 0 0 0 4 4 z" ; line-width: 2 ; miter-limit: 3 ; dash: 1 2 ; }',
  'transform "t" { transform: perspective( 9 ) rotate3d( 1 , 0 , 0 , 30 ) ; child: blur { blur: 2 ; } } "t" ;',
  'shadow { shadows: red 1 2 3 ; child: repeat { child-bounds: 0 0 1 1 ; child: outset-shadow { spread: 1 ; } } }',
  'color-matrix { matrix: scale( 2 ) ; offset: 0 0 0 1 ; child: text { glyphs: "a" , 5 6 7 8 color ; } }',
  'glshader { sourcecode: "uniform vec2 a;" ; args: 1 2 ; child1: texture { texture: "p" url("data:,x") ; } }',
].map((sample) => sample.split(' '));

const extremes = ['0', '-0', '-1', '1', '0.5', '1e-50', '1e9', '3e38', '-3e38', '1e400', '4294967296'];
const word = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...extremes) },
  fc.constantFrom('', '"', '\\', ...samples.flat()),
);

t.test('a mutated file is refused with its place, or gives a scene that the protocol takes', async (t) => {
  const outcomes = { refused: 0, taken: 0 };
  const edits = fc.array(fc.tuple(fc.nat(), word), { minLength: 1, maxLength: 4 });
  const holds = (words, changes) => {
    const numbers = [...words.keys()].filter((index) => /^[\d.]+$/.test(words[index]));
    const placeFor = (choice, replacement) =>
      extremes.includes(replacement) ? numbers[choice % numbers.length] : choice % words.length;
    const text = changes
      .reduce((all, [choice, replacement]) => all.with(placeFor(choice, replacement), replacement), words)
      .join(' ');
    let scene;
    try {
      scene = parseNodeFile(text);
    } catch (error) {
      outcomes.refused++;
      return error instanceof SourceError;
    }
    outcomes.taken++;
    for (const { commands = [] } of [check(sceneSchema, scene), ...Object.values(scene.resources)])
      parseStream(commands, defaultLimits);
  };
  fc.assert(fc.property(fc.constantFrom(...samples), edits, holds), {
    seed: 1,
    numRuns: Number(process.env.FUZZ_RUNS ?? 5000),
  });
  t.ok(outcomes.refused > 500 && outcomes.taken > 500, JSON.stringify(outcomes));
});
