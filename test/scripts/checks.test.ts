// The checks that CI relies on must be able to fail.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import t from 'tap';

const scripts = new URL('../../../scripts/', import.meta.url);
const { runFile } = await import(new URL('test-runner.js', scripts));

const checkImports = (root) =>
  spawnSync(process.execPath, [fileURLToPath(new URL('check-imports.js', scripts)), root], { encoding: 'utf8' });

t.test('the import check names each import that crosses a layer, and no other', async (t) => {
  const root = t.testdir({
    'package.json': JSON.stringify({ dependencies: { koffi: '*', zod: '*' } }),
    'index.ts': "export * from './client/a.js'; import './native-host/a.js';",
    protocol: { 'a.ts': "import 'zod/mini'; import 'node:fs'; import type { A } from '../client/a.js';" },
    client: { deep: { 'a.ts': "import '../../protocol/a.js'; await import('../../server/a.js'); import 'koffi';" } },
    server: { 'a.ts': "import 'koffi'; import 'tap';" },
  });
  const { status, stderr } = checkImports(root);
  t.same(stderr.match(/^\S+ imports [^,]+/gm).sort(), [
    'client/deep/a.ts imports ../../server/a.js',
    'client/deep/a.ts imports koffi',
    'index.ts imports ./native-host/a.js',
    'protocol/a.ts imports ../client/a.js',
    'protocol/a.ts imports node:fs',
    'server/a.ts imports tap',
  ]);
  t.equal(status, 1);
});

t.test("the import check holds the order of the host's folders, for types too", async (t) => {
  const root = t.testdir({
    'package.json': '{}',
    'native-host': {
      'main.ts': "import './process/a.js';",
      'loose.ts': '',
      misc: { 'a.ts': '' },
      process: { 'a.ts': "import '../scene/a.js'; import '../render/cpu/a.js';" },
      render: { cpu: { 'a.ts': "import '../../scene/a.js'; import '../backend.js';" }, 'backend.ts': '' },
      scene: { 'a.ts': "import type { A } from '../render/backend.js'; import '../bindings/a.js';" },
      bindings: { 'a.ts': "export type { B } from '../geometry/a.js'; type C = import('../main.js').C;" },
    },
  });
  const { status, stderr } = checkImports(root);
  t.same(stderr.replace(/:.*/g, '').trim().split('\n'), [
    'native-host/bindings/a.ts imports ../geometry/a.js, but geometry is above bindings.',
    'native-host/bindings/a.ts imports ../main.js, but main is above bindings.',
    "native-host/loose.ts is in none of the host's folders",
    "native-host/misc/a.ts is in none of the host's folders",
    'native-host/scene/a.ts imports ../render/backend.js, but render is above scene.',
  ]);
  t.equal(status, 1);
});

t.test('the import check names each circle once, and passes two paths to one file', async (t) => {
  const diamond = { 'a.ts': "import './b.js'; import './c.js';", 'b.ts': "import './c.js';", 'c.ts': '' };
  const root = t.testdir({
    good: { 'package.json': '{}', client: diamond },
    bad: {
      'package.json': '{}',
      client: { ...diamond, 'c.ts': "import type { B } from './b.js';" },
      server: { 'a.ts': "import './in/b.js';", in: { 'b.ts': "import './c.js';", 'c.ts': "import '../a.js';" } },
    },
  });
  t.has(checkImports(join(root, 'good')), { status: 0, stderr: '' });
  const { status, stderr } = checkImports(join(root, 'bad'));
  t.same(stderr.match(/(?<=circle: ).*(?=\.)/g), [
    'client/b.ts → client/c.ts → client/b.ts',
    'server/a.ts → server/in/b.ts → server/in/c.ts → server/a.ts',
  ]);
  t.equal(status, 1);
});

t.test('the runner counts failures, skips, crashes and empty files', async (t) => {
  const passing = "import t from 'tap'; await t.test('a', async (t) => t.ok(true));";
  const cases = [
    [passing, [1, 0, 0]],
    [`${passing} t.test('b', async (t) => t.ok(false)); t.test('c', { skip: true }, () => {});`, [1, 1, 1]],
    ["console.log('ok 1'); process.kill(process.pid, 'SIGKILL');", [1, 1, 0]],
    ["console.log('1..1\\nok 1'); process.exitCode = 1;", [1, 1, 0]],
    [
      `t.teardown(() => {}); ${passing} await new Promise((go) => setTimeout(go, 200)); t.test('late', async (t) => t.ok(true));`,
      [1, 1, 0],
    ],
    ['', [0, 1, 0]],
  ];
  const folder = t.testdir(Object.fromEntries(cases.map(([source], index) => [`${index}.mjs`, source])));
  for (const [index, [source, [passed, failed, skipped]]] of cases.entries()) {
    t.same((await runFile(join(folder, `${index}.mjs`))).counts, { passed, failed, skipped }, source);
  }
});
