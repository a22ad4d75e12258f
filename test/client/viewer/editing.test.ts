import t from 'tap';
import { Gtk } from '../../../client/index.js';
import { launchBrowser } from '../../support/browser.js';
import { testServer } from '../../support/server.js';
import { testClient } from '../fixtures.js';
import { fingersOn, hasFocus, openPage, soon } from './pages.js';

const [browser, server] = await Promise.all([launchBrowser(t), testServer(t)]);
const client = await testClient(t, server);
const PHONE = { hasTouch: true, isMobile: true };
const entry = (id, more?) => Gtk.Entry({ id, accessible: { label: id }, ...more });

async function show(t, device, ...fields) {
  const root = Gtk.Box({ orientation: 'vertical' }, fields);
  const surface = await client.createSurface({ width: 400, height: 300, root });
  const permissions = ['clipboard-read', 'clipboard-write'];
  const page = await openPage(t, browser, await surface.share(), { ...device, permissions });
  const holds = (id, text) => soon(async () => ((await surface.get(id)).text ?? '') === text);
  return { surface, page, holds, field: (name) => page.getByLabel(name, { exact: true }) };
}

t.test('an input method composes in a live field, after a click and after a tap', async (t) => {
  for (const [device, press] of [
    [{}, 'click'],
    [PHONE, 'tap'],
  ]) {
    const { surface, page, holds, field } = await show(t, device, entry('other'), entry('name', { text: 'a' }));
    await field('name')[press]();
    await soon(async () => (await surface.readAccessibility()).children[1].states.includes('focused'));
    const picture = () => page.locator('#surface').evaluate((canvas) => canvas.toDataURL());
    const ime = await page.context().newCDPSession(page);
    const before = await picture();
    await ime.send('Input.imeSetComposition', { text: 'にほ', selectionStart: 2, selectionEnd: 2 });
    await soon(async () => (await picture()) !== before);
    t.equal((await surface.get('name')).text, 'a', 'what is being composed is not yet text');
    await ime.send('Input.insertText', { text: '日本' });
    await page.keyboard.type('!');
    await holds('name', 'a日本!');
    await soon(async () => (await field('name').inputValue()) === 'a日本!');
  }
});

t.test('a tap raises the keyboard that the field asks for, at once', async (t) => {
  const word = Gtk.PasswordEntry({ id: 'word', accessible: { label: 'word' } });
  const purposes = { email: 'email', digits: 'numeric', phone: 'tel', url: 'url', name: 'text' };
  const fields = Object.keys(purposes).map((inputPurpose) => entry(inputPurpose, { inputPurpose }));
  const { surface, page, holds, field } = await show(t, PHONE, fields, word, Gtk.Button({ label: 'Done' }));
  const mode = () => page.evaluate(() => document.activeElement.inputMode);
  for (const [purpose, expected] of Object.entries(purposes)) {
    await field(purpose).tap();
    t.equal(await mode(), expected);
  }
  await field('word').tap();
  t.equal(await page.evaluate(() => document.activeElement.type), 'password');
  await page.keyboard.type('abc');
  await holds('word', 'abc');
  await page.getByRole('button').tap();
  await soon(async () => (await mode()) === 'none');
  await surface.call('phone', 'grabFocus');
  await soon(async () => (await mode()) === 'tel');
});

t.test('the picture moves up while an on-screen keyboard would hide the field', async (t) => {
  const { page, field } = await show(t, PHONE, entry('low', { marginTop: 250 }));
  const leave = (height) =>
    page.evaluate((value) => {
      Object.defineProperty(visualViewport, 'height', { value, configurable: true });
      visualViewport.dispatchEvent(new Event('resize'));
    }, height);
  const bottom = async () => {
    const { y, height } = await field('low').boundingBox();
    return Math.round(y + height);
  };
  await field('low').tap();
  const before = await bottom();
  await leave(140);
  await soon(async () => (await bottom()) <= 140);
  t.ok((await bottom()) > 100);
  await leave(300);
  t.equal(await bottom(), before);
});

t.test("a long press selects with the browser's own means, whose menu cuts and pastes", async (t) => {
  const { surface, page, holds, field } = await show(
    t,
    PHONE,
    entry('other'),
    entry('name', { text: 'one two three' }),
  );
  const { session } = await fingersOn(page);
  const { x, y } = await field('name').boundingBox();
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x: x + 12, y: y + 17 }] });
  // Headless Chromium has no long press, so this does what a phone's does.
  const showsMenu = await field('name').evaluate((input) => {
    input.focus();
    input.setSelectionRange(0, 3);
    return input.dispatchEvent(new MouseEvent('contextmenu', { bubbles: true, cancelable: true }));
  });
  t.ok(showsMenu);
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  const selects = (bounds) => soon(async () => String(await surface.call('name', 'getSelectionBounds')) === bounds);
  await selects('0,3');
  // This is what dragging a handle does.
  await field('name').evaluate((input) => input.setSelectionRange(0, 8));
  await selects('0,8');
  const menu = (name) =>
    session.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', windowsVirtualKeyCode: 229, commands: [name] });
  await menu('cut');
  await holds('name', 'three');
  t.equal(await page.evaluate(() => navigator.clipboard.readText()), 'one two ');
  await hasFocus(page.locator('#keyboard'));
  await menu('paste');
  await holds('name', 'one two three');
});

t.test("a drawn surface's selection is a real one in the page, as WebKit demands for Copy", async (t) => {
  const surface = await client.createSurface({ width: 100, height: 100 });
  const page = await openPage(t, browser, await surface.share());
  const selected = () => page.evaluate(() => String(getSelection()));
  for (const selection of ['two\nlines', '']) {
    await surface.setInputHints({ selection });
    t.ok(await soon(async () => (await selected()) === selection));
  }
});
