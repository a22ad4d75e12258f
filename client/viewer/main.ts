import type { PageMessage } from '../../protocol/internal/viewer-link.js';
import { MAX_VIEWPORT_SCALE, MAX_VIEWPORT_SIDE } from '../../protocol/values/input-limits.js';
import { Connection } from './connection.js';
import { Keyboard } from './keyboard.js';
import { Mirror } from './mirror.js';
import { Overlay } from './overlay.js';
import { Picture } from './picture.js';
import { forwardPointer } from './pointer.js';

const element = <Type extends HTMLElement>(id: string): Type => document.getElementById(id) as Type;
const stage = element('stage');
const notice = element('notice');

let interactive = false;

function send(message: PageMessage): void {
  if (!interactive) return;
  overlay.noteInput(message);
  connection.send(message);
}

function reportViewport(): void {
  const side = (length: number): number => Math.max(1, Math.min(length, MAX_VIEWPORT_SIDE));
  const scale = Math.min(devicePixelRatio, MAX_VIEWPORT_SCALE);
  send({ type: 'resize', width: side(stage.clientWidth), height: side(stage.clientHeight), scale });
}

const damage = element<HTMLCanvasElement>('damage');
const picture = new Picture(stage, element<HTMLCanvasElement>('surface'), [damage, element('mirror')]);
const overlay = new Overlay(element('toggle'), element('figures'), damage);
element('toggle').hidden = !new URLSearchParams(location.search).has('debug');
const field = element<HTMLTextAreaElement>('keyboard');
const mirror = new Mirror(element('mirror'), field, send);
const keyboard = new Keyboard(stage, field, picture, send, (backwards) => mirror.tabLeaves(backwards));
forwardPointer(stage, picture, send, () => interactive && keyboard.focus());

const connection = new Connection(location.hash.slice(1), {
  welcome(viewOnly) {
    interactive = !viewOnly;
    keyboard.isLive = false;
    field.hidden = viewOnly;
    mirror.reset(viewOnly);
    element('surface').ariaHidden = 'false';
    notice.textContent = '';
    stage.className = interactive ? 'interactive' : '';
    reportViewport();
    if (interactive) keyboard.start();
  },
  hints(hints) {
    stage.style.cursor = hints.cursor;
    keyboard.setHints(hints);
  },
  live() {
    keyboard.isLive = true;
    connection.send({ type: 'mirror' });
  },
  mirror(update) {
    element('surface').ariaHidden = 'true';
    mirror.update(update);
  },
  copied: (text) => keyboard.copy(text),
  async frame(frame) {
    const began = performance.now();
    await picture.show(frame);
    overlay.noteFrame(frame, performance.now() - began);
  },
  lost(reason) {
    interactive = false;
    notice.textContent = reason;
    stage.className = 'offline';
    stage.style.cursor = '';
  },
});

function viewportChanged(): void {
  picture.place();
  reportViewport();
}

/** Moving to another monitor changes the scale with no resize event. */
function watchScale(): void {
  const changed = (): void => {
    viewportChanged();
    watchScale();
  };
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, { once: true });
}

watchScale();
addEventListener('resize', viewportChanged);
addEventListener('hashchange', () => location.reload());
