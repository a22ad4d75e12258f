import { until } from '../../support/until.js';

export const press = (key, ...modifiers) => ['key-down', 'key-up'].map((type) => ({ type, key, modifiers }));
export const typed = (text) => [{ type: 'text', text }];
export const flat = (node) => [node, ...node.children.flatMap(flat)];

/** A live surface that is found and worked as a screen reader's user would, and ends with the test. */
export async function show(t, client, root, options = {}) {
  const surface = await client.createSurface({ width: 400, height: 300, root, ...options });
  t.teardown(() => surface.destroy());
  const errors = [];
  surface.on('error', (error) => errors.push(error));
  const all = async (role) => flat(await surface.readAccessibility()).filter((node) => node.role === role);
  const find = (role, name?) =>
    until(async () => (await all(role)).find((node) => name === undefined || node.name === name), 10_000);
  async function click(role, name?, more?) {
    const [x, y, width, height] = (await find(role, name)).rect;
    const at = { x: x + width / 2, y: y + height / 2, ...more };
    await surface.sendInput(['pointer-down', 'pointer-up'].map((type) => ({ type, ...at })));
  }
  return { surface, errors, all, find, click };
}
