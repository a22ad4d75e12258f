import t from 'tap';
import { defaultLimits } from '../../../protocol/limits.js';
import { parseNodeFile, readNodeFile } from '../../../protocol/files/node-format/index.js';
import { path } from '../../../protocol/values/paths.js';
import { parseStream } from '../../../protocol/commands/streams.js';
import { savedForms } from './encodings.js';

/** The commands of a file, which must be a valid stream. */
function commandsOf(text) {
  const { commands } = parseNodeFile(text);
  parseStream(commands, defaultLimits);
  return commands;
}
const levels = (rgba) => rgba.map((channel) => Math.round(channel * 255));
const colorOf = (value, rules = '') => levels(commandsOf(`${rules} color { color: ${value}; }`)[0][1]);
const box = (color) => `color { bounds: 0 0 1 1; color: ${color}; }`;
const red = ['appendColor', [1, 0, 0, 1], [0, 0, 1, 1]];
const blue = ['appendColor', [0, 0, 1, 1], [0, 0, 1, 1]];

t.test('children come in the order of their pops, whatever their order in the file', async (t) => {
  const pair = (push) => [push, red, ['pop'], blue, ['pop']];
  t.strictSame(commandsOf(`blend { top: ${box('blue')} bottom: ${box('red')} }`), pair(['pushBlend', 'default']));
  t.strictSame(commandsOf(`mask { source: ${box('blue')} mask: ${box('red')} }`), pair(['pushMask', 'alpha']));
  t.strictSame(commandsOf(`cross-fade { end: ${box('blue')} start: ${box('red')} }`), pair(['pushCrossFade', 0.5]));
});

t.test('a file reads the same however it was saved', async (t) => {
  const text = 'debug {\n message: "é😀";\n child: texture { texture: url("data:;base64,\\\nAAEC\\\n"); }\n}';
  t.strictSame([...parseNodeFile(text).resources.texture1.data], [0, 1, 2]);
  for (const [form, bytes] of Object.entries(savedForms(text)))
    t.strictSame(parseNodeFile(bytes), parseNodeFile(text), form);
  t.strictSame(commandsOf('COLOR{Bounds:0 0 1 1;color:RED}'), [red], 'in any case, and with no last semicolon');
});

t.test('colours are read in each notation, and converted to sRGB', async (t) => {
  t.strictSame(colorOf('#f008'), [255, 0, 0, 136]);
  t.strictSame(colorOf('rgba(300, 20%, -1, 0.2)'), [255, 51, 0, 51]);
  t.strictSame(colorOf('hsl(120, 100%, 25%)'), [0, 128, 0, 255]);
  t.strictSame(colorOf('transparent'), [0, 0, 0, 0]);
  t.strictSame(colorOf('color(srgb-linear 0.5 0.2159 0 / 20%)'), [188, 128, 0, 51]);
  t.strictSame(colorOf('color(rec2100-pq 0.5807 0.5807 0.5807)'), [255, 255, 255, 255], '203 nits is white');
  t.strictSame(colorOf('color(rec2100-linear 0.6274 0.0691 0.0164)'), [255, 0, 0, 255], "BT.2087's matrix");
  t.strictSame(colorOf('color(oklch 0.62796 0.25768 29.234)'), [255, 0, 0, 255]);
  const p3 = '@cicp "p3" { primaries: 12; transfer: 13; matrix: 0; }';
  t.strictSame(colorOf('color("p3" 0.9175 0.2003 0.1386)', p3), [255, 0, 0, 255]);
});

t.test('a gradient in another colour state gets the stops that follow it', async (t) => {
  const halfWay = (properties) => {
    const stops = commandsOf(`linear-gradient { ${properties} }`)[0][4];
    return levels(stops.find(([offset]) => offset === 0.5)[1]);
  };
  t.strictSame(halfWay('stops: 0 black, 1 white; interpolation: srgb-linear;'), [188, 188, 188, 255]);
  t.strictSame(halfWay('stops: 0 black, 1 white; interpolation: oklab;'), [99, 99, 99, 255]);
  t.strictSame(halfWay('stops: 0 red, 1 transparent; interpolation: srgb-linear;'), [255, 0, 0, 128]);
  t.strictSame(halfWay('stops: 0 black, 1 0.25 white;'), [180, 180, 180, 255], 'a hint: 0.5 to the power 0.5');
  const redToBlue = 'stops: 0 red, 1 blue; interpolation: oklch;';
  t.equal(halfWay(redToBlue)[1], 0, 'the shorter way is through purple');
  t.ok(halfWay(`${redToBlue} hue-interpolation: longer;`)[1] > 128, 'the longer way is through green');
  t.equal(commandsOf('conic-gradient { stops: 0 red, 1 blue; }')[0][4].length, 2);
});

t.test('what GTK clamps is clamped, so that the commands take it', async (t) => {
  t.strictSame(commandsOf('opacity { opacity: 7; }')[0], ['pushOpacity', 1]);
  t.strictSame(commandsOf('cross-fade { progress: -1; }')[0], ['pushCrossFade', 0]);
  t.strictSame(commandsOf('shadow { shadows: red 1 2 -3; }')[0][1][0].slice(1), [1, 2, 0]);
  t.strictSame(commandsOf('color { bounds: 10 10 -4 -6; }')[0][2], [6, 4, 4, 6]);
  const [, outline, widths] = commandsOf('border { outline: 0 0 10 10 / 20 -1; widths: -1 2; }')[0];
  t.strictSame(
    [outline, widths],
    [
      [0, 0, 10, 10, 10, 10, 0, 0, 10, 10, 0, 0],
      [0, 2, 0, 2],
    ],
  );
});

t.test('conics become cubics that stay on the curve', async (t) => {
  const data = `M 100 0 O 100 100, 0 100, ${Math.SQRT1_2} o -100 0, -100 -100, ${Math.SQRT1_2}`;
  const { points } = path.parse(commandsOf(`fill { path: "${data}"; }`)[0][1]);
  t.strictSame(points.slice(-2), [-100, 0]);
  for (let at = 0; at + 2 < points.length; at += 6) {
    const along = (axis) =>
      [27, 27, 9, 1].reduce((sum, weight, i) => sum + (weight * points[at + 2 * i + axis]) / 64, 0);
    t.ok(Math.abs(Math.hypot(along(0), along(1)) - 100) < 0.001);
  }
});

t.test('metrics are hinted throughout a file that GTK 4.8 wrote, and in no other', async (t) => {
  const metrics = (font, kerned, more = '') =>
    commandsOf(`text { font: "${font}"; glyphs: "a "; } text { font: "${font}"; glyphs: ${kerned}; ${more} }`).map(
      ([, run]) => run.hintMetrics,
    );
  t.strictSame(metrics('Sans 10', '78 7, "ey"'), ['on', 'on']);
  t.strictSame(metrics('Sans 10', '78 7.25, "ey"'), ['off', 'off']);
  t.strictSame(metrics('Sans 13px', '78 7, "ey"'), ['off', 'off']);
  t.strictSame(metrics('Sans 10', '78 7, "ey"', 'hint-metrics: off;'), ['off', 'off']);
  t.strictSame(metrics('Sans 10', '"key"'), ['off', 'off']);
});

t.test("glyphs keep their advances, offsets and flags, with the format's hinting", async (t) => {
  const glyphs = ['Hi', [7], [8, 2.5], [9, 0, -1, 2, ['same-cluster', 'color']]];
  t.strictSame(
    commandsOf('text { font: "Sans 9"; offset: 1 2; glyphs: "Hi", 7, 8 2.5, 9 0 -1 2 same-cluster color; }'),
    [
      [
        'appendGlyphs',
        { font: 'Sans 9', glyphs, hintStyle: 'slight', antialias: 'gray', hintMetrics: 'off' },
        [0, 0, 0, 1],
        [1, 2],
      ],
    ],
  );
});

t.test("a shader's arguments are named by its declarations, and its children are its textures", async (t) => {
  const source = 'uniform vec2 at; uniform sampler2D u_texture1; uniform bool on;';
  t.strictSame(commandsOf(`glshader { sourcecode: "${source}"; args: 1 2, 1; child1: ${box('red')} }`), [
    ['pushGlShader', { source }, [0, 0, 50, 50], { at: [1, 2], on: true }],
    red,
    ['glShaderPopTexture'],
    ['pop'],
  ]);
});

t.test('named nodes and textures are shared, so a file that doubles at each level stays small', async (t) => {
  const levels = Array.from({ length: 64 }, (_, n) => `container "n${n + 1}" { "n${n}"; "n${n}"; }`);
  t.ok(JSON.stringify(parseNodeFile(`color "n0" {} ${levels.join(' ')}`)).length < 10_000);
  const { resources, commands } = parseNodeFile('texture { texture: "a" url("data:,x"); } texture { texture: "a"; }');
  t.strictSame(
    commands.map(([, id]) => id),
    [...Object.keys(resources), ...Object.keys(resources)],
  );
});

t.test('a fault is refused with its line, its column and its cause', async (t) => {
  const cases = [
    ['color {}\n  colour {}', /^Line 2, column 3: .*Did you mean "color"/],
    ['color {\r\n bonds: 0 0 1 1; }', /^Line 2, column 2: .*Did you mean "bounds"/],
    ['color { bounds: 0 0 1; }', /^Line 1, column 22: Expected a number/],
    ['color { bounds: 0 0 1 1e39; }', /^Line 1, column 23: .*32-bit/],
    ['color { bounds: 0 0 1 1\n color: red; }', /^Line 2, column 2: Expected ";"/],
    ['color { color: fade; }', /^Line 1, column 16: Expected a colour/],
    ['color { color: constructor; }', /^Line 1, column 16: Expected a colour/],
    ['blur {\n child: color {}', /^Line 1, column 6: .*never closed/],
    ['color {} }', /^Line 1, column 10/],
    ['color {} /* note', /^Line 1, column 10: .*comment/],
    ['debug { message: "a\n"; }', /^Line 1, column 18: .*not closed/],
    ['transform { transform: scale(2) rotat(3); }', /^Line 1, column 33: .*Did you mean "rotate"/],
    ['fill { path: "M 0 0 O 1 1 2 2 0"; }', /^Line 1, column 14: .*weight above 0/],
    ['fill { path: "M 0 0 X"; }', /^Line 1, column 14: .*path data/],
    ['linear-gradient { stops: 0.5 red, 0.2 blue; }', /^Line 1, column 35: .*from 0.5 to 1/],
    ['text { glyphs: "é"; }', /^Line 1, column 16: .*ASCII/],
    ['container "a" { "a"; }', /^Line 1, column 17: No node before this/],
    ['color "a" {} color "a" {}', /^Line 1, column 20: .*already/],
    ['texture { texture: url("data:;base64,AAAA"); bounds: x; }', /^Line 1, column 54/],
    ['texture { texture: url("data:;base64,A?"); }', /^Line 1, column 20: .*not base64/],
    ['texture { texture: url(picture.png); }', /^Line 1, column 20: .*not a data: URL/],
    ['text { font: "A 9" url("file:///a.ttf"); }', /^Line 1, column 20: .*not a data: URL/],
  ];
  for (const [text, message] of cases) t.throws(() => parseNodeFile(text), { code: 'syntax-error', message }, text);
});

t.test('the ending that GTK 4.18 writes twice after a script is passed over', async (t) => {
  const script = `script: url("data:;base64,\\\n${btoa('<< /width 9 /height 9 >> surface context paint')}\\\n");\n`;
  t.strictSame(commandsOf(`cairo { ${script}");\n}`), commandsOf(`cairo { ${script}}`));
});

t.test('a gradient between opposite hues is the same in reverse', async (t) => {
  const middle = (from, to, way) => {
    const stops = `0 color(oklch 0.7 0.1 ${from}), 1 color(oklch 0.7 0.1 ${to})`;
    const [gradient] = commandsOf(
      `linear-gradient { stops: ${stops}; interpolation: oklch; hue-interpolation: ${way}; }`,
    );
    return levels(gradient[4].find(([offset]) => offset === 0.5)[1]);
  };
  const yellowish = colorOf('color(oklch 0.7 0.1 90)');
  for (const way of ['shorter', 'longer'])
    t.same([middle(0, 180, way), middle(180, 0, way)], [yellowish, yellowish], way);
});

t.test('elliptical corners keep both their radii', async (t) => {
  t.strictSame(
    commandsOf('border { outline: 0 0 100 100 / 100 / 50; }')[0][1].slice(4),
    [50, 25, 50, 25, 50, 25, 50, 25],
  );
});

t.test('nesting is bounded', async (t) => {
  const nested = (depth) => 'subsurface { child: '.repeat(depth - 1) + 'color {}' + '}'.repeat(depth - 1);
  t.equal(commandsOf(nested(1024)).length, 1);
  t.throws(() => parseNodeFile(nested(1025)), { code: 'limit-exceeded', message: /^Line 1, column 20481/ });
});

t.test("the path of the host's error leads back to the node or the URL", async (t) => {
  const text = 'color {} blur "b" { child: texture { texture: url("data:,x"); } }';
  const { scene, offsetOf } = readNodeFile(text);
  const [texture, node] = Object.keys(scene.resources);
  t.equal(offsetOf('commands[1].node'), text.indexOf('blur'));
  t.equal(offsetOf(`resources.${node}.commands[1].rect`), text.indexOf('texture'));
  t.equal(offsetOf(`resources.${texture}.data`), text.indexOf('url'));
  t.equal(offsetOf('scale'), undefined);
});
