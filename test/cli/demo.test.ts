import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { TextEditor } from '../../cli/demo/text-editor.js';
import { launchBrowser } from '../support/browser.js';
import { until } from '../support/until.js';
import { openLink } from '../server/viewers/page-socket.js';

async function start(t, script, ...words) {
  const path = fileURLToPath(new URL(`../../${script}`, import.meta.url));
  const child = spawn(process.execPath, [path, ...words]);
  const program = { child, output: '', errors: '', exited: once(child, 'exit') };
  child.stdout.on('data', (chunk) => (program.output += chunk));
  child.stderr.on('data', (chunk) => (program.errors += chunk));
  t.teardown(() => child.kill() && program.exited);
  const [link] = await until(() => /http\S+#\S+/.exec(program.output));
  return Object.assign(program, { link: new URL(link) });
}

const press = (editor, key, ...modifiers) => editor.press({ key, modifiers });

t.test('the editor moves and deletes by whole characters and words', async (t) => {
  const editor = new TextEditor('one two 👩‍🚀e\u0301');
  press(editor, 'Backspace');
  t.equal(editor.text, 'one two 👩‍🚀');
  press(editor, 'ArrowLeft', 'shift');
  t.equal(editor.selection, '👩‍🚀');
  editor.compose('に');
  t.same([editor.text, editor.shown], ['one two ', 'one two に']);
  editor.insert('a\r\nb');
  press(editor, 'Home');
  press(editor, 'Delete', 'control');
  t.equal(editor.shown, ' two a b');
  editor.insert('😀'.repeat(500));
  t.equal(editor.text, `${'😀'.repeat(96)} two a b`);
});

t.test('the demo answers a user in a browser, and stops cleanly', async (t) => {
  const [demo, browser] = await Promise.all([start(t, 'cli/main.js', 'demo', '--port', '0'), launchBrowser(t)]);
  const context = await browser.newContext({
    viewport: { width: 1280, height: 760 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const page = await context.newPage();
  await page.goto(demo.link.href);
  const canvas = (read) => page.locator('#surface').evaluate(read);
  const brightness = () => canvas((shown) => shown.getContext('2d').getImageData(4, 700, 1, 1).data[1]);
  await until(async () => (await canvas((shown) => shown.dataset.frame)) > 5);

  t.ok((await brightness()) < 40);
  await page.mouse.move(1204, 52);
  await page.waitForSelector('#stage[style*="cursor: pointer"]');
  await page.mouse.click(1204, 52);
  await until(async () => (await brightness()) > 220);

  await page.keyboard.press('Tab');
  await page.waitForSelector('#keyboard[inputmode="text"]');
  await page.keyboard.press('Control+a');
  await page.keyboard.type('<b>first & second');
  const { y } = await page.locator('#keyboard').boundingBox();
  await page.mouse.dblclick(115, y + 10);
  const copied = async () => {
    await page.keyboard.press('Control+c');
    return page.evaluate(() => navigator.clipboard.readText());
  };
  await until(async () => (await copied()) === 'first');

  await page.setViewportSize({ width: 380, height: 720 });
  await until(async () => (await canvas((shown) => shown.width)) === 380);
  await page.close();

  const viewer = await openLink(demo.link.origin, demo.link.hash);
  viewer.socket.on('message', (_data, isFrame) => isFrame && viewer.send({ type: 'shown' }));
  viewer.send({ type: 'shown' });
  const press = (key) => viewer.send({ type: 'key-down', key, repeat: false, modifiers: [] });
  for (const text of ['\0\ud800\uffff', 'שלום\u202e', 'x'.repeat(16_000)]) viewer.send({ type: 'text', text });
  for (const key of ['Escape', 'constructor']) press(key);
  const oddRooms = [
    [{ width: 1, height: 1, scale: 0.1 }, [1, 1]],
    [{ width: 1, height: 16_384, scale: 8 }, [1, 8192]],
    [{ width: 640.5, height: 90.25, scale: 1.25 }, [801, 113]],
  ];
  for (const [room, [width, height]] of oddRooms) {
    viewer.send({ type: 'resize', ...room });
    t.has(await until(() => viewer.frames.find((frame) => frame.height === height)), { width });
  }

  // Under npm, one Ctrl+C arrives twice.
  demo.child.kill('SIGINT');
  await new Promise((resolve) => setTimeout(resolve, 5));
  demo.child.kill('SIGINT');
  t.same(await demo.exited, [0, null]);
  t.equal(demo.errors, '');
});

t.test('the counter example counts', async (t) => {
  const { link } = await start(t, 'examples/counter.js');
  const viewer = await openLink(link.origin, link.hash);
  await viewer.nextFrame();
  const zero = await viewer.picture();
  const after = async (...events) => {
    viewer.send({ type: 'shown' });
    for (const event of events) viewer.send(event);
    await viewer.nextFrame();
    return viewer.picture();
  };
  const click = (x, button = 1) => ({ type: 'pointer-up', x, y: 100, modifiers: [], button, clicks: 1 });
  t.notOk((await after(click(280))).equals(zero));
  t.ok((await after(click(80))).equals(zero));
  t.notOk((await after(click(280, 3), click(280))).equals(zero));
  t.ok((await after(click(80))).equals(zero), 'only the first button counts');
  t.notOk((await after({ type: 'pointer-move', x: 280, y: 100, modifiers: [] })).equals(zero));
  t.ok((await after({ type: 'pointer-leave' })).equals(zero), 'a button goes dark when the pointer leaves');
});
