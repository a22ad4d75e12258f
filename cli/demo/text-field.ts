import { Snapshot, type Client, type Rect, type Text, type TextMetrics } from '../../client/index.js';
import type { Size } from './marks.js';
import { TextEditor } from './text-editor.js';
import { fade, font, type Theme } from './theme.js';

const CARET_WIDTH = 2;
const BLINK_MS = 530;

/** An editable line. The server shapes it, and tells where its caret and selection fall. */
export class TextField extends TextEditor {
  focused = false;
  /** The caret, in the field's coordinates, as it was last drawn. */
  caretRect: Rect = [0, 0, 0, 0];
  /** How far the text is moved left to keep the caret in sight. */
  #scroll = 0;
  #measured?: { query: string; metrics: TextMetrics };
  #movedAt = 0;

  constructor(
    private readonly client: Client,
    text: string,
  ) {
    super(text);
  }

  get #text(): Text {
    return { text: this.shown, font: font(17) };
  }

  /** Puts the caret under a press or a drag. Two clicks take a word, and three take all. */
  async point(x: number, clicks: number, extend: boolean): Promise<void> {
    if (this.preedit !== '') return;
    const { hits } = await this.client.measureText({ ...this.#text, points: [[x + this.#scroll, 8]] });
    if (clicks >= 3) this.selectAll();
    else if (clicks === 2) this.selectWord(hits?.[0].character ?? 0);
    else this.moveTo(hits?.[0].offset ?? 0, extend);
  }

  async draw({ width, height }: Size, theme: Theme): Promise<Snapshot> {
    const metrics = await this.#measure();
    const caretX = Math.round(metrics.carets?.[0].rect[0] ?? 0);
    const visibleWidth = width - CARET_WIDTH;
    this.#scroll = Math.max(
      0,
      caretX - visibleWidth,
      Math.min(this.#scroll, caretX, Math.ceil(metrics.width) - visibleWidth),
    );
    this.caretRect = [caretX - this.#scroll, 2, CARET_WIDTH, height - 4];

    const snapshot = new Snapshot().withClip([0, 0, width, height], (s) => {
      s.translate([-this.#scroll, 0]);
      for (const [x, , length] of metrics.selections?.[0] ?? []) {
        if (this.preedit !== '') s.appendColor(theme.accent, [x, height - 3, length, 2]);
        else if (this.focused) s.appendColor(fade(theme.accent, 0.4), [x, 1, length, height - 2]);
      }
      // By its baseline, so that an emoji's taller line does not move the letters.
      s.translate([0, height - 7 - Math.round(metrics.baseline)]);
      if (this.shown !== '') s.appendLayout(this.#text, theme.text);
      else s.appendLayout({ ...this.#text, text: 'Your words here' }, fade(theme.muted, 0.7));
    });
    const lit = Math.floor((performance.now() - this.#movedAt) / BLINK_MS) % 2 === 0;
    return this.focused && lit ? snapshot.appendColor(theme.accent, this.caretRect) : snapshot;
  }

  async #measure(): Promise<TextMetrics> {
    const caret = this.caret + this.preedit.length;
    const marked = this.preedit === '' ? this.range : ([this.caret, caret] as const);
    const parameter = { ...this.#text, offsets: [caret], ranges: [marked] };
    const query = JSON.stringify([parameter, this.focused]);
    if (this.#measured?.query !== query) {
      this.#measured = { query, metrics: await this.client.measureText(parameter) };
      this.#movedAt = performance.now();
    }
    return this.#measured.metrics;
  }
}
