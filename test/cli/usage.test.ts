import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import t from 'tap';
import { addHostOptions, hostOptionsOf } from '../../cli/host-options.js';
import { folderWith } from './run.js';

t.test('--help names every command, and --version is that of the package', async (t) => {
  const { run } = folderWith(t);
  const help = await run(['--help']);
  t.equal(help.status, 0);
  for (const name of ['serve', 'render', 'layout', 'demo', 'doctor'])
    t.match(`${help.stdout}`, new RegExp(`^  ${name} `, 'm'));
  t.match(`${(await run(['render', '--help'])).stdout}`, /--out-dir/);
  const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));
  t.equal(`${(await run(['--version'])).stdout}`, `${version}\n`);
});

t.test('wrong usage has status 2, says what is wrong, and writes nothing', async (t) => {
  const { run, list } = folderWith(t, { 'a.json': {}, 'b.json': {} });
  const cases = {
    '': /Usage/,
    rendre: /Did you mean render/,
    render: /missing required argument/,
    'render a.json --scael 2': /Did you mean --scale/,
    'render a.json --scale 0': /above 0/,
    'render a.json --format gif': /png, jpeg/,
    'render a.json -o a.gif': /no format ends in .gif/,
    'render a.json b.json -o a.png': /--out-dir/,
    'render a.json -o a.png --out-dir out': /cannot be used with/,
    'render a.json --token t': /needs --url/,
    'serve --tls-cert a.json': /--tls-key/,
    'serve --allow-origin nowhere': /origin/i,
    'layout a.json --width wide': /whole number/,
    'layout a.json --outline': /Give -o/,
    'layout a.json -o a.json': /replace the input/,
  };
  for (const [line, message] of Object.entries(cases)) {
    const { status, stderr } = await run(line.split(' ').filter(Boolean));
    t.equal(status, 2, line);
    t.match(stderr, message);
  }
  t.strictSame(list(), ['a.json', 'b.json']);
});

t.test("the hosts' flags win over their variables, and only a yes turns the sandbox off", async (t) => {
  const optionsFor = (variables, ...args) => {
    const original = process.env;
    process.env = variables;
    try {
      return hostOptionsOf(addHostOptions(new Command()).parse(args, { from: 'user' }));
    } finally {
      process.env = original;
    }
  };
  const variables = { SNAPWIRE_RENDERER: 'gl', SNAPWIRE_FONT_FILE: '/a:/b', SNAPWIRE_NO_SANDBOX: '1' };
  t.strictSame(optionsFor({}), { renderer: 'auto', fontFiles: [], sandbox: 'auto' });
  t.strictSame(optionsFor(variables), { renderer: 'gl', fontFiles: ['/a', '/b'], sandbox: 'none' });
  t.strictSame(optionsFor(variables, '--font-file', '/c:d', '--font-file', '/e').fontFiles, ['/c:d', '/e']);
  for (const no of ['0', 'false', '']) t.equal(optionsFor({ SNAPWIRE_NO_SANDBOX: no }).sandbox, 'auto');
  t.equal(optionsFor({ SNAPWIRE_NO_SANDBOX: '0' }, '--no-sandbox').sandbox, 'none');
});
