import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import t from 'tap';
import { launchBrowser } from '../support/browser.js';
import { testServer } from '../support/server.js';
import { BLUE, RED } from './fixtures.js';
import { startRelay } from './relay.js';

const { outputFiles, metafile } = await build({
  stdin: { contents: "export * from 'snapwire/client'", resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
  bundle: true,
  platform: 'browser',
  globalName: 'snapwire',
  minify: true,
  write: false,
  metafile: true,
});

const site = createServer((_, response) => response.setHeader('content-type', 'text/html').end('<!doctype html>'));
await once(site.listen(0, '127.0.0.1'), 'listening');
t.teardown(() => site.close());
const origin = `http://127.0.0.1:${site.address().port}`;
const server = await testServer(t, { allowOrigins: [origin], token: 'signs/that+a=subprotocol"lacks' });
const relay = await startRelay(t, server.url);
const page = await (await launchBrowser(t)).newPage();
await page.goto(origin);
await page.addScriptTag({ content: outputFiles[0].text });

t.test('a bundle for browsers has no validators and nothing of Node', async (t) => {
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
    ([, input]) => input.bytesInOutput > 0,
  );
  t.same(
    inputs.map(([path]) => path).filter((path) => /node_modules\/(zod|ws|culori|svgpath)\/|node-socket/.test(path)),
    [],
  );
  t.ok(outputFiles[0].contents.length < 80_000, `${outputFiles[0].contents.length} bytes`);
});

t.test('Chromium renders, and carries on after a silent and a dropped connection', async (t) => {
  await page.evaluate(
    async (options) => {
      const client = (globalThis.client = await snapwire.connect({ ...options, heartbeatMs: 100 }));
      await client.define({ dot: new snapwire.Snapshot().appendColor('red', [0, 0, 4, 4]).toNode() });
      globalThis.color = async () => {
        const { data } = await client.render({ commands: new snapwire.Snapshot().appendNode('dot') });
        const context = new OffscreenCanvas(4, 4).getContext('2d');
        context.drawImage(await createImageBitmap(new Blob([data])), 0, 0);
        return [...context.getImageData(1, 1, 1, 1).data];
      };
    },
    { url: relay.url, token: server.token },
  );
  t.same(await page.evaluate('color()'), RED);
  await page.waitForTimeout(1000);
  t.equal(relay.arrivals.length, 1, 'an idle connection stays');
  relay.freeze();
  t.same(await page.evaluate('color()'), RED);
  await page.evaluate(() =>
    client.define({ dot: { type: 'node', commands: [['appendColor', 'blue', [0, 0, 4, 4]]] } }),
  );
  relay.drop();
  t.same(await page.evaluate('color()'), BLUE);
  await page.evaluate('client.close()');
});

t.test("a refused upgrade gives the server's own error there too", async (t) => {
  const code = await page.evaluate(
    (url) => snapwire.connect({ url, token: 'wrong' }).catch(({ code }) => code),
    server.url,
  );
  t.equal(code, 'unauthorized');
});
