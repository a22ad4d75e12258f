// A card of 1200 by 630 for a link's preview: npm run build && node dist/examples/social-card.js [OUT.png] [TITLE]
import { writeFile } from 'node:fs/promises';
import { Snapshot, launch, ui, type Style } from '../index.js';

const [WIDTH, HEIGHT] = [1200, 630];
const [GREEN, MUTED] = ['#35f2a6', '#a9afcc'];
const css = (declarations: string): Style => ({ css: `widget { ${declarations} }` });

const title = process.argv[3] ?? 'The night the whole sky turned green, as far south as it has been in twenty years';
const tags = ['aurora', 'solar storms', 'Tromsø', 'photography', 'field notes', 'полярне сяйво', 'الشفق القطبي', '🌌'];

const CURTAINS = [
  { color: '#b06bff', base: 170, phase: 2.4 },
  { color: GREEN, base: 260, phase: 0 },
];

/** An aurora over mountains. As a paintable, it is scaled and cropped to whatever size the layout gives it. */
function aurora(): Snapshot {
  const picture = new Snapshot().renderBackground(
    css('background: linear-gradient(#0a1038, #2b6f86);'),
    0,
    0,
    260,
    420,
  );
  for (let star = 1; star <= 70; star++)
    picture.appendColor([1, 1, 1, 0.3 + (star % 5) * 0.14], [(star * star * 37) % 257, (star * 53) % 311, 1.2, 1.2]);
  for (const { color, base, phase } of CURTAINS) {
    const curtain = css(`background: linear-gradient(${color}00, ${color}c0 88%, ${color}00);`);
    picture.pushBlur(7);
    for (let x = -12; x < 272; x += 4) {
      const height = 130 + 24 * Math.sin(x / 9) * Math.sin(x / 23);
      picture.renderBackground(curtain, x, base + 40 * Math.sin(x / 55 + phase) - height, 4, height);
    }
    picture.pop();
  }
  return picture.appendFill('M0 372l48-44l34 26l62-62l58 58l26-18l32 28V420H0z', 'winding', '#101329');
}

const TAG = css('background: alpha(white, 0.09); border-radius: 20px; padding: 5px 16px;');
const AVATAR = css(`background: alpha(${GREEN}, 0.18); border-radius: 50%; color: ${GREEN}; font-weight: bold;`);
const KICKER = css(`color: ${GREEN}; font-weight: bold; letter-spacing: 0.15em; text-transform: uppercase;`);

const words = ui.column(
  { hexpand: true, spacing: 24, margin: 56 },
  ui.label('Night Sky Journal', { style: KICKER }),
  // However long the title is, it takes three lines at most: it shrinks, and at last ends in an ellipsis.
  ui.label(title, { font: '800 68px/1.15', lines: 3, shrinkTo: 40 }),
  ui.wrap(
    { childSpacing: 10, lineSpacing: 10, font: '20px' },
    tags.map((tag) => ui.label(tag, { style: TAG })),
  ),
  ui.spacer('vertical'),
  ui.row(
    { spacing: 16 },
    ui.bin({ width: 56, height: 56, style: AVATAR }, ui.label('N', { alignment: 'center' })),
    ui.label('Field notes · 4 minutes', { color: MUTED, hexpand: true, ellipsize: 'end' }),
    ui.label('💚 12.4k', { color: MUTED }),
  ),
);
const card = ui.row(
  { font: '24px Cantarell, sans-serif', style: css('background: #171a33; color: #f4f5fb;') },
  words,
  ui.leaf({ paintable: 'aurora', contentFit: 'cover', width: 390, height: HEIGHT }),
);

const client = await launch();
const { data, warnings } = await client.render({
  width: WIDTH,
  height: HEIGHT,
  resources: { aurora: { type: 'paintable', width: 260, height: 420, commands: aurora() } },
  commands: new Snapshot().appendWidget(card, WIDTH, HEIGHT),
});
for (const { path, message } of warnings) console.warn(`${path}: ${message}`);
await writeFile(process.argv[2] ?? 'social-card.png', data);
await client.close();
