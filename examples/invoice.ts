// An invoice that flows over three pages: npm run build && node dist/examples/invoice.js [OUT.pdf]
import { writeFile } from 'node:fs/promises';
import { launch, ui, type Style, type Widget } from '../index.js';

const [INK, MUTED, ACCENT] = ['#1d2433', '#667085', '#1a5fb4'];
const css = (declarations: string): Style => ({ css: `widget { ${declarations} }` });
const font = 'Cantarell 10px';
const money = (amount: number): string => amount.toLocaleString('en-GB', { style: 'currency', currency: 'EUR' });

const GOODS = ['Oak shelf', 'Brass hinge', 'Linseed oil, 1 l', 'Dovetail saw', 'Walnut board, planed on four sides and cut to length, with the offcuts packed separately']; // prettier-ignore
const items = Array.from({ length: 64 }, (_, index) => ({
  name: GOODS[index % GOODS.length],
  count: 1 + ((index * 7) % 12),
  price: 4.5 + ((index * 37) % 90),
}));

const CELL = css('padding: 6px 8px; border-bottom: 1px solid #e4e7ec;');
const HEAD = css(`padding: 6px 8px; background: ${ACCENT}; color: white;`);
const TOTAL = css('padding: 8px; background: #eef3fb;');

/** The second column takes the spare width and wraps. Those after it are figures. */
function tableRow(row: number, style: Style, texts: string[]): Widget[] {
  return texts.map((text, column) => {
    const kind = column === 1 ? ({ hexpand: true, wrap: 'word' } as const) : ({ alignment: 'right' } as const);
    return ui.cell(ui.label(text, { font, features: 'tnum', style, ...kind }), column, row);
  });
}

const total = items.reduce((sum, { count, price }) => sum + count * price, 0);
const root = ui.column(
  { spacing: 18, color: INK },
  ui.label('Invoice 0042', { font: 'Cantarell Bold 28px' }),
  ui.label({ markup: '<b>Example Joinery</b>\n1 Sample Street\nSampletown' }, { font }),
  ui.grid(
    { headerRows: 1 },
    tableRow(0, HEAD, ['No.', 'Item', 'Quantity', 'Price', 'Amount']),
    items.map(({ name, count, price }, index) =>
      tableRow(index + 1, CELL, [`${index + 1}`, name, `${count}`, money(price), money(count * price)]),
    ),
    tableRow(items.length + 1, TOTAL, ['', 'Total', '', '', money(total)]),
  ),
  ui.column(
    { spacing: 4, keepTogether: true },
    ui.label('Payment', { font: 'Cantarell Bold 12px' }),
    ui.label({ markup: 'Please pay within 30 days, <a href="https://example.com/pay/0042">online</a>.' }, { font }),
  ),
);
const header = ui.label('Example Timber Ltd', { font, color: ACCENT, marginBottom: 14 });
const footer = ui.label('Page {page} of {pages}', { font, color: MUTED, alignment: 'right', marginTop: 10 });

const client = await launch();
const { data } = await client.render({
  format: 'pdf',
  metadata: { title: 'Invoice 0042', author: 'Example Timber Ltd' },
  pages: [{ width: 595.276, height: 841.89, margin: 48, header, root, footer }],
});
await writeFile(process.argv[2] ?? 'invoice.pdf', data);
await client.close();
