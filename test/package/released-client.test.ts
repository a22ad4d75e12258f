// released-session.json is what the TypeScript client of b8d007e and its server said to each other, byte for byte, and the
// event that a click in its viewer gave. It stands for the programs that exist already, so it is never recorded again.
import { on } from 'node:events';
import { readFileSync } from 'node:fs';
import { unpack } from 'msgpackr';
import t from 'tap';
import { launchBrowser } from '../support/browser.js';
import { testServer } from '../support/server.js';

const { messages, press } = JSON.parse(
  readFileSync(new URL('../../../test/package/released-session.json', import.meta.url), 'utf8'),
);
const [browser, server] = await Promise.all([launchBrowser(t), testServer(t)]);

/** These depend on the machine, or are for people to read. Only their types must stay. */
const FREE = ['timings', 'gtk', 'renderer', 'rendererReason', 'sandbox', 'limits', 'message'];

/** A message without the keys that were added since `old`. */
function asIn(old, value, isFree = false) {
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  if (Array.isArray(value)) return value.map((item, index) => asIn(old?.[index], item, isFree));
  if (typeof value !== 'object' || value === null) return isFree ? typeof value : value;
  return Object.fromEntries(
    Object.keys(old ?? value).map((key) => [key, asIn(old?.[key], value[key], isFree || FREE.includes(key))]),
  );
}

t.test("the released client draws, lays out and shares a surface on today's server", async (t) => {
  // The recording answers the host's callbacks itself.
  server.socket.removeAllListeners('message');
  const incoming = on(server.socket, 'message');
  const receive = async () => unpack((await incoming.next()).value[0]);
  let last;
  for (const [sender, hex] of messages) {
    const bytes = Buffer.from(hex, 'hex');
    if (sender === 'client') {
      server.socket.send(bytes);
    } else {
      const recorded = unpack(bytes);
      last = await receive();
      t.strictSame(asIn(recorded, last), asIn(recorded, recorded));
    }
  }

  const page = await browser.newPage();
  await page.goto(server.url + last[3].path);
  await page.waitForFunction(
    () => document.querySelector('canvas').getContext('2d').getImageData(4, 4, 1, 1).data[1] === 255,
  );
  const { x, y } = await page.locator('canvas').first().boundingBox();
  await page.mouse.click(x + press.x, y + press.y);
  do last = await receive();
  while (last[2][0].type !== 'pointer-down');
  t.strictSame([last[1], asIn(press, last[2][0])], ['input', press]);
});
