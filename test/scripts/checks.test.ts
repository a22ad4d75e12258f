// The checks that CI relies on must be able to fail.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import t from 'tap';

const scripts = new URL('../../../scripts/', import.meta.url);
const { runFile } = await import(new URL('test-runner.js', scripts));

t.test('the import check names each import that crosses a layer, and no other', async (t) => {
  const root = t.testdir({
    'package.json': JSON.stringify({ dependencies: { koffi: '*', zod: '*' } }),
    'index.ts': "export * from './client/a.js'; import './native-host/a.js';",
    protocol: { 'a.ts': "import 'zod/mini'; import 'node:fs'; import type { A } from '../client/a.js';" },
    client: { deep: { 'a.ts': "import '../../protocol/a.js'; await import('../../server/a.js'); import 'koffi';" } },
    server: { 'a.ts': "import 'koffi'; import 'tap';" },
  });
  const { status, stderr } = spawnSync(process.execPath, [fileURLToPath(new URL('check-imports.js', scripts)), root], {
    encoding: 'utf8',
  });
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
