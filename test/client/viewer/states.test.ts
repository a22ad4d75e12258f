import t from 'tap';
import { launchBrowser } from '../../support/browser.js';
import { testServer } from '../../support/server.js';
import { testClient } from '../fixtures.js';
import { startRelay } from '../relay.js';
import { openPage, soon } from './pages.js';

const [browser, server] = await Promise.all([launchBrowser(t), testServer(t)]);
const client = await testClient(t, server);
const surface = await client.createSurface({ width: 100, height: 100 });
const link = await surface.share();
const says = (page, pattern) => soon(async () => pattern.test(await page.getByRole('status').textContent()));

t.test('a link that is cut short, one that is not served and a server that is down are told apart', async (t) => {
  t.ok(await says(await openPage(t, browser, link.slice(0, -1)), /not complete/));
  t.ok(await says(await openPage(t, browser, link.replace(/#.*/, `#${'a'.repeat(32)}`)), /^Nothing is shared/));

  const relay = await startRelay(t, server.url);
  const own = await surface.share();
  const page = await openPage(t, browser, own.replace(server.url, relay.url));
  await says(page, /^$/);
  relay.refusing = true;
  relay.drop();
  t.ok(await says(page, /server cannot be reached/));
  await surface.unshare(own);
  relay.refusing = false;
  t.ok(await says(page, /^Nothing is shared/));
});

t.test('a silent network is noticed within ten seconds, and the page goes on when it speaks again', async (t) => {
  const relay = await startRelay(t, server.url);
  const page = await openPage(t, browser, link.replace(server.url, relay.url), { prepare: (it) => it.clock.install() });
  await page.waitForSelector('#surface[data-frame]');
  relay.muted = true;
  await page.clock.runFor(10_000);
  t.match(await page.getByRole('status').textContent(), /Nothing is coming/);
  relay.muted = false;
  await surface.setInputHints({ cursor: 'wait' });
  t.ok(await says(page, /^$/));
});

t.test('only a view-only page says that it is one', async (t) => {
  const marks = [];
  for (const viewOnly of [true, false]) {
    const page = await openPage(t, browser, await surface.share({ viewOnly }));
    await says(page, /^$/);
    marks.push(await page.getByText('View only').isVisible());
  }
  t.same(marks, [true, false]);
});
