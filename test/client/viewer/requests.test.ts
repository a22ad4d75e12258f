import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import t from 'tap';
import { Gtk, Snapshot } from '../../../client/index.js';
import { recordInput } from '../../server/viewers/record-input.js';
import { launchBrowser } from '../../support/browser.js';
import { testServer } from '../../support/server.js';
import { testClient } from '../fixtures.js';
import { hasFocus, openPage, soon } from './pages.js';

const [browser, server] = await Promise.all([launchBrowser(t), testServer(t)]);
const client = await testClient(t, server);

async function show(t, options = {}, prepare?) {
  const surface = await client.createSurface({ width: 400, height: 300, format: 'none', ...options });
  const input = recordInput(surface);
  const page = await openPage(t, browser, await surface.share(), { prepare });
  await input.take('resize');
  return { surface, page, ...input };
}

t.test('right after a click, a URL opens, a file is saved and the chooser opens', async (t) => {
  const { surface, page } = await show(t);
  const afterClick = async (event, request) => {
    const happened = page.waitForEvent(event);
    await page.mouse.click(5, 5);
    return { answer: request(), [event]: await happened };
  };
  const data = randomBytes(400_000);
  const { download } = await afterClick('download', () => surface.offerDownload('Отчёт 1.html', data));
  t.equal(download.suggestedFilename(), 'Отчёт 1.html');
  t.ok(data.equals(await readFile(await download.path())));

  const { answer, filechooser } = await afterClick('filechooser', () => surface.requestFiles({ multiple: true }));
  await filechooser.setFiles([
    { name: 'a.png', mimeType: 'image/png', buffer: data },
    { name: 'empty.txt', mimeType: 'text/plain', buffer: Buffer.alloc(0) },
  ]);
  const files = await answer;
  t.match(files, { length: 2, 0: { name: 'a.png', type: 'image/png' }, 1: { name: 'empty.txt', data: { length: 0 } } });
  t.ok(data.equals(files[0].data));

  const { popup } = await afterClick('popup', () => surface.openUrl(`${server.url}/healthz`));
  await popup.waitForURL(/healthz/);
  t.same(await popup.evaluate(() => [window.opener, document.referrer]), [null, '']);
});

t.test("without a gesture the page asks first, and shows the program's strings as text", async (t) => {
  // Playwright's own calls count as gestures.
  const idle = () => Object.defineProperty(navigator, 'userActivation', { value: { isActive: false } });
  const { surface, page } = await show(t, {}, (page) => page.addInitScript(idle));
  const press = async (name, event) =>
    (await Promise.all([page.waitForEvent(event), page.getByRole('button', { name }).click()]))[0];
  await surface.setPage({ title: '</title><b>Jobs' });
  await surface.offerDownload('<img src=x>.txt', '');
  await page.getByText('offers <img src=x>.txt (0 bytes)').waitFor();
  t.equal(await page.title(), '</title><b>Jobs');
  t.equal(await readFile(await (await press('Save', 'download')).path(), 'utf8'), '');

  await surface.openUrl(`${server.url}/healthz`);
  await (await press('Open', 'popup')).close();

  const answer = surface.requestFiles({ maxBytes: 1000 });
  await (await press('Choose…', 'filechooser')).setFiles({ name: 'a', mimeType: 'a/b', buffer: randomBytes(2000) });
  await page.getByText('That is 2 kB, and the most is 1 kB.').waitFor();
  await page.getByRole('button', { name: 'Dismiss' }).click();
  t.same(await answer, []);
  t.equal(await page.locator('#prompts div').count(), 0);
});

t.test(
  "a claimed shortcut is the program's, on any layout and with Cmd, and the rest stay the browser's",
  async (t) => {
    const { surface, page } = await show(t, { root: Gtk.Entry({}) });
    const pressed = [];
    surface.on('shortcut', ({ key, modifiers }) => pressed.push([...modifiers, key].join('+')));
    await surface.setPage({ title: 'Set', shortcuts: [{ key: 's', modifiers: ['control'] }, { key: '?' }] });
    await soon(async () => (await page.title()) === 'Set');
    const isKept = (key) =>
      page.evaluate((key) => {
        const event = new KeyboardEvent('keydown', { ...key, bubbles: true, cancelable: true });
        return !document.activeElement.dispatchEvent(event);
      }, key);
    t.notOk(await isKept({ key: 'p', ctrlKey: true }));
    t.notOk(await isKept({ key: 'S', ctrlKey: true, shiftKey: true }));
    t.ok(await isKept({ key: 'ы', code: 'KeyS', ctrlKey: true }));
    t.ok(await isKept({ key: 's', metaKey: true }));
    t.ok(await isKept({ key: '?', shiftKey: true }));
    await soon(() => pressed.length === 3);
    t.same(pressed, ['control+s', 'control+s', '?']);
  },
);

t.test("a drawn surface's regions are found by role, and worked by click and by keyboard", async (t) => {
  const { surface, page, take } = await show(t);
  const draw = (states) =>
    surface.present(
      new Snapshot()
        .appendAccessibleRegion('save', [10, 10, 80, 30], { role: 'button', name: 'Save' })
        .appendAccessibleRegion('off', [10, 50, 80, 30], { role: 'button', name: 'Off', states: ['disabled'] })
        .appendAccessibleRegion('wrap', [10, 90, 80, 30], { role: 'checkbox', name: 'Wrap', states }),
    );
  await draw([]);
  const [save, wrap] = [page.getByRole('button', { name: 'Save' }), page.getByRole('checkbox', { name: 'Wrap' })];
  await save.click();
  t.has(await take('pointer-up'), { tag: 'save' });
  await page.keyboard.press('Tab');
  await hasFocus(save);
  await page.keyboard.press('Tab');
  await hasFocus(wrap);
  t.same(await page.locator('#ring').boundingBox(), { x: 10, y: 90, width: 80, height: 30 });
  await page.keyboard.press('Space');
  t.has(await take('pointer-up'), { tag: 'wrap', x: 50, y: 105 });

  await draw(['mixed', 'focused']);
  await soon(async () => (await wrap.getAttribute('aria-checked')) === 'mixed');
  await page.keyboard.press('Shift+Tab');
  t.ok(await take('key-down', ({ key }) => key === 'Tab'), 'a program that keeps the focus gets Tab');
  await surface.present([]);
  await page.getByRole('img', { name: 'The remote surface' }).waitFor();
});
