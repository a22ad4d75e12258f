import t from 'tap';
import { openLive, column } from '../../native-host/surfaces/live/driver.js';
import { launchBrowser } from '../../support/browser.js';
import { readPicture } from '../../support/pictures.js';
import { testServer } from '../../support/server.js';
import { until } from '../../support/until.js';
import { openLink } from '../../server/viewers/page-socket.js';

const [browser, server] = await Promise.all([launchBrowser(t), testServer(t)]);
const share = async ({ id }) =>
  (await server.call('shareSurface', { surface: id, secret: 'a secret of some length' })).path;
const form = column({ id: 'name', type: 'GtkEntry' }, { id: 'word', type: 'GtkPasswordEntry' });

t.test('a page types, copies and pastes in a live surface, and shows its picture', async (t) => {
  const live = await openLive(t, server, form);
  const context = await browser.newContext({
    viewport: { width: 400, height: 300 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  t.teardown(() => context.close());
  const page = await context.newPage();
  await page.goto(server.url + (await share(live)));
  t.has(await server.next('input'), { type: 'resize', surface: live.id, width: 400 });
  const holds = (text) => until(async () => ((await live.get('name')).text ?? '') === text, 5000);
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());

  await page.mouse.click(50, 15);
  await until(() => page.evaluate(() => document.querySelector('#stage').style.cursor === 'text'));
  await page.keyboard.type('Hi, мир!');
  await holds('Hi, мир!');
  t.equal(await page.evaluate(() => document.querySelector('#keyboard').inputMode), 'text');

  await page.keyboard.press('Control+a');
  await page.keyboard.press('Control+x');
  await holds('');
  await until(async () => (await clipboard()) === 'Hi, мир!', 5000);
  await page.evaluate(() => navigator.clipboard.writeText('from outside'));
  await page.keyboard.press('Control+v');
  await page.keyboard.type('.');
  await holds('from outside.');

  const { data } = await live.still();
  await until(async () => {
    const url = await page.evaluate(() => document.querySelector('#surface').toDataURL());
    return Buffer.from((await readPicture(Buffer.from(url.split(',')[1], 'base64'))).data).equals(data);
  }, 5000);
});

t.test('copied text goes only to who copied it, and a password to no one', async (t) => {
  const live = await openLive(t, server, form);
  const path = await share(live);
  const [copier, other] = [await openLink(server.url, path), await openLink(server.url, path)];
  const key = (key, ...modifiers) => copier.send({ type: 'key-down', key, repeat: false, modifiers });
  for (const text of ['public', 'hunter2']) {
    copier.send({ type: 'text', text });
    key('a', 'control');
    key('c', 'control');
    key('Tab');
  }
  await until(async () => (await live.get('word')).text === 'hunter2');
  await live.still();
  const copied = ({ messages }) => messages.filter(({ type }) => type === 'copied').map(({ text }) => text);
  t.same([copied(copier), copied(other)], [['public'], []]);
  t.notMatch(JSON.stringify([copier.messages, other.messages]), /hunter2|●/);
});

t.test('an animation goes at the pace of its viewer', async (t) => {
  const live = await openLive(t, server, { type: 'GtkSpinner', spinning: true });
  const viewer = await openLink(server.url, await share(live));
  const began = performance.now();
  for (let count = 0; count < 30; count++) await viewer.nextFrame().then(() => viewer.send({ type: 'shown' }));
  t.ok(
    viewer.frames.at(-1).frame - viewer.frames[0].frame < 4 + (performance.now() - began) / 14,
    'no more than 60 a second',
  );
  await new Promise((resolve) => setTimeout(resolve, 500));
  t.ok((await live.read()).frame - viewer.frames.at(-1).frame <= 2, 'and none while it takes none');
});
