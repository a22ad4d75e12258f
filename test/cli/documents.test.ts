import t from 'tap';
import { ui } from '../../index.js';
import { boxFont } from '../native-host/text/font-files.js';
import { checkPdf, pdfText, poppler } from '../support/pdf.js';
import { testServer } from '../support/server.js';
import { folderWith } from './run.js';

t.setTimeout(120_000);
const server = await testServer(t);
const remote = ['--url', server.url, `--token=${server.token}`];
const posted = async (path, body) => Buffer.from(await (await server.post(path, body)).arrayBuffer());

t.test('a document of many pages is the same from a session, over HTTP and from a file', async (t) => {
  const cell = (text, row) =>
    ui.cell(ui.label(text, { style: { css: '* { font-variant-numeric: tabular-nums; }' } }), 0, row);
  const rows = Array.from({ length: 20 }, (_, row) => cell(`Total ${row}.50`, row + 1));
  const root = ui.grid({ headerRows: 1, font: '600 12px Cantarell' }, cell('Amount', 0), rows);
  const footer = ui.label('{page} of {pages}', { link: 'https://example.com/pay' });
  const scene = { metadata: { title: 'Bill' }, pages: [{ width: 200.5, height: 180, margin: 10, root, footer }] };

  const { data, pages } = await server.call('render', { ...scene, format: 'pdf' });
  const texts = pdfText(checkPdf(data));
  t.equal(pages, 3);
  t.match(texts, [/^Amount\nTotal 0\.50[^]*1 of 3$/, /^Amount/, /Total 19\.50\s+3 of 3$/]);
  t.match(String(poppler('pdfinfo', data, '-')), /Title: +Bill[^]*200\.5 x 180/);
  t.match(String(poppler('pdfinfo', data, '-url', '-')), 'https://example.com/pay');

  t.ok((await posted('/v1/render?format=pdf', scene)).equals(data));
  const { run, read } = folderWith(t, { 'bill.json': scene });
  t.has(await run(['render', 'bill.json', '-o', 'bill.pdf', '--strict', ...remote]), { status: 0, stderr: '' });
  t.ok(read('bill.pdf').equals(data));
});

t.test('so is a card that wraps, shrinks and has a font of its own', async (t) => {
  const root = ui.column(
    { font: '32px "Boxes", serif', width: 100, height: 120 },
    ui.label('AAAAAAAAAA', { shrinkTo: 8 }),
    ui.wrap(
      {},
      Array(3).fill(ui.label('aa', { style: { css: '* { text-transform: uppercase; letter-spacing: 4px; }' } })),
    ),
  );
  const font = Buffer.from(boxFont({ characters: 'Aa' }));
  const resources = { boxes: { type: 'font', data: font } };
  const allocation = await server.call('layout', { root, resources });
  t.match(allocation, { width: 100, warnings: { length: 0 } });
  t.same(
    allocation.children[1].children.map(({ x, y }) => [x, y]),
    [
      [0, 0],
      [36, 0],
      [0, 32],
    ],
  );
  const scene = { width: 100, height: 120, commands: [['appendWidget', root]] };
  const { data } = await server.call('render', { ...scene, resources });

  const inJson = { boxes: { type: 'font', data: `data:font/ttf;base64,${font.toString('base64')}` } };
  t.same(JSON.parse(String(await posted('/v1/layout', { root, resources: inJson }))), allocation);
  t.ok((await posted('/v1/render', { ...scene, resources: inJson })).equals(data));
  const files = { 'boxes.ttf': font, 'card.json': { root, resources: { boxes: { type: 'font', file: 'boxes.ttf' } } } };
  const { run, read } = folderWith(t, files);
  t.has(await run(['layout', 'card.json', '-o', 'card.png', '--strict', ...remote]), { status: 0, stderr: '' });
  t.ok(read('card.png').equals(data));
});
