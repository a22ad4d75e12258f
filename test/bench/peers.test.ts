import t from 'tap';
import { SkiaPeer } from '../../bench/peers/skia.js';
import { loadScenes } from '../../bench/scenes/index.js';
import { difference } from '../../bench/sections/pictures.js';
import { testServer } from '../support/server.js';

const server = await testServer(t);
const missing: string[] = [];
const scenes = await loadScenes((note) => missing.push(note));

for (const note of missing) t.pass(note, { skip: true });
for (const { name, resources, frame } of scenes) {
  t.test(`Skia draws the scene "${name}" as we do`, async (t) => {
    const { data } = await server.call('render', { ...frame(1), resources });
    const skia = await SkiaPeer.load(resources);
    const differing = await difference(data, await skia.png.stage(frame(1))());
    t.ok(differing < 1, `${differing}% of the pixels differ`);
    const backdrop = { ...frame(1), commands: frame(1).commands.slice(0, 1) };
    t.ok((await difference(data, await skia.png.stage(backdrop)())) > 5, 'and drawing less would show');
  });
}
