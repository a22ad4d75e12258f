import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import t from 'tap';
import { commandTable } from '../../protocol/commands.js';
import { exampleScene, picturePath, pictureScene } from '../../scripts/generate/command-examples.js';
import { generatedTexts } from '../../scripts/generate/texts.js';
import { testServer } from '../support/server.js';

const checkedIn = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url));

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
    const differing = expected.filter((level, index) => !(Math.abs(level - data[index]) <= 48)).length;
    // Fonts' outlines and the edges of shapes differ a little between releases and renderers.
    t.ok(differing < 0.01 * expected.length, `${name}: ${differing} of ${expected.length} channels differ`);
  }
});
