import { until } from '../../support/until.js';

export const soon = (condition) => until(condition, 15_000);

export const hasFocus = (locator) => soon(() => locator.evaluate((element) => element === document.activeElement));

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
