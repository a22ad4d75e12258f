import sharp from 'sharp';
import t from 'tap';
import { Snapshot, connect } from '../../../client/index.js';
import { launchBrowser } from '../../support/browser.js';
import { testServer } from '../../support/server.js';
import { until } from '../../support/until.js';
import { recordInput } from '../../server/viewers/record-input.js';

const [browser, first] = await Promise.all([launchBrowser(t), testServer(t)]);
const client = await connect({ url: first.url, token: first.token });
const surface = await client.createSurface({ width: 100, height: 100, format: 'none' });
const { events, take } = recordInput(surface);

/** The stripes are one device pixel wide, so that any resampling turns them grey. */
function draw(color) {
  const snapshot = new Snapshot().appendColor('white', [0, 0, surface.width, surface.height]);
  for (let x = 0; x < 200; x += 2) snapshot.appendColor('black', [x / surface.scale, 100, 1 / surface.scale, 20]);
  return surface.present(snapshot.appendColor(color, [20, 20, 80, 40]).appendHitRegion('button', [20, 20, 80, 40]));
}

const problems = [];
async function open(link, options?) {
  const context = await browser.newContext({ viewport: { width: 400, height: 300 }, ...options });
  const page = await context.newPage();
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (line) => /Content Security Policy|Trusted/.test(line.text()) && problems.push(line.text()));
  await page.goto(link);
  return page;
}

/** Waits until the page has the button in a colour. */
const shows = (page, rgb) =>
  until(async () => {
    const read = () => [...document.querySelector('#surface').getContext('2d').getImageData(50, 50, 1, 1).data];
    return String(await page.evaluate(read)) === String([...rgb, 255]);
  });

await draw('#ff0000');
const link = await surface.share();
const page = await open(link.replace('#', '?debug#'), {
  deviceScaleFactor: 2,
  permissions: ['clipboard-read', 'clipboard-write'],
});

t.test('the page reports its room, and shows the surface pixel for pixel at scale 2 and 1.5', async (t) => {
  const fractional = { viewport: { width: 333, height: 211 }, deviceScaleFactor: 1.5 };
  t.has(await take('resize'), { width: 400, height: 300, scale: 2 });
  const other = await open(link, fractional);
  t.has(await take('resize'), { width: 333, height: 211, scale: 1.5 });
  for (const [shown, room] of [
    [other, { ...fractional.viewport, scale: 1.5 }],
    [page, { width: 400, height: 300, scale: 2 }],
  ]) {
    await surface.resize(room);
    const { frame } = await draw('#ff0000');
    await shown.waitForSelector(`#surface[data-frame="${frame}"]`);
    const row = { left: 0, top: 110 * room.scale, width: 200, height: 1 };
    const pixels = await sharp(await shown.screenshot())
      .extract(row)
      .extractChannel(0)
      .raw()
      .toBuffer();
    t.same(
      [...pixels],
      Array.from({ length: 200 }, (_, x) => (x % 2) * 255),
    );
  }
  await other.close();
});

t.test('clicks, drags and the wheel arrive with the tag under them', async (t) => {
  await page.mouse.dblclick(30, 25);
  const hit = { x: 30, y: 25, tag: 'button', hits: [{ tag: 'button', x: 30, y: 25 }] };
  t.has(await take('pointer-down'), { ...hit, button: 1, clicks: 1 });
  t.has(await take('pointer-down'), { clicks: 2 });
  await page.mouse.click(200, 200, { button: 'right' });
  t.has(await take('pointer-down'), { button: 3, tag: undefined });
  await page.mouse.move(30, 30);
  await page.mouse.down();
  await page.mouse.move(450, 30);
  await page.mouse.up();
  t.has(await take('pointer-up', ({ x }) => x > 400), { x: 450, y: 30 });
  await page.mouse.move(40, 40);
  await page.mouse.wheel(0, 240);
  const wheel = await take('wheel');
  t.has(wheel, { dx: 0, tag: 'button' });
  t.ok(wheel.dy > 0);
});

t.test('keys, typing and an input method arrive in order', async (t) => {
  await page.mouse.click(30, 25);
  await take('pointer-up');
  await page.keyboard.press('Shift+A');
  await page.keyboard.press('Backspace');
  const ime = await page.context().newCDPSession(page);
  await ime.send('Input.imeSetComposition', { text: 'に', selectionStart: 1, selectionEnd: 1 });
  await ime.send('Input.imeSetComposition', { text: 'にほ', selectionStart: 2, selectionEnd: 2 });
  await ime.send('Input.insertText', { text: '日本' });
  await page.keyboard.insertText('👩‍🚀');
  await until(() => events.some(({ text }) => text === '👩‍🚀'));
  const said = events
    .filter(({ type }) => ['key-down', 'text', 'preedit'].includes(type))
    .map(({ type, key, text }) => `${type} ${key ?? text}`);
  // prettier-ignore
  t.same(said, [
    'key-down Shift', 'key-down A', 'text A', 'key-down Backspace',
    'preedit に', 'preedit にほ', 'preedit 日本', 'preedit ', 'text 日本', 'text 👩‍🚀',
  ]);
  t.has(await take('key-down', ({ key }) => key === 'A'), { modifiers: ['shift'], tag: 'button' });
  events.length = 0;
});

t.test('hints set the cursor, place the input method and fill the clipboard', async (t) => {
  await surface.setInputHints({ cursor: 'text', caret: [60, 30, 2, 20], selection: 'two\nlines' });
  await page.waitForSelector('#stage[style*="cursor: text"]');
  t.same(await page.locator('#keyboard').boundingBox(), { x: 60, y: 30, width: 2, height: 20 });
  await page.keyboard.press('Control+c');
  await page.keyboard.press('Control+v');
  t.equal((await take('text')).text, 'two\nlines');
});

t.test('resizing the page and losing the focus are reported', async (t) => {
  await page.setViewportSize({ width: 500, height: 320 });
  t.has(await take('resize', ({ width }) => width === 500), { height: 320, scale: 2 });
  await page.waitForSelector('#surface[style*="left: 50px"]');
  await page.mouse.click(80, 35);
  t.has(await take('pointer-down'), { x: 30, y: 25 }, 'a centred surface keeps its own coordinates');
  await page.focus('#toggle');
  t.has(await take('focus'), { focused: false });
});

t.test('a tap on a surface that was shrunk to fit is a touch, and no click', async (t) => {
  const phone = await open(link, { viewport: { width: 200, height: 150 }, hasTouch: true });
  await shows(phone, [255, 0, 0]);
  await phone.touchscreen.tap(20, 20);
  const began = await take('touch-begin');
  t.has(began, { x: 40, y: 40, tag: 'button' });
  t.has(await take('touch-end'), { touch: began.touch, source: began.source });
  await phone.close();
  await until(() => events.some(({ type }) => type === 'close'));
  t.notOk(events.some(({ type }) => type.startsWith('pointer-d')));
});

t.test('the toggle shows damage and frame times', async (t) => {
  await page.click('#toggle');
  await draw('#00ff00');
  await shows(page, [0, 255, 0]);
  await until(async () => /damage +[1-9]\.\d% in 1/.test(await page.textContent('#figures')));
  t.match(await page.textContent('#figures'), /draw +[\d.]+ ms/);
  t.ok(await page.isVisible('#damage'));
  await page.click('#toggle');
  t.notOk(await page.isVisible('#figures'));
});

t.test('two viewers live through a dead host and a restarted server', async (t) => {
  const watcher = await open(await surface.share({ viewOnly: true }));
  await shows(watcher, [0, 255, 0]);
  await until(() => surface.viewers === 2);

  const back = client.next('reconnect');
  first.killHosts();
  await back;
  await draw('#0000ff');
  for (const each of [page, watcher]) await shows(each, [0, 0, 255]);

  await first.close();
  await until(async () => /Disconnected/.test(await page.textContent('#notice')));
  await testServer(t, { port: Number(new URL(first.url).port), token: first.token });
  await draw('#ff00ff');
  for (const each of [page, watcher]) await shows(each, [255, 0, 255]);
  t.equal(await page.textContent('#notice'), '');

  events.length = 0;
  await watcher.mouse.click(200, 200);
  await page.mouse.click(80, 35);
  t.has(await take('pointer-down'), { tag: 'button' });

  await surface.unshare();
  await until(async () => /closed/.test(await watcher.textContent('#notice')));
  await client.close();
});

t.test('no page threw, or broke its content security policy', async (t) => t.same(problems, []));
