import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import t from 'tap';
import { ui } from '../../../../index.js';
import { checkPdf, pdfTable, pdfText, poppler } from '../../../support/pdf.js';
import { pixel, readPicture } from '../../../support/pictures.js';
import { testServer } from '../../../support/server.js';

const server = await testServer(t, { renderer: 'cairo', limits: { pages: 300 } });
const render = (pages, more) => server.call('render', { format: 'pdf', pages, ...more });
const page = (root, more) => ({ width: 300, height: 200, margin: 20, root, ...more });
const wordsOf = (pdf) => pdfText(pdf, '-raw').map((text) => text.split(/\s+/).filter(Boolean));
const flowed = async (root, more) => wordsOf(checkPdf((await render([page(root, more)])).data));
const font = 'DejaVu Sans 10px';
const label = (text, options) => ui.label(text, { font, ...options });
const numbered = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index}`);
const table = (rows, options) =>
  ui.grid(
    { columnSpacing: 12, rowSpacing: 3, ...options },
    rows.map((cells, row) => cells.map((text, column) => ui.cell(label(text, { wrap: 'word' }), column, row))),
  );

t.test('pages have their own sizes, one copy of a font, and metadata that stays text', async (t) => {
  const commands = (text) => [['appendLayout', { text, font }, 'black']];
  const metadata = { title: 'A (title) \\ ü 漢', author: ') /Evil (', subject: 'x\uffff' };
  const pages = [
    { width: 595.276, height: 841.89, commands: commands('one') },
    { width: 200, height: 100.5, commands: commands('two') },
    { width: 50, height: 50 },
  ];
  const result = await render(pages, { metadata });
  t.match(result, { pages: 3, width: 596, height: 842 });
  t.same(pdfText(checkPdf(result.data)), ['one', 'two', '']);
  t.equal(pdfTable('pdffonts', result.data).length, 1);
  const info = poppler('pdfinfo', result.data, '-l', '3', '-').toString();
  for (const part of [metadata.title, metadata.author, '595.276 x 841.89', '200 x 100.5']) t.match(info, part);
  t.equal((await server.call('render', { format: 'pdf', width: 9, height: 9 })).pages, 1);
});

t.test('a table breaks between rows, under its header, and pages are numbered through the document', async (t) => {
  const rows = numbered('', 40).map((row) => [`a${row}`, `b${row}\nc${row}`]);
  const flowing = page(table([['Left', 'Right'], ...rows], { headerRows: 1 }), {
    header: label('Top'),
    footer: ui.row({}, label({ markup: '<b>{page}/{pages}</b>' })),
  });
  const { data, pages } = await render([{ width: 99, height: 99 }, flowing]);
  const [, ...found] = wordsOf(checkPdf(data));
  t.equal(found.length, pages - 1);
  for (const [index, words] of found.entries()) {
    t.same([...words.slice(0, 3), words.at(-1)], ['Top', 'Left', 'Right', `${index + 2}/${pages}`]);
    t.equal((words.length - 4) % 3, 0, 'its rows are whole');
  }
  t.same(
    found.flatMap((words) => words.slice(3, -1)),
    rows.flat().join('\n').split('\n'),
  );
});

t.test('a long text breaks between lines, and leaves neither its first nor its last alone', async (t) => {
  const words = numbered('w', 3000);
  const text = words.map((word, index) => word + (index % 50 === 49 ? '\n' : ' ')).join('');
  t.same((await flowed(label(text, { wrap: 'word' }))).flat(), words);
  for (let gap = 100; gap < 160; gap += 5) {
    const pages = await flowed(ui.column({}, label('top', { heightRequest: gap }), label('a\nb\nc\nd')));
    const counts = pages.map((found) => found.filter((word) => word !== 'top').length);
    t.ok(!counts.includes(1), `after ${gap} pixels`, { pages });
  }
});

t.test('breakBefore starts a page, but makes no empty one, and keepTogether moves a group whole', async (t) => {
  const chapter = (text) => label(text, { breakBefore: true, marginTop: 5 });
  t.same(await flowed(ui.column({}, chapter('one'), chapter('two'), label('more'))), [['one'], ['two', 'more']]);
  const group = (keepTogether) =>
    ui.column(
      {},
      label('top', { heightRequest: 130 }),
      ui.column(
        { keepTogether },
        ['a', 'b', 'c', 'd'].map((text) => label(text)),
      ),
    );
  t.same(await flowed(group(true)), [['top'], ['a', 'b', 'c', 'd']]);
  t.same(await flowed(group(false)), [
    ['top', 'a', 'b'],
    ['c', 'd'],
  ]);
});

t.test('what is too tall for any page is cut across pages', async (t) => {
  const bar = { heightRequest: 400, keepTogether: true, style: { css: 'widget { background: red; }' } };
  /** How many rows of pixels, on all the pages, have ink in column `x`. */
  const inked = async ({ data, pages }, x) => {
    let rows = 0;
    for (let number = 1; number <= pages; number++) {
      const picture = await readPicture(
        poppler('pdftocairo', data, '-png', '-singlefile', '-r', '72', '-f', `${number}`, '-', '-'),
      );
      for (let y = 0; y < picture.height; y++) if (pixel(picture, x, y)[1] < 128) rows++;
    }
    return rows;
  };
  const cut = await render([page(ui.column({}, label('above'), bar, label('below')))]);
  t.equal(await inked(cut, 200), 400);
  t.same(wordsOf(cut.data).flat(), ['above', 'below']);
  const letter = label('l', { font: 'DejaVu Sans 220px' });
  const whole = await inked(await render([page(letter, { height: 400 })]), 50);
  t.ok(whole > 160);
  t.equal(await inked(await render([page(letter)]), 50), whole);
});

t.test('a root that expands fills its one page, and a retained tree can be on pages of two sizes', async (t) => {
  const { data } = await render([page(ui.column({}, label('top'), ui.spacer('vertical'), label('end')))]);
  t.match(poppler('pdftotext', data, '-bbox', '-', '-').toString(), /yMax="1(79|80)\.\d+">end/);
  const words = numbered('w', 200);
  const resources = { text: { type: 'tree', root: label(words.join(' '), { wrap: 'word' }) } };
  const twice = await render([page('text'), page('text', { width: 120 })], { resources });
  t.same(wordsOf(twice.data).flat(), [...words, ...words]);
});

t.test('every word of any tree is on exactly one page', async (t) => {
  const { tree } = fc.letrec((tie) => {
    const children = fc.array(tie('tree'), { minLength: 1, maxLength: 3 });
    const options = fc.record(
      {
        marginTop: fc.nat(30),
        keepTogether: fc.boolean(),
        breakBefore: fc.nat(9).map((n) => n === 0),
        style: fc.constant({ css: 'widget { padding: 7px 1px; border: 1px solid; }' }),
      },
      { requiredKeys: [] },
    );
    const text = fc.record({ count: fc.integer({ min: 1, max: 90 }), size: fc.integer({ min: 6, max: 13 }) });
    const parent = fc.record({ kind: fc.constantFrom('row', 'column', 'grid'), children });
    return { tree: fc.tuple(options, fc.oneof({ maxDepth: 3 }, text, parent, parent)) };
  });
  for (const [index, sample] of fc.sample(tree, { seed: 17, numRuns: 40 }).entries()) {
    const words = [];
    const build = ([options, { count, size, kind, children }]) => {
      if (kind === 'grid')
        return ui.grid(
          { ...options, columnSpacing: 9 },
          children.map((child, at) => ui.cell(build(child), at % 2, at >> 1)),
        );
      if (kind !== undefined) return ui[kind]({ ...options, spacing: 9 }, children.map(build));
      const own = numbered(`g${words.length}x`, count);
      words.push(...own);
      return label(own.join(' '), { ...options, font: `DejaVu Sans ${size}px`, wrap: 'word' });
    };
    const pages = await flowed(build(sample), { width: 2000, height: 120 });
    t.same(pages.flat().sort(), words.sort(), `tree ${index}`);
  }
});

t.test('faults are refused with their place', async (t) => {
  const fine = label('fine');
  // prettier-ignore
  for (const [pages, path, message, more] of [
    [[page(fine)], 'format', /Only a PDF/, { format: 'png' }],
    [[page(fine)], 'pages', /no size/, { width: 10 }],
    [[], 'pages', /./],
    [[page(fine, { commands: [] })], 'pages[0].commands', /either/],
    [[{ width: 9, height: 9, footer: fine }], 'pages[0].footer', /either/],
    [[page(fine), { width: 9, height: 9, commands: [['appendNode', 'none']] }], /^pages\[1\]\.commands\[0\]/, /none/],
    [[page(fine, { margin: 150 })], 'pages[0].margin', /no width/],
    [[page(fine, { header: { heightRequest: 160 } })], 'pages[0].height', /header of 160/],
    [[page(label('wide '.repeat(99)))], 'pages[0].root', /needs a width/],
    [[page(fine, { footer: label('wide '.repeat(99)) })], 'pages[0].footer', /needs a width/],
    [[page(fine, { header: { children: [{ text: { markup: '<b>' } }] } })], 'pages[0].header.children[0].text.markup', /never closed/],
    [[page(fine, { header: { children: 3 } })], 'pages[0].header.children', /./],
    [[page({ children: [{ halign: 'left' }] })], 'pages[0].root.children[0].halign', /./],
    [[page('none')], 'pages[0].root', /none/],
    [[page({ heightRequest: 1e6, style: { css: 'widget { background: red; }' } })], 'pages[0].root', /pages/],
  ]) {
    const error = await render(pages, more).then(() => ({}), (fault) => fault);
    t.match(error.message, message);
    if (typeof path === 'string') t.equal(error.path, path);
    else t.match(error.path, path);
  }
  t.same(await flowed({}), [[]]);
});

t.test('the invoice example has three pages, and its amounts copy', async (t) => {
  const file = join(t.testdir(), 'invoice.pdf');
  execFileSync(process.execPath, [fileURLToPath(new URL('../../../../examples/invoice.js', import.meta.url)), file]);
  const pages = pdfText(checkPdf(readFileSync(file)), '-layout');
  t.equal(pages.length, 3);
  for (const [index, text] of pages.entries()) t.match(text, new RegExp(`Quantity[^]*Page ${index + 1} of 3$`));
  t.match(pages[2], /Total +€18,822\.00/);
});
