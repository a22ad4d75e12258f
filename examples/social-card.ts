// One card, in five scripts, at three widths: npm run build && node dist/examples/social-card.js [OUT.png]
import { writeFile } from 'node:fs/promises';
import { Snapshot, launch, ui, type Rect, type Style, type Widget } from '../index.js';
import { sideBySide } from './side-by-side.js';

const [WHITE, MUTED] = ['#f4f5fb', '#9ba1c0'];
const css = (declarations: string): Style => ({ css: `widget { ${declarations} }` });

const REPLIES = [
  {
    name: 'العربية',
    language: 'ar',
    color: '#ffb86b',
    text: 'رأيت الشفق القطبي لأول مرة الليلة، وكانت السماء كلها خضراء.',
  },
  {
    name: '日本語',
    language: 'ja',
    color: '#ff8fb8',
    text: '今夜、初めてオーロラを見ました。空いっぱいに緑の光が揺れていました。',
  },
  { name: 'हिन्दी', language: 'hi', color: '#7ee0b8', text: 'आज रात मैंने पहली बार ध्रुवीय ज्योति देखी। पूरा आसमान हरा था।' },
  {
    name: 'Українська',
    language: 'uk',
    color: '#8fb8ff',
    text: 'Сьогодні я вперше побачила полярне сяйво. Усе небо було зеленим!',
  },
];

/** An aurora over mountains. As a paintable it is scaled and cropped to whatever size the layout gives it. */
function aurora(): Snapshot {
  const sky: Rect = [0, 0, 720, 260];
  const picture = new Snapshot().appendLinearGradient(
    sky,
    [0, 0],
    [0, 260],
    [
      [0, '#0a1038'],
      [0.7, '#1b3a6b'],
      [1, '#2b6f86'],
    ],
  );
  for (let star = 1; star <= 90; star++) {
    const [x, y] = [(star * star * 37) % 720, (star * star * 11 + star * 53) % 190];
    picture.appendColor([1, 1, 1, 0.3 + (star % 5) * 0.14], [x, y, 1.4, 1.4]);
  }
  for (const [color, base, phase] of [
    ['#b06bff', 110, 2.4],
    ['#35f2a6', 150, 0],
  ] as const) {
    picture.pushBlur(7);
    for (let x = -12; x < 732; x += 4) {
      const bottom = base + 34 * Math.sin(x / 105 + phase) + 11 * Math.sin(x / 37 + phase);
      const top = bottom - 92 - 16 * Math.sin(x / 9) * Math.sin(x / 23);
      picture.appendLinearGradient(
        [x, top, 4, bottom - top],
        [0, top],
        [0, bottom],
        [
          [0, `${color}00`],
          [0.88, `${color}c0`],
          [1, `${color}00`],
        ],
      );
    }
    picture.pop();
  }
  return picture
    .appendFill('M0 225l80-38l55 26l90-52l75 48l60-22l85 34l95-58l80 44l100-24V260H0z', 'winding', '#16264d')
    .appendFill('M0 244l110-22l90 18l105-26l120 28l110-20l95 16l90-12V260H0z', 'winding', '#171a33');
}

function avatar(name: string, color: string, side: number): Widget {
  const style = css(
    `background: alpha(${color}, 0.18); border-radius: 50%; min-width: ${side}px; min-height: ${side}px;`,
  );
  const [initial] = new Intl.Segmenter().segment(name);
  return ui.label(initial.segment, {
    font: `Cantarell Bold ${side * 0.45}px`,
    alignment: 'center',
    valign: 'start',
    color,
    style,
  });
}

function reply({ name, language, color, text }: (typeof REPLIES)[number]): Widget {
  return ui.row(
    {
      spacing: 11,
      direction: language === 'ar' ? 'rtl' : 'ltr',
      style: css('background: alpha(white, 0.055); border-radius: 14px; padding: 11px 13px;'),
    },
    avatar(name, color, 32),
    ui.column(
      { hexpand: true, spacing: 2 },
      ui.label(name, { font: 'Cantarell Bold 12px', language, color }),
      ui.label(text, { font: 'Cantarell 14px', wrap: 'word-char', language, lineHeight: 1.12 }),
    ),
  );
}

function card(isWide: boolean): Widget {
  const [columns, coverHeight] = isWide ? [2, 260] : [1, 190];
  const pill = css(
    'background: alpha(#050818, 0.6); border: 1px solid alpha(white, 0.2); border-radius: 14px; padding: 4px 11px;',
  );
  const cover = ui.overlay(
    {},
    ui.leaf({ paintable: 'aurora', contentFit: 'cover', size: { vertical: [coverHeight, coverHeight] } }),
    ui.label('Tromsø · 69.6° N', {
      font: 'Cantarell Bold 11px',
      halign: 'start',
      valign: 'start',
      margin: 16,
      style: pill,
    }),
  );
  const byline = ui.row(
    { spacing: 10 },
    avatar('Night', '#35f2a6', 36),
    ui.column(
      { hexpand: true, valign: 'center' },
      ui.label('Night Sky Journal', { font: 'Cantarell Bold 14px', ellipsize: 'end' }),
      ui.label('Field notes · 4 minutes', { font: 'Cantarell 12px', color: MUTED, ellipsize: 'end' }),
    ),
    ui.label('💚 12.4k', { font: 'Cantarell Bold 13px', color: MUTED }),
  );
  const body = ui.column(
    { spacing: 14, marginStart: 20, marginEnd: 20, marginTop: 8, marginBottom: 20 },
    ui.label(
      { markup: 'The night the whole sky turned <span color="#35f2a6">green</span>' },
      { font: 'Cantarell Extra-Bold 27px', wrap: 'word', lineHeight: 0.9 },
    ),
    ui.label(
      'A solar storm carried the aurora further south than it had been in twenty years. Here is the night in four languages.',
      {
        font: 'Cantarell 14px',
        wrap: 'word',
        color: MUTED,
      },
    ),
    byline,
    ui.grid(
      { rowSpacing: 8, columnSpacing: 8, columnHomogeneous: true },
      REPLIES.map((each, index) => ui.cell(reply(each), index % columns, Math.floor(index / columns))),
    ),
  );
  const frame = css('background: #171a33; border-radius: 22px; box-shadow: 0 18px 40px alpha(#0a0c28, 0.45);');
  return ui.column({ color: WHITE, overflow: 'hidden', style: frame }, cover, body);
}

const client = await launch();
await client.define({ aurora: { type: 'paintable', width: 720, height: 260, commands: aurora() } });

const picture = await sideBySide(client, {
  widths: [320, 480, 720],
  treeFor: (width) => card(width >= 640),
  backdrop: ['#c9f3e4', '#d6d2fb'],
});
await writeFile(process.argv[2] ?? 'social-card.png', picture);
await client.close();
