import { readFile } from 'node:fs/promises';
import t from 'tap';
import { fingersOn, seriousFaults, soon } from '../../client/viewer/pages.js';
import { openLink } from '../../server/viewers/page-socket.js';
import { launchBrowser } from '../../support/browser.js';
import { startDemo } from './program.js';
import { DESKTOP, PHONE, firstRowIs, keyboardAlone, restart, twoVisitors, visit } from './scenarios.js';

const [browser, demo] = await Promise.all([launchBrowser(t), startDemo(t)]);

t.test('two visitors share the orders, and nothing else', (t) => twoVisitors(t, browser, demo));
t.test('the keyboard alone works it', (t) => keyboardAlone(t, browser, demo));

t.test('every control is worked by its role, and axe finds nothing serious', async (t) => {
  const page = await visit(t, browser, demo, DESKTOP);
  const audit = async (role) => {
    await page.getByRole(role).first().waitFor();
    t.same(await seriousFaults(page), [], `with ${role}`);
  };
  const click = (role, name) => page.getByRole(role, { name }).first().click();
  await page.getByRole('img', { name: /^Processor.* now \d+%$/ }).waitFor();
  await click('columnheader', 'Total');
  await firstRowIs(page, /€5\.00$/);
  await click('combobox', 'Status');
  await audit('listbox');
  await click('option', 'Shipped');
  await firstRowIs(page, /Shipped €5\.00$/);

  await click('row', /Shipped/);
  await click('button', 'Cancel order…');
  await audit('alertdialog');
  await page.getByRole('button', { name: 'Add order' }).dispatchEvent('click');
  await click('button', 'Cancel it');
  await firstRowIs(page, /Cancelled/);
  t.equal(await page.getByText('Enter a name.').count(), 0, 'what is behind a modal dialog cannot be worked');
  await audit('alert');
  await click('button', 'Undo');
  await firstRowIs(page, /Shipped/);

  await click('button', 'Menu');
  await audit('menu');
  const [download] = await Promise.all([page.waitForEvent('download'), click('menuitem', 'Export')]);
  const lines = (await readFile(await download.path(), 'utf8')).trim().split('\r\n');
  t.match(lines, { length: 10_001, 1: /^\d+,"\w+ \w+","\S+",Shipped,5\.00$/ });
});

t.test("a phone scrolls and taps it, and it follows the browser's colours", async (t) => {
  const page = await visit(t, browser, demo, { ...PHONE, hasTouch: true, isMobile: true, colorScheme: 'dark' });
  const brightness = () =>
    page.locator('#surface').evaluate((it) => it.getContext('2d').getImageData(4, 300, 1, 1).data[1]);
  t.ok((await brightness()) < 60);
  await page.emulateMedia({ colorScheme: 'light' });
  await soon(async () => (await brightness()) > 220);

  const top = await page.getByRole('row').nth(1).getAttribute('aria-label');
  await (await fingersOn(page)).drag([[150, 450]], [[150, 200]]);
  await soon(async () => (await page.getByRole('row', { name: top }).count()) === 0);
  await page.getByRole('tab', { name: 'New' }).tap();
  await page.getByRole('textbox', { name: 'Total in euros' }).tap();
  t.equal(await page.evaluate(() => document.activeElement.inputMode), 'decimal');
  await page.keyboard.insertText('9.90');
  await soon(async () => (await page.getByRole('textbox', { name: 'Total in euros' }).inputValue()) === '9.90');

  await page.setViewportSize(DESKTOP.viewport);
  await page.getByRole('columnheader', { name: 'Order' }).waitFor();
  t.equal(await page.getByRole('textbox', { name: 'Total in euros' }).inputValue(), '9.90', 'a new layout keeps it');
});

t.test('it takes any viewport', async (t) => {
  const page = { pass: 'p'.repeat(32), width: 1, height: 1, scale: 0.1, colorScheme: 'light', language: 'en' };
  const viewer = await openLink(demo.link.origin, demo.link.hash, { page });
  viewer.socket.on('message', (_data, isFrame) => isFrame && viewer.send({ type: 'shown' }));
  t.has(await viewer.nextFrame(), { width: 1, height: 1 });
  for (const [room, [width, height]] of [
    [{ width: 1, height: 16_384, scale: 8 }, [4, 9600]],
    [{ width: 640.5, height: 90.25, scale: 1.25 }, [801, 113]],
  ]) {
    viewer.send({ type: 'resize', ...room });
    t.has(await soon(() => viewer.frames.find((frame) => frame.height === height)), { width });
  }
  viewer.socket.close();
});

t.test('it stops cleanly, and an open page comes back with the next run', (t) => restart(t, browser, demo));
