import { mkdirSync, writeFileSync } from 'node:fs';
import sharp from 'sharp';
import { startChromium, startTakumi } from '../peers/documents.js';
import { SkiaPeer } from '../peers/skia.js';
import type { Cell, Section } from '../section.js';

const FOLDER = 'test-results/bench';
/** Glyphs' edges differ from one rasteriser to the next. At a quarter of the size, only what is drawn differs. */
const SHRINK = 4;
const THRESHOLD = 32;

/** The percentage of pixels that differ clearly between two pictures. */
export async function difference(first: Uint8Array, second: Uint8Array): Promise<number> {
  const { width } = await sharp(first).metadata();
  const shrink = (picture: Uint8Array): Promise<Buffer> =>
    sharp(picture)
      .resize(Math.round(width / SHRINK))
      .removeAlpha()
      .raw()
      .toBuffer();
  const [a, b] = await Promise.all([shrink(first), shrink(second)]);
  let differing = 0;
  for (let at = 0; at < a.length; at += 3) {
    if ([0, 1, 2].some((channel) => !(Math.abs(a[at + channel] - b[at + channel]) <= THRESHOLD))) differing++;
  }
  return (differing / (a.length / 3)) * 100;
}

/** A race means nothing unless all draw the same, so this writes each picture out and compares it with ours. */
export const picturesSection: Section = {
  name: 'pictures',
  async run(bench) {
    mkdirSync(FOLDER, { recursive: true });
    const rows: Cell[][] = [];
    for (const { name, resources = {}, frame } of bench.scenes) {
      const scene = frame(1);
      const { data: ours } = await bench.client.render({ ...scene, resources });
      writeFileSync(`${FOLDER}/${name}-snapwire.png`, ours);
      const peers: Record<string, { stage(frame: typeof scene): () => Promise<Uint8Array> }> = {
        Skia: (await SkiaPeer.load(resources)).png,
      };
      if (name === 'cards') {
        peers.takumi = await startTakumi();
        peers.Chromium = bench.own(await startChromium({ width: scene.width, height: scene.height }));
      }
      for (const [peerName, peer] of Object.entries(peers)) {
        const theirs = await peer.stage(scene)();
        writeFileSync(`${FOLDER}/${name}-${peerName.toLowerCase()}.png`, theirs);
        rows.push([name, peerName, { value: await difference(ours, theirs), unit: '%' }]);
      }
    }
    return [
      {
        title: 'The peers draw the same pictures',
        columns: ['scene', 'peer', 'pixels that differ'],
        rows,
        note: `By more than ${THRESHOLD}/255, at 1/${SHRINK} of the size. The pictures are in ${FOLDER}/.`,
      },
    ];
  },
};
