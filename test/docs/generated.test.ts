import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import t from 'tap';
import { commandTable } from '../../protocol/commands/table.js';
import { EXAMPLE_SIZE, exampleScene, picturePath, pictureScene } from '../../scripts/generate/command-examples.js';
import { generatedTexts } from '../../scripts/generate/texts.js';
import { testServer } from '../support/server.js';

const checkedIn = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url));

/** The channels of one picture that no pixel nearby in the other explains. Cairo 1.16 moves glyphs to whole pixels. */
function strayChannels(picture, other) {
  const row = EXAMPLE_SIZE.width * 2 * 4;
  const around = [-row, 0, row].flatMap((step) => [step - 4, step, step + 4]);
  return picture.filter((level, index) => {
    if (Math.abs(level - other[index]) <= 48) return false;
    const nearby = around.map((step) => other[index + step] ?? other[index]);
    return level < Math.min(...nearby) - 48 || level > Math.max(...nearby) + 48;
  }).length;
}

t.test('the generated files are what the tables give; `npm run generate` mends them', async (t) => {
  for (const [path, text] of Object.entries(await generatedTexts())) t.ok(checkedIn(path).toString() === text, path);
});

t.test("each command's example uses it, and draws the reference's picture", async (t) => {
  const server = await testServer(t);
  for (const name of Object.keys(commandTable)) {
    t.ok(
      exampleScene(name).commands.some(([used]) => used === name),
      `${name} is in its example`,
    );
    const { data } = await server.call('render', { ...pictureScene(name), format: 'rgba' });
    const expected = await sharp(checkedIn(picturePath(name)))
      .ensureAlpha()
      .raw()
      .toBuffer();
    const differing = Math.max(strayChannels(expected, data), strayChannels(data, expected));
    t.ok(
      data.length === expected.length && differing < 0.001 * expected.length,
      `${name}: ${differing} channels differ`,
    );
  }
});
