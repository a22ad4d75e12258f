// What people do with the demo, in any browser.
import { hasFocus, openPage, soon } from '../../client/viewer/pages.js';

export const DESKTOP = { viewport: { width: 1000, height: 640 } };
export const PHONE = { viewport: { width: 320, height: 568 } };

export async function visit(t, browser, demo, options) {
  const page = await openPage(t, browser, demo.link.href, options);
  await page.getByRole('row', { name: /€/ }).first().waitFor();
  return page;
}

export const firstRowIs = (page, pattern) =>
  soon(async () => pattern.test(await page.getByRole('row').nth(1).getAttribute('aria-label')));

const holds = (field, text) => soon(async () => (await field.inputValue()) === text);

export async function twoVisitors(t, browser, demo) {
  // Firefox gives the focus only to its newest window.
  const [phone, desk] = [await visit(t, browser, demo, PHONE), await visit(t, browser, demo, DESKTOP)];
  const widthOf = (page) => page.locator('#surface').getAttribute('width');
  t.same([await widthOf(desk), await widthOf(phone)], ['1000', '320']);
  t.equal(await desk.title(), 'Orders · Snapwire');

  await desk.getByRole('searchbox', { name: 'Search orders' }).fill('123456');
  await desk.getByText('1 order', { exact: true }).waitFor();
  await firstRowIs(desk, /^123456 /);
  t.equal(await phone.getByRole('searchbox').inputValue(), '', "one's search is not the other's");

  await desk.getByRole('textbox', { name: 'Customer' }).fill('Ада <b>&');
  await desk.getByRole('textbox', { name: 'Email' }).fill('ada@example.com');
  await desk.getByRole('textbox', { name: 'Total in euros' }).fill('12,5');
  await desk.getByRole('button', { name: 'Add order' }).click();
  await desk
    .getByRole('alert')
    .filter({ hasText: /Order \d+ added/ })
    .waitFor();
  await firstRowIs(phone, /^Ада <b>& Open €12\.50$/);
  await holds(desk.getByRole('textbox', { name: 'Email' }), '');

  await desk.reload();
  await holds(desk.getByRole('searchbox'), '123456');
}

export async function keyboardAlone(t, browser, demo) {
  const page = await visit(t, browser, demo, DESKTOP);
  const reaches = async (key, role, name) => {
    await page.keyboard.press(key);
    await hasFocus(page.getByRole(role, { name }).first());
    t.pass(`${key} reaches ${role} ${name}`);
  };
  await reaches('Control+f', 'searchbox', 'Search orders');
  await page.keyboard.type('maple tools');
  await soon(async () => /^4,\d{3} orders$/.test(await page.getByText(/^[\d,]+ orders$/).textContent()));
  await firstRowIs(page, /Maple Tools/);
  await reaches('Tab', 'combobox', 'Status');
  await page.keyboard.press('Space');
  await hasFocus(page.getByRole('option', { name: 'All' }));
  await reaches('ArrowDown', 'option', 'Open');
  await reaches('Enter', 'combobox', 'Status');
  await soon(async () => /^1,\d{3} orders$/.test(await page.getByText(/^[\d,]+ orders$/).textContent()));
  await reaches('Tab', 'row', /Open/);
  t.ok(await page.getByRole('button', { name: 'Cancel order…' }).isDisabled());
  await reaches('Tab', 'textbox', 'Customer');

  await page.keyboard.type('Ada');
  await reaches('Enter', 'textbox', 'Email');
  t.match(await page.getByRole('textbox', { name: 'Email' }).getAttribute('aria-description'), /an address/);
  t.equal(await page.getByRole('textbox', { name: 'Email' }).getAttribute('aria-invalid'), 'true');
  await reaches('Shift+Tab', 'textbox', 'Customer');
  await reaches('Shift+Tab', 'row', /Open/);

  await reaches('Enter', 'button', 'Keep it');
  await reaches('Tab', 'button', 'Cancel it');
  await reaches('Shift+Tab', 'button', 'Keep it');
  await reaches('Shift+Tab', 'button', 'Cancel it');
  await page.keyboard.press('Enter');
  await hasFocus(page.getByRole('row', { name: /Cancelled/ }));
  await reaches('Shift+Tab', 'combobox', 'Status');
  await reaches('Shift+Tab', 'searchbox', 'Search orders');
  await reaches('Shift+Tab', 'button', 'Menu');
  await page.keyboard.press('Shift+Tab');
  t.equal(await page.locator('#stage :focus').count(), 0);
}

export async function restart(t, browser, demo) {
  const page = await visit(t, browser, demo, PHONE);
  // Under npm, one Ctrl+C arrives twice.
  demo.child.kill('SIGINT');
  await new Promise((resolve) => setTimeout(resolve, 5));
  demo.child.kill('SIGINT');
  t.same([await demo.exited, demo.errors], [[0, null], '']);
  await page.getByText('the server cannot be reached').waitFor();

  t.equal((await demo.again()).link.href, demo.link.href);
  await page.waitForSelector('#stage.interactive');
  await page.getByRole('searchbox').fill('77');
  await page.getByText('1 order', { exact: true }).waitFor();
}
