import t from 'tap';
import { launch } from '../../../index.js';
import { findSkips, modes } from './probe-host.js';

const skips = await findSkips();

// Each part loads other libraries or files, any of which a sandbox could be hiding.
const scene = {
  width: 240,
  height: 100,
  format: 'rgba',
  resources: {
    picture: {
      type: 'texture',
      data: 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><text y="15">svg</text></svg>',
    },
  },
  commands: [
    ['appendColor', 'white', [0, 0, 240, 100]],
    ['appendLayout', { text: 'Sans 🙂 שלום 漢字 ภาษาไทย', font: 'Cantarell 18px', width: 150 }, 'black'],
    ['appendTexture', 'picture', [0, 70, 40, 20]],
    ['renderBackground', { css: 'widget { background: teal; border-radius: 8px; }' }, 60, 70, 40, 20],
    [
      'pushGlShader',
      { source: 'void mainImage(out vec4 c, in vec2 p, in vec2 r, in vec2 uv) { c = vec4(p / r, 0.0, 1.0); }' },
      [120, 70, 40, 20],
      {},
    ],
    ['pop'],
  ],
};

async function draw(sandbox, renderer) {
  const client = await launch({ sandbox, renderer, limits: { requestMs: 60_000 } });
  try {
    const hello = await client.call('hello', {});
    return { hello, pixels: Buffer.from((await client.call('render', scene)).data) };
  } finally {
    await client.close();
  }
}

// Debian 12 builds GTK without its Vulkan renderer.
const noVulkan = await launch({ sandbox: 'none', renderer: 'vulkan', limits: { requestMs: 60_000 } }).then(
  (client) => client.close().then(() => false),
  (error) => (error.code === 'renderer-unavailable' ? error.message : Promise.reject(error)),
);

for (const renderer of ['cairo', 'gl', 'vulkan']) {
  let drawing;
  for (const sandbox of modes.filter((mode) => mode !== 'none')) {
    const skip = skips[sandbox] || (renderer === 'vulkan' && noVulkan);
    t.test(`${renderer} draws the same under ${sandbox} as unconfined`, { skip }, async (t) => {
      const unconfined = await (drawing ??= draw('none', renderer));
      const { hello, pixels } = await draw(sandbox, renderer);
      t.match(hello, { sandbox, renderer });
      if (renderer !== 'cairo') t.match(hello.rendererReason, /runs on (?!an unnamed)/);
      t.same([...pixels.subarray((80 * 240 + 80) * 4).subarray(0, 4)], [0, 128, 128, 255]);
      t.ok(pixels.equals(unconfined.pixels));
    });
  }
}
