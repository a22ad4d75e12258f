import '../../../support/display.js';
import { existsSync, readFileSync } from 'node:fs';
import koffi from 'koffi';
import t from 'tap';
import { renderers } from '../../../../native-host/bindings/gpu.js';
import { startRenderer } from '../../../../native-host/render/gsk/renderer.js';
import { bind } from '../../../../native-host/bindings/bind.js';
import { glib, takeBytes } from '../../../../native-host/bindings/glib.js';
import { GTK, gsk, gtk } from '../../../../native-host/bindings/gsk.js';
import { createBitmap, windowOn } from '../../../../native-host/images/bitmap.js';
import { decodeTexture } from '../../../../native-host/images/decode.js';
import { prepareShader } from '../../../../native-host/render/shaders/shader.js';
import { defaultLimits } from '../../../../protocol/limits.js';
import { floatTiff, pngFile } from '../../images/image-files.js';

const reference = bind(GTK, {
  gsk_render_node_deserialize: ['pointer', 'pointer', 'pointer', 'pointer'],
  gdk_texture_save_to_tiff_bytes: ['pointer', 'pointer'],
  gdk_texture_save_to_png_bytes: ['pointer', 'pointer'],
  gdk_texture_new_from_bytes: ['pointer', 'pointer', 'pointer'],
});
const bytesOf = (contents) => glib.g_bytes_new(Buffer.from(contents), Buffer.byteLength(contents));
const parse = (text) => reference.gsk_render_node_deserialize(bytesOf(text), null, null);
const difference = (one, other) =>
  one.data.reduce((most, value, i) => Math.max(most, Math.abs(value - other.data[i])), 0);

gtk.gtk_init_check();
const minor = gtk.gtk_get_minor_version();
const onGpu = existsSync('/dev/dri') && 'this machine may have a GPU';

t.test('with no GPU device, auto is Cairo and loads no GL driver', async (t) => {
  t.match(startRenderer('auto'), { name: 'cairo', reason: /no GPU/, gpu: undefined });
  t.notMatch(readFileSync('/proc/self/maps', 'utf8'), /libLLVM/);
});

t.test('llvmpipe is not taken for a GPU', { skip: onGpu }, async (t) => {
  t.match(startRenderer('auto', ['/dev/dri/renderD128']), { name: 'cairo', reason: /llvmpipe/, gpu: undefined });
});

const hasVulkan = renderers.has('gsk_vulkan_renderer_new');

t.test('a GTK without Vulkan is named as the cause', { skip: hasVulkan && 'this GTK has Vulkan' }, async (t) => {
  t.throws(() => startRenderer('vulkan'), { code: 'renderer-unavailable', message: /built without Vulkan/ });
});

const SOURCE = `uniform sampler2D u_texture1;
uniform float shift;
void mainImage(out vec4 fragColor, in vec2 fragCoord, in vec2 resolution, in vec2 uv) {
  vec4 child = GskTexture(u_texture1, uv + vec2(0.0, shift));
  fragColor = gsk_premultiply(vec4(fragCoord.y / resolution.x, uv.y, child.b, 1.0 - 0.5 * child.a * uv.x));
}`;

function runShader() {
  const child = createBitmap(16, 8);
  for (let i = 0; i < 16 * 3; i++) child.data.set([255, 0, 0, 255], i * 4);
  const into = createBitmap(16, 8);
  prepareShader(SOURCE, { shift: 0.25 }).run({ size: [16, 8], region: [0, 0, 16, 8], into, textures: [child] });
  return into;
}

for (const name of ['gl', 'vulkan']) {
  const skip = name === 'vulkan' && !hasVulkan && 'this GTK has no Vulkan';
  t.test(
    `${name} draws a viewport into a window, frame after frame, between runs of the shader pass`,
    { skip },
    async (t) => {
      const { gpu } = startRenderer(name);
      const shaded = runShader();
      for (const red of [255, 51, 102]) {
        const node = parse(`color { bounds: 10 20 2 1; color: rgb(${red}, 0, 7); }`);
        const frame = createBitmap(4, 2, new Uint8Array(32).fill(9));
        gpu.render(node, [11, 20, 2, 2], windowOn(frame, [1, 0, 2, 2]));
        gsk.gsk_render_node_unref(node);
        const [untouched, clear] = [
          [9, 9, 9, 9],
          [0, 0, 0, 0],
        ];
        t.same(
          [...frame.data],
          [untouched, [7, 0, red, 255], clear, untouched, untouched, clear, clear, untouched].flat(),
        );
        t.equal(difference(runShader(), shaded), 0);
      }
    },
  );
}

t.test(
  "the shader pass draws what GTK's own shader node draws",
  { skip: minor > 12 && 'this GTK has none' },
  async (t) => {
    const child =
      'container { color { bounds: 0 0 16 3; color: blue; } color { bounds: 0 3 16 5; color: transparent; } }';
    const node = parse(
      `glshader { bounds: 0 0 16 8; sourcecode: "${SOURCE.replaceAll('\n', '\\A ')}"; args: 0.25; child1: ${child} }`,
    );
    const expected = createBitmap(16, 8);
    startRenderer('gl').gpu.render(node, [0, 0, 16, 8], expected);
    t.ok(difference(runShader(), expected) <= 1);
  },
);

async function differenceFromGtk(file, texture = reference.gdk_texture_new_from_bytes(bytesOf(file), null)) {
  const ours = await decodeTexture({ data: file }, defaultLimits);
  const theirs = createBitmap(ours.width, ours.height);
  gtk.gdk_texture_download(texture, theirs.data, theirs.stride);
  return difference(ours, theirs);
}
const everyLevel = { width: 256, height: 256, samplesAt: (x, y) => [x, 255 - x, (x * 7) % 256, y] };

t.test(
  "sharp, loaded after GTK and Mesa, decodes as GTK does, with its own GLib kept apart from the system's",
  async (t) => {
    t.equal(await differenceFromGtk(pngFile(everyLevel)), 0);
    t.ok((await differenceFromGtk(floatTiff(Float32Array.of(0.3, 0.1, 0.5, 0.6), 4, true))) <= 1);
    // sharp would bind to the system's GLib in place of its own, were anything to make that one global.
    t.equal(koffi.load('libc.so.6').func('void *dlsym(void *, const char *)')(null, 'g_object_ref'), null);
  },
);

t.test('cICP converts as GTK converts it', { skip: minor < 16 && 'this GTK does not read it' }, async (t) => {
  for (const space of [
    [1, 8],
    [1, 1],
    [5, 5],
    [6, 4],
    [9, 14],
    [9, 16],
    [9, 18],
    [12, 13],
  ]) {
    const file = pngFile({
      ...everyLevel,
      height: 1,
      samplesAt: (x) => [x, 64 + (x >> 1), 128, 255],
      chunks: { cICP: [...space, 0, 1] },
    });
    const found = await differenceFromGtk(file);
    t.ok(found <= 2, `${space}: ${found}`);
  }
});

t.test('a texture of each memory format decodes from the files that GTK saves it as', async (t) => {
  // By GdkMemoryFormat. Alpha is at least each colour, wherever it lies, and comes last in the wider types.
  const levels = { 1: [0.4], 2: [0.2, 0.6], 3: [0.2, 0.4, 0.6], 4: [0.2, 0.4, 0.5, 0.6] };
  const halves = { 0.2: 0x3266, 0.4: 0x3666, 0.5: 0x3800, 0.6: 0x38cd };
  const u16 = (count) => Uint16Array.from(levels[count], (level) => level * 65_535);
  const f16 = (count) => Uint16Array.from(levels[count], (level) => halves[level]);
  const f32 = (count) => Float32Array.from(levels[count]);
  const [four, three, two, one] = [[153, 51, 102, 153], [51, 102, 153], [51, 153], [102]].map((bytes) =>
    Uint8Array.from(bytes),
  );
  const pixels = [...Array(7).fill(four), three, three, ...[u16, f16, f32].flatMap((type) => [3, 4, 4].map(type))];
  if (minor >= 14)
    pixels.push(two, two, one, u16(2), u16(2), u16(1), one, u16(1), f16(1), f32(1), ...Array(5).fill(four));
  for (const [format, pixel] of pixels.entries()) {
    const texture = gtk.gdk_memory_texture_new(1, 1, format, bytesOf(new Uint8Array(pixel.buffer)), pixel.byteLength);
    for (const kind of ['tiff', 'png']) {
      const found = await differenceFromGtk(
        takeBytes(reference[`gdk_texture_save_to_${kind}_bytes`](texture)),
        texture,
      );
      t.ok(found <= 1, `format ${format} as ${kind}: ${found}`);
    }
  }
});
