import t from 'tap';
import { testServer } from '../../../support/server.js';

const server = await testServer(t);

const SIGNATURE = 'void mainImage(out vec4 fragColor, in vec2 fragCoord, in vec2 resolution, in vec2 uv)';
const shaderOf = (body, declarations = '') => `${declarations}\n${SIGNATURE} {\n${body}\n}`;

function sceneOf(source, { uniforms, children = [], rect = [0, 0, 20, 10], ...rest } = {}) {
  const textures = children.flatMap((child) => [child, ['glShaderPopTexture']]);
  const commands = [['pushGlShader', { source }, rect, uniforms], ...textures, ['pop']];
  return { width: 20, height: 10, commands, format: 'rgba', ...rest };
}

async function draw(source, options) {
  const { data, width } = await server.call('render', sceneOf(source, options));
  return (x, y) => [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
}

t.test('fragCoord and resolution are logical pixels from the top left of the rect, at any scale', async (t) => {
  const source = shaderOf('fragColor = vec4(vec3(fragCoord, resolution.x) * 4.0 / 255.0, 1.0);');
  const at = await draw(source, { rect: [4, 2, 12, 8] });
  t.same(
    [at(4, 2), at(15, 9), at(3, 2)],
    [
      [2, 2, 48, 255],
      [46, 30, 48, 255],
      [0, 0, 0, 0],
    ],
  );
  const doubled = await draw(source, { rect: [4, 2, 12, 8], scale: 2 });
  t.same(
    [doubled(8, 4), doubled(9, 6)],
    [
      [1, 1, 48, 255],
      [3, 5, 48, 255],
    ],
  );
});

t.test('uv runs from the bottom left', async (t) => {
  const at = await draw(shaderOf('fragColor = vec4(uv * 200.0 / 255.0, 0.0, 1.0);'));
  t.same(
    [at(0, 9), at(19, 0)],
    [
      [5, 10, 0, 255],
      [195, 190, 0, 255],
    ],
  );
});

t.test('output is premultiplied, and a discarded pixel is transparent', async (t) => {
  const at = await draw(shaderOf('if (uv.x > 0.5) discard; fragColor = gsk_premultiply(vec4(1.0, 0.0, 0.0, 0.2));'));
  t.same(
    [at(0, 0), at(19, 0)],
    [
      [255, 0, 0, 51],
      [0, 0, 0, 0],
    ],
  );
});

t.test('each type of uniform arrives by name, and one left out is zero', async (t) => {
  const source = shaderOf(
    'fragColor = vec4(vec3(f + float(i) + v2.y, float(u - 4000000000u * uint(b)) + v3.z, v4.w + g) / 255.0, 1.0);',
    `uniform highp float f, g, unused; uniform int i; uniform uint u; uniform bool b; // uniform mat4 m;
     uniform vec2 v2; uniform vec3 v3; /* uniform sampler2D s; */ uniform vec4 v4;`,
  );
  const uniforms = {
    f: 50,
    g: 1,
    unused: 1,
    i: -9,
    u: 4_000_000_007,
    b: true,
    v2: [0, 2],
    v3: [0, 0, 3],
    v4: [0, 0, 0, 4],
  };
  t.same((await draw(source, { uniforms }))(0, 0), [43, 10, 5, 255]);
  t.same((await draw(source, { uniforms: { g: 8 } }))(0, 0), [0, 0, 8, 255]);
});

t.test('a value in a declaration is the default', async (t) => {
  const declarations = 'uniform float r = 0.2f; uniform vec2 gb = vec2(0.4); uniform bool shown = true;';
  const source = shaderOf('fragColor = vec4(r, gb, shown);', declarations);
  t.same((await draw(source))(0, 0), [51, 102, 102, 255]);
  t.same((await draw(source, { uniforms: { r: 1 } }))(0, 0), [255, 102, 102, 255]);
});

t.test('four children arrive as upright textures, in order', async (t) => {
  const source = shaderOf(
    `fragColor = vec4(GskTexture(u_texture1, uv).r, texture(u_texture2, uv).g, texture2D(u_texture3, uv).b, 1.0)
       * (1.0 - GskTexture(u_texture4, uv).a);`,
    [1, 2, 3, 4].map((n) => `uniform sampler2D u_texture${n};`).join(''),
  );
  const children = [
    ['appendColor', 'red', [0, 0, 20, 5]],
    ['appendColor', 'lime', [0, 0, 10, 10]],
    ['appendColor', [0, 0, 0.2, 1], [0, 0, 20, 10]],
    ['appendColor', 'black', [19, 9, 1, 1]],
  ];
  const at = await draw(source, { children });
  t.same(
    [at(9, 4), at(10, 5), at(19, 9)],
    [
      [255, 255, 51, 255],
      [0, 0, 51, 255],
      [0, 0, 0, 0],
    ],
  );
});

t.test('a rect wider than a tile has no seam', async (t) => {
  const source = shaderOf('fragColor = vec4(mod(floor(vec2(fragCoord.x, gl_FragCoord.x)), 251.0) / 255.0, 0.0, 1.0);');
  const at = await draw(source, { width: 20_000, height: 2, rect: [0, 0, 20_000, 2] });
  const wrong = Array.from({ length: 20_000 }, (_, x) => x).filter(
    (x) => at(x, 1).join() !== `${x % 251},${x % 251},0,255`,
  );
  t.same(wrong.slice(0, 3), []);
});

t.test('a shader that has left the cache is compiled again', async (t) => {
  const grey = (level) => shaderOf(`fragColor = vec4(vec3(${level}.0 / 255.0), 1.0);`);
  await server.call('define', { resources: { early: { type: 'node', commands: sceneOf(grey(200)).commands } } });
  const others = Array.from({ length: 70 }, (_, i) => [`shader${i}`, { type: 'shader', source: grey(i) }]);
  await server.call('define', { resources: Object.fromEntries(others) });
  t.same((await draw('', { commands: [['appendNode', 'early']] }))(0, 0), [200, 200, 200, 255]);
});

t.test('a #version line, a byte-order mark, CRLF and comments in any script are accepted', async (t) => {
  const source = `\uFEFF#version 330 core\n/* 色 é */${shaderOf('fragColor = vec4(1.0); // ✓')}`.replaceAll(
    '\n',
    '\r\n',
  );
  t.same((await draw(source))(0, 0), [255, 255, 255, 255]);
});

t.test("an error names the user's line", async (t) => {
  const cases = [
    [shaderOf('fragColor = vec4(1.0);\nfragColor = nothing;', '/* one\ntwo */'), /line 5: .*nothing/],
    [shaderOf('fragColor = vec4(1.0)\n;;(;'), /line 4: .*syntax/],
    [shaderOf('', '\n#error stop'), /line 2: .*stop/],
    [shaderOf('float é;'), /line 3: .*U\+00E9/],
    [shaderOf('\0'), /line 3: .*U\+0000/],
    [shaderOf('', '\nuniform mat4 m;'), /line 2: .*"mat4"/],
    [shaderOf('', 'uniform float many[4];'), /line 1: .*array/],
    [shaderOf('', 'uniform sampler2D photo;'), /line 1: .*u_texture1/],
    ['float helper() { return 1.0; }', /must define "void mainImage/],
    [shaderOf('', 'uniform float half = 1.0 / 2.0;'), /line 1: .*literal/],
    ['', /must define "void mainImage/],
  ];
  for (const [source, message] of cases) {
    t.match(await server.refusal('render', sceneOf(source)), {
      code: 'invalid-shader',
      path: /^commands\[0\]\.shader/,
      message,
    });
  }
  const resources = { broken: { type: 'shader', source: cases[0][0] } };
  t.match(await server.refusal('define', { resources }), { code: 'invalid-shader', path: /^resources\.broken/ });
});

t.test('uniforms and textures that do not fit the shader are refused', async (t) => {
  const source = shaderOf('', 'uniform float time; uniform int i; uniform uint u; uniform bool b; uniform vec3 v;');
  const cases = [
    { tmie: 1 },
    { time: [1] },
    { time: true },
    { i: 1.5 },
    { i: 2 ** 31 },
    { u: -1 },
    { b: 2 },
    { v: [1, 2] },
  ];
  for (const uniforms of cases) {
    const [name] = Object.keys(uniforms);
    const refusal = await server.refusal('render', sceneOf(source, { uniforms }));
    t.match(refusal, {
      code: 'invalid-shader',
      path: `commands[0].uniforms.${name}`,
      message: name === 'tmie' ? /"time"/ : /takes/,
    });
  }
  t.match(await server.refusal('render', sceneOf(shaderOf('', 'uniform sampler2D u_texture1;'))), {
    code: 'invalid-shader',
  });
});
