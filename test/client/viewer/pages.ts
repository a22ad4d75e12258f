import axe from 'axe-core';
import { until } from '../../support/until.js';

export const soon = (condition) => until(condition, 15_000);

// Firefox 140 holds `evaluate` to the page's security policy, so what it shares with Chromium uses only locators.
export const hasFocus = (locator) => locator.and(locator.page().locator(':focus')).waitFor({ state: 'attached' });

/** A page in a context of its own. It closes with the test, and fails that if it threw or broke its security policy. */
export async function openPage(t, browser, url, { prepare, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 400, height: 300 }, ...options });
  const page = await context.newPage();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (line) => /Content.Security.Policy|Trusted/.test(line.text()) && problems.push(line.text()));
  page.setDefaultTimeout(20_000);
  t.teardown(async () => {
    await context.close();
    if (problems.length > 0) throw new Error(problems.join('\n'));
  });
  await prepare?.(page);
  await page.goto(url);
  return page;
}

/** Fingers on a Chromium page. Each list of points is where all of them are at one moment. */
export async function fingersOn(page) {
  const session = await page.context().newCDPSession(page);
  const send = (type, points) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
  return {
    session,
    async drag(from, to, steps = 6) {
      await send('touchStart', from);
      for (let step = 1; step <= steps; step++) {
        const along = (point, finger) => point.map((at, axis) => at + ((to[finger][axis] - at) * step) / steps);
        await send('touchMove', from.map(along));
      }
      await send('touchEnd', []);
    },
  };
}

/** What axe-core finds that is serious or worse. */
export async function seriousFaults(page) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
