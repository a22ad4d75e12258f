import type { Input, InputHints, SurfaceSize } from '../../client/index.js';
import type { Metric } from './readings.js';
import type { TextField } from './text-field.js';
import type { AccentName } from './theme.js';

type Positioned = Extract<Input, { x: number }>;

const CONTROL = /^(field|theme|pause|accent:\w+|metric:\w+)$/;
/** A finger that moves farther than this scrolls, and no longer taps. */
const TAP_DISTANCE = 8;
/** The most that a viewer can make the surface, in device pixels. */
const MOST_PIXELS = 16e6;
const LONGEST_SIDE = 8192;

const scrollKeys = new Map(Object.entries({ ArrowDown: 48, ArrowUp: -48, PageDown: 400, PageUp: -400 }));

const controlUnder = ({ hits }: Input): string | undefined => hits.find(({ tag }) => CONTROL.test(tag))?.tag;

/** What the dashboard's users have chosen, and how their input changes that. */
export class Controls {
  dark = true;
  accent: AccentName = 'violet';
  metric: Metric = 'time';
  paused = false;
  hovered?: string;
  /** Where the pointer is along the chart. */
  probe?: number;
  scroll = 0;
  /** Where the field's text begins on the surface. */
  fieldX = 0;
  #pressed?: string;
  #touch?: { id: number; y: number; travelled: number };
  /** The viewport of each viewer. The last to resize or press is last, and the surface follows that one. */
  readonly #viewports = new Map<number, Required<SurfaceSize>>();

  constructor(private readonly field: TextField) {}

  get viewport(): Required<SurfaceSize> | undefined {
    return [...this.#viewports.values()].at(-1);
  }

  get cursor(): InputHints['cursor'] {
    if (this.hovered) return this.hovered === 'field' ? 'text' : 'pointer';
    return this.probe === undefined ? 'default' : 'crosshair';
  }

  async handle(event: Input): Promise<void> {
    const { field } = this;
    switch (event.type) {
      case 'resize': {
        const sharpest = Math.sqrt(MOST_PIXELS / (event.width * event.height));
        const scale = Math.min(event.scale, sharpest, LONGEST_SIDE / Math.max(event.width, event.height));
        return this.#follow(event.source, { width: event.width, height: event.height, scale });
      }
      case 'close':
        this.#viewports.delete(event.source);
        field.compose('');
        this.#pressed = this.#touch = undefined;
        return this.#hover(event);
      case 'pointer-move':
        if (this.#pressed === 'field') await field.point(event.x - this.fieldX, 1, true);
        return this.#hover(event);
      case 'pointer-leave':
        return this.#hover(event);
      case 'pointer-down':
        return event.button === 1 ? this.#press(event, event.clicks) : undefined;
      case 'pointer-up':
        return event.button === 1 ? this.#release(event) : undefined;
      case 'wheel':
        this.scroll += event.dy;
        return;
      case 'touch-begin':
        this.#touch ??= { id: event.touch, y: event.y, travelled: 0 };
        return;
      case 'touch-update':
      case 'touch-end':
      case 'touch-cancel':
        return this.#moveFinger(event);
      case 'key-down':
        return this.#key(event);
      case 'text':
        return field.focused ? field.insert(event.text) : undefined;
      case 'preedit':
        return field.compose(field.focused ? event.text : '');
    }
  }

  #follow(source: number, viewport = this.#viewports.get(source)): void {
    this.#viewports.delete(source);
    if (viewport) this.#viewports.set(source, viewport);
  }

  #hover(event: Input): void {
    this.hovered = controlUnder(event);
    this.probe = event.hits.find(({ tag }) => tag === 'chart')?.x;
  }

  async #press(event: Positioned, clicks: number): Promise<void> {
    this.#follow(event.source);
    this.#pressed = controlUnder(event);
    this.field.focused = this.#pressed === 'field';
    if (this.field.focused) await this.field.point(event.x - this.fieldX, clicks, event.modifiers.includes('shift'));
    // The slightest move would undo a selected word.
    if (this.field.focused && clicks > 1) this.#pressed = undefined;
  }

  #release(event: Positioned): void {
    const [kind, name] = (this.#pressed === controlUnder(event) && this.#pressed?.split(':')) || [];
    this.#pressed = undefined;
    if (kind === 'theme') this.dark = !this.dark;
    if (kind === 'pause') this.paused = !this.paused;
    if (kind === 'accent') this.accent = name as AccentName;
    if (kind === 'metric') this.metric = name as Metric;
  }

  async #moveFinger(event: Extract<Input, { touch: number }>): Promise<void> {
    const touch = this.#touch;
    if (touch?.id !== event.touch) return;
    this.scroll -= event.y - touch.y;
    touch.travelled += Math.abs(event.y - touch.y);
    touch.y = event.y;
    if (event.type !== 'touch-update') this.#touch = undefined;
    if (event.type !== 'touch-end' || touch.travelled > TAP_DISTANCE) return;
    await this.#press(event, 1);
    this.#release(event);
  }

  #key(event: Extract<Input, { type: 'key-down' }>): void {
    if (event.key === 'Tab') this.field.focused = !this.field.focused;
    else if (event.key === 'Escape') this.field.focused = false;
    else if (this.field.focused) this.field.press(event);
    else this.scroll += scrollKeys.get(event.key) ?? 0;
  }
}
