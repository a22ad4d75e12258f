import t from 'tap';
import { testServer } from '../support/server.js';
import { folderWith } from './run.js';

t.setTimeout(120_000);
const { url, token } = await testServer(t);
const remote = ['--url', url, `--token=${token}`];
const scene = (font) => `{"commands": [\n  ["appendLayout", {"text": "Hello", "font": "${font}"}, "black"]]}`;

t.test('render prints warnings with their places, and fails for them only when strict', async (t) => {
  const { run, list } = folderWith(t, { 'lost.json': scene('Nowhere'), 'fine.json': scene('Sans') });
  const stderr = /^lost\.json:2:\d+: commands\[0\]\.text\.font: warning: .*"Nowhere".* \[font-substituted\]\n/;
  t.match(await run(['render', 'lost.json', 'fine.json', '--strict', ...remote]), { status: 1, stderr });
  t.same(list(), ['fine.json', 'fine.png', 'lost.json', 'lost.png']);
  t.match(await run(['render', 'lost.json', ...remote]), { status: 0, stderr });
  t.has(await run(['render', 'fine.json', '--strict', ...remote]), { status: 0, stderr: '' });
});

t.test('layout prints each warning once, apart from the allocations', async (t) => {
  const { run } = folderWith(t, { 'tree.json': { widthRequest: 90, children: [{ style: { css: 'label {}' } }] } });
  const stderr =
    /^tree\.json:1:1: warning: .*\[content-overflows\]\n.*: children\[0\]\.style\.css: .*\[unused-css\]\n$/;
  const printed = await run(['layout', 'tree.json', '--width', '50', ...remote]);
  t.match(printed, { status: 0, stderr });
  t.notOk('warnings' in JSON.parse(String(printed.stdout)));
  t.match(await run(['layout', 'tree.json', '--width', '50', '-o', 'a.png', '--strict', ...remote]), {
    status: 1,
    stderr,
  });
});
