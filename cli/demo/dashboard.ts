import { setTimeout as sleep } from 'node:timers/promises';
import { Snapshot, type Client, type Input, type Resources, type Result, type Surface } from '../../client/index.js';
import { drawChart, drawProbe, drawStages, drawTile } from './charts.js';
import { Controls } from './controls.js';
import { drawBackdrop, drawHeadline, drawLogo, drawScrollbar } from './decorations.js';
import type { Size } from './marks.js';
import { Orbits } from './orbits.js';
import { buildPage } from './page.js';
import { Readings, metrics, type Metric } from './readings.js';
import { TextField } from './text-field.js';
import { makeTheme, type Theme } from './theme.js';

const FRAME_MS = 1000 / 60;
/** With the animation paused, only the caret and the charts still move. */
const PAUSED_FRAME_MS = 100;

type Box = Size & { x: number; y: number };

/** The box of each widget that has an id, on the page. */
function findBoxes(allocation: Result<'layout'>, left = 0, top = 0, boxes: Record<string, Box> = {}): typeof boxes {
  const { id, width, height, children } = allocation;
  const [x, y] = [left + allocation.x, top + allocation.y];
  if (id !== undefined) boxes[id] = { x, y, width, height };
  for (const child of children) findBoxes(child, x, y, boxes);
  return boxes;
}

/**
 * The surface's stream is a widget tree, and a reference to a node for each live drawing. A frame sends only those of
 * them that differ from the last ones, and the server works out the damage.
 */
export class Dashboard {
  readonly #readings = new Readings();
  readonly #field: TextField;
  readonly #controls: Controls;
  readonly #orbits: Orbits;
  readonly #events: Input[] = [];
  /** What was last sent under each name, as JSON. */
  readonly #sent = new Map<string, string>();
  #boxes: Record<string, Box> = {};
  #pageHeight = 0;
  #stale = true;
  #wake = (): void => {};

  constructor(
    private readonly client: Client,
    private readonly surface: Surface,
  ) {
    this.#field = new TextField(client, 'Hello, world ✦ Γειά σου ✦ Привет');
    this.#controls = new Controls(this.#field);
    this.#orbits = new Orbits(surface);
    const changed = (): void => {
      this.#stale = true;
      this.#wake();
    };
    surface.on('viewers', changed);
    surface.on('input', (event) => {
      this.#events.push(event);
      changed();
    });
  }

  /** Draws until `signal` is aborted. While nobody watches, it waits and costs nothing. */
  async run(signal: AbortSignal): Promise<void> {
    signal.addEventListener('abort', () => this.#wake());
    for (let last = performance.now(); !signal.aborted;) {
      const began = performance.now();
      const woken = new Promise<void>((resolve) => (this.#wake = resolve));
      await this.#frame(Math.min(began - last, PAUSED_FRAME_MS) / 1000);
      last = began;
      const rest = (period: number): Promise<void> => sleep(Math.max(0, began + period - performance.now()));
      if (this.surface.viewers === 0) await woken;
      else if (this.#controls.paused) await Promise.race([woken, rest(PAUSED_FRAME_MS)]);
      else await rest(FRAME_MS);
    }
  }

  async #frame(seconds: number): Promise<void> {
    const { surface } = this;
    const controls = this.#controls;
    const stale = this.#readings.sample(performance.now()) || this.#stale;
    this.#stale = false;
    for (const event of this.#events.splice(0)) await controls.handle(event);
    const { viewport } = controls;
    if (viewport && this.#differs('viewport', viewport)) await surface.resize(viewport);

    const theme = makeTheme(controls.dark, controls.accent);
    if (stale) await this.#layOut(theme);
    const resources: Resources = {};
    const drawings = { ...(stale && this.#draw(theme)), entry: await this.#field.draw(this.#boxes.entry, theme) };
    for (const [id, drawing] of Object.entries(drawings)) {
      const node = drawing.toNode();
      if (this.#differs(id, node)) resources[id] = node;
    }
    if (!controls.paused) this.#orbits.advance(seconds);
    const stream = stale ? this.#compose(theme, Object.keys(drawings)) : undefined;
    const commands = stream && this.#differs('stream', stream.toNode()) ? stream : undefined;
    if (stale) await this.#sendHints();

    const began = performance.now();
    const frame = await surface.present({ commands, resources });
    // The frames before anyone watches are a host's first, and say nothing of the rest.
    if (surface.viewers > 0) this.#readings.noteFrame(frame, performance.now() - began);
  }

  /** Lays the page out if it or the viewport has changed. It is as tall as the viewport, or scrolls if it needs more. */
  async #layOut(theme: Theme): Promise<void> {
    const { width, height, viewers } = this.surface;
    const { accent, metric, hovered, paused } = this.#controls;
    const { gtk, renderer } = this.client.info;
    const host = `GTK ${gtk}  ·  ${renderer}`;
    const root = buildPage({
      width,
      theme,
      accent,
      metric,
      hovered,
      paused,
      viewers,
      host,
      editing: this.#field.focused,
    });
    if (this.#differs('page', [root, width, height])) {
      await this.client.define({ page: { type: 'tree', root } });
      const viewport = { width: Math.ceil(width), height: Math.ceil(height) };
      const allocation = await this.client.call('layout', { root: 'page', ...viewport });
      this.#boxes = findBoxes(allocation);
      this.#pageHeight = allocation.height;
      this.#controls.fieldX = this.#boxes.entry.x;
    }
    this.#controls.scroll = Math.max(0, Math.min(this.#controls.scroll, this.#pageHeight - height));
  }

  /** The live drawings, by the ids of their nodes. */
  #draw(theme: Theme): Record<string, Snapshot> {
    const { metric, probe } = this.#controls;
    const { series, stages } = this.#readings;
    const boxes = this.#boxes;
    const tiles = (Object.keys(metrics) as Metric[]).map((name) => [
      `tile-${name}`,
      drawTile(series[name], metrics[name].unit, boxes[`tile-${name}`], theme),
    ]);
    return {
      ...(Object.fromEntries(tiles) as Record<string, Snapshot>),
      logo: drawLogo(theme),
      chart: drawChart(series[metric], boxes.chart, theme),
      'chart/probe':
        probe === undefined
          ? new Snapshot()
          : drawProbe(series[metric], metrics[metric].unit, probe, boxes.chart, theme),
      orbits: this.#orbits.draw(boxes.orbits, theme),
      stages: drawStages(stages, boxes.stages, theme),
      headline: drawHeadline(this.#field.shown, boxes.headline, theme),
    };
  }

  /** Puts each node in the box of the widget whose id its own begins with. */
  #compose(theme: Theme, nodes: string[]): Snapshot {
    const { width, height, scale } = this.surface;
    const scroll = Math.round(this.#controls.scroll * scale) / scale;
    return new Snapshot()
      .withSave((s) => {
        s.translate([0, -scroll])
          .append(drawBackdrop({ width: width + 1, height: Math.max(height, this.#pageHeight) + 1 }, theme))
          .appendWidget('page', Math.ceil(width), this.#pageHeight);
        for (const id of nodes) {
          const { x, y } = this.#boxes[id.split('/')[0]];
          s.withSave(() => s.translate([x, y]).appendNode(id));
        }
      })
      .append(drawScrollbar({ width, height }, this.#pageHeight, scroll, theme));
  }

  async #sendHints(): Promise<void> {
    const { focused, selection, caretRect } = this.#field;
    const { cursor, scroll } = this.#controls;
    const { x, y } = this.#boxes.entry;
    const caret = [x + caretRect[0], y + caretRect[1] - scroll, caretRect[2], caretRect[3]] as const;
    const hints = focused ? { cursor, caret, selection } : { cursor };
    if (this.#differs('hints', hints)) await this.surface.setInputHints(hints);
  }

  /** Whether a value is not the last one that was offered under this name. */
  #differs(name: string, value: unknown): boolean {
    const json = JSON.stringify(value);
    const differs = this.#sent.get(name) !== json;
    this.#sent.set(name, json);
    return differs;
  }
}
