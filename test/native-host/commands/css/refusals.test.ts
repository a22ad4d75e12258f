import fc from 'fast-check';
import t from 'tap';
import { testServer } from '../../../support/server.js';

const server = await testServer(t);
const scene = (css, size = 40) => ({
  width: 50,
  height: 50,
  commands: ['renderBackground', 'renderFrame', 'renderFocus'].map((command) => [command, { css }, 5, 5, size, size]),
});
const refusal = async (css, size?) => (await server.refusal('render', scene(css, size))).toJSON();
const path = 'commands[0].style.css';

t.test('an error gives its line and its cause', async (t) => {
  const cases = [
    ['widget {\n  color: red;\n  colr: blue;\n}', /^Line 3, column 3: .*colr/],
    ['/* one\r\n(two) */\r\nwidget { margin: wide; }', /^Line 3, column 18: /],
    ['widget { color: red; }\n\nwidget:hovr { }', /^Line 3/],
    ['\nwidget { font-family: "open; }\n', /^Line 2/],
    ['\nwidget { margin: calc(1px / 0); }', /^Line 2, column 18: .*divide/],
    ['widget { background: repeating-radial-gradient(red 9px, blue 3px); }', /further out/],
    ['color: red', /widget \{/],
    ['@define-color accent red;\nwidget { color: @acent; }', /^Line 2.*accent/],
    ['widget { color: @theme_fg_color; }', /no @define-color/],
  ];
  for (const [css, message] of cases) t.match(await refusal(css), { code: 'invalid-css', path, message });
});

t.test('each command and a definition name the place', async (t) => {
  const [bad, good] = [{ css: 'widget { colr: red; }' }, { css: '' }];
  const placeOf = async (command) =>
    (await server.refusal('render', { width: 9, height: 9, commands: [command] })).path;
  t.equal(await placeOf(['renderLayout', bad, 0, 0, { text: 'a' }]), path);
  t.equal(await placeOf(['renderLayout', good, 0, 0, { markup: '<' }]), 'commands[0].text.markup');
  t.equal(await placeOf(['renderInsertionCursor', bad, 0, 0, { text: 'a' }, 0, 'ltr']), path);
  t.equal(await placeOf(['renderInsertionCursor', good, 0, 0, { text: '😀' }, 1, 'ltr']), 'commands[0].index');
  t.equal(await placeOf(['renderFrame', { css: '', state: ['hovered'] }, 0, 0, 1, 1]), 'commands[0].style.state[0]');
  t.equal(await placeOf(['renderFrame', { css: '', state: 'hovered' }, 0, 0, 1, 1]), 'commands[0].style.state');
  t.equal(await placeOf(['renderFrame', { css: '', classes: ['.a'] }, 0, 0, 1, 1]), 'commands[0].style.classes[0]');
  t.has(await server.refusal('define', { resources: { card: { type: 'style', ...bad } } }), {
    path: 'resources.card.css',
  });
});

t.test('no spelling of a reference to a file is let through', async (t) => {
  const folder = t.testdir({ 'red.css': 'widget { background: red; }', 'red.svg': '<svg width="9" height="9"/>' });
  const [sheet, image] = [`file://${folder}/red.css`, `file://${folder}/red.svg`];
  // prettier-ignore
  const images = [
    `url(${image})`, `url("${image}")`, `URL( '${image}' )`, `u\\72 l("${image}")`, `\\000075rl(${image})`,
    `image(url("${image}"), red)`, `-gtk-scaled(url("${image}"))`, `-gtk-recolor(url("${image}"))`,
    '-gtk-icontheme("edit-copy")', '-GTK-\\69 contheme("edit-copy")', 'url("data:image/png;base64,AAAA")',
  ];
  const sheets = [
    `@import "${sheet}";`,
    `@IMPORT url(${sheet});`,
    `@\\69mport "${sheet}";`,
    `widget { --a: url(${image}); }`,
  ];
  for (const css of [...images.map((value) => `widget { background-image: ${value}; }`), ...sheets]) {
    t.match(await refusal(css), { code: 'invalid-css', message: /loads a file/ }, css.replace(folder, ''));
  }
});

t.test('the same words are allowed in a comment or a string', async (t) => {
  const css =
    '\ufeff/* url(a.png) @import "b"; */ widget { font-family: "url(c) \\" @import \\(", serif; background: red }';
  t.has(await server.call('render', scene(css)), { bounds: [5, 5, 40, 40] });
});

t.test('a style cannot ask for work without bound', async (t) => {
  const doubling = Array.from({ length: 60 }, (_, n) => `@define-color c${n + 1} mix(@c${n}, @c${n}, 0.5);`);
  const cases = {
    'invalid-css': [
      `@define-color c0 red; ${doubling.join('')} widget { color: @c60; }`,
      '@define-color a @b; @define-color b @a; widget { color: @a; }',
      `widget { margin: ${'calc('.repeat(5000)}1px${')'.repeat(5000)}; }`,
      `${'widget '.repeat(100_000)}{ color: red; }`,
      'widget { box-shadow: 0 0 1e30px red; }',
    ],
    'limit-exceeded': ['widget { box-shadow: 0 0 900000px red; }', `/*${' '.repeat(1_000_000)}*/`],
  };
  for (const [code, sheets] of Object.entries(cases)) {
    for (const css of sheets) t.has(await refusal(css), { code }, css.slice(0, 40));
  }
  t.has(await refusal('widget { border: 1px dotted; }', 500_000), { code: 'limit-exceeded' });
  t.has(await refusal('widget { border: 1px solid; }', 1e30), { code: 'limit-exceeded' });
});

t.test('a style of odd values is drawn or refused, with no complaint from GTK', async (t) => {
  const length = fc.constantFrom(
    '0',
    '0.001px',
    '1px',
    '7px',
    '-5px',
    '50%',
    '300px',
    '1000000px',
    'calc(1000000px * 1000000)',
    'calc(1px * 1000000 * 1000000 * 1000000 * 1000000 * 1000000 * 1000000 * 1000000)',
  );
  const fill = (...templates: string[]) =>
    fc
      .tuple(fc.constantFrom(...templates), fc.infiniteStream(length, { noHistory: true }))
      .map(([template, lengths]) => template.replaceAll('#', () => lengths.next().value));
  const image = fill(
    'linear-gradient(red #, blue #)',
    'repeating-linear-gradient(30deg, red #, blue #)',
    'radial-gradient(# # at # #, red #, blue #)',
    'repeating-radial-gradient(red #, blue #)',
    'conic-gradient(at # #, red, blue 0%)',
    'cross-fade(image(red), linear-gradient(red, blue))',
  );
  const declaration = fc.oneof(
    image.map((value) => `background-image: ${value}`),
    image.map((value) => `border-image: ${value} 3 round`),
    fill(
      'background-size: # #',
      'background-position: # #',
      'background-repeat: space round',
      'background-blend-mode: hue, screen',
      'background-color: red; border-radius: #',
      'border: # dashed red',
      'border: # double red',
      'border: # groove red',
      'border-radius: # / #',
      'box-shadow: # # # # red',
      'box-shadow: inset # # # # red',
      'outline: # dotted red',
      'outline-offset: #',
      'padding: #; background-clip: content-box',
      'font-size: #',
      'text-shadow: # # # red',
      'transform: rotateY(40deg)',
      'margin: #',
      'min-width: #',
    ),
  );
  const survives = async (declarations, size) => {
    const css = `widget { ${declarations.join('; ')}; }`;
    const whole = scene(css, size);
    whole.commands.push(['renderLayout', { css }, 0, 0, { text: 'a' }]);
    const [, , error] = await server.reply('render', whole);
    if (!['invalid-css', 'limit-exceeded', undefined].includes(error?.code)) throw new Error(error.message);
    if (server.criticals.length > 0) throw new Error(server.criticals.splice(0).join());
  };
  const property = fc.asyncProperty(
    fc.array(declaration, { minLength: 1, maxLength: 3 }),
    fc.constantFrom(0, 0.3, 40),
    survives,
  );
  await fc.assert(property, { seed: 5, numRuns: 500, includeErrorInReport: true });
  t.pass('no host crashed or gave a critical');
});
