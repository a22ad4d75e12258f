import t from 'tap';
import { connect } from '../../../client/index.js';
import { openLive, column } from '../../native-host/surfaces/live/driver.js';
import { openLink } from '../../server/viewers/page-socket.js';
import { launchBrowser } from '../../support/browser.js';
import { testServer } from '../../support/server.js';
import { until } from '../../support/until.js';
import { seriousFaults } from './pages.js';

const [browser, server] = await Promise.all([launchBrowser(t), testServer(t)]);
const share = async ({ id }, viewOnly = false) =>
  (await server.call('shareSurface', { surface: id, secret: 'a secret of some length', viewOnly })).path;
const form = column(
  { id: 'name', type: 'GtkEntry', accessible: { label: 'Name' } },
  { id: 'word', type: 'GtkPasswordEntry', accessible: { label: 'Password' } },
  { id: 'notes', type: 'GtkLabel', label: '<b>Hello</b>' },
  { id: 'off', type: 'GtkCheckButton', label: 'Off', sensitive: false },
  { id: 'agree', type: 'GtkCheckButton', label: 'Agree' },
);
const context = await browser.newContext({
  viewport: { width: 400, height: 300 },
  permissions: ['clipboard-read', 'clipboard-write'],
});
const problems = [];
async function open(t, url, prepare?) {
  const page = await context.newPage();
  t.teardown(() => page.close());
  page.on('pageerror', (error) => problems.push(error.message));
  if (prepare) await page.addInitScript(prepare);
  await page.goto(url);
  return page;
}
const soon = (condition) => until(condition, 8000);
const holds = (live, text) => soon(async () => ((await live.get('name')).text ?? '') === text);
const hasFocus = (locator) => soon(() => locator.evaluate((element) => element === document.activeElement));

t.test('controls are found by role and worked, and Tab leaves after the last', async (t) => {
  const live = await openLive(t, server, form);
  const page = await open(t, server.url + (await share(live)));
  const [name, agree] = [page.getByRole('textbox', { name: 'Name' }), page.getByRole('checkbox', { name: 'Agree' })];
  for (const text of ['Ada', 'Grace 👩', '']) {
    await name.fill(text);
    await holds(live, text);
  }
  for (const text of ['hunter2', 'other']) {
    await page.getByLabel('Password').fill(text);
    await soon(async () => (await live.get('word')).text === text);
    await soon(async () => (await page.getByLabel('Password').inputValue()) === '•');
  }
  await live.set('name', { text: 'set' });
  await soon(async () => (await name.inputValue()) === 'set');
  t.equal(await page.getByRole('paragraph').textContent(), '<b>Hello</b>');
  t.ok(await page.getByRole('checkbox', { name: 'Off' }).isDisabled());
  t.notOk(await page.isVisible('#toggle'));

  await agree.check();
  await soon(async () => (await live.get('agree')).active);
  await agree.dispatchEvent('click');
  await soon(async () => !(await live.get('agree')).active);

  await name.click();
  await hasFocus(name);
  await page.keyboard.press('Tab');
  await hasFocus(page.getByLabel('Password'));
  await page.keyboard.press('Tab');
  await hasFocus(agree);
  await page.keyboard.press('Tab');
  t.notOk(await page.evaluate(() => document.hasFocus() && document.activeElement.closest('#stage') !== null));

  await live.set('agree', { accessible: { label: 'Consent' } });
  await page.getByRole('checkbox', { name: 'Consent' }).waitFor();
  await live.set('notes', { visible: false });
  await page.getByRole('paragraph').waitFor({ state: 'detached' });
});

t.test("libadwaita's rows make a list that axe accepts, with a choice open too", async (t) => {
  const model = { type: 'GtkStringList', strings: ['Small', 'Large'] };
  const children = [
    { id: 'size', type: 'AdwComboRow', title: 'Size', model },
    { type: 'AdwEntryRow', title: 'Name' },
    { type: 'AdwActionRow', title: 'About' },
  ];
  const live = await openLive(t, server, column({ type: 'AdwPreferencesGroup', title: 'Shirt', children }));
  const page = await open(t, server.url + (await share(live)));
  await page.getByRole('combobox', { name: 'Size', expanded: false }).click();
  await page.getByRole('combobox', { name: 'Size', expanded: true }).waitFor();
  t.same(await seriousFaults(page), []);
  await page.getByRole('option', { name: 'Large' }).click();
  await soon(async () => (await live.get('size')).selected === 1);
});

t.test('a view-only page gets differences, and cannot act', async (t) => {
  const live = await openLive(t, server, form);
  const viewer = await openLink(server.url, await share(live, true));
  const nodes = () => viewer.messages.filter(({ type }) => type === 'mirror').map((update) => update.nodes);
  viewer.send({ type: 'mirror' });
  const { key } = (await soon(() => nodes()[0])).find(({ name }) => name === 'Agree');
  await live.set('notes', { label: 'Bye' });
  const update = await soon(() => nodes().find((each) => each.some(({ name }) => name === 'Bye')));
  t.notOk(update.some((node) => node.key === key));
  viewer.send({ type: 'control', key, verb: 'activate' });
  t.equal(await viewer.closed, 1008);
  t.notOk((await live.get('agree')).active);
});

t.test('shortcuts work on a Russian layout and with Cmd, and Shift+Delete cuts', async (t) => {
  const live = await openLive(t, server, form);
  const mac = () => Object.defineProperty(navigator, 'platform', { value: 'MacIntel' });
  const page = await open(t, server.url + (await share(live)), mac);
  const name = page.getByRole('textbox', { name: 'Name' });
  const russian = { key: 'ф', code: 'KeyA', ctrlKey: true };
  for (const [text, selectAll] of [
    ['один', () => name.dispatchEvent('keydown', russian).then(() => name.dispatchEvent('keyup', russian))],
    ['two', () => page.keyboard.press('Meta+a')],
  ]) {
    await name.pressSequentially(text);
    await holds(live, text);
    await selectAll();
    await page.keyboard.press('Shift+Delete');
    await holds(live, '');
    t.ok(await soon(async () => (await page.evaluate(() => navigator.clipboard.readText())) === text));
  }
});

t.test('Cut takes a selection that is still on its way, and Escape then Tab leaves a drawn surface', async (t) => {
  const client = await connect({ url: server.url, token: server.token });
  t.teardown(() => client.close());
  const surface = await client.createSurface({ width: 100, height: 100, format: 'none' });
  const page = await open(t, (await surface.share()).replace('/view#', '/view/#'));
  await page.waitForSelector('#stage.interactive');
  for (const cut of ['Control+x', 'Shift+Delete']) {
    await page.keyboard.press('Control+a');
    await page.keyboard.press(cut);
    await surface.setInputHints({ selection: cut });
    t.ok(await soon(async () => (await page.evaluate(() => navigator.clipboard.readText())) === cut));
  }
  await page.keyboard.press('Escape');
  await page.keyboard.press('Tab');
  t.notOk(await page.evaluate(() => document.hasFocus() && document.activeElement.id === 'keyboard'));
});

t.test('the root gives a page', async (t) => {
  const page = await open(t, server.url);
  t.match(await page.textContent('#notice'), /not complete/);
  t.same(problems, []);
});
