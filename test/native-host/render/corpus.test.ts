import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { parseNodeFile } from '../../../protocol/files/node-format/index.js';
import { assertPicture, raw, readPicture } from '../../support/pictures.js';
import { testServer } from '../../support/server.js';

const corpus = fileURLToPath(new URL('../../../../../shared/corpus/', import.meta.url));
const skip = !existsSync(corpus) && "GTK's test files are not beside this checkout";

t.test("GTK's reference scenes give their reference pictures", { skip }, async (t) => {
  const server = await testServer(t, { fontFiles: [`${corpus}fonts`] });
  const names = readdirSync(`${corpus}render`).flatMap((file) => /^(.*)\.node$/.exec(file)?.[1] ?? []);
  for (const name of names) {
    const scene = parseNodeFile(readFileSync(`${corpus}render/${name}.node`));
    const [, , error, picture] = await server.reply('render', raw(scene));
    if (error) t.fail(`${name}: ${error.message}`);
    else await assertPicture(t, picture, await readPicture(`${corpus}render/${name}.png`), name);
  }
});
