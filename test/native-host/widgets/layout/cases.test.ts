import { existsSync, readFileSync } from 'node:fs';
import t from 'tap';
import { layoutServer } from './server.js';
import { boxes } from './trees.js';

const file = new URL('../../../../../../shared/layout/cases.jsonl', import.meta.url);
const skip = !existsSync(file) && 'the reference layouts are not installed';

t.test("trees lay out as they do in GTK's own containers", { skip }, async (t) => {
  const { call } = await layoutServer(t);
  const cases = readFileSync(file, 'utf8').trim().split('\n');
  t.ok(cases.length > 0);
  for (const [index, line] of cases.entries()) {
    const { request, expected } = JSON.parse(line);
    const { minimum, natural } = await call('measure', { root: request.root, orientation: 'horizontal' });
    const found = boxes(await call('layout', request));
    delete found[request.root.id];
    t.strictSame({ horizontal: [minimum, natural], boxes: found }, expected, `case ${index + 1}`);
  }
});
