import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import sharp from 'sharp';
import t from 'tap';
import { launchBrowser } from '../../support/browser.js';
import { testServer } from '../../support/server.js';

const server = await testServer(t);
const options = {
  cwd: fileURLToPath(new URL('../../../../examples/python', import.meta.url)),
  env: { ...process.env, SNAPWIRE_URL: server.url, SNAPWIRE_TOKEN: server.token, PYTHONDONTWRITEBYTECODE: '1' },
  timeout: 60_000,
};
const python = async (...args) => (await promisify(execFile)('/usr/bin/python3', args, options)).stdout;
const inSession = (body) =>
  python(
    '-c',
    `import asyncio, snapwire\nasync def main():\n  async with snapwire.connect() as client:${body}\nasyncio.run(main())`,
  );

t.test('the Python client measures a text, lays out a tree and renders it', async (t) => {
  const output = join(t.testdir(), 'badge.png');
  const [text, , subject, x, status] = (await python('badge.py', output)).match(/[\d.]+/g).map(Number);
  t.equal(x, subject, 'the second half starts where the first ends');
  t.ok(Math.abs(status - (text + 2 * 14)) <= 1, 'a half is its text and its padding');
  const { data, info } = await sharp(output).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  t.equal(info.width, 2 * (subject + status));
  const pixel = (column) => data.readUInt32BE((4 * info.width + 2 * column) * 4).toString(16);
  t.strictSame([pixel(x - 1), pixel(x)], ['3d3846ff', '26a269ff']);
});

t.test('it raises a refusal with its code and place, and carries on with a frame of megabytes', async (t) => {
  const printed = await inSession(`
    try:
      await client.call("render", commands=[["pushBlur", -1], ["pop"]])
    except snapwire.SnapwireError as error:
      print(error.code, error.path)
    print(len((await client.call("render", width=1000, height=1000, format="rgba"))["data"]))`);
  t.equal(printed, 'invalid-argument commands[0].radius\n4000000\n');
});

t.test("it answers a custom layout's callbacks, and measures children from inside them", async (t) => {
  const printed = await inSession(`
    async def twice(asked):
      child = await client.call("measureChild", callback=asked["callback"], child=0, orientation=asked["orientation"])
      return {"minimum": 2 * child["minimum"], "natural": 2 * child["natural"]}
    client.handlers["customMeasure"] = twice
    layout = {"type": "custom", "name": "twice", "requestMode": "constant-size"}
    root = {"layout": layout, "children": [{"size": {"horizontal": [10, 21]}}]}
    print((await client.call("measure", root=root, orientation="horizontal"))["natural"])`);
  t.equal(printed, '42\n');
});

t.test('it drives a surface that a browser clicks', async (t) => {
  const counter = spawn('/usr/bin/python3', ['counter.py'], { ...options, stdio: ['ignore', 'pipe', 'inherit'] });
  t.teardown(() => counter.kill());
  const exited = once(counter, 'exit');
  const lines = createInterface(counter.stdout)[Symbol.asyncIterator]();
  const page = await (await launchBrowser(t)).newPage();
  await page.goto((await lines.next()).value);
  const canvas = page.locator('canvas').first();
  const buttonIs = (red) =>
    page.waitForFunction(
      (red) => document.querySelector('canvas').getContext('2d').getImageData(100, 144, 1, 1).data[0] === red,
      red,
    );
  await buttonIs(0x35);
  const { x, y } = await canvas.boundingBox();
  await page.mouse.click(x + 10, y + 10);
  await page.mouse.click(x + 160, y + 144);
  t.equal((await lines.next()).value, 'count: 1');
  await buttonIs(0x1c);
  await page.keyboard.press('Escape');
  t.strictSame(await exited, [0, null]);
  t.ok((await lines.next()).done, 'the click beside the button did not count');
});
