// A counter in a browser: npm run build && node dist/examples/counter.js
import { Snapshot, connect, startServer, ui, type Widget } from '../index.js';

const client = await connect(await startServer());
const surface = await client.createSurface({ width: 360, height: 200, format: 'none' });
let count = 0;
let hovered: string | undefined;

function button(id: string, text: string): Widget {
  const css = `widget { background: ${hovered === id ? '#3584e4' : '#1c71d8'}; border-radius: 12px; padding: 8px 24px; }`;
  return ui.label(text, { id, font: 'Cantarell Bold 28px', color: 'white', style: { css }, valign: 'center' });
}

async function draw(): Promise<void> {
  const number = ui.label(String(count), { font: 'Cantarell Bold 64px', widthRequest: 140, alignment: 'center' });
  const row = ui.row({ halign: 'center', valign: 'center' }, button('less', '−'), number, button('more', '+'));
  const { width, height } = surface;
  await surface.present(new Snapshot().appendColor('#f6f5f4', [0, 0, width, height]).appendWidget(row, width, height));
}

surface.on('input', async (event) => {
  const isClick = (event.type === 'pointer-up' && event.button === 1) || event.type === 'touch-end';
  if (event.type === 'resize') await surface.resize(event);
  else if (event.type === 'pointer-move' || event.type === 'pointer-leave') hovered = event.tag;
  else if (isClick && event.tag) count += event.tag === 'more' ? 1 : -1;
  else return;
  await draw();
});

await draw();
console.log(`Open ${await surface.share()}`);
