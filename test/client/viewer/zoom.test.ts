import t from 'tap';
import { Gtk } from '../../../client/index.js';
import { recordInput } from '../../server/viewers/record-input.js';
import { launchBrowser } from '../../support/browser.js';
import { testServer } from '../../support/server.js';
import { testClient } from '../fixtures.js';
import { fingersOn, openPage, soon } from './pages.js';

const [browser, server] = await Promise.all([launchBrowser(t), testServer(t)]);
const client = await testClient(t, server);
const PHONE = { hasTouch: true, isMobile: true };

/** The page is 400 by 300. */
async function show(t, owner, options, { viewOnly = false, ...device } = {}) {
  const surface = await client.createSurface({ width: 400, height: 300, ...options });
  const input = recordInput(surface);
  const page = await openPage(t, browser, await surface.share({ viewOnly }), device);
  await page.waitForSelector(`#stage[data-zoom="${owner}"] #surface[data-frame]`);
  const liesAt = (...box) =>
    soon(async () => {
      const { x, y, width } = await page.locator('#surface').boundingBox();
      return [x, y, width].every((length, index) => Math.abs(length - box[index]) <= 1);
    });
  return { surface, page, liesAt, ...input };
}

const LARGE = { width: 1600, height: 1200 };
const spread = (by) => [-by, by].map((dx) => [200 + dx, 150]);

t.test('Ctrl+wheel zooms a shrunken picture about the pointer, and the wheel pans it to its edge', async (t) => {
  const { page, liesAt, take, events } = await show(t, 'picture', LARGE);
  await page.mouse.move(100, 100);
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -300);
  await page.keyboard.up('Control');
  await liesAt(-100, -100, 800);
  await page.mouse.wheel(0, 500);
  await liesAt(-100, -300, 800);
  await page.mouse.wheel(0, 70);
  t.has(await take('wheel'), { dy: 70, x: 400, y: 800 }, 'the first that the surface hears of');
  await page.keyboard.press('Control+0');
  await liesAt(0, 0, 400);
  t.notOk(events.some(({ type, key }) => type === 'key-down' && key === '0'));
});

t.test('two fingers zoom and pan it, and one still works the surface', async (t) => {
  const { page, liesAt, take, events } = await show(t, 'picture', LARGE, PHONE);
  const fingers = await fingersOn(page);
  await fingers.drag(spread(40), spread(80));
  await liesAt(-200, -150, 800);
  await take('touch-cancel');
  await fingers.drag(
    spread(40),
    spread(40).map(([x, y]) => [x + 50, y - 30]),
  );
  await liesAt(-150, -180, 800);
  await take('touch-cancel');
  t.notOk(events.some(({ type }) => type === 'touch-end'));
  await page.touchscreen.tap(50, 20);
  const { x, y } = await take('touch-end');
  t.ok(Math.hypot(x - 400, y - 400) < 3);
});

t.test('a view-only page pans by a drag and by the arrows', async (t) => {
  const { page, liesAt } = await show(t, 'picture', LARGE, { viewOnly: true });
  await page.keyboard.press('Control+=');
  await liesAt(-50, -37.5, 500);
  await page.mouse.move(100, 100);
  await page.mouse.down();
  await page.mouse.move(120, 110);
  await page.mouse.up();
  await page.keyboard.press('ArrowRight');
  t.ok(await liesAt(-70, -27.5, 500));
});

t.test("Ctrl+wheel and a pinch are the browser's on a live surface, and on a drawn one that asks", async (t) => {
  const isBrowsers = async (page) => {
    const wheel = () =>
      document.querySelector('#stage').dispatchEvent(new WheelEvent('wheel', { ctrlKey: true, cancelable: true }));
    await (await fingersOn(page)).drag(spread(30), spread(120));
    return [await page.evaluate(wheel), (await page.evaluate(() => visualViewport.scale)) > 1];
  };
  const live = await show(t, 'browser', { root: Gtk.Label({ label: 'Hello' }) }, PHONE);
  t.same(await isBrowsers(live.page), [true, true]);
  const { surface, page, take } = await show(t, 'surface', {}, PHONE);
  t.same(await isBrowsers(page), [false, false]);
  t.has(await take('wheel'), { modifiers: ['control'] });
  await surface.setPage({ browserZoom: true });
  await page.waitForSelector('#stage[data-zoom="browser"]');
  t.same(await isBrowsers(page), [true, true]);
});
