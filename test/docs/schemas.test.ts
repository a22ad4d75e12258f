import { readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import t from 'tap';
import { commandTable } from '../../protocol/commands/table.js';
import { exampleScene } from '../../scripts/generate/command-examples.js';
import { testServer } from '../support/server.js';

const load = (name) => JSON.parse(readFileSync(new URL(`../../../schemas/${name}`, import.meta.url), 'utf8'));
const newAjv = (options = {}) => new Ajv2020({ strictTuples: false, strictTypes: false, ...options });
const server = await testServer(t);
const get = (path) => fetch(server.url + path, { headers: { authorization: `Bearer ${server.token}` } });

const row = { id: 'row', layout: { type: 'box', spacing: 4 }, children: [{ text: { text: 'a' }, children: [] }] };

t.test('the scene schema takes every example, and the forms that only files have', async (t) => {
  const valid = newAjv().compile(load('scene.schema.json'));
  for (const name of Object.keys(commandTable)) t.ok(valid(exampleScene(name)), name);
  t.ok(valid({ $schema: 'scene.schema.json', resources: { a: { type: 'texture', file: 'a.png' } } }));
  t.ok(valid({ commands: [['pushRepeat', [0, 0, 9, 9], null], ['pop']] }), 'nil for an optional argument');
});

t.test('the scene schema refuses wrong names, shapes and counts', async (t) => {
  const valid = newAjv().compile(load('scene.schema.json'));
  const wrong = [
    { widht: 1 },
    { scale: 0 },
    { commands: [['appendColour', 'red', [0, 0, 1, 1]]] },
    { commands: [['appendColor', 'red']] },
    { commands: [['appendColor', 'red', [0, 0, 1]]] },
    { commands: [['pop', 1]] },
    { commands: [['pushBlend', 'multiple']] },
    { commands: [['appendWidget', { children: [{ hexpnad: true }] }]] },
    { resources: { a: { type: 'texture' } } },
    { resources: { a: { type: 'font', data: 'data:,', file: 'a.ttf' } } },
    { resources: { a: { type: 'node', commands: [['nope']] } } },
  ];
  for (const scene of wrong) t.notOk(valid(scene), JSON.stringify(scene));
});

t.test('the widget tree schema takes a bare tree or a request, and checks at any depth', async (t) => {
  const valid = newAjv().compile(load('widget-tree.schema.json'));
  t.ok(valid(row));
  t.ok(valid({ $schema: 'x', root: row, width: 100, resources: { a: { type: 'font', file: 'a.ttf' } } }));
  t.notOk(valid({ children: [{ children: [{ halign: 'middle' }] }] }));
  t.notOk(valid({ root: { layout: { type: 'box', rowSpacing: 1 } } }));
});

t.test('/v1/schema lists what the server does, and its schemas fit real results', async (t) => {
  const schema = await (await get('/v1/schema')).json();
  t.equal(schema.protocol, 1);
  t.match(schema.commands.pushBlur, {
    kind: 'push',
    args: [{ name: 'radius', schema: { type: 'number', minimum: 0 } }],
  });
  t.equal(schema.errors.unauthorized.status, 401);
  for (const method of Object.keys(schema.methods)) {
    const [, , error] = await server.reply(method, { nonsense: 1 });
    t.not(error?.code, 'unknown-method', method);
  }
  const calls = {
    hello: {},
    layout: { root: row },
    measure: { root: row, orientation: 'vertical' },
    measureText: { text: 'a' },
  };
  const ajv = newAjv();
  for (const [method, parameter] of Object.entries(calls)) {
    const fits = (part, value) => ajv.validate({ ...schema.methods[method][part], $defs: schema.$defs }, value);
    t.ok(fits('parameter', parameter) && fits('result', await server.call(method, parameter)), method, {
      errors: ajv.errors,
    });
  }
});

t.test("OpenAPI's routes exist, need the token where it says so, and refuse in the form that it gives", async (t) => {
  const api = load('openapi.json');
  const ajv = newAjv({ strict: false }).addSchema(api, 'api');
  for (const [path, operations] of Object.entries(api.paths)) {
    const [[method, { security = api.security, requestBody }]] = Object.entries(operations);
    const response = await fetch(server.url + path, { method });
    t.equal(response.status, security.length > 0 ? 401 : 200, path);
    if (!response.ok) t.ok(ajv.validate('api#/components/schemas/ErrorBody', await response.json()));
    if (!requestBody) continue;
    const body = `api#/paths/${path.replaceAll('/', '~1')}/post/requestBody/content/application~1json/schema`;
    t.notOk(ajv.validate(body, { nonsense: 1 }));
    t.equal((await server.post(path, { nonsense: 1 })).status, 400);
  }
});
