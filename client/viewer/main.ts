import type { PageMessage, ServerMessage } from '../../protocol/internal/viewer-link.js';
import type { ParsedPageSettings } from '../../protocol/methods/browser.js';
import { Connection } from './connection.js';
import { Downloads } from './downloads.js';
import { Keyboard } from './keyboard.js';
import { Mirror } from './mirror.js';
import { openUrl } from './open-url.js';
import { Overlay } from './overlay.js';
import { Picture } from './picture.js';
import { Pointer } from './pointer.js';
import { Prompts } from './prompts.js';
import { Upload } from './upload.js';
import { coveredHeight, viewport, watchViewport } from './viewport.js';
import { Zoom } from './zoom.js';

const element = <Type extends HTMLElement>(id: string): Type => document.getElementById(id) as Type;
const stage = element('stage');
const notice = element('notice');
const UNTITLED = document.title;

let interactive = false;
let isLive = false;
let upload: Upload | undefined;

function send(message: PageMessage): void {
  if (!interactive) return;
  overlay.noteInput(message);
  connection.send(message);
}

const damage = element<HTMLCanvasElement>('damage');
const picture = new Picture(stage, element<HTMLCanvasElement>('surface'), [damage, element('mirror')]);
const overlay = new Overlay(element('toggle'), element('figures'), damage);
element('toggle').hidden = !new URLSearchParams(location.search).has('debug');
const field = element<HTMLTextAreaElement>('keyboard');
const mirror = new Mirror(element('mirror'), field, element('ring'), send);
const keyboard = new Keyboard(stage, field, picture, send, mirror);
const pointer = new Pointer(stage, picture, send, (tapped) => keyboard.focus(tapped));
const zoom = new Zoom(
  stage,
  picture,
  () => pointer.cancelTouches(),
  (event) => keyboard.isClaimed(event),
);
const prompts = new Prompts(element('prompts'), () => keyboard.focus());
const downloads = new Downloads(prompts);

function configure({ title, shortcuts = [], browserZoom }: ParsedPageSettings): void {
  document.title = title || UNTITLED;
  keyboard.isLive = mirror.isLive = isLive;
  keyboard.shortcuts = shortcuts;
  zoom.configure(isLive, browserZoom);
}

let settings: ParsedPageSettings = {};

function welcome(viewOnly: boolean): void {
  interactive = !viewOnly;
  isLive = false;
  field.hidden = viewOnly;
  element('view-only').hidden = !viewOnly;
  element('surface').ariaHidden = 'false';
  notice.textContent = '';
  stage.className = interactive ? 'interactive' : '';
  mirror.reset(viewOnly);
  configure((settings = {}));
  send({ type: 'resize', ...viewport() });
  if (interactive) keyboard.start();
  connection.send({ type: 'mirror' });
}

function receive(message: ServerMessage): void {
  switch (message.type) {
    case 'welcome':
      return welcome(message.viewOnly);
    case 'hints':
      stage.style.cursor = message.hints.cursor;
      return keyboard.setHints(message.hints);
    case 'live':
      isLive = true;
      return configure(settings);
    case 'page':
      return configure((settings = message.settings));
    case 'mirror':
      mirror.update(message);
      element('surface').ariaHidden = String(!mirror.isEmpty);
      return;
    case 'copied':
      return keyboard.copy(message.text);
    case 'openUrl':
      return openUrl(message.url, prompts);
    case 'download':
      return downloads.begin(message.name, message.bytes);
    case 'downloadPiece':
      downloads.add(message.data);
      return connection.send({ type: 'downloadPieceTaken' });
    case 'requestFiles':
      upload?.abandon();
      upload = new Upload(message, prompts, send);
      return;
    case 'uploadPieceTaken':
    case 'uploadFailed':
      if (message.request !== upload?.asked.request) return;
      return message.type === 'uploadFailed' ? upload.abandon() : upload.pieceTaken();
  }
}

const connection = new Connection(location.hash.slice(1), {
  receive,
  async frame(frame) {
    const began = performance.now();
    await picture.show(frame);
    overlay.noteFrame(frame, performance.now() - began);
  },
  isBusy: () => downloads.isBusy || upload?.isOpen === true,
  stalled(reason) {
    notice.textContent = reason;
    stage.classList.toggle('offline', reason !== '');
  },
  lost(reason) {
    interactive = false;
    if (notice.textContent !== reason) notice.textContent = reason;
    stage.className = 'offline';
    stage.style.cursor = '';
    zoom.configure(isLive, settings.browserZoom);
    downloads.connectionLost();
    upload?.abandon();
  },
});

watchViewport(() => {
  picture.place();
  send({ type: 'resize', ...viewport() });
});
visualViewport?.addEventListener('resize', () => {
  picture.framing.covered = coveredHeight();
  keyboard.revealCaret();
});
addEventListener('hashchange', () => location.reload());
