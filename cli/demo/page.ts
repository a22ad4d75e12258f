import { ui, type Widget } from '../../client/index.js';
import { metrics, type Metric } from './readings.js';
import { accents, fade, font, style, type AccentName, type Theme } from './theme.js';

/** All that the page's widgets depend on. */
export interface PageState {
  width: number;
  theme: Theme;
  accent: AccentName;
  metric: Metric;
  /** The tag of the control under the pointer. */
  hovered?: string;
  editing: boolean;
  paused: boolean;
  viewers: number;
  /** What draws the page, such as "GTK 4.18 · cairo". */
  host: string;
}

const GAP = 16;
const WIDE = 900;
const NARROW = 620;

/** A placeholder for a live drawing, which learns its size from the layout. */
function slot(id: string, height: number, options: Parameters<typeof ui.leaf>[0] = {}): Widget {
  return ui.leaf({ id, hexpand: true, size: { horizontal: [40, 40], vertical: [height, height] }, ...options });
}

function caption(text: string, { theme }: PageState): Widget {
  return ui.label(text, { font: font(13), color: theme.muted, ellipsize: 'end', hexpand: true });
}

function card(state: PageState, title: string, about: string, action: Widget | false, ...content: Widget[]): Widget {
  const { theme } = state;
  const look = `background: ${theme.card}; border: 1px solid ${theme.line}; border-radius: 16px; padding: 16px 20px 18px;`;
  const heading = ui.column({}, ui.label(title, { font: font(16, 'Bold'), ellipsize: 'end' }), caption(about, state));
  return ui.column({ spacing: 12, style: style(look) }, ui.row({ spacing: 12 }, heading, action), content);
}

function button(id: string, text: string, { theme, hovered }: PageState): Widget {
  const [fill, edge] = hovered === id ? [fade(theme.accent, 0.2), theme.accent] : [theme.raised, theme.line];
  const look = `background: ${fill}; border: 1px solid ${edge}; border-radius: 16px; padding: 6px 14px; min-width: 44px;`;
  return ui.bin(
    { id, valign: 'center', style: style(look) },
    ui.label(text, { font: font(13, 'Bold'), halign: 'center' }),
  );
}

function swatch(name: AccentName, { theme, accent, hovered }: PageState): Widget {
  const id = `accent:${name}`;
  const ring = name === accent ? theme.text : hovered === id ? theme.muted : 'transparent';
  const dot = `background: linear-gradient(135deg, ${accents[name].join()}); border-radius: 9px;`;
  return ui.bin(
    { id, valign: 'center', style: style(`border: 2px solid ${ring}; border-radius: 14px; padding: 3px;`) },
    ui.leaf({ widthRequest: 18, heightRequest: 18, style: style(dot) }),
  );
}

function header(state: PageState): Widget {
  const { theme, width, viewers, host } = state;
  const brand = ui.row(
    { spacing: 14 },
    ui.leaf({ id: 'logo', widthRequest: 44, heightRequest: 44, valign: 'center' }),
    ui.column(
      {},
      ui.label('Snapwire', { font: font(22, 'Ultra-Bold') }),
      caption(
        width < WIDE ? host : `Laid out and drawn on the server. Your browser only shows pixels.  ·  ${host}`,
        state,
      ),
    ),
  );
  const controls = ui.row(
    { spacing: 14 },
    ui.label(
      { markup: `<span color="#2fcf8f">●</span>  ${viewers} watching` },
      { font: font(13), color: theme.muted, valign: 'center', hexpand: width < NARROW },
    ),
    ui.row(
      { spacing: 2 },
      (Object.keys(accents) as AccentName[]).map((name) => swatch(name, state)),
    ),
    button('theme', theme.dark ? 'Light' : 'Dark', state),
  );
  return (width < NARROW ? ui.column : ui.row)({ spacing: 14, marginBottom: 4 }, brand, controls);
}

function tile(metric: Metric, state: PageState): Widget {
  const { theme } = state;
  const id = `metric:${metric}`;
  const hovered = state.hovered === id;
  const edge = metric === state.metric ? theme.accent : hovered ? fade(theme.accent, 0.45) : theme.line;
  const look = `background: ${hovered ? theme.raised : theme.card}; border: 1px solid ${edge}; border-radius: 16px;`;
  return ui.column(
    { id, style: style(`${look} padding: 14px 20px 12px;`) },
    caption(metrics[metric].title, state),
    slot(`tile-${metric}`, 44),
  );
}

function field({ theme, editing, hovered }: PageState): Widget {
  const edge = editing ? theme.accent : hovered === 'field' ? theme.muted : theme.line;
  const halo = editing ? `box-shadow: 0 0 0 3px ${fade(theme.accent, 0.22)};` : '';
  const look = `background: ${theme.page}; border: 1px solid ${edge}; border-radius: 10px; padding: 7px 12px; ${halo}`;
  return ui.bin({ id: 'field', style: style(look) }, slot('entry', 26));
}

/** The whole dashboard, with no coordinates: GTK's layout managers place all of it. */
export function buildPage(state: PageState): Widget {
  const { width, theme, metric, paused } = state;
  const grid = { columnSpacing: GAP, rowSpacing: GAP, columnHomogeneous: true };
  const columns = width < WIDE ? 2 : 4;
  const tiles = (Object.keys(metrics) as Metric[]).map((name, index) =>
    ui.cell(tile(name, state), index % columns, Math.floor(index / columns)),
  );

  const { title, unit, about } = metrics[metric];
  const pause = button('pause', paused ? 'Play' : 'Pause', state);
  const chart = card(state, `${title}, in ${unit}`, about, false, slot('chart', 150, { vexpand: true }));
  const orbits = card(
    state,
    'Retained layers',
    'Sent once, then only moved',
    pause,
    slot('orbits', 170, { vexpand: true }),
  );
  const text = card(
    state,
    'Type something',
    'Select, paste, or compose in any script',
    false,
    field(state),
    slot('headline', 54),
  );
  const stages = card(state, 'Where a frame goes', 'The median of recent frames', false, slot('stages', 104));
  const cards =
    width >= WIDE
      ? [ui.cell(chart, 0, 0, 2), ui.cell(orbits, 2, 0), ui.cell(text, 0, 1, 2), ui.cell(stages, 2, 1)]
      : width >= NARROW
        ? [ui.cell(chart, 0, 0, 2), ui.cell(text, 0, 1, 2), ui.cell(orbits, 0, 2), ui.cell(stages, 1, 2)]
        : [chart, text, orbits, stages].map((each, row) => ui.cell(each, 0, row));

  return ui.clamp(
    { maximumSize: 1600, tighteningThreshold: 1600, color: theme.text },
    ui.column(
      { spacing: GAP, margin: width < NARROW ? 16 : [26, 40], marginBottom: width < NARROW ? 16 : 32 },
      header(state),
      ui.grid(grid, tiles),
      ui.grid(grid, cards),
    ),
  );
}
