// Installs the package outside the checkout, as its users do, from a copy of the working tree.
import { execFile, execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { buildSync } from 'esbuild';
import sharp from 'sharp';
import t from 'tap';
import { startServer } from '../../index.js';

t.setTimeout(800_000);
const checkout = fileURLToPath(new URL('../../..', import.meta.url));
const { resolve } = createRequire(import.meta.url);
const top = mkdtempSync(join(tmpdir(), 'install-'));
t.teardown(() => rmSync(top, { recursive: true }));

const env = { ...process.env, npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' };
const run = (cwd, command, ...words) => execFileSync(command, words, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

const source = join(top, 'source');
const generated = ['.git', 'node_modules', 'dist', '.cache', '.tap', 'test-results'];
for (const name of readdirSync(checkout).filter((name) => !generated.includes(name))) {
  cpSync(join(checkout, name), join(source, name), { recursive: true });
}
run(source, 'git', 'init', '-q');
run(source, 'git', 'add', '.');
run(
  source,
  'git',
  '-c',
  'user.name=Test',
  '-c',
  'user.email=test@example.com',
  '-c',
  'commit.gpgsign=false',
  'commit',
  '-qm',
  'Test',
);

const scene = { width: 3, height: 2, commands: [['appendColor', '#336699', [0, 0, 3, 2]]] };
const program = `
  import { launch, Snapshot, type Scene } from 'snapwire';
  import { connect, SnapwireError } from 'snapwire/client';

  const scene: Scene = ${JSON.stringify(scene)};
  const client = await launch();
  const { data } = await client.call('render', { ...scene, format: 'rgba' });
  console.log(...data.subarray(0, 4), (await client.call('hello', {})).sandbox !== 'none');
  await client.close();

  export function mistakes() {
    // @ts-expect-error A rect has four numbers.
    new Snapshot().appendColor('red', [0, 0, 1]);
    // @ts-expect-error There is no such command.
    const wrong: Scene = { commands: [['appendColour', 'red', [0, 0, 1, 1]]] };
    // @ts-expect-error There is no such code.
    return [wrong, connect, new SnapwireError('no-such-code', '')];
  }`;

async function installAndUse(t, name, specifier) {
  const app = join(top, name);
  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), '{ "type": "module" }');
  run(app, 'npm', 'install', specifier, '@types/node@20');

  writeFileSync(join(app, 'scene.json'), JSON.stringify(scene));
  run(app, 'npx', '--no', 'snapwire', 'render', 'scene.json', '-o', 'out.png');
  const pixels = await sharp(readFileSync(join(app, 'out.png')))
    .ensureAlpha()
    .raw()
    .toBuffer();
  t.equal(pixels.toString('hex'), '336699ff'.repeat(6), 'npx snapwire render');

  writeFileSync(join(app, 'main.ts'), program);
  run(
    app,
    process.execPath,
    resolve('typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'main.ts',
  );
  t.equal(run(app, process.execPath, 'main.js'), '51 102 153 255 true\n', 'the imports, with their types');
  t.ok(existsSync(join(app, 'node_modules/snapwire/LICENSE')));
  t.notOk(existsSync(join(app, 'node_modules/snapwire/dist/test')));
  const python = ['-B', '-c', 'import snapwire; print(snapwire.Gtk.Label(label="Hi"))'];
  const printed = run(join(app, 'node_modules/snapwire/examples/python'), '/usr/bin/python3', ...python);
  t.equal(printed, "{'type': 'GtkLabel', 'label': 'Hi'}\n", 'the Python examples find the Python package');

  const installed = join(app, 'node_modules/snapwire');
  const inDocs = readdirSync(join(installed, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
  const pages = ['README.md', ...inDocs.map((page) => `docs/${page}`)];
  const named = pages.flatMap(
    (page) => readFileSync(join(installed, page), 'utf8').match(/\bexamples\/[\w/-]+\.\w+/g) ?? [],
  );
  t.ok(named.length > 0);
  t.same(
    named.filter((file) => !existsSync(join(installed, file))),
    [],
    'the examples that the docs name',
  );
  run(app, process.execPath, join(installed, 'dist/examples/social-card.js'), 'card.png');
  t.has(await sharp(join(app, 'card.png')).metadata(), { format: 'png' }, 'an example runs where it is installed');
}

t.test('npm pack before npm ci says what to do', async (t) => {
  t.throws(() => run(source, 'npm', 'pack'), { stderr: /^snapwire: .* Run "npm ci"/m });
});

t.test('installed from a tarball, the command and the imports work', async (t) => {
  symlinkSync(join(resolve('typescript/package.json'), '../..'), join(source, 'node_modules'));
  const tarball = run(source, 'npm', 'pack').trim().split('\n').at(-1);
  await installAndUse(t, 'from a tarball', join(source, tarball));
});

t.test('installed from a git URL, the command and the imports work', (t) =>
  installAndUse(t, 'from-git', `git+file://${source}`),
);

t.test('the client renders on a remote server with native code turned off', async (t) => {
  const server = await startServer({ warmHosts: 0 });
  t.teardown(server.close);
  for (const entry of ['snapwire/client', 'snapwire']) {
    const script = `
      import { connect } from '${entry}';
      const client = await connect(${JSON.stringify({ url: server.url, token: server.token })});
      const { width } = await client.call('render', ${JSON.stringify(scene)});
      await client.close();
      console.log(width, attempts);`;
    const guard =
      'data:text/javascript,globalThis.attempts = 0; process.dlopen = () => { attempts++; throw new Error("native code"); }';
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ['--import', guard, '--input-type=module', '-e', script],
      { cwd: join(top, 'from a tarball') },
    );
    t.equal(stdout, '3 0\n', entry);
  }
});

t.test('the client bundles for a browser, with nothing of Node or the server', async (t) => {
  const { metafile, warnings } = buildSync({
    stdin: { contents: "export * from 'snapwire/client';", resolveDir: join(top, 'from a tarball') },
    bundle: true,
    platform: 'browser',
    format: 'esm',
    write: false,
    metafile: true,
  });
  t.same(warnings, []);
  t.same(
    Object.keys(metafile.inputs).filter((path) =>
      /node_modules\/(ws|koffi|sharp|fastify)\/|dist\/(server|native-host)\//.test(path),
    ),
    [],
  );
  t.ok(Object.values(metafile.outputs)[0].exports.includes('connect'));
});
