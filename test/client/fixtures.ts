import { connect } from '../../client/index.js';

export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const CLEAR = [0, 0, 0, 0];

/** A client that ends with the test, and is quick to reconnect. */
export async function testClient(t, { url, token }, options = {}) {
  const client = await connect({ url, token, reconnect: { firstDelayMs: 5, maxDelayMs: 50 }, ...options });
  t.teardown(() => client.close());
  return client;
}

export const square = (color, side = 4) => ({ type: 'node', commands: [['appendColor', color, [0, 0, side, side]]] });

export const pixelAt = ({ width, data }, x, y) => [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];

/** The colour that a node draws at its origin. */
export async function colorOf(client, id) {
  return pixelAt(await client.render({ width: 1, height: 1, format: 'rgba', commands: [['appendNode', id]] }), 0, 0);
}
