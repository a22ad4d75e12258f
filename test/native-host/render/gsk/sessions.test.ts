import '../../../support/gtk-prefix.js';
import t from 'tap';
import { renderers } from '../../../../native-host/bindings/gpu.js';
import { testServer } from '../../../support/server.js';

const hasVulkan = renderers.has('gsk_vulkan_renderer_new');
const source = `uniform sampler2D u_texture1;
void mainImage(out vec4 color, in vec2 place, in vec2 size, in vec2 uv) { color = GskTexture(u_texture1, uv).bgra; }`;

for (const renderer of ['gl', 'vulkan']) {
  const skip = renderer === 'vulkan' && !hasVulkan && 'this GTK has no Vulkan';
  t.test(`a confined host draws with ${renderer}`, { skip }, async (t) => {
    const server = await testServer(t, { renderer });
    t.match(await server.call('hello', {}), { renderer, rendererReason: /asked for/ });

    const commands = [
      ['appendTexture', 'dot', [0, 0, 1, 1]],
      ['pushGlShader', { source }, [1, 0, 1, 1]],
      ['appendTexture', 'dot', [1, 0, 1, 1]],
      ['glShaderPopTexture'],
      ['pop'],
    ];
    for (const red of [255, 102, 51]) {
      const dot = { type: 'texture', format: 'rgba', width: 1, height: 1, data: Uint8Array.of(red, 0, 0, 255) };
      await server.call('define', { resources: { dot } });
      const { data } = await server.call('render', { commands, format: 'rgba' });
      t.same([...data], [red, 0, 0, 255, 0, 0, red, 255], 'a redefined texture is uploaded again, beside a shader');
    }

    const ramp = [
      'appendLinearGradient',
      [0, 0, 20_000, 2],
      [0, 0],
      [20_000, 0],
      [
        [0, 'black'],
        [1, 'white'],
      ],
    ];
    const { data } = await server.call('render', { commands: [ramp], format: 'rgba' });
    const row = Array.from({ length: 20_000 }, (_, x) => x);
    t.same(
      row.filter((x) => Math.abs(data[x * 4] - (x * 255) / 20_000) > 2 || data[x * 4 + 3] < 255).slice(0, 3),
      [],
      'tiles have no seams',
    );
  });
}

t.test(
  'a renderer that cannot start is an error that names the cause',
  { skip: hasVulkan && 'this GTK has Vulkan' },
  async (t) => {
    const hello = async () => (await testServer(t, { renderer: 'vulkan' })).call('hello', {});
    await t.rejects(hello(), { code: 'renderer-unavailable', message: /built without Vulkan/ });
  },
);
