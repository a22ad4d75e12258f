// One settings page at three widths, with no coordinates: npm run build && node dist/examples/settings-page.js [OUT.png]
import { writeFile } from 'node:fs/promises';
import { launch, ui, type Style, type Widget } from '../index.js';
import { sideBySide } from './side-by-side.js';

const [INK, MUTED, ACCENT] = ['#1f2330', '#6b7183', '#4f5df2'];
const css = (declarations: string): Style => ({ css: `widget { ${declarations} }` });
const square = (side: number): Widget['size'] => ({ horizontal: [side, side], vertical: [side, side] });

/** Outlines on a grid of 24. */
const ICONS = {
  general: 'M4 7h9m4 0h3M4 17h3m4 0h9M17 7a2 2 0 1 1-4 0a2 2 0 1 1 4 0M11 17a2 2 0 1 1-4 0a2 2 0 1 1 4 0',
  moon: 'M19.5 14A8 8 0 1 1 10 4.5a6.5 6.5 0 0 0 9.5 9.5z',
  drop: 'M12 4c3 3.5 6 6.5 6 10a6 6 0 0 1-12 0c0-3.5 3-6.5 6-10z',
  type: 'M5 19l7-15l7 15M8 13.5h8',
  bell: 'M5 17h14l-2-3v-4a5 5 0 0 0-10 0v4zM10.5 20h3',
  lock: 'M6 11h12v9H6zM8.5 11V8a3.5 3.5 0 0 1 7 0v3',
  cloud: 'M7.5 18a4 4 0 0 1-.5-8a5.5 5.5 0 0 1 10.5 1a3.5 3.5 0 0 1-.5 7z',
};
type Icon = keyof typeof ICONS;

function icon(name: Icon, color: string, side = 20): Widget {
  const style = css(
    `background: linear-gradient(160deg, shade(${color}, 1.2), ${color}); border-radius: 9px; padding: 6px;`,
  );
  return ui.leaf({ paintable: name, size: square(side), valign: 'center', style });
}

function toggle(on: boolean): Widget {
  const knob = css('background: white; border-radius: 50%; box-shadow: 0 1px 3px rgba(0, 0, 0, 0.3);');
  return ui.bin(
    {
      widthRequest: 44,
      valign: 'center',
      style: css(`background: ${on ? ACCENT : '#d5d8e2'}; border-radius: 13px; padding: 3px;`),
    },
    ui.leaf({ size: square(20), halign: on ? 'end' : 'start', style: knob }),
  );
}

function swatches(colors: string[]): Widget {
  const ring = (color: string): string => (color === ACCENT ? `outline: 2px solid ${color}; outline-offset: 2px;` : '');
  const swatch = (color: string): Widget =>
    ui.leaf({ size: square(18), style: css(`background: ${color}; border-radius: 50%; ${ring(color)}`) });
  return ui.row({ spacing: 9, valign: 'center' }, colors.map(swatch));
}

function segments(choices: string[], chosen: string): Widget {
  const raised = 'background: white; border-radius: 7px; box-shadow: 0 1px 2px rgba(20, 24, 50, 0.2);';
  return ui.row(
    { homogeneous: true, valign: 'center', style: css('background: #eceef4; border-radius: 9px; padding: 2px;') },
    choices.map((choice) =>
      ui.label(choice, {
        font: 'Cantarell Bold 12px',
        alignment: 'center',
        color: choice === chosen ? INK : MUTED,
        style: css(`padding: 4px 10px; ${choice === chosen ? raised : ''}`),
      }),
    ),
  );
}

/** A bar whose parts are shares of its width, whatever that turns out to be. */
function usage(parts: [name: string, share: number, color: string][]): Widget {
  const bar = ui.constrained(
    {
      vfl: [
        `H:|${parts.map(([name, share]) => `[${name}(super*${share})]`).join('-2-')}`,
        ...parts.map(([name]) => `V:|[${name}(10)]|`),
      ],
      overflow: 'hidden',
      style: css('background: #eceef4; border-radius: 5px;'),
    },
    parts.map(([id, , color]) => ui.leaf({ id, style: css(`background: ${color};`) })),
  );
  const legend = parts.map(([name, , color]) =>
    ui.label({ markup: `<span color="${color}">●</span> ${name}` }, { font: 'Cantarell 12px', color: MUTED }),
  );
  return ui.column(
    { spacing: 8, marginStart: 14, marginEnd: 14, marginBottom: 14 },
    bar,
    ui.row({ spacing: 14 }, legend),
  );
}

function setting(symbol: Widget, title: string, detail: string, control?: Widget): Widget {
  const words = ui.column(
    { hexpand: true, valign: 'center', spacing: 1 },
    ui.label(title, { font: 'Cantarell Bold 14px', ellipsize: 'end' }),
    ui.label(detail, { font: 'Cantarell 12px', wrap: 'word', color: MUTED }),
  );
  return ui.row({ spacing: 12, margin: [11, 14] }, symbol, words, control);
}

function group(title: string, ...rows: Widget[]): Widget {
  const rule = ui.leaf({ heightRequest: 1, marginStart: 58, style: css('background: #eceef4;') });
  const card = css('background: white; border-radius: 14px; box-shadow: 0 1px 3px rgba(20, 24, 50, 0.1);');
  return ui.column(
    { spacing: 7 },
    ui.label(title.toUpperCase(), { font: 'Cantarell Bold 11px', letterSpacing: 0.8, color: MUTED, marginStart: 4 }),
    ui.column(
      { style: card },
      rows.map((row, index) => [index > 0 && rule, row]),
    ),
  );
}

function sidebar(): Widget {
  const entry = (symbol: Widget, name: string, current = false): Widget =>
    ui.row(
      {
        spacing: 10,
        style: css(`padding: 6px 8px; border-radius: 10px; ${current ? `background: alpha(${ACCENT}, 0.1);` : ''}`),
      },
      symbol,
      ui.label(name, { font: `Cantarell ${current ? 'Bold' : ''} 14px`, color: current ? ACCENT : INK }),
    );
  return ui.column(
    {
      widthRequest: 200,
      spacing: 2,
      style: css('background: white; border-right: 1px solid #e4e6ee; padding: 14px 10px;'),
    },
    entry(icon('general', ACCENT, 14), 'General', true),
    entry(icon('bell', '#ef4466', 14), 'Notifications'),
    entry(icon('lock', '#12a574', 14), 'Privacy'),
    entry(icon('cloud', '#1a9be0', 14), 'Backups'),
  );
}

function page(withSidebar: boolean): Widget {
  const avatar = css(
    'background: linear-gradient(135deg, #ff8a5c, #e0408f); border-radius: 50%; min-width: 52px; min-height: 52px;',
  );
  const badge = css(`background: alpha(${ACCENT}, 0.12); border-radius: 6px; padding: 1px 7px;`);
  const account = ui.row(
    { spacing: 14 },
    ui.label('DS', {
      font: 'Cantarell Bold 19px',
      alignment: 'center',
      color: 'white',
      valign: 'center',
      style: avatar,
    }),
    ui.column(
      { valign: 'center' },
      ui.row(
        { spacing: 8 },
        ui.label('Design Studio', { font: 'Cantarell Extra-Bold 21px', valign: 'baseline' }),
        ui.label('Team', { font: 'Cantarell Bold 11px', color: ACCENT, valign: 'center', style: badge }),
      ),
      ui.label('studio.example.org', { font: 'Cantarell 13px', color: MUTED }),
    ),
  );
  const content = ui.column(
    { spacing: 18, margin: [20, 16] },
    account,
    group(
      'Appearance',
      setting(icon('moon', '#7352e8'), 'Dark after sunset', 'Follows the daylight where you are', toggle(true)),
      setting(
        icon('drop', '#ef4466'),
        'Accent',
        'For links and switches',
        swatches([ACCENT, '#12a574', '#f59f0b', '#ef4466']),
      ),
      setting(icon('type', '#f08a0b'), 'Text size', 'In every window', segments(['S', 'M', 'L'], 'M')),
    ),
    group(
      'Privacy',
      setting(
        icon('lock', '#12a574'),
        'Lock when idle',
        'Asks for your passphrase after five minutes away from the screen',
        toggle(true),
      ),
      setting(
        icon('bell', '#64708a'),
        'Previews',
        'Shows the first line of a message while the screen is locked',
        toggle(false),
      ),
    ),
    group(
      'Storage',
      ui.column(
        {},
        setting(icon('cloud', '#1a9be0'), '142 GB of 200 GB', 'Backed up two minutes ago'),
        usage([
          ['Photos', 0.38, ACCENT],
          ['Projects', 0.22, '#1a9be0'],
          ['Mail', 0.11, '#f59f0b'],
        ]),
      ),
    ),
  );
  const header = ui.center(
    { style: css('background: white; border-bottom: 1px solid #e4e6ee; padding: 12px 16px;') },
    {
      center: ui.label('Settings', { font: 'Cantarell Bold 15px', valign: 'baseline' }),
      end: ui.label('Done', { font: 'Cantarell Bold 13px', color: ACCENT, valign: 'baseline' }),
    },
  );
  const frame = css('background: #f5f6fa; border-radius: 18px; box-shadow: 0 14px 36px rgba(30, 34, 90, 0.22);');
  return ui.column(
    { color: INK, overflow: 'hidden', style: frame },
    header,
    ui.row(
      { vexpand: true },
      withSidebar && sidebar(),
      ui.clamp({ maximumSize: 520, tighteningThreshold: 480, hexpand: true }, content),
    ),
  );
}

const client = await launch();
const stroke = { lineWidth: 2, lineCap: 'round', lineJoin: 'round' } as const;
for (const [name, path] of Object.entries(ICONS)) {
  await client.define({
    [name]: { type: 'paintable', width: 24, height: 24, commands: [['appendStroke', path, stroke, 'white']] },
  });
}

const picture = await sideBySide(client, {
  widths: [340, 480, 820],
  treeFor: (width) => page(width >= 700),
  backdrop: ['#dfe4ff', '#fde4ee'],
  level: true,
});
await writeFile(process.argv[2] ?? 'settings-page.png', picture);
await client.close();
