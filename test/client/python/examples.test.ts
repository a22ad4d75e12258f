// The programs of examples/python, and others written for the first, one-file client, which the package must go on serving.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import sharp from 'sharp';
import t from 'tap';
import { launchBrowser } from '../../support/browser.js';
import { testServer } from '../../support/server.js';
import { until } from '../../support/until.js';
import { PYTHON, environmentFor, inCheckout } from './interpreter.js';

const [browser, server] = await Promise.all([launchBrowser(t), testServer(t)]);
const options = { cwd: inCheckout('examples/python'), env: environmentFor(server), timeout: 120_000 };
const python = async (...args) => (await promisify(execFile)(PYTHON, args, options)).stdout;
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
  const counter = spawn(PYTHON, ['counter.py'], { ...options, stdio: ['ignore', 'pipe', 'inherit'] });
  t.teardown(() => counter.kill());
  const exited = once(counter, 'exit');
  const lines = createInterface(counter.stdout)[Symbol.asyncIterator]();
  const page = await browser.newPage();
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

/** Starts a program that prints a link, and keeps what it complains of. */
async function serving(t, ...args) {
  const program = spawn(PYTHON, args, options);
  t.teardown(() => program.kill());
  const complaints = [];
  program.stderr.on('data', (text) => complaints.push(String(text)));
  const lines = createInterface(program.stdout)[Symbol.asyncIterator]();
  const url = (await lines.next()).value ?? t.fail(complaints.join(''));
  const visit = async (more = {}) => {
    const page = await (await browser.newContext({ viewport: { width: 900, height: 560 }, ...more })).newPage();
    t.teardown(() => page.close());
    await page.goto(url);
    return page;
  };
  return { visit, lines, complaints };
}

t.test('the console gives each visitor their own filter, form and dialog over shared jobs', async (t) => {
  t.ok(readFileSync(join(options.cwd, 'console.py'), 'utf8').split('\n').length <= 100);
  const { visit, complaints } = await serving(t, 'console.py');
  const [ada, bob] = [await visit(), await visit({ colorScheme: 'dark' })];
  const sees = (page, text) =>
    t.resolves(page.getByText(text, { exact: true }).first().waitFor({ state: 'attached' }), text);
  await sees(ada, 'job-0003');
  await ada.getByRole('searchbox', { name: 'Filter' }).fill('job-123');
  await sees(ada, '10 of 5000 jobs');
  await sees(bob, '5000 of 5000 jobs');

  const add = bob.getByRole('button', { name: 'Add job' });
  await bob.getByRole('textbox', { name: 'Name' }).fill('job-0007');
  await sees(bob, 'That name is taken.');
  t.ok(await add.isDisabled());
  await bob.getByRole('textbox', { name: 'Name' }).fill('job-123 <b>');
  await add.click();
  await sees(ada, '11 of 5001 jobs');

  server.killHosts();
  await ada.reload();
  await sees(ada, 'job-123 <b>');
  await ada.getByRole('button', { name: 'Cancel' }).first().click();
  await sees(ada, 'Cancel job-123 <b>?');
  await ada.getByRole('button', { name: 'Stop it' }).click();
  const firstRow = async () => (await bob.getByRole('row').nth(1).textContent()) ?? '';
  await until(async () => /job-123 <b>.*failed/s.test(await firstRow()), 20_000);
  t.strictSame(complaints, []);
});

t.test('a blocking entrance turns visitors away, hides its failures from them, and hears them leave', async (t) => {
  const brief = await testServer(t, { limits: { visitorGraceMs: 200 } });
  const program = `
import snapwire
with snapwire.connect("${brief.url}", "${brief.token}") as client:
    def welcome(visitor):
        if visitor.language == "fr":
            raise snapwire.TurnAway("Staff only.")
        visitor.on_leave(lambda: print("left", visitor.language, flush=True))
        return client.create_surface(99, 99, root=snapwire.Gtk.Label(label={"en": "Hello"}[visitor.language]))
    entrance = client.open_entrance(welcome)
    entrance.on("error", lambda error, visitor: print(repr(error), flush=True))
    print(entrance.url, flush=True)
    client.wait_closed()`;
  const { visit, lines, complaints } = await serving(t, '-c', program);
  await (await visit({ locale: 'fr' })).getByText('Staff only.').waitFor();
  await (await visit({ locale: 'de' })).getByText('could not be opened').waitFor();
  t.strictSame([(await lines.next()).value, (await lines.next()).value], ["KeyError('de')", 'left de']);
  const page = await visit({ locale: 'en' });
  await page.getByText('Hello').waitFor({ state: 'attached' });
  await page.close();
  t.equal((await lines.next()).value, 'left en');
  t.strictSame(complaints, []);
});

t.test('a blocking program works the browser, and its other handlers run while a chooser is open', async (t) => {
  const program = `
import snapwire
from snapwire import Gtk
with snapwire.connect() as client:
    def shout():
        for file in surface.request_files(accept=[".txt"], max_bytes=99):
            surface.offer_download("loud-" + file.name, file.data.decode().upper())
        print("chosen", flush=True)
    surface = client.create_surface(200, 99, root=Gtk.Button(label="Shout", on_clicked=shout))
    surface.set_page(title="Loud")
    surface.set_page(shortcuts=[{"key": "F2"}])
    surface.on("shortcut", lambda shortcut: print(shortcut.key, flush=True))
    print(surface.share(), flush=True)
    client.next("reconnect")
    print("back", flush=True)
    client.wait_closed()`;
  const { visit, lines, complaints } = await serving(t, '-c', program);
  const printed = async () => (await lines.next()).value;
  const choose = async (page) => {
    const opened = page.waitForEvent('filechooser');
    await page.getByRole('button', { name: 'Shout' }).click();
    return opened;
  };
  const first = await visit();
  await choose(first);
  await first.keyboard.press('F2');
  t.equal(await printed(), 'F2');
  server.killHosts();
  t.strictSame([await printed(), await printed()], ['chosen', 'back'], 'a lost session ends the wait');

  await first.close();
  const page = await visit();
  const saved = page.waitForEvent('download');
  await (await choose(page)).setFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('hé') });
  const download = await saved;
  t.strictSame([download.suggestedFilename(), readFileSync(await download.path(), 'utf8')], ['loud-a.txt', 'HÉ']);
  t.equal(await page.title(), 'Loud');
  t.strictSame(complaints, []);
});
