import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import t from 'tap';
import { pixel, readPicture } from '../../../support/pictures.js';

/** How many separate runs of columns have a colour somewhere. */
function frames(picture, color) {
  const rows = Array.from({ length: picture.height >> 2 }, (_, index) => 4 * index);
  const has = (x) => rows.some((y) => pixel(picture, x, y).every((channel, index) => channel === color[index]));
  const columns = Array.from({ length: picture.width }, (_, x) => has(x));
  return columns.filter((found, x) => found && !columns[x - 1]).length;
}

async function run(t, name, ...args) {
  const file = join(t.testdir(), 'out.png');
  const script = fileURLToPath(new URL(`../../../../examples/${name}.js`, import.meta.url));
  const { stderr } = await promisify(execFile)(process.execPath, [script, file, ...args]);
  return { picture: await readPicture(file), stderr };
}

t.test('the settings-page example draws its tree at three widths', async (t) => {
  const { picture } = await run(t, 'settings-page');
  t.equal(picture.width, 1800);
  t.equal(frames(picture, [255, 255, 255, 255]), 3);
});

for (const [kind, args] of Object.entries({ usual: [], endless: [`${'W'.repeat(60)} `.repeat(9)] })) {
  t.test(`the social-card example keeps its margins and has no warning, with its ${kind} title`, async (t) => {
    const { picture, stderr } = await run(t, 'social-card', ...args);
    t.same([picture.width, picture.height, stderr], [1200, 630, '']);
    const isBare = (x, y) => pixel(picture, x, y).join() === '23,26,51,255';
    const upTo = (length) => Array.from({ length }, (_, index) => index);
    t.ok(upTo(630).every((y) => isBare(760, y)) && upTo(810).every((x) => isBare(x, 580)));
    t.notOk(isBare(84, 522), 'the avatar is at the foot');
  });
}
