import { randomBytes } from 'node:crypto';
import t from 'tap';
import { testClient } from '../../client/fixtures.js';
import { testServer } from '../../support/server.js';
import { until } from '../../support/until.js';
import { openLink } from './page-socket.js';

const PIECE = 48 * 1024;
const server = await testServer(t, { limits: { fileBytes: 500_000, transferBytes: 1_200_000 } });

async function shared(t) {
  const client = await testClient(t, server);
  const surface = await client.createSurface({ width: 10, height: 10 });
  const open = async (options?) => {
    const page = await openLink(server.url, await surface.share(options));
    const told = (type) => page.messages.filter((message) => message.type === type);
    return { ...page, told, nth: (type, index = 0) => until(() => told(type)[index]) };
  };
  return { client, surface, open };
}

t.test('a request goes to the viewer who last pressed, or to the one named, and never to a watcher', async (t) => {
  const { surface, open } = await shared(t);
  const watcher = await open({ viewOnly: true });
  await t.rejects(surface.openUrl('https://example.com/'), { code: 'not-found', path: 'surface' });
  const [first, second] = [await open(), await open()];
  const press = async (page) => {
    page.send({ type: 'key-down', key: 'a', repeat: false, modifiers: [] });
    return (await surface.next('input')).source;
  };
  const source = await press(second);
  await press(first);
  await surface.openUrl('https://example.com/1');
  await surface.openUrl(new URL('mailto:ada@example.com'), { source });
  t.equal((await first.nth('openUrl')).url, 'https://example.com/1');
  t.equal((await second.nth('openUrl')).url, 'mailto:ada@example.com');
  await t.rejects(surface.openUrl('https://example.com/', { source: 1e6 }), { code: 'not-found', path: 'source' });
  await surface.setPage({ title: 'For all' });
  await watcher.nth('page');
  t.same(watcher.told('openUrl'), []);
});

t.test('other schemes, paths for names and files past the limits are refused', async (t) => {
  const { surface, open } = await shared(t);
  const page = await open();
  for (const url of ['javascript:1', ' java\nscript:1', 'data:text/html,a', 'file:///a', 'tel:1', '/view', '']) {
    await t.rejects(surface.openUrl(url), { code: 'invalid-argument', path: 'url' });
  }
  for (const name of ['../a', 'a\\b', 'a\nb', '..', '']) {
    await t.rejects(surface.offerDownload(name, 'a'), { code: 'invalid-argument', path: 'name' });
  }
  await t.rejects(surface.requestFiles({ accept: ['csv'] }), { path: /accept/ });
  await t.rejects(surface.offerDownload('a', new Uint8Array(500_001)), { code: 'limit-exceeded', path: 'data' });
  await t.rejects(surface.offerDownload('a', Array(1000).fill([])), { code: 'limit-exceeded' });

  const offer = () => surface.offerDownload('a', new Uint8Array(500_000));
  await Promise.all([offer(), offer()]);
  await t.rejects(offer(), { message: /transferBytes/ });
  t.equal(page.told('downloadPiece').length, 4, 'a page that takes nothing is sent only a few pieces');
  page.socket.close();
  await until(() => surface.viewers === 0);
  await open();
  await t.resolves(Promise.all([offer(), offer()]), 'and what waited for it is freed when it leaves');
});

t.test('a request for files is answered once, whatever the page does', async (t) => {
  const { surface, open } = await shared(t);
  const page = await open();
  let asked = 0;
  const answer = async (options, files, data = Buffer.alloc(0)) => {
    const chosen = surface.requestFiles(options);
    const { request } = await page.nth('requestFiles', asked++);
    page.send({ type: 'upload', request, files });
    for (let at = 0; at < data.length; at += PIECE) {
      page.send({ type: 'uploadPiece', request, data: data.toString('base64', at, at + PIECE) });
    }
    return (await chosen).map((file) => ({ ...file, data: Buffer.from(file.data) }));
  };
  const data = randomBytes(100_000);
  const file = (bytes, name = 'a', type = '') => ({ name, type, bytes });
  const files = [file(60_000, '../up/a\0.txt', 'text/plain'), file(0, '..'), file(40_000, 'C:\\b', 'a\r\nb')];
  t.same(await answer({ multiple: true }, files, data), [
    { name: 'a.txt', type: 'text/plain', data: data.subarray(0, 60_000) },
    { name: 'file', type: '', data: Buffer.alloc(0) },
    { name: 'b', type: '', data: data.subarray(60_000) },
  ]);
  t.same(await answer({}, []), []);
  t.same(await answer({}, files, data), [], 'several, where one was asked for');
  t.same(await answer({ maxBytes: 99_999 }, [file(100_000)], data), []);
  t.same(await answer({ maxBytes: 1e9 }, [file(500_001)]), [], 'past the limit');
  t.same(await answer({}, [file(10)], data), [], 'more than was announced');

  const [replaced, left] = [surface.requestFiles(), surface.requestFiles()];
  t.same(await replaced, []);
  page.socket.close();
  t.same(await left, []);
});

t.test('settings add up, reach later pages and outlive the host, which ends a request for files', async (t) => {
  const { client, surface, open } = await shared(t);
  await surface.setPage({ title: 'One', shortcuts: [{ key: 'F2' }] });
  await surface.setPage({ title: 'Two', browserZoom: true, shortcuts: undefined });
  const settings = { title: 'Two', shortcuts: [{ key: 'F2', modifiers: [] }], browserZoom: true };
  const page = await open();
  t.same((await page.nth('page')).settings, settings);
  const [chosen, back] = [surface.requestFiles(), client.next('reconnect')];
  await page.nth('requestFiles');
  server.killHosts();
  t.same(await chosen, []);
  await back;
  t.same((await (await open()).nth('page')).settings, settings);
});
