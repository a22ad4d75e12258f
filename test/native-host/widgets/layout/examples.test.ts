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

/** Each with the colour of its frames. */
const examples = {
  'settings-page': { width: 1800, color: [255, 255, 255, 255] },
  'social-card': { width: 1680, color: [0x17, 0x1a, 0x33, 255] },
};

for (const [name, { width, color }] of Object.entries(examples)) {
  t.test(`the ${name} example draws its tree at three widths`, async (t) => {
    const file = join(t.testdir(), 'out.png');
    const script = fileURLToPath(new URL(`../../../../examples/${name}.js`, import.meta.url));
    await promisify(execFile)(process.execPath, [script, file]);
    const picture = await readPicture(file);
    t.equal(picture.width, width);
    t.equal(frames(picture, color), 3);
  });
}
