import { SaxesParser } from 'saxes';
import t from 'tap';
import { checkPdf, pdfText, poppler, readPdf } from '../../../support/pdf.js';
import { testServer } from '../../../support/server.js';

const server = await testServer(t, { renderer: 'cairo' });
const render = (commands, format, more) =>
  server.call('render', { width: 200, height: 100, commands, format, ...more });
const HOME = 'https://example.com/';
const font = 'DejaVu Sans Mono 10px';

async function svgLinks(commands, more) {
  const links = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    if (name === 'a') links.push([attributes['xlink:href']]);
    else if (name === 'rect' && attributes['pointer-events']) {
      links.at(-1).push(['x', 'y', 'width', 'height'].map((key) => Math.round(attributes[key])));
    }
  });
  parser.write(Buffer.from((await render(commands, 'svg', more)).data).toString()).close();
  return links;
}

async function pdfUrls(commands) {
  const rows = poppler('pdfinfo', checkPdf((await render(commands, 'pdf')).data), '-url', '-').toString();
  return [...rows.matchAll(/Annotation +(.*)/g)].map(([, url]) => url);
}

t.test('a link follows transforms and clips, also under what becomes an image', async (t) => {
  // prettier-ignore
  const commands = [
    ['pushBlur', 2], ['translate', [10, 20]], ['pushClip', [0, 0, 30, 30]], ['scale', 2, 2],
    ['appendLink', HOME, [5, 5, 50, 5]], ['appendLink', `${HOME}hidden`, [50, 50, 5, 5]], ['pop'], ['pop'],
  ];
  t.same(await svgLinks(commands, { scale: 2 }), [[HOME, [40, 60, 40, 20]]]);
  t.same(await pdfUrls(commands), [HOME]);
  const { data } = await render(commands, 'pdf');
  t.ok(
    (await readPdf(data)).data.every((level) => level === 255),
    'it draws nothing',
  );
  t.notOk((await render(commands, 'rgba')).data.some(Boolean));
});

t.test("a widget's link covers its border box", async (t) => {
  const commands = [['appendWidget', { link: 'mailto:a@example.com', marginStart: 10 }, 50, 20]];
  t.same(await svgLinks(commands), [['mailto:a@example.com', [10, 0, 40, 20]]]);
  t.same(await pdfUrls(commands), ['mailto:a@example.com']);
});

t.test('a link in markup covers its own characters, on each of its lines', async (t) => {
  const markup = `é&amp;<!-- <a> --><b>c</b> <a title="a > b" href='${HOME}?a=1&amp;b=2'>de\nfgh</a> i`;
  const commands = [['appendLayout', { markup, font }, 'black']];
  const url = `${HOME}?a=1&b=2`;
  t.match(await svgLinks(commands), [[url, [24, 0, 12]], [url, [0, 12, 18]]]); // prettier-ignore
  t.same(await pdfUrls(commands), [url, url]);
  t.same(pdfText((await render(commands, 'pdf')).data), ['é&c de\nfgh i']);
});

t.test('a URL stays a URL', async (t) => {
  const commands = [['appendLink', `mailto:a'b"c\\d)(<e>& ü\u007f`, [0, 0, 9, 9]]];
  const escaped = 'mailto:a%27b%22c%5Cd%29%28%3Ce%3E&%20%C3%BC%7F';
  t.same(await pdfUrls(commands), [escaped]);
  t.same(await svgLinks(commands), [[escaped, [0, 0, 9, 9]]]);
});

t.test('a link that could run a script or open a file is refused', async (t) => {
  for (const url of [
    'javascript:alert(1)',
    ' JaVa\tScript:1',
    'file:///etc/passwd',
    'data:text/html,x',
    '/relative',
    '',
  ]) {
    for (const [command, path] of [
      [['appendLink', url, [0, 0, 1, 1]], /url$/],
      [['appendWidget', { link: url }], /link$/],
      [['appendLayout', { markup: `<a href="${url}">x</a>` }, 'black'], /markup$/],
    ]) {
      await t.rejects(render([command], 'svg'), { message: /http, https, mailto or tel/, path });
    }
  }
  for (const markup of [`<a href="${HOME}">x`, 'x</a>', `<a href="${HOME}"><b>x</a></b>`]) {
    await t.rejects(render([['appendLayout', { markup }, 'black']], 'svg'), { code: 'invalid-markup' });
  }
});
