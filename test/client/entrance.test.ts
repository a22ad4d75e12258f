import t from 'tap';
import { Gtk } from '../../client/index.js';
import { launchBrowser } from '../support/browser.js';
import { testServer } from '../support/server.js';
import { until } from '../support/until.js';
import { BLUE, GREEN, RED, testClient } from './fixtures.js';
import { startRelay } from './relay.js';

const [browser, first] = await Promise.all([launchBrowser(t), testServer(t)]);

async function open(url, options?) {
  const page = await (await browser.newContext(options)).newPage();
  await page.goto(url);
  return page;
}

const shows = (page, rgba) =>
  until(async () => {
    const read = () => [...document.querySelector('#surface').getContext('2d').getImageData(0, 0, 1, 1).data];
    return String(await page.evaluate(read)) === String(rgba) && (await page.textContent('#notice')) === '';
  });

/** An entrance whose visitors get the colours in turn. */
async function painted(client) {
  const colors = ['#f00', '#00f', '#0f0'];
  const surfaces = [];
  const entrance = await client.openEntrance(async ({ width, height, scale }) => {
    const surface = await client.createSurface({ width, height, scale, format: 'none' });
    await surface.present([['appendColor', colors[surfaces.push(surface) - 1], [0, 0, width, height]]]);
    return surface;
  });
  return { entrance, surfaces };
}

t.test('two visitors keep their own surfaces through a reload, a lost host and a new server', async (t) => {
  const relay = await startRelay(t, first.url);
  const client = await testClient(t, { url: relay.url, token: first.token });
  const { entrance, surfaces } = await painted(client);
  const phone = { viewport: { width: 320, height: 480 }, deviceScaleFactor: 2, colorScheme: 'dark', locale: 'fr-FR' };
  const ada = await open(entrance.url, phone);
  await shows(ada, RED);
  const bob = await open(entrance.url, { viewport: { width: 500, height: 300 } });
  await shows(bob, BLUE);
  t.match(entrance.visitors, [
    { width: 320, height: 480, scale: 2, colorScheme: 'dark', language: 'fr-FR' },
    { width: 500, height: 300, scale: 1, colorScheme: 'light' },
  ]);

  const second = await testServer(t, { token: first.token });
  for (const disrupt of [() => first.killHosts(), () => ((relay.target = second.url), relay.drop())]) {
    disrupt();
    await client.next('reconnect');
    await until(() => surfaces.every(({ viewers }) => viewers === 1));
    await ada.reload();
    await Promise.all([shows(ada, RED), shows(bob, BLUE)]);
  }
  t.equal(surfaces.length, 2);

  await surfaces[1].destroy();
  await t.resolves(shows(bob, GREEN), 'a visitor whose surface is destroyed starts afresh');
});

t.test('a visitor who stays away has their surface destroyed, after a reconnect too', async (t) => {
  const server = await testServer(t, { limits: { visitorGraceMs: 300 } });
  const client = await testClient(t, server);
  const { entrance, surfaces } = await painted(client);
  for (const [index, color] of [RED, BLUE].entries()) {
    const page = await open(entrance.url);
    await shows(page, color);
    const [{ signal }] = entrance.visitors;
    await page.close();
    if (index === 1) server.killHosts();
    await until(() => signal.aborted);
    await t.rejects(surfaces[index].read(), { code: 'unknown-id' });
  }
});

t.test("a refusal is shown as text, and a program's error is not shown", async (t) => {
  const client = await testClient(t, first);
  const refusing = await client.openEntrance(() => ({ turnAway: '<b>Staff</b> only.' }));
  await (await open(refusing.url)).getByText('<b>Staff</b> only.').waitFor();
  const failing = await client.openEntrance(() => Promise.reject(new Error('The database is down')));
  const reported = failing.next('error');
  await (await open(failing.url)).getByText('This application could not be opened.').waitFor();
  t.has(await reported, { message: 'The database is down' });
  t.strictSame([...refusing.visitors, ...failing.visitors], []);
});

t.test('two visitors each type in a live form of their own, which fits their page', async (t) => {
  const client = await testClient(t, first);
  const surfaces = [];
  const entrance = await client.openEntrance(async ({ colorScheme }) => {
    const root = Gtk.Entry({ id: 'name' });
    const surface = await client.createSurface({ width: 50, height: 50, fitViewer: true, colorScheme, root });
    surfaces.push(surface);
    return surface;
  });
  for (const [index, name] of ['Ada', 'Bob'].entries()) {
    const width = 300 + 100 * index;
    const page = await open(entrance.url, { viewport: { width, height: 200 } });
    await until(() => surfaces[index]?.width === width);
    await page.waitForSelector(`#surface[width="${width}"]`);
    await page.mouse.click(100, 100);
    await page.keyboard.type(name);
    await until(async () => (await surfaces[index].get('name')).text === name);
  }
  t.equal((await surfaces[0].get('name')).text, 'Ada');

  const corner = async () => (await surfaces[0].read({ format: 'rgba' })).damage[0].data[0];
  t.ok((await corner()) > 128);
  await surfaces[0].setStyle({ colorScheme: 'dark' });
  await t.resolves(until(async () => (await corner()) < 128, 5000));
});
