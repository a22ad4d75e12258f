// Writes everything that comes from the tables of protocol/. A test fails when the checked-in copies differ.
import { mkdirSync, writeFileSync } from 'node:fs';
import sharp from 'sharp';
import { gallery } from '../../examples/gallery.js';
import { launch } from '../../index.js';
import { commandTable, type CommandName } from '../../protocol/commands/table.js';
import { picturePath, pictureScene } from './command-examples.js';
import { newerTypes } from './controls/gir-types.js';
import { generatedTexts } from './texts.js';

function write(path: string, content: string | Uint8Array): void {
  const url = new URL(`../../../${path}`, import.meta.url);
  mkdirSync(new URL('.', url), { recursive: true });
  writeFileSync(url, content);
}

for (const [path, text] of Object.entries(await generatedTexts(newerTypes()))) write(path, text);

const client = await launch({ renderer: 'cairo' });
for (const name of Object.keys(commandTable) as CommandName[]) {
  try {
    const { data } = await client.render(pictureScene(name));
    // The server's encoder is tuned for speed, and these stay in the repository.
    write(
      picturePath(name),
      await sharp(data).removeAlpha().png({ compressionLevel: 9, adaptiveFiltering: true }).toBuffer(),
    );
  } catch (error) {
    console.error(`The example of ${name} failed: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
const shown = await client.createSurface({ width: 900, height: 560, scale: 2, root: gallery });
const [{ data }] = (await shown.read()).damage;
write(
  'docs/images/controls.png',
  await sharp(data).removeAlpha().png({ compressionLevel: 9, palette: true }).toBuffer(),
);
await client.close();
