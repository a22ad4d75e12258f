import { execFile } from 'node:child_process';
import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { pack } from 'msgpackr';
import sharp from 'sharp';
import t from 'tap';
import { savedForms } from '../protocol/files/encodings.js';
import { testServer } from '../support/server.js';
import { folderWith, main } from './run.js';

const server = await testServer(t);
const remote = ['--url', server.url, `--token=${server.token}`];
const scene = { width: 2, height: 1, commands: [['appendColor', 'red', [0, 0, 2, 1]]] };
const node = 'color {\n  bounds: 5 5 2 1;\n  color: red;\n}\n';
const RED = 'ff0000ff'.repeat(2);
const pixelsOf = async (image) => (await sharp(image).ensureAlpha().raw().toBuffer()).toString('hex');

t.test('with no server named, it starts its own, and writes a PNG in the current folder', async (t) => {
  const { run, read } = folderWith(t, { 'in/a.node': node });
  const { status, stdout, stderr } = await run(['render', 'in/a.node']);
  t.strictSame([status, `${stdout}`, stderr], [0, '', '']);
  t.equal(await pixelsOf(read('a.png')), RED);
});

t.test("the output's ending chooses the format, and --scale overrides the scene's", async (t) => {
  const { run, read } = folderWith(t, { 'a.json': { ...scene, scale: 2 } });
  await run(['render', 'a.json', '-o', 'new/a.JPG', '--scale', '4', '--quality', '50', ...remote]);
  t.match(await sharp(read('new/a.JPG')).metadata(), { format: 'jpeg', width: 8, height: 4 });
  await run(['render', 'a.json', '-o', 'a.data', '--format', 'rgba', ...remote]);
  t.equal(read('a.data').toString('hex'), RED.repeat(4));
});

t.test('standard input is told apart by its content, and goes to standard output', async (t) => {
  const { run } = folderWith(t);
  for (const input of [`// note\n${JSON.stringify(scene)}`, pack(scene), `/* { */ ${node}`]) {
    const { stdout } = await run(['render', '-', '--format', 'rgba', ...remote], { input });
    t.equal(stdout.toString('hex'), RED);
  }
});

t.test('files give the same picture however they were saved and named', async (t) => {
  const forms = [
    ...Object.entries(savedForms(JSON.stringify(scene, null, 1))).map(([form, bytes]) => [`scene ${form}.json`, bytes]),
    ...Object.entries(savedForms(node)).map(([form, bytes]) => [`node ${form}.node`, bytes]),
    ...['-dash.node', 'é 😀 100%#?.v2.NODE', `$(x) "it's"\n.txt`, 'bare'].map((name) => [name, node]),
  ];
  const { run, read, list } = folderWith(t, Object.fromEntries(forms));
  const { status } = await run(['render', '--out-dir', 'out', ...remote, '--', ...forms.map(([name]) => name)]);
  t.equal(status, 0);
  t.strictSame(list('out'), forms.map(([name]) => name.replace(/(\.\w+)?$/, '.png')).sort());
  for (const name of list('out')) t.equal(await pixelsOf(read(`out/${name}`)), RED, name);
});

t.test("a resource's file is read from the scene's folder", async (t) => {
  const { run } = folderWith(t, {
    'in/art/dot.svg':
      '<svg xmlns="http://www.w3.org/2000/svg" width="2" height="1"><path d="M0 0h2v1H0z" fill="red"/></svg>',
    'in/a.json': {
      resources: { dot: { type: 'texture', file: 'art/dot.svg' } },
      commands: [['appendTexture', 'dot', [0, 0, 2, 1]]],
    },
  });
  t.equal(await pixelsOf((await run(['render', 'in/a.json', '-o', '-', ...remote])).stdout), RED);
});

t.test('a batch goes on past bad files, and names the file, the line, the column and the cause of each', async (t) => {
  const files = {
    'syntax.json': '{\n  "width": 1\n  "height": 1 }',
    'key.json': '{\n  "widht": 1 }',
    'command.json': '{ "commands": [\n  ["save"],\n  ["restoer"] ] }',
    'lost.json': '{ "resources": { "a": { "type": "font",\n  "file": "lost.ttf" } } }',
    'list.json': '[]',
    'picture.png': Buffer.from('89504e470d0a1a0a', 'hex'),
    'syntax.node': 'color {\n  color: 22; }',
    'image.node': 'color {}\ntexture { texture: url("data:,junk"); }',
    'escape\x1b[2J.node': '}',
    'good.node': node,
    'good.json': scene,
    'folder/inside': '',
  };
  const { run, list } = folderWith(t, files);
  const inputs = [...Object.keys(files).slice(0, -1), 'folder', 'missing.json'];
  const { status, stderr } = await run(['render', ...inputs, '--out-dir', 'out', ...remote]);
  t.equal(status, 1);
  t.strictSame(list('out'), ['good.png']);
  t.match(stderr.split('\n'), [
    /^syntax.json:3:3: Expected ",".* \[syntax-error\]$/,
    /^key.json:2:3: widht: .*Did you mean "width"\? \[unknown-property\]$/,
    /^command.json:3:3: commands\[1\]: .*Did you mean "restore"/,
    /^lost.json:2:3: resources.a.file: Cannot read "lost.ttf": no such file/,
    /^list.json: A scene is an object/,
    /^picture.png: This is a PNG image/,
    /^syntax.node:2:10: Expected a colour/,
    /^image.node:2:20: .*\[invalid-image\]$/,
    /^escape\\x1b\[2J.node:1:1: /,
    /^good.json: .*would replace the picture of "good.node"/,
    /^folder: Cannot read it: it is a folder/,
    /^missing.json: Cannot read it: no such file/,
    /^Rendered 1 of 13 files; 12 failed.$/,
  ]);
});

t.test('a failure leaves the old output, and no input is replaced', async (t) => {
  const { run, read, list } = folderWith(t, { 'bad.json': { commands: [['pop']] }, 'a.node': node, 'old.png': 'old' });
  t.equal((await run(['render', 'bad.json', '-o', 'old.png', ...remote])).status, 1);
  t.match(await run(['render', 'a.node', '--format', 'node', ...remote]), { status: 1, stderr: /replace an input/ });
  t.match(await run(['render', 'a.node', '-o', 'old.png/a.png', ...remote]), {
    status: 1,
    stderr: /Cannot write.*file-error/,
  });
  t.strictSame([list(), `${read('old.png')}`, `${read('a.node')}`], [['a.node', 'bad.json', 'old.png'], 'old', node]);
});

t.test('a write that fails half way leaves the old output, and nothing else', async (t) => {
  const { folder, read, list } = folderWith(t, { 'a.json': { width: 500, height: 500 }, 'a.rgba': 'old' });
  const command = [
    '-c',
    'ulimit -f 100; exec "$@"',
    'bash',
    process.execPath,
    main,
    'render',
    'a.json',
    '-o',
    'a.rgba',
    ...remote,
  ];
  await t.rejects(promisify(execFile)('bash', command, { cwd: folder }), { code: 1, stderr: /file too large/ });
  t.strictSame([list(), `${read('a.rgba')}`], [['a.json', 'a.rgba'], 'old']);
});

t.test('an output that is a link stays one, and its file keeps its mode', async (t) => {
  const { folder, run, read } = folderWith(t, { 'a.node': node, 'real.png': 'old' });
  symlinkSync('real.png', join(folder, 'link.png'));
  chmodSync(join(folder, 'real.png'), 0o600);
  await run(['render', 'a.node', '-o', 'link.png', ...remote]);
  t.ok(lstatSync(join(folder, 'link.png')).isSymbolicLink());
  t.equal(statSync(join(folder, 'real.png')).mode & 0o777, 0o600);
  t.equal(await pixelsOf(read('real.png')), RED);
});

t.test('a server that refuses the token stops a batch at once', async (t) => {
  const { run } = folderWith(t, { 'a.node': node, 'b.node': node });
  const { status, stderr } = await run(['render', 'a.node', 'b.node', '--url', server.url], {
    env: { SNAPWIRE_TOKEN: 'wrong' },
  });
  t.equal(status, 1);
  t.match(stderr, /^snapwire: .*\[unauthorized\]\n$/);
});

t.test('on a terminal, a batch shows a bar, and binary output is refused', async (t) => {
  const { folder } = folderWith(t, { 'a.node': node, 'bad.node': '}', 'c.node': node });
  const env = { ...process.env, NODE: process.execPath, MAIN: main, URL: server.url, SNAPWIRE_TOKEN: server.token };
  const onTerminal = (args) =>
    promisify(execFile)('script', ['-qec', `stty cols 100; "$NODE" "$MAIN" render --url "$URL" ${args}`, 'log'], {
      cwd: folder,
      env,
    });
  await t.rejects(onTerminal('a.node bad.node c.node'), {
    code: 1,
    stdout: /bad.node:1:1[^]*█.* 2\/3 .*c.node[^]*Rendered 2 of 3/,
  });
  await t.rejects(onTerminal('a.node -o -'), { code: 2, stdout: /garble/ });
});

t.test('a gzipped scene or node file is read, here and over HTTP, within the limit on size', async (t) => {
  const files = {
    'a.json.gz': gzipSync(JSON.stringify(scene)),
    'a.node.gz': gzipSync(node),
    'a.mp.gz': gzipSync(pack(scene)),
  };
  const { run } = folderWith(t, { ...files, 'cut.gz': files['a.node.gz'].subarray(0, 20) });
  for (const name of Object.keys(files))
    t.equal(await pixelsOf((await run(['render', name, '-o', '-', ...remote])).stdout), RED, name);
  t.match(await run(['render', 'cut.gz', ...remote]), { status: 1, stderr: /gzipped file cannot be unpacked/ });

  t.equal(await pixelsOf(await (await server.post('/v1/render', files['a.mp.gz'])).arrayBuffer()), RED);
  const bomb = await server.post('/v1/render', gzipSync(Buffer.alloc(65 * 2 ** 20)));
  t.match(await bomb.json(), { error: { code: 'limit-exceeded', message: /messageBytes/ } });
});
